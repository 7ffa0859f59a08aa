"""Words that are spelled alike in two languages that share a script."""
