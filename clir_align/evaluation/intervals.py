"""A bootstrap interval for strict F1."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import astuple

import numpy as np

from clir_align.evaluation.scores import Key, Score, score_beads

_SAMPLES = 1000
# Errors come in runs, so stretches of this many beads are drawn, and not single beads.
_STRETCH, _FEWEST_STRETCHES = 25, 20


def f1_interval(documents: Sequence[tuple[Sequence[Key], Iterable[Key]]]) -> tuple[float, float]:
    """Return the 95% interval, given each document's reference and found beads.

    The draws depend on the reference alone, so that all methods are tried on the same ones.
    """
    size = min(_STRETCH, max(sum(len(gold) for gold, _ in documents) // _FEWEST_STRETCHES, 1))
    counts = []
    for gold, beads in documents:
        places = [
            {rank: at // size for at, bead in enumerate(gold) for rank in bead[side]}
            for side in (0, 1)
        ]
        found: dict[int, dict[Key, str]] = defaultdict(dict)
        for source, target in beads:
            found[places[not source].get((source or target)[0], 0)][source, target] = ""
        for first in range(0, len(gold), size):
            stretch = gold[first : first + size], found[first // size]
            counts.append(astuple(score_beads([stretch]).strict))
    draws = np.random.default_rng(0).multinomial(
        len(counts), [1 / len(counts)] * len(counts), _SAMPLES
    )
    low, high = np.quantile([Score(*row).f1 for row in (draws @ counts).tolist()], [0.025, 0.975])
    return float(low), float(high)
