"""Alignments to files."""
