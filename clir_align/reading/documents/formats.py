"""Tells a file's format from its content and its name, and reads it."""

from collections.abc import Sequence
from pathlib import Path

from clir_align.reading.decoding import decode
from clir_align.reading.documents.blocks import Block


def read_document(
    data: bytes, path: Path, langs: Sequence[str], encoding: str | None, lines: bool
) -> str | list[Block]:
    """Return the content of plain text, or the blocks of any other format."""
    return decode(data, str(path), langs, encoding)
