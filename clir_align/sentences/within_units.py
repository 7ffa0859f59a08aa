"""Keeps beads inside the units of a memory whose segments were cut into sentences."""

from itertools import pairwise

import numpy as np

from clir_align.compiled import Floats, Ints
from clir_align.sentences.anchors.blocks import Block
from clir_align.sentences.anchors.corridor import Corridor
from clir_align.sentences.decoder.decoding import Scoring
from clir_align.sentences.round_state import RoundState

_UNITS = 100  # That are decoded at once.


def unit_blocks(state: RoundState) -> list[Block]:
    """Anchor on the start of each unit that has both sides."""
    assert state.pair.units is not None
    _, *firsts = np.intersect1d(*state.pair.units, return_indices=True)
    corners = np.column_stack(firsts)
    cuts = [(0, 0), *map(tuple, corners[_UNITS::_UNITS].tolist()), state.pair.size]
    return [
        Block(start, end, corners[at * _UNITS : (at + 1) * _UNITS])
        for at, (start, end) in enumerate(pairwise(cuts))
    ]


def confined(scoring: Scoring, units: tuple[Ints, Ints] | None) -> Scoring:
    """Rule out each pair whose sentences are not all of one unit."""
    if units is None:
        return scoring

    def scores(corridor: Corridor, starts: Ints) -> Floats:
        ends = [cuts[:, None] for cuts in corridor.cells()]
        first, last = (
            [np.take(units[at], ends[at] - sizes[:, at], mode="clip") for at in (0, 1)]
            for sizes in (scoring.shapes, np.ones_like(scoring.shapes))
        )
        is_inside = (first[0] == last[0]) & (first[1] == last[1]) & (first[0] == first[1])
        values = scoring.scores(corridor, starts)
        values[~is_inside & scoring.shapes.all(axis=1)] = -np.inf
        return values

    return scoring._replace(scores=scores)
