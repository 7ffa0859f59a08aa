"""The core lexicon's columns. Analysis uses them to prefer common words to rare ones."""

import functools

from clir_align.storage import RESOURCES, source_fingerprint

_PATH = RESOURCES / "lexicon" / "core.tsv"


@functools.cache
def core_fingerprint() -> str:
    """Fingerprint the core lexicon."""
    return source_fingerprint([_PATH])


@functools.cache
def core_column(lang: str) -> list[list[str]]:
    """Return each concept's variants in one language; nothing if it has no column."""
    header, *rows = _PATH.read_text(encoding="utf-8").splitlines()
    if lang not in header.split("\t"):
        return []
    column = header.split("\t").index(lang)
    cells = (row.split("\t")[column : column + 1] for row in rows)  # The last column stops early.
    return [cell[0].split("|") if cell else [] for cell in cells]
