"""Settles the beads of a block, each with its probability."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from clir_align.compiled import Floats, Ints
from clir_align.sentences.blocks import Block
from clir_align.sentences.corridor import Corridor, corridor_of
from clir_align.sentences.lattice import SHAPES, best_path, forward_backward, start_cells
from clir_align.sentences.scoring import Scales, Scorer, bead_scores

# The corridor's margin around sure matches, and its limit far from them, at each try.
_WIDTHS = ((3, 60), (8, 120), (24, 240))
_PIECE = 150  # Source sentences, about, that are decoded at once,
_LONGEST_PIECE = 2000  # and at most: this bounds memory.
# A bead adds to the expected F1 when its probability is above half of that F1.
_WORTHWHILE = 0.48


class Decoded(NamedTuple):
    """Two-sided beads with their probabilities, and each sentence's probability of having none."""

    block: Block
    spans: Ints
    confidence: Floats
    source_alone: Floats
    target_alone: Floats


def pieces_of(block: Block, positions: tuple[Floats, Floats]) -> list[Block]:
    """Cut a block into pieces that can be decoded apart, amid runs of consecutive matches."""
    matches = block.matches
    steps = (np.diff(matches, axis=0) == 1).all(axis=1)
    safe = matches[2:-1][steps[:-2] & steps[1:-1] & steps[2:]]
    stretch = (safe[:, 0] - block.start[0]) // _PIECE
    cuts = [block.start, *safe[np.diff(stretch, prepend=0) > 0].tolist(), block.end]
    forced = [
        row
        for (top, _), (bottom, _) in pairwise(cuts)
        for row in np.linspace(top, bottom, (bottom - top) // _LONGEST_PIECE + 2, dtype=int)[1:-1]
    ]
    if forced:
        rows, columns = np.vstack([block.start, matches, block.end]).T
        expected = np.interp(positions[0][forced], positions[0][rows], positions[1][columns])
        cuts += zip(forced, np.searchsorted(positions[1], expected), strict=True)
    corners = sorted((int(row), int(column)) for row, column in cuts)
    pieces = []
    for start, end in pairwise(corners):
        inside = matches[slice(*np.searchsorted(matches[:, 0], [start[0], end[0]]))]
        pieces.append(
            Block(start, end, inside[(inside[:, 1] >= start[1]) & (inside[:, 1] < end[1])])
        )
    return pieces


def decode(block: Block, scorer: Scorer, scales: Scales) -> Decoded:
    """Decode a narrow corridor, and a wider one as long as the path touches its edge."""
    for margin, limit in _WIDTHS:
        corridor = corridor_of(block, scorer.positions, scorer.ratio, margin, limit)
        starts = start_cells(corridor)
        scores = bead_scores(corridor, starts, *scorer.words(corridor), scales)
        decoded = _most_expected(block, corridor, starts, scores, scales.run_bonus)
        if not _touches_edge(decoded.spans, corridor):
            break
    return decoded


def _most_expected(
    block: Block, corridor: Corridor, starts: Ints, scores: Floats, run_bonus: float
) -> Decoded:
    """Choose the path with the most beads expected to be right."""
    probabilities = forward_backward(scores, starts, run_bonus)[0]
    cuts = corridor.cells()
    alone = []
    for side in (0, 1):  # A one-sided bead is the same bead wherever the other text stands.
        ends = cuts[side] - block.start[side]
        totals = np.bincount(ends, probabilities[:, side], block.end[side] - block.start[side] + 1)
        probabilities[:, side] = totals[ends]
        alone.append(np.minimum(totals[1:], 1))
    cells, shapes = best_path(probabilities - np.float32(_WORTHWHILE), starts).T
    cells, shapes = cells[shapes > 1], shapes[shapes > 1]
    rows, columns = cuts[0][cells], cuts[1][cells]
    spans = np.column_stack([rows - SHAPES[shapes, 0], rows, columns - SHAPES[shapes, 1], columns])
    return Decoded(block, spans, np.minimum(probabilities[cells, shapes], 1), *alone)


def _touches_edge(spans: Ints, corridor: Corridor) -> bool:
    rows, columns = spans[:, :2] - corridor.first, spans[:, 2:]
    on_low = (columns == corridor.low[rows]) & (columns > corridor.low[0])
    on_high = (columns == corridor.high[rows]) & (columns < corridor.high[-1])
    return bool((on_low | on_high).any())
