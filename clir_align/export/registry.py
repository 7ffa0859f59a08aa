"""The output formats, and what each can hold."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from clir_align.errors import SettingsError
from clir_align.export import ladders, line_formats, page, spreadsheets, table, xml_formats
from clir_align.export.memories import tmx, xliff
from clir_align.model import Alignment

Parts = Iterable[str | bytes]
# Given the files of a format that has several, yields what to add to which of them.
Spread = Callable[[Iterable[Alignment], Sequence[Path]], Iterator[tuple[int, str]]]


class Format(NamedTuple):
    """How a format is written, and what it can hold."""

    name: str
    render: Callable[[Iterable[Alignment]], Parts] | None  # As one stream, if it can be.
    spread: Spread | None = None
    one_sided: bool = True
    crossing: bool = True
    by_rank: bool = False  # It lists every sentence of one document, by rank.
    binary: bool = False
    control_characters: bool = False  # It holds them as they are, and not as spaces.
    has_units: bool = False  # It holds inline tags, ids and notes.

    def files(self, path: Path, langs: Sequence[str]) -> list[Path]:
        """Return the files that are written for a path."""
        if self.spread is None:
            return [path]
        stem = path.name.removesuffix(f".{self.name}")
        tags = langs if langs[0] != langs[1] else ("source", "target")
        if self.render is None:
            return [path.with_name(f"{stem}.{tag}") for tag in tags]
        return [path, *(path.with_name(f"{stem}.{tag}.ces.xml") for tag in tags)]


def _moses(alignments: Iterable[Alignment], _: Sequence[Path]) -> Iterator[tuple[int, str]]:
    for alignment in alignments:
        for bead in alignment:
            yield 0, line_formats.one_line(bead.source_text) + "\n"
            yield 1, line_formats.one_line(bead.target_text) + "\n"


def _ces(alignments: Iterable[Alignment], files: Sequence[Path]) -> Iterator[tuple[int, str]]:
    for alignment in alignments:
        yield from (
            (0, part) for part in xml_formats.ces_lines([alignment], [f.name for f in files[1:]])
        )
        yield from ((1, part) for part in xml_formats.ces_sentences(alignment.source))
        yield from ((2, part) for part in xml_formats.ces_sentences(alignment.target))


FORMATS = {
    each.name: each
    for each in (
        Format("table", table.table_lines),
        Format("tsv", line_formats.tsv_lines),
        Format("csv", spreadsheets.csv_lines, control_characters=True),
        Format("xlsx", spreadsheets.xlsx_bytes, binary=True, control_characters=True),
        Format("tmx", tmx.tmx_lines, one_sided=False, has_units=True),
        Format("xliff", xliff.xliff_lines, one_sided=False, has_units=True),
        Format("html", page.html_lines),
        Format("beads", line_formats.beads_lines, by_rank=True, control_characters=True),
        Format("jsonl", line_formats.jsonl_lines, control_characters=True),
        Format("moses", None, _moses, one_sided=False),
        Format(
            "ladder", ladders.ladder_lines, crossing=False, by_rank=True, control_characters=True
        ),
        Format("hunalign", ladders.text_lines, crossing=False),
        Format("ces", xml_formats.ces_lines, _ces, by_rank=True),
    )
}
_OTHER_NAMES = {"xlf": "xliff", "cesalign": "ces", "xces": "ces", "htm": "html"}
_OTHER_SUFFIXES = _OTHER_NAMES | {"txt": "tsv", "": "tsv"}


def format_for(name: str | None, path: Path | None = None) -> Format:
    """Return the format of this name, or else the one that a file's extension stands for."""
    choices = ", ".join(FORMATS)
    if name is None:
        suffix = path.suffix[1:].lower() if path else ""
        name = _OTHER_SUFFIXES.get(suffix, suffix)
        if name not in FORMATS:
            raise SettingsError(f"{path} does not tell a format: give --format, one of {choices}.")
    name = "jsonl" if name == "json" else name  # As the other commands call it.
    if found := FORMATS.get(_OTHER_NAMES.get(name.lower(), name.lower())):
        return found
    raise SettingsError(f"There is no format '{name}': use one of {choices}.")


def names_a_format(path: Path) -> bool:
    """Tell whether a path ends like a file that we write."""
    return bool(path.suffix) and path.suffix[1:].lower() in FORMATS | _OTHER_SUFFIXES
