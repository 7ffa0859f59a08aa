"""A folder of results, one for each pair."""

from collections.abc import Iterable
from itertools import chain, count
from pathlib import Path

from clir_align.export.overwriting import InputFiles, file_identity
from clir_align.export.writing import Writer
from clir_align.model import Alignment
from clir_align.reading.file_names import split_name
from clir_align.storage import safe_name


class OutputFolder:
    """Writes `NAME.FORMAT` for each alignment, and never over one of `inputs`."""

    def __init__(self, path: Path, writer: Writer, inputs: Iterable[Path] = ()) -> None:
        self.path, self.writer = path, writer
        self._inputs = InputFiles(each for each in inputs if not each.is_dir())
        # Two documents may have names that this disk takes for one, such as `Law` and `law`.
        self._owners: dict[object, str] = {}

    def write(self, alignment: Alignment) -> list[Path]:
        """Write one alignment, and return its files."""
        stem = alignment.name or split_name(Path(alignment.source.name))[0]
        # A name may come from a corpus that someone else made.
        parts = [safe_name(part) for part in stem.split("/") if part not in ("", ".", "..")]
        langs, form = (alignment.source.lang, alignment.target.lang), self.writer.format
        for ending in chain([""], (f"-{number}" for number in count(2))):
            path = self.path / f"{Path(*parts)}{ending}.{form.name}"
            files = form.files(path, langs)
            if all(
                self._owners.get(file_identity(each), stem) == stem
                for each in files
                if each.exists()
            ):
                break
        self._inputs.protect_from(*files)
        written = self.writer.to_file([alignment], path)
        self._owners.update((file_identity(each), stem) for each in written)
        return written
