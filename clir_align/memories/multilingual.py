"""Joins the beads of several pairs of texts into units with all their languages."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from clir_align.memories.results import MultilingualUnit
from clir_align.model import DOUBTFUL, Alignment, Text

Place = tuple[int, int]  # A text's number, and a rank in it.
Groups = dict[Place, list[Place]]  # The sentences that each is joined with, in order.


class _Bead(NamedTuple):
    pair: tuple[int, int]
    places: tuple[Place, ...]
    confidence: float


def joined(
    texts: Sequence[Text], align: Callable[[Text, Text], Alignment]
) -> Iterator[MultilingualUnit]:
    """Yield units of the sentences that a chain of beads leads between. A text may be empty.

    Each text is aligned with the first two, so that a third pair checks every two others.
    """

    def beads_of(one: int, other: int) -> list[_Bead]:
        return [
            _Bead(
                (one, other),
                (*((one, r) for r in each.source), *((other, r) for r in each.target)),
                each.confidence,
            )
            for each in align(texts[one], texts[other])
        ]

    first, second, *others = (number for number, text in enumerate(texts) if len(text))
    beads = (shared := beads_of(first, second))[:]
    votes: Counter[_Bead] = Counter()
    for third in others:
        beads += (own := beads_of(first, third) + beads_of(second, third))
        votes.update(_outvoted(shared + own))
    beads = [
        each for each in beads if votes[each] <= len(others) // 2 * (each.pair == (first, second))
    ]
    for pair in combinations(others, 2):  # For passages that both of the first two lack.
        groups = _groups(beads)
        lacked = {place for place, group in groups.items() if group[0][0] >= pair[0]}
        if {number for number, _ in lacked}.issuperset(pair):
            beads += (each for each in beads_of(*pair) if lacked.issuperset(each.places))
    return _units(texts, beads)


def _groups(beads: Iterable[_Bead]) -> Groups:
    groups: Groups = {}
    for bead in beads:
        group = sorted({each for place in bead.places for each in groups.get(place, [place])})
        groups.update(dict.fromkeys(group, group))
    return groups


def _outvoted(beads: list[_Bead]) -> Iterator[_Bead]:
    """In each passage of three texts, yield the doubtful beads of the pair that is least sure."""
    groups, passages = _groups(beads), defaultdict(list)
    for bead in beads:
        passages[groups[bead.places[0]][0]].append(bead)
    for own in passages.values():
        weakest = min(own, key=lambda bead: bead.confidence).pair
        rest = _groups(bead for bead in own if bead.pair != weakest)
        for bead in own:
            if (
                bead.pair == weakest
                and bead.confidence < DOUBTFUL
                and any(rest[place][1:] for place in bead.places)
            ):
                yield bead


def _units(texts: Sequence[Text], beads: list[_Bead]) -> Iterator[MultilingualUnit]:
    """Units are in the first text's order, and one that it lacks follows its neighbour."""
    groups, confidences = _groups(beads), dict[Place, float]()
    for bead in beads:
        first = groups[bead.places[0]][0]
        confidences[first] = min(confidences.get(first, 1.0), bead.confidence)
    keys: dict[Place, tuple[int, ...]] = {}
    for number, text in enumerate(texts):
        before: tuple[int, ...] = (-1,)
        is_first = not keys
        for place in ((number, rank) for rank in range(len(text))):
            first = groups.setdefault(place, [place])[0]
            before = keys.setdefault(first, place[1:] if is_first else (before[0], *place))
    for first in sorted(keys, key=keys.__getitem__):
        ranks = tuple(
            tuple(rank for at, rank in groups[first] if at == number)
            for number in range(len(texts))
        )
        yield MultilingualUnit(
            ranks, tuple(map(Text.join, texts, ranks)), confidences.get(first, 0.0)
        )
