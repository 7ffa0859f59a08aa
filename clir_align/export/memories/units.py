"""Beads to translation units. A unit's id and notes follow its source."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple

from clir_align.languages.tags import base_language
from clir_align.markup import Markup, Segment, Unit, visible
from clir_align.model import Alignment, Bead, Ranks, Text, joined_parts

_NO_MARKUP, _NO_UNIT = Markup(), Unit()


class BeadUnit(NamedTuple):
    """A unit whose segments all have their language and their parts.

    Attributes:
        places: Which of its segments are the source and the target; -1 is none.
        is_original: Its segments are those that it was read with.
    """

    unit: Unit
    bead: Bead
    places: tuple[int, int]
    is_original: bool


def units_of(alignment: Alignment) -> Iterator[BeadUnit]:
    """Yield a unit for each bead, but only one for all the rows of a kept unit."""
    texts = alignment.source, alignment.target
    in_rows: dict[Unit, set[int]] = defaultdict(set)  # The other segments are in no bead.
    for sentence in chain(texts[0].sentences, texts[1].sentences):
        if sentence.text and sentence.markup and (unit := sentence.markup.unit) and unit.is_kept:
            in_rows[unit].add(sentence.markup.place)
    groups = [
        (isinstance(key, Unit), list(beads))
        for key, beads in groupby(alignment, lambda bead: _kept_unit(bead, texts) or object())
    ]
    owners = [_owners(beads[0], texts) for _, beads in groups]
    totals, seen = Counter(own[0] for own in owners), Counter[Unit]()
    for (is_original, beads), own in zip(groups, owners, strict=True):
        unit, is_shared = joined_unit(own), totals[own[0]] > 1
        seen[own[0]] += 1
        if is_shared and unit.id:
            unit = replace(unit, id=f"{unit.id}-{seen[own[0]]}")
        taken = in_rows[own[0]] if unit.is_kept and not is_shared else range(len(unit.segments))
        segments, places = _segments(beads, texts, unit, taken)
        yield BeadUnit(replace(unit, segments=segments), beads[0], places, is_original)


def lone_units(alignment: Alignment) -> set[tuple[Ranks, Ranks]]:
    """Return the beads that stand for kept units that never had both languages."""
    sides = [
        {
            each.markup.unit: (rank, bool(each.text))
            for rank, each in enumerate(text.sentences)
            if each.markup and each.markup.unit and each.markup.unit.is_kept
        }
        for text in (alignment.source, alignment.target)
    ]
    beads: set[tuple[Ranks, Ranks]] = set()
    for unit in sides[0].keys() & sides[1].keys():
        (source, has_source), (target, has_target) = sides[0][unit], sides[1][unit]
        if not (has_source and has_target):
            beads.add(((), (target,)) if has_target else ((source,), ()))
    return beads


def segment_of(text: Text, ranks: Ranks, wording: str) -> Segment:
    """Join some sentences. They keep their tags, unless a program has changed their wording."""
    sentences = [text.sentences[rank] for rank in ranks if text.sentences[rank].text]
    tags = {each.lang or text.lang for each in sentences} or {text.lang}
    lang = tags.pop() if len(tags) == 1 else base_language(text.lang)
    markups = [each.markup for each in sentences if each.markup]
    if not markups:
        return Segment(lang, parts=(wording,))
    parts = joined_parts(sentences)
    parts = parts if visible(parts) == visible((wording,)) else (wording,)
    first, unit = markups[0], markups[0].unit or _NO_UNIT
    own = unit.segments[first.place] if first.place >= 0 else Segment()
    return own._replace(lang=own.lang if own.lang and unit.is_kept else lang, parts=parts)


def joined_unit(units: Sequence[Unit]) -> Unit:
    """Return the first unit, with what the others say besides."""
    if len(units) == 1:
        return units[0]
    ids = [("id", unit.id) for unit in units[1:] if unit.id]
    attributes = dict.fromkeys(chain(*(unit.attributes for unit in units), ids))
    notes = dict.fromkeys(note for unit in units for note in unit.notes)
    return replace(units[0], attributes=tuple(attributes), notes=tuple(notes))


def _markups(text: Text, ranks: Ranks) -> list[Markup]:
    return [text.sentences[rank].markup or _NO_MARKUP for rank in ranks]


def _kept_unit(bead: Bead, texts: tuple[Text, Text]) -> Unit | None:
    """Return the kept unit whose segments a bead has, whole."""
    markups = _markups(texts[0], bead.source) + _markups(texts[1], bead.target)
    units = {None if each.is_cut else each.unit for each in markups}
    return unit if len(units) == 1 and (unit := units.pop()) and unit.is_kept else None


def _owners(bead: Bead, texts: tuple[Text, Text]) -> list[Unit]:
    markups = _markups(texts[0], bead.source) or _markups(texts[1], bead.target)
    return list(dict.fromkeys(each.unit for each in markups if each.unit)) or [_NO_UNIT]


def _segments(
    beads: list[Bead], texts: tuple[Text, Text], unit: Unit, taken: set[int] | range
) -> tuple[tuple[Segment, ...], tuple[int, int]]:
    """Return the beads' segments among the unit's others, and the places of the first two."""
    is_xliff = unit.header.format == "xliff"  # Its segments are a source and a target.
    found = [
        (
            place,
            place if is_xliff else -1,
            own._replace(lang=texts[place].lang) if is_xliff else own,
        )
        for place, own in enumerate(unit.segments)
        if place not in taken and (own.parts or not is_xliff)
    ]
    for bead in beads:
        for side, own in enumerate(
            [(bead.source, bead.source_text), (bead.target, bead.target_text)]
        ):
            if own[1] or (own[0] and not unit.is_kept):
                place = _markups(texts[side], own[0])[0].place if unit.is_kept else side
                found.append((place, side, segment_of(texts[side], *own)))
    ordered = sorted(dict.fromkeys(found), key=lambda each: each[0])
    sides = [side for _, side, _ in ordered]
    source, target = (sides.index(side) if side in sides else -1 for side in (0, 1))
    return tuple(segment for *_, segment in ordered), (source, target)
