"""Fuzzy matches: the stored sentences that are most like a new one, and how they differ."""
