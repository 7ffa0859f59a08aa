"""A checked memory without its bad rows, or with its shifted ones paired again."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from clir_align.markup import Note, Unit
from clir_align.memories.kept import kept_beads, unit_at
from clir_align.memories.results import CheckedUnit
from clir_align.model import Alignment, Sentence, Text, with_text

_MENDED = 0.9  # The score of a pair that search has found.


class Sifted(NamedTuple):
    """What stays, and the rows, as they were, of all that does not."""

    kept: Alignment
    removed: Alignment


def cleaned(texts: tuple[Text, Text], rows: Sequence[CheckedUnit]) -> Sifted:
    """Leave out the bad rows."""
    bad = {row.unit for row in rows if row.is_bad}
    kept = [(row, row.unit) for row in rows if row.unit not in bad]
    return Sifted(_memory(texts, kept), _removed(texts, rows, bad))


def mended(texts: tuple[Text, Text], rows: Sequence[CheckedUnit]) -> Sifted:
    """Give each shifted source its target. An unrelated row that so loses its target goes."""
    partners = {
        row.unit: each.other
        for row in rows
        for each in row.problems
        if each.kind == "shifted" and each.other is not None
    }
    taken, kept = set(partners.values()), []
    for row in rows:
        if (other := partners.get(row.unit)) is not None:
            target = rows[other].target_text
            kept.append((replace(row, target_text=target, score=_MENDED, problems=()), other))
        elif row.unit not in taken or all(each.kind != "unrelated" for each in row.problems):
            kept.append((row, row.unit))
    whole = {row.unit for row, _ in kept} & {other for _, other in kept}
    return Sifted(_memory(texts, kept), _removed(texts, rows, set(range(len(rows))) - whole))


def _memory(texts: tuple[Text, Text], pairs: Sequence[tuple[CheckedUnit, int]]) -> Alignment:
    """Make a memory of rows, each with the rank of its target."""
    rows = [((row.unit,), (other,)) for row, other in pairs]
    beads = kept_beads(rows, [row for row, _ in pairs])
    return Alignment(*texts, tuple(with_text(beads, *texts)))


def _removed(
    texts: tuple[Text, Text], rows: Sequence[CheckedUnit], gone: Collection[int]
) -> Alignment:
    """Each unit says in a note why it was removed."""
    noted: dict[Unit, Unit] = {}
    for rank in sorted(gone):
        unit = unit_at(texts[0], rank)
        notes = (Note("note", (), f"{each.kind}: {each.detail}") for each in rows[rank].problems)
        noted[unit] = replace(unit, notes=(*noted.get(unit, unit).notes, *notes))

    def with_notes(sentence: Sentence) -> Sentence:
        if sentence.markup and sentence.markup.unit in noted:
            return replace(
                sentence, markup=sentence.markup._replace(unit=noted[sentence.markup.unit])
            )
        return sentence

    source, target = (
        replace(text, sentences=tuple(map(with_notes, text.sentences))) for text in texts
    )
    return _memory((source, target), [(rows[rank], rank) for rank in sorted(gone)])
