"""Joins the beads of several pairs of texts into units with all their languages."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from clir_align.memories.results import MultilingualUnit
from clir_align.model import Alignment, Bead, Ranks, Text

Place = tuple[int, int]  # A text's number, and a rank in it.


class Joiner:
    """Sentences are in one unit only if a chain of beads leads from one to the other."""

    def __init__(self, texts: Sequence[Text]) -> None:
        self._texts = texts
        self._groups = {
            (at, rank): [(at, rank)] for at, text in enumerate(texts) for rank in range(len(text))
        }
        self._alone: dict[Place, float] = defaultdict(lambda: 1.0)
        self._paired: dict[Place, float] = {}

    def add(self, numbers: tuple[int, int], beads: Sequence[Bead]) -> None:
        """Take in the beads of two of the texts."""
        for bead in beads:
            places = [
                (at, rank)
                for at, own in zip(numbers, (bead.source, bead.target), strict=True)
                for rank in own
            ]
            confidences = self._paired if bead.is_paired else self._alone
            for place in places:
                confidences[place] = min(confidences.get(place, 1.0), bead.confidence)
            if bead.is_paired:
                group = sorted({each for place in places for each in self._groups[place]})
                self._groups.update(dict.fromkeys(group, group))

    def lacked(self, number: int, pivot: int) -> set[int]:
        """Return the ranks of a text's sentences that no text before the pivot has."""
        sentences = enumerate(self._texts[number].sentences)
        return {
            rank
            for rank, each in sentences
            if each.text and self._groups[number, rank][0][0] >= pivot
        }

    def units(self) -> Iterator[MultilingualUnit]:
        """Yield the units in the first text's order. One that it lacks follows its neighbour."""
        keys: dict[Place, tuple[int, ...]] = {}
        for at, text in enumerate(self._texts):
            before: tuple[int, ...] = (-1,)
            for rank in range(len(text)):
                first = self._groups[at, rank][0]
                before = keys.setdefault(first, (*before[:1], at, rank) if at else (rank,))
        for first in sorted(keys, key=keys.__getitem__):
            group = self._groups[first]
            ranks: list[Ranks] = [
                tuple(rank for at, rank in group if at == number)
                for number in range(len(self._texts))
            ]
            texts = tuple(map(Text.join, self._texts, ranks))
            confidence = min(self._paired.get(place, self._alone[place]) for place in group)
            yield MultilingualUnit(tuple(ranks), texts, confidence)


def joined(
    texts: Sequence[Text], alignments: Sequence[Alignment], align: Callable[[Text, Text], Alignment]
) -> tuple[MultilingualUnit, ...]:
    """Join the alignments of one text with each other, and `align` the passages that it lacks."""
    joiner, numbers = Joiner(texts), {text.lang: number for number, text in enumerate(texts)}
    for each in alignments:
        joiner.add((numbers[each.source.lang], numbers[each.target.lang]), each.beads)
    for pivot in range(numbers[alignments[0].source.lang] + 1, len(texts) - 1):
        for number in range(pivot + 1, len(texts)):
            one, other = joiner.lacked(pivot, pivot), joiner.lacked(number, pivot)
            beads = align(texts[pivot], texts[number]).beads if one and other else ()
            within = (
                bead
                for bead in beads
                if one.issuperset(bead.source) and other.issuperset(bead.target)
            )
            joiner.add((pivot, number), [bead for bead in within if bead.is_paired])
    return tuple(joiner.units())
