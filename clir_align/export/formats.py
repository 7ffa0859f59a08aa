"""The output formats, and writing them."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO, NamedTuple

from clir_align.errors import ClirAlignWarning, OutputError, SettingsError
from clir_align.export import markup, plain, table
from clir_align.model import PASSES, Alignment, Bead
from clir_align.storage import StrPath, atomic_write


class Format(NamedTuple):
    """How a format is written, and what it can hold."""

    name: str
    render: Callable[[Iterable[Alignment]], Iterable[str]]
    one_sided: bool = True
    by_rank: bool = False  # It lists every sentence of one document, by rank alone.


FORMATS = {
    each.name: each
    for each in (
        Format("table", table.table_lines),
        Format("tsv", plain.tsv_lines),
        Format("beads", plain.beads_lines, by_rank=True),
        Format("jsonl", plain.jsonl_lines),
        Format("tmx", markup.tmx_lines, one_sided=False),
    )
}
_OTHER_SUFFIXES = {"txt": "tsv", "": "tsv"}


def format_for(name: str | None, path: Path | None = None) -> Format:
    """Return the format of this name, or else the one that a file's extension stands for."""
    choices = ", ".join(FORMATS)
    if name is None:
        suffix = path.suffix[1:].lower() if path else ""
        name = _OTHER_SUFFIXES.get(suffix, suffix)
        if name not in FORMATS:
            raise SettingsError(f"{path} does not tell a format: give --format, one of {choices}.")
    if name.lower() not in FORMATS:
        raise SettingsError(f"There is no format '{name}': use one of {choices}.")
    return FORMATS[name.lower()]


def write(
    alignments: Alignment | Iterable[Alignment],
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
    chosen = format_for(format, Path(path))
    many = [alignments] if isinstance(alignments, Alignment) else alignments
    with atomic_write(Path(path)) as stream:
        write_stream(many, stream, chosen, min_confidence)


def write_stream(
    alignments: Iterable[Alignment], stream: BinaryIO, chosen: Format, min_confidence: float
) -> None:
    """Write alignments as they come, and warn of what the format cannot hold."""
    left_out = 0

    def selected() -> Iterator[Alignment]:
        nonlocal left_out
        for count, alignment in enumerate(alignments):
            if count and chosen.by_rank:
                raise OutputError(f"A {chosen.name} file holds one document: give a folder to -o.")
            beads = list(_sure_beads(alignment, min_confidence, unpair=chosen.by_rank))
            kept = [bead for bead in beads if chosen.one_sided or bead.is_paired]
            left_out += len(beads) - len(kept)
            yield replace(alignment, beads=tuple(kept))

    for part in chosen.render(selected()):
        stream.write(part.encode("utf-8", "replace"))
    if left_out:
        message = f"{chosen.name} holds only pairs: {left_out} unaligned sentence(s) left out."
        warnings.warn(message, ClirAlignWarning, stacklevel=3)


def _sure_beads(alignment: Alignment, threshold: float, unpair: bool) -> Iterator[Bead]:
    for bead in alignment:
        if bead.confidence >= threshold or (unpair and not bead.is_paired):
            yield bead
        elif unpair:
            yield from (Bead((rank,), (), "", "", 0.0, PASSES[-1]) for rank in bead.source)
            yield from (Bead((), (rank,), "", "", 0.0, PASSES[-1]) for rank in bead.target)
