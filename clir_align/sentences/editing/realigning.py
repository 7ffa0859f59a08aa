"""Decodes again around the beads that a person has fixed."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from clir_align.compiled import Ints
from clir_align.model import DOUBTFUL, PASSES, BareBead, Sides
from clir_align.reformulation.learning import Learned
from clir_align.sentences.anchors.blocks import Block
from clir_align.sentences.anchors.passes import REFINED
from clir_align.sentences.assembly import with_lone_sentences
from clir_align.sentences.decoder.bead_features import Scorer, default_weights
from clir_align.sentences.decoder.decoding import decode
from clir_align.sentences.length_ratio import ratio_of
from clir_align.sentences.text_pair import TextPair
from clir_align.settings import Settings

_REACH = 40  # Sentences, on each side of a fixed bead, that may be aligned again.
_SURE_PASSED = 4  # Sure beads that are decoded again too, where the fixed one broke others.

Cut = tuple[int, int]  # Between sentences, in both texts: the ranks of those that follow.


class Realigner:
    """Keeps one pair's word model, so that each edit costs only a few short decodings."""

    def __init__(
        self, pair: TextPair, learned: Learned | None, beads: Sequence[BareBead], settings: Settings
    ) -> None:
        self._pair, self._scoring = pair, None
        if all(pair.size) and settings.order != "free":  # In no order, neighbours tell nothing.
            spans = self._spans(bead for bead in beads if all(bead[:2]))
            scorer = Scorer(pair, pair.translations(learned), ratio_of(pair, spans), spans)
            self._scoring = scorer.scoring(default_weights())

    def around(
        self, beads: Sequence[BareBead], fixed: Collection[Sides], new: Collection[Sides]
    ) -> list[BareBead]:
        """Return beads that include all the `fixed` ones, decoded again beside the `new` ones.

        Args:
            new: The beads that were just fixed, or just released.
        """
        state = self._state(beads, fixed)
        state.release(bead for bead in new if bead not in fixed)
        return self._decoded_beside(state, new)

    def pinned(
        self, beads: Sequence[BareBead], fixed: Collection[Sides], anchor: Sides
    ) -> list[BareBead]:
        """Do as `around` for a fixed bead, after breaking up all the free ones that cross it."""
        state, (source, target) = self._state(beads, fixed), anchor
        paired = (bead[:2] for bead in beads if all(bead[:2]) and bead[:2] not in fixed)
        crossing = [
            bead for bead in paired if (bead[0] < source) != (bead[1] < target) and self._scoring
        ]
        state.release(crossing)
        state.reach, state.passes = len(beads), _SURE_PASSED + len(crossing)
        return self._decoded_beside(state, [anchor])

    def near(
        self, beads: list[BareBead], fixed: Collection[Sides], changed: Sequence[set[int]]
    ) -> list[BareBead]:
        """Decode again the beads that hold some sentences, or else those beside them."""
        places: set[Sides] = set()
        for side, ranks in enumerate(changed if self._scoring else ()):
            paired = sorted((bead[:2][side], bead[:2]) for bead in beads if all(bead[:2]))
            for rank in ranks:
                at = bisect_right(paired, rank, key=lambda each: each[0][0])
                is_inside = at > 0 and rank in paired[at - 1][0]
                places.update(bead for _, bead in paired[max(at - 1, 0) : at + (not is_inside)])
        for place in sorted(places):
            if any(bead[:2] == place for bead in beads):
                state = self._state(beads, fixed)
                state.release([place] * (place not in fixed))
                state.reach += max(map(len, changed))
                beads = self._decoded_beside(state, [place])
        return beads

    def _state(self, beads: Sequence[BareBead], fixed: Collection[Sides]) -> "_State":
        return _State(beads, fixed, (len(self._pair.source), len(self._pair.target)))

    def _decoded_beside(self, state: "_State", new: Collection[Sides]) -> list[BareBead]:
        done: set[tuple[Cut, Cut]] = set()
        for bead in sorted(new) if self._scoring else ():
            for gap in set(state.gaps(bead)) - done:
                done.add(gap)
                state.replace(gap, *self._decoded(*gap))
        return state.beads()

    def _spans(self, beads: Iterable[BareBead]) -> Ints:
        edges = [(one[0], one[-1] + 1, other[0], other[-1] + 1) for one, other, _, _ in beads]
        rows = np.array(edges, np.int64).reshape(-1, 2, 2)
        return np.hstack([np.searchsorted(self._pair.ranks[at], rows[:, at]) for at in (0, 1)])

    def _decoded(self, start: Cut, end: Cut) -> tuple[dict[Sides, float], list[dict[int, float]]]:
        assert self._scoring is not None
        ranks = self._pair.ranks
        (top, bottom), (left, right) = (
            np.searchsorted(ranks[side], [start[side], end[side]]).tolist() for side in (0, 1)
        )
        if top == bottom or left == right:
            return {}, [{}, {}]
        block = Block((top, left), (bottom, right), np.zeros((0, 2), np.int64))
        found = decode(block, self._scoring)
        sides = [
            (
                tuple(ranks[0][span[0] : span[1]].tolist()),
                tuple(ranks[1][span[2] : span[3]].tolist()),
            )
            for span in found.spans
        ]
        alone = [
            dict(zip(own.tolist(), chances.tolist(), strict=True))
            for own, chances in (
                (ranks[0][top:bottom], found.source_alone),
                (ranks[1][left:right], found.target_alone),
            )
        ]
        return dict(zip(sides, found.confidence.tolist(), strict=True)), alone


def with_fixed(beads: Sequence[BareBead], fixed: Collection[Sides], size: Cut) -> list[BareBead]:
    """Put in the fixed beads. The other sentences of the beads that they break are left alone."""
    return _State(beads, fixed, size).beads() if fixed else list(beads)


class _State:
    """The beads while they change. A sentence is fixed, in a free two-sided bead, or loose."""

    def __init__(self, beads: Sequence[BareBead], fixed: Collection[Sides], size: Cut) -> None:
        self._fixed, self._size = fixed, size
        self.reach, self.passes = _REACH, _SURE_PASSED
        self._is_fixed = [{rank for bead in fixed for rank in bead[side]} for side in (0, 1)]
        self._passes = {bead[:2]: bead[3] for bead in beads}
        self._was = [{rank: bead[:2] for bead in beads for rank in bead[:2][at]} for at in (0, 1)]
        self._free = {bead[:2]: bead[2] for bead in beads if all(bead[:2])}
        self._owners = [dict(self._was[0]), dict(self._was[1])]
        self._alone: list[dict[int, float]] = [{}, {}]
        for one, other, confidence, _ in beads:
            if not (one and other):
                self._alone[bool(other)][(one or other)[0]] = confidence
        self._orphans: list[set[int]] = [set(), set()]
        self.release({self._was[side][rank] for side in (0, 1) for rank in self._is_fixed[side]})

    def release(self, beads: Iterable[Sides]) -> None:
        """Break beads up. Until they are decoded, their sentences are alone and doubtful."""
        for bead in beads:
            self._free.pop(bead, None)
            for side in (0, 1):
                self._alone[side].update(dict.fromkeys(bead[side], 0.0))
                self._orphans[side].update(set(bead[side]) - self._is_fixed[side])

    def gaps(self, bead: Sides) -> Iterator[tuple[Cut, Cut]]:
        """Yield the rectangles before and after a fixed bead, or the one around a released bead."""
        if corners := self._corners(bead):
            start, end = self._walk(corners[0], -1), self._walk(corners[1], 1)
            is_fixed = bead in self._fixed
            yield from [(start, corners[0]), (corners[1], end)] if is_fixed else [(start, end)]

    def replace(
        self, gap: tuple[Cut, Cut], paired: dict[Sides, float], alone: list[dict[int, float]]
    ) -> None:
        """Put decoded beads in the place of those in a rectangle."""
        for rank in range(gap[0][0], gap[1][0]):
            self._free.pop(self._owners[0][rank], None)
        self._free.update(paired)
        for side in (0, 1):
            self._alone[side].update(alone[side])
            self._owners[side].update((rank, bead) for bead in paired for rank in bead[side])

    def beads(self) -> list[BareBead]:
        """Return all the beads, in order."""
        chances = self._free | {bead: 1.0 for bead in self._fixed if all(bead)}
        paired = [
            (*bead, round(chance, 3), self._passes.get(bead, PASSES[REFINED]))
            for bead, chance in chances.items()
        ]
        alone = [self._alone[at] | dict.fromkeys(self._is_fixed[at], 1.0) for at in (0, 1)]
        return with_lone_sentences(paired, alone, self._size)

    def _corners(self, bead: Sides) -> tuple[Cut, Cut] | None:
        """A lone sentence stands, in the other text, at an edge of the bead that it has left."""
        edges = [(ranks[0], ranks[-1] + 1) if ranks else None for ranks in bead]
        if None in edges:
            side = edges.index(None)
            rank = bead[1 - side][0]
            left = self._was[1 - side][rank]
            if not left[side]:
                return None
            cut = left[side][-1] + 1 if rank == left[1 - side][-1] else left[side][0]
            edges[side] = cut, cut
        source, target = filter(None, edges)
        return (source[0], target[0]), (source[1], target[1])

    def _walk(self, corner: Cut, step: int) -> Cut:
        """Go from a corner over loose sentences and whole free beads, as far as there is doubt."""
        cut, passes, is_broken = list(corner), self.passes, False
        while True:
            for side in (0, 1):
                while abs(cut[side] - corner[side]) < self.reach and self._is_loose(
                    side, rank := cut[side] - (step < 0)
                ):
                    is_broken |= rank in self._orphans[side]
                    cut[side] += step
            one, other = (self._owners[side].get(cut[side] - (step < 0)) for side in (0, 1))
            if one != other or one not in self._free or abs(cut[0] - corner[0]) >= self.reach:
                return cut[0], cut[1]
            if self._free[one] >= DOUBTFUL:
                if not (is_broken and passes):
                    return cut[0], cut[1]
                passes -= 1
            cut = [ranks[-1] + 1 if step > 0 else ranks[0] for ranks in one]

    def _is_loose(self, side: int, rank: int) -> bool:
        owner = self._owners[side].get(rank)
        return owner is not None and owner not in self._free and rank not in self._is_fixed[side]
