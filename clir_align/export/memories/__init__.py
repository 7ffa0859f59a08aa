"""TMX and XLIFF, with what the units brought from the memory that they were read from."""
