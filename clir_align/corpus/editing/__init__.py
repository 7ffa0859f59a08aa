"""A person's edits to a stored document."""
