"""The beads of a memory whose units stay as they are."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from clir_align.markup import Unit
from clir_align.memories.results import CheckedUnit, Problems
from clir_align.model import DOUBTFUL, KEPT, PASSES, BareBead, Sides, Text


def is_kept(text: Text) -> bool:
    """Tell whether a text is one side of a memory whose units are kept."""
    return bool(text.sentences) and unit_at(text, 0).is_kept


def is_cut(text: Text) -> bool:
    """Tell whether a memory's segments were cut into sentences."""
    return any(each.markup and each.markup.is_cut for each in text.sentences)


def unit_at(text: Text, rank: int) -> Unit:
    """Return the unit that a sentence comes from, or an empty one."""
    markup = text.sentences[rank].markup
    return (markup and markup.unit) or Unit()


def whole_rows(size: int) -> list[Sides]:
    """Pair the sentences of the same rank."""
    return [((rank,), (rank,)) for rank in range(size)]


def unit_rows(texts: tuple[Text, Text]) -> list[Sides]:
    """Return the sentences of each unit, or of each of its rows if it was not cut."""
    return list(cut_rows(texts, ())) if is_cut(texts[0]) else whole_rows(len(texts[0]))


def cut_rows(texts: tuple[Text, Text], found: Iterable[Sides]) -> Iterator[Sides]:
    """Cut each unit where a found pair starts. A lone sentence so stays with its neighbour."""
    starts: dict[Unit, list[tuple[int, int]]] = defaultdict(list)
    for source, target in filter(all, found):
        starts[unit_at(texts[0], source[0])].append((source[0], target[0]))
    for (unit, one), (_, other) in zip(_units(texts[0]), _units(texts[1]), strict=True):
        cuts = [(one[0], other[0]), *starts[unit][1:], (one[-1] + 1, other[-1] + 1)]
        for (top, left), (bottom, right) in pairwise(cuts):
            yield tuple(range(top, bottom)), tuple(range(left, right))


def row_names(texts: tuple[Text, Text], rows: Sequence[Sides]) -> list[str]:
    """Call each row by its unit's id, or else by that unit's number, from 1."""
    numbers = {unit: number for number, (unit, _) in enumerate(_units(texts[0]), 1)}
    units = (unit_at(texts[0], source[0]) for source, _ in rows)
    return [f"unit {unit.id or numbers[unit]}" for unit in units]


def kept_beads(rows: Sequence[Sides], checked: Sequence[CheckedUnit]) -> list[BareBead]:
    """Return beads in the memory's order. Those with a problem, and no others, are doubtful."""
    beads: list[BareBead] = []
    for (source, target), row in zip(rows, checked, strict=True):
        sure = round(row.score if row.problems else 1 - 2 * (1 - DOUBTFUL) * (1 - row.score), 3)
        if row.source_text and row.target_text:
            beads.append((source, target, sure, KEPT))
        else:
            beads += (
                ((rank,), (), sure if row.source_text else 1.0, PASSES[-1]) for rank in source
            )
            beads += (
                ((), (rank,), sure if row.target_text else 1.0, PASSES[-1]) for rank in target
            )
    return beads


def bead_problems(rows: Sequence[Sides], checked: Sequence[CheckedUnit]) -> Problems:
    """Return the problems of the beads that `kept_beads` gives."""
    return {
        (source * bool(row.source_text), target * bool(row.target_text)): row.problems
        for (source, target), row in zip(rows, checked, strict=True)
        if row.problems
    }


def _units(text: Text) -> Iterator[tuple[Unit, list[int]]]:
    for unit, ranks in groupby(range(len(text)), lambda rank: unit_at(text, rank)):
        yield unit, list(ranks)
