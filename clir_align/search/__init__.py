"""Postings, idf, and the comparator with its result classes."""
