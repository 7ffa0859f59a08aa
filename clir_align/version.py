"""The package's version, which signatures and caches record."""

__version__ = "0.1.0"
