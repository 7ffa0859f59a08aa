"""Links the content words of one stored pair, by what its corpus knows. It takes no training."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from clir_align.analysis.term_places import Place
from clir_align.memories.results import Span

_TENSION = 2.0  # Of the preference for words that have the same place in their sentences.
_LEAST = 0.1  # The weight of a link, once its distance is counted.
_WIDEST_GAP = 3  # Words without a link, that may all stand for one.


def linked(
    source: Sequence[Place], target: Sequence[Place], weights: Callable[[str], dict[str, float]]
) -> list[tuple[Span, Span]]:
    """Take the surest links first. A word with none gets what is left where its neighbours lead."""
    places: dict[str, list[int]] = {}
    for at, word in enumerate(target):
        places.setdefault(word.term, []).append(at)
    options = [
        (
            row[term]
            * math.exp(-_TENSION * abs((i + 0.5) / len(source) - (j + 0.5) / len(target))),
            i,
            j,
        )
        for i, word in enumerate(source)
        for row in [weights(word.term)]
        for term in row.keys() & places.keys()
        for j in places[term]
    ]
    partners: dict[int, int] = {}
    free = set(range(len(target)))
    for weight, i, j in sorted(options, reverse=True):
        if weight >= _LEAST and i not in partners and j in free:
            partners[i] = j
            free.remove(j)
    links = [*partners.items(), *_by_position(partners, free, len(source), len(target))]
    return [(source[i][1:], target[j][1:]) for i, j in links]


def _by_position(
    partners: dict[int, int], free: set[int], height: int, width: int
) -> Iterator[tuple[int, int]]:
    anchors = [(-1, -1), *sorted(partners.items()), (height, width)]
    for (top, left), (bottom, right) in pairwise(anchors):
        if bottom - top > 1:
            between = free.intersection(range(left + 1, right))
            if not 0 < len(between) <= _WIDEST_GAP + bottom - top - 2:
                between = free & {left + 1, right - 1} or free & {left - 1, right + 1}
            yield from ((i, j) for i in range(top + 1, bottom) for j in between)
