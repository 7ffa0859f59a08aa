"""Measures accuracy, time and memory on the reference data, and prints Markdown tables."""
