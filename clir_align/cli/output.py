"""Where the align command's results go, and the summary that follows them."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from clir_align.cli.console import counted, say
from clir_align.errors import OutputError, SettingsError
from clir_align.export.formats import FORMATS, format_for, write, write_stream
from clir_align.export.table import DOUBTFUL
from clir_align.model import Alignment
from clir_align.reading.names import SUFFIXES, split_name


class Output:
    """Standard output, one file, or a folder with one file for each pair.

    It is checked when made, so that a mistake shows before the work and not after.
    """

    def __init__(
        self,
        path: Path | None,
        format_name: str | None,
        min_confidence: float,
        inputs: list[Path],
        many: bool,
    ) -> None:
        if not 0 <= min_confidence <= 1:
            raise SettingsError(f"The minimum confidence is {min_confidence}: give 0 to 1.")
        self._path, self._min_confidence, self._inputs = path, min_confidence, inputs
        self._is_folder = path is not None and (
            path.is_dir() or (many and not path.exists() and path.suffix[1:].lower() not in FORMATS)
        )
        if path is None and format_name is None and sys.stdout.isatty():
            format_name = "table"
        self._format = format_for(format_name, None if self._is_folder else path)
        if many and self._format.by_rank and not self._is_folder:
            raise OutputError(
                f"A {self._format.name} file holds one document: give a folder to -o."
            )
        if path is not None and not self._is_folder:
            self._protect_inputs(path)
        self._totals: Counter[str] = Counter()

    def write(self, alignments: Iterable[Alignment]) -> None:
        """Write the alignments, then the summary."""
        name, threshold = self._format.name, self._min_confidence
        counting = self._counting(alignments)
        if self._path is None:
            write_stream(counting, sys.stdout.buffer, self._format, threshold)
            sys.stdout.buffer.flush()
        elif self._is_folder:
            for alignment in counting:
                stem = alignment.name or split_name(Path(alignment.source.name))[0]
                path = self._path / f"{stem}.{name}"
                self._protect_inputs(path)
                write(alignment, path, name, min_confidence=threshold)
        else:
            write(counting, self._path, name, min_confidence=threshold)
        say(self._summary())

    def _protect_inputs(self, path: Path) -> None:
        for given in self._inputs if path.exists() else ():
            inside = path.resolve().is_relative_to(given.resolve()) and path.suffix in SUFFIXES
            if given.exists() and (inside or path.samefile(given)):
                raise OutputError(f"{path} is one of the inputs: give another path to -o.")

    def _counting(self, alignments: Iterable[Alignment]) -> Iterator[Alignment]:
        threshold = self._min_confidence or DOUBTFUL
        for alignment in alignments:
            for warning in alignment.warnings:
                say(f"warning: {alignment.name}{': ' * bool(alignment.name)}{warning}")
            paired = [bead for bead in alignment if bead.is_paired]
            self._totals.update(
                documents=1,
                source=len(alignment.source),
                target=len(alignment.target),
                pairs=len(paired),
                doubtful=sum(bead.confidence < threshold for bead in paired),
                alone=len(alignment) - len(paired),
            )
            yield alignment

    def _summary(self) -> str:
        totals = self._totals
        documents = f" in {totals['documents']:,} documents" * (totals["documents"] > 1)
        fate = f"below {self._min_confidence} not kept" if self._min_confidence else "doubtful"
        sentences = f"{totals['source']:,} with {counted(totals['target'], 'sentence')}"
        return (
            f"Aligned {sentences}{documents}: "
            f"{counted(totals['pairs'], 'pair')} ({totals['doubtful']:,} {fate}), "
            f"{totals['alone']:,} unaligned."
        )
