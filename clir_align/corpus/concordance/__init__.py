"""The concordancer: queries with operators, keywords in context, and their translations."""
