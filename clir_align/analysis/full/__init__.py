"""The full analysis, in context: tags, idioms, entities and compounds."""
