"""Files to strings."""

import re
from collections.abc import Sequence
from pathlib import Path

from clir_align.errors import InputError
from clir_align.reading.containers import read_bytes

_LINE_END = re.compile(r"\r\n|\r|\n")


def read_string(path: Path, langs: Sequence[str] = (), encoding: str | None = None) -> str:
    """Return the text of a file, which may be in these languages."""
    return decode(read_bytes(path), str(path), langs, encoding)


def decode(data: bytes, path: str, langs: Sequence[str] = (), encoding: str | None = None) -> str:
    """Return the text of a UTF-8 file."""
    if b"\0" in data:
        raise InputError(f"{path} is not UTF-8 text: save it as plain text in UTF-8.")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{path} is not UTF-8 text: save it as plain text in UTF-8.") from None


def split_lines(text: str) -> list[str]:
    """Cut at line ends as editors count them: `str.splitlines` also cuts at form feeds."""
    lines = _LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]
