"""Reads a user's dictionary."""

from pathlib import Path

from clir_align.errors import InputError
from clir_align.reading.decoding import read_string, split_lines
from clir_align.reformulation.dictionary import Dictionary, compile_entries


def load_dictionary(path: Path, source_lang: str, target_lang: str) -> Dictionary:
    """Read and compile a TSV file of source and target entries."""
    rows = (line.split("\t") for line in split_lines(read_string(path)))
    entries = [(row[0], row[1]) for row in rows if len(row) > 1]
    if not entries:
        raise InputError(f"{path} has no entries: write a word, a tab and its translation a line.")
    return compile_entries(path.name, entries, source_lang, target_lang)
