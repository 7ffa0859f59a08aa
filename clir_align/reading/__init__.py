"""Bytes to sentences: encodings, file formats, language and splitting."""
