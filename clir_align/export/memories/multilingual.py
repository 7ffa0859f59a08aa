"""Units in several languages, as TMX, JSON lines or a table."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from clir_align.errors import ClirAlignWarning, SettingsError
from clir_align.export.grids import GRIDS, Grid, Row
from clir_align.export.line_formats import json_line
from clir_align.export.memories import tmx
from clir_align.export.memories.units import segment_of
from clir_align.export.workbooks import Column, text_column
from clir_align.markup import Unit
from clir_align.memories.results import MultilingualAlignment, MultilingualUnit
from clir_align.model import DOUBTFUL

Named = Iterable[tuple[MultilingualAlignment, MultilingualUnit]]
MULTILINGUAL = "tmx", *GRIDS, "jsonl"


def check_format(name: str) -> None:
    """Refuse a format that holds only two languages."""
    if name not in MULTILINGUAL:
        raise SettingsError(f"{name} holds two languages: for more, use {', '.join(MULTILINGUAL)}.")


def multilingual_parts(
    alignments: Iterable[MultilingualAlignment], name: str, least: float
) -> Iterable[str | bytes]:
    """Render the units that are sure enough. All alignments have the languages of the first."""
    check_format(name)
    rest = iter(alignments)
    first = next(rest)
    langs = [text.lang for text in first.texts]
    units = (
        (alignment, unit)
        for alignment in chain([first], rest)
        for unit in alignment
        if unit.confidence >= least and any(unit.texts)
    )
    if name == "tmx":
        return tmx.memory_lines(_memory_units(units), langs[0], first.signature)
    if name == "jsonl":
        return (
            json_line({"langs": langs, **vars(unit), "document": each.name}) for each, unit in units
        )
    rows = (
        Row([*unit.texts, unit.confidence, each.name], unit.confidence < DOUBTFUL)
        for each, unit in units
    )
    columns = [*map(text_column, langs), Column("confidence", 11), Column("document", 24)]
    return GRIDS[name](Grid("Alignment", columns, len(langs), rows, first.signature))


def _memory_units(units: Named) -> Iterator[Unit]:
    alone = 0
    for alignment, unit in units:
        versions = zip(alignment.texts, unit.ranks, unit.texts, strict=True)
        segments = tuple(segment_of(*version) for version in versions if version[2])
        ours = {"x-document": alignment.name, "x-confidence": f"{unit.confidence:.3f}"}
        made = Unit(notes=tuple(tmx.with_properties((), ours)), segments=segments)
        if len(segments) > 1:
            source = () if unit.texts[0] else (("srclang", segments[0].lang),)
            yield tmx.with_numbered_tags(replace(made, attributes=source))
        alone += len(segments) == 1
    if alone:
        notice = f"tmx holds only translations: {alone:,} unaligned sentence(s) left out."
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)
