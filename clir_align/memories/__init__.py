"""Tools for translation memories: checking, fuzzy matches, pre-translation, several languages."""
