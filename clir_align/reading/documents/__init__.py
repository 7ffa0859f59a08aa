"""Document formats to paragraphs: one module a format, imported when a file needs it."""
