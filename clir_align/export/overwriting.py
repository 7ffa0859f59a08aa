"""The check that no output takes the place of an input."""

import contextlib
import zipfile
from collections.abc import Iterable
from pathlib import Path

from clir_align.errors import OutputError
from clir_align.reading.file_names import is_text_name

_PROPERTIES_BYTES = 4096
_Identity = tuple[int, int] | Path


class InputFiles:
    """Files that must stay as they are, under any name or link, and folders of such files."""

    def __init__(self, paths: Iterable[Path | None]) -> None:
        existing = [path for path in paths if path and path.exists()]
        self._files = set(map(file_identity, existing))
        self._folders = [path.resolve() for path in existing if path.is_dir()]

    def protect_from(self, *outputs: Path) -> None:
        """Refuse an output that is one of the files, or could be read from one of the folders."""
        for path in filter(Path.is_file, outputs):
            is_inside = any(map(path.resolve().is_relative_to, self._folders))
            is_readable = (
                is_text_name(path) and not _is_our_workbook(path)
            ) or path.suffix == ".sqlite"
            if file_identity(path) in self._files or (is_inside and is_readable):
                raise OutputError(f"{path} is one of the inputs: give another path to -o.")


def file_identity(path: Path) -> _Identity:
    """Return what all of a file's names share. Some network drives number every file 0."""
    status = path.stat()
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _is_our_workbook(path: Path) -> bool:
    """A result of an earlier run may be replaced, though workbooks can be inputs too."""
    with contextlib.suppress(OSError, KeyError, zipfile.BadZipFile):
        if path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as book, book.open("docProps/core.xml") as properties:
                return b">clir-align" in properties.read(_PROPERTIES_BYTES)
    return False
