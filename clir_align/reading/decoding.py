"""Files to strings."""

import re
from pathlib import Path

from clir_align.errors import InputError

_LINE_END = re.compile(r"\r\n|\r|\n")


def read_string(path: Path) -> str:
    """Return the text of a UTF-8 file."""
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check its name.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path} ({error.strerror}): give a text file.") from error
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
