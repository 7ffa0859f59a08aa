"""A term to its translations: dictionaries, cognates, names and learned pairs."""
