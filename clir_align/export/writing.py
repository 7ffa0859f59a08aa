"""Writes alignments whole or not at all, and says what a format had to leave out."""

import contextlib
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from clir_align.errors import ClirAlignWarning, OutputError, SettingsError
from clir_align.export.ladders import in_order
from clir_align.export.line_formats import one_line
from clir_align.export.memories.multilingual import multilingual_parts
from clir_align.export.memories.units import lone_units
from clir_align.export.overwriting import InputFiles
from clir_align.export.registry import Format, Parts, format_for
from clir_align.export.xml_formats import writable
from clir_align.memories.results import MultilingualAlignment
from clir_align.model import PASSES, Alignment, Bead
from clir_align.storage import StrPath, atomic_write

Aligned = TypeVar("Aligned", Alignment, MultilingualAlignment)
_NOTICES = {
    "alone": "{} holds only pairs: {:,} unaligned sentence(s) left out.",
    "crossing": "{} follows both texts in order: {:,} crossing pair(s) written as unaligned.",
    "control": "{}: control characters, where it cannot hold them, are spaces in {:,} bead(s).",
}


def write(
    alignments: Aligned | Iterable[Aligned],
    path: StrPath,
    format: str | None = None,
    *,
    min_confidence: float = 0.0,
) -> None:
    """Write one alignment or several to a file, which appears only once it is whole.

    Args:
        format: The format's name. Without it, the file's extension tells it.
        min_confidence: Leave out the beads that are less sure.
    """
    writer, path = Writer(format_for(format, Path(path)), min_confidence), Path(path)
    is_one = isinstance(alignments, Alignment | MultilingualAlignment)
    rest: Iterator[Any] = iter([alignments] if is_one else alignments)
    first = list(islice(rest, 1))
    if first and isinstance(first[0], MultilingualAlignment):
        spared = _sparing_inputs(chain(first, rest), [path])
        write_file(multilingual_parts(spared, writer.format.name, min_confidence), path)
    else:
        writer.to_file(chain(first, rest), path)
        writer.report()


class Writer:
    """Writes in one format, and counts what it leaves out until `report`."""

    def __init__(self, format: Format, min_confidence: float) -> None:
        if not 0 <= min_confidence <= 1:
            raise SettingsError(f"The minimum confidence is {min_confidence}: give 0 to 1.")
        self.format, self.min_confidence = format, min_confidence
        self._losses: Counter[str] = Counter()

    def to_stream(self, alignments: Iterable[Alignment], stream: BinaryIO) -> None:
        """Write alignments as they come."""
        assert self.format.render is not None
        write_parts(self.format.render(self._selected(alignments)), stream)

    def to_file(self, alignments: Iterable[Alignment], path: Path) -> list[Path]:
        """Write the format's files, and return them. None may be a file that was aligned."""
        rest = iter(alignments)
        first = next(rest, None)
        if first is None:
            raise OutputError(f"There is no alignment to write to {path}: give one or more.")
        files = self.format.files(path, (first.source.lang, first.target.lang))
        alignments = _sparing_inputs(chain([first], rest), files)
        with contextlib.ExitStack() as stack:
            streams = [stack.enter_context(atomic_write(file)) for file in files]
            if self.format.spread is None:
                self.to_stream(alignments, streams[0])
            else:
                for place, part in self.format.spread(self._selected(alignments), files):
                    streams[place].write(part.encode("utf-8", "replace"))
            for stream in streams:  # A full disk must show before any of the files is replaced.
                stream.flush()
        return files

    def report(self) -> None:
        """Warn of what was left out."""
        for kind, count in (+self._losses).items():
            notice = _NOTICES[kind].format(self.format.name, count)
            warnings.warn(notice, ClirAlignWarning, stacklevel=3)
        self._losses.clear()

    def _selected(self, alignments: Iterable[Alignment]) -> Iterator[Alignment]:
        format = self.format
        for count, alignment in enumerate(alignments):
            if count and format.by_rank:
                raise one_document_only(format)
            beads = list(_sure_beads(alignment, self.min_confidence, unpair=format.by_rank))
            kept = beads if format.one_sided else self._pairs(beads, alignment)
            if not format.crossing:
                ordered = set(in_order(kept))
                self._losses["crossing"] += sum(bead.is_paired for bead in kept) - len(ordered)
                kept = [bead for bead in kept if bead in ordered or not bead.is_paired]
            if not format.control_characters:
                texts = (bead.source_text + bead.target_text for bead in kept)
                spaced = writable if format.has_units else one_line
                self._losses["control"] += sum(text != spaced(text) for text in texts)
            yield replace(alignment, beads=tuple(kept))

    def _pairs(self, beads: list[Bead], alignment: Alignment) -> list[Bead]:
        whole = lone_units(alignment) if self.format.has_units else set()
        kept = [bead for bead in beads if bead.is_paired or (bead.source, bead.target) in whole]
        alone = sum(bool(bead.source_text or bead.target_text) for bead in beads)
        self._losses["alone"] += alone - sum(
            bool(bead.source_text or bead.target_text) for bead in kept
        )
        return kept


def write_parts(parts: Parts, stream: BinaryIO) -> None:
    """Write text as UTF-8, and bytes as they are."""
    for part in parts:
        stream.write(part if isinstance(part, bytes) else part.encode("utf-8", "replace"))


def write_file(parts: Parts, path: Path) -> None:
    """Write a file, which appears only once it is whole."""
    with atomic_write(path) as stream:
        write_parts(parts, stream)


def one_document_only(format: Format) -> OutputError:
    """Return the error for several documents in a format that holds one."""
    return OutputError(f"A {format.name} file holds one document: give a folder to -o.")


def _sparing_inputs(alignments: Iterable[Aligned], files: list[Path]) -> Iterator[Aligned]:
    for alignment in alignments:
        texts = (
            (alignment.source, alignment.target)
            if isinstance(alignment, Alignment)
            else alignment.texts
        )
        InputFiles(text.path for text in texts).protect_from(*files)
        yield alignment


def _sure_beads(alignment: Alignment, threshold: float, unpair: bool) -> Iterator[Bead]:
    for bead in alignment:
        if bead.confidence >= threshold or (unpair and not bead.is_paired):
            yield bead
        elif unpair:
            yield from (Bead((rank,), (), "", "", 0.0, PASSES[-1]) for rank in bead.source)
            yield from (Bead((), (rank,), "", "", 0.0, PASSES[-1]) for rank in bead.target)
