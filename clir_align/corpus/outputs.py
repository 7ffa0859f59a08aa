"""A folder of results, one for each pair, and the record that lets a run on it resume."""

import contextlib
import json
import warnings
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from clir_align.errors import ClirAlignWarning
from clir_align.export.writing import Writer, an_input
from clir_align.model import Alignment
from clir_align.reading.labels import split_name
from clir_align.storage import atomic_write, cache_dir, file_fingerprint, fingerprint

Finished = dict[str, tuple[str, list[str], str]]  # What went in, the files, and their content.


class OutputFolder:
    """Writes `NAME.FORMAT` for each alignment, and never over one of `inputs`."""

    def __init__(self, path: Path, writer: Writer, inputs: Iterable[Path] = ()) -> None:
        self.path, self.writer = path, writer
        self._inputs = {each.resolve() for each in inputs}

    def write(self, alignment: Alignment) -> list[Path]:
        """Write one alignment, and return its files."""
        stem = alignment.name or split_name(Path(alignment.source.name))[0]
        # A name may come from a corpus that someone else made.
        parts = (part for part in Path(stem).parts if part not in ("..", Path(stem).anchor))
        path = self.path / f"{Path(*parts)}.{self.writer.format.name}"
        for file in self.writer.format.files(path, (alignment.source.lang, alignment.target.lang)):
            if file.resolve() in self._inputs:
                raise an_input(file)
        return self.writer.to_file([alignment], path)


class Journal:
    """Remembers, in the user's cache, which inputs each result in a folder was made from."""

    def __init__(self, folder: OutputFolder) -> None:
        self._folder = folder.path
        key = fingerprint(str(folder.path.resolve()), folder.writer.format.name)
        self._path = cache_dir() / "runs" / key
        self._finished: Finished = {}
        with (
            contextlib.suppress(OSError),
            self._path.open(encoding="ascii", errors="replace") as lines,
        ):
            for line in lines:
                with contextlib.suppress(ValueError, TypeError):  # A kill may cut the last line.
                    name, inputs, files, content = json.loads(line)
                    self._finished[name] = inputs, files, content

    def is_finished(self, name: str, inputs: str) -> bool:
        """Tell whether a pair's result is there, unaltered, and comes from these very inputs."""
        made_from, files, content = self._finished.get(name, (None, [], ""))
        with contextlib.suppress(OSError):
            paths = (self._folder / file for file in files)
            return made_from == inputs and file_fingerprint(paths) == content
        return False

    def spare_edits(self, name: str) -> None:
        """Copy aside a result that was changed since we wrote it, before it is written again."""
        inputs, files, _ = self._finished.get(name, ("", [], ""))
        for path in [] if self.is_finished(name, inputs) else [self._folder / f for f in files]:
            if path.is_file():
                copies = (path.with_name(f"{path.name}.~{number}~") for number in count(1))
                copy = next(each for each in copies if not each.exists())
                with atomic_write(copy) as stream:
                    stream.write(path.read_bytes())
                notice = (
                    f"{path} was changed since it was written: that version is now {copy.name}."
                )
                warnings.warn(notice, ClirAlignWarning, stacklevel=2)

    def note(self, name: str, inputs: str, files: list[Path]) -> None:
        """Record a finished pair. If that fails, the pair is only done again next time."""
        with contextlib.suppress(OSError):
            names = [file.relative_to(self._folder).as_posix() for file in files]
            line = json.dumps([name, inputs, names, file_fingerprint(files)])
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with self._path.open("a", encoding="ascii") as stream:
                stream.write(f"\n{line}")
