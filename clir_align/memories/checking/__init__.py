"""Finds the bad units of a memory, from what the memory itself shows."""
