"""Alignments to scores."""
