"""Two texts whose sentences are paired row by row, as the units of a memory."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from clir_align.errors import InputError
from clir_align.markup import Markup, Unit, cut_markup
from clir_align.model import Sentence, Text
from clir_align.reading.texts import split_paragraphs


def as_units(source: Text, target: Text) -> tuple[Text, Text]:
    """Make each row a kept unit, unless it is one already."""
    if len(source) != len(target):
        raise InputError(
            f"{source.name or 'The source'} has {len(source):,} rows in {source.lang} for "
            f"{len(target):,} in {target.lang}, so they are not pairs: align them first."
        )
    rows = list(map(_kept, source.sentences, target.sentences))
    one, other = (tuple([row[side] for row in rows]) for side in (0, 1))
    return replace(source, sentences=one), replace(target, sentences=other)


def cut_units(own: Sequence[Sentence], other: Sequence[Sentence], lang: str) -> Iterator[Sentence]:
    """Cut one side of units into sentences. A kept unit that lacks a side stays whole."""
    for segment, opposite in zip(own, other, strict=True):
        markup = segment.markup and segment.markup._replace(is_cut=True)
        if markup and markup.unit and markup.unit.is_kept and not (segment.text and opposite.text):
            yield segment
            continue
        pieces = list(split_paragraphs([segment.text], lang))
        markups = cut_markup(markup, [piece.text for piece in pieces])
        for piece, each in zip(pieces, markups, strict=True):
            yield replace(piece, lang=segment.lang, markup=each)


def _kept(*row: Sentence) -> Sequence[Sentence]:
    units = {each.markup and each.markup.unit for each in row}
    if len(units) == 1 and (unit := units.pop()) and unit.is_kept:
        return row
    markups = [each.markup or Markup() for each in row]
    unit = Unit(is_kept=True)
    return [
        replace(each, markup=Markup(own.parts, unit))
        for each, own in zip(row, markups, strict=True)
    ]
