"""How one word or phrase is translated in some sentence pairs."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clir_align.words.links import Links
from clir_align.words.parallel import Parallel
from clir_align.words.phrasing import Phrasing
from clir_align.words.spans import Spans, span_pairs


class Rendering(NamedTuple):
    """A translation: its terms joined by spaces, its usual written form, and its sightings."""

    term: str
    form: str
    times: int


def renderings(
    parallel: Parallel, links: Links, side: int, terms: Sequence[str]
) -> list[Rendering]:
    """Return the translations of content terms of the source (0) or target (1), commonest first."""
    spans = Spans(parallel.source), Spans(parallel.target)
    own, other = spans[side], spans[1 - side]
    rows = span_pairs(*spans, links)[:, [2, 3, 0, 1] if side else [0, 1, 2, 3]]
    rows, ids = rows[rows[:, 1] == len(terms)], own.side.terms.ids[own.places]
    for at, term in enumerate(terms):
        rows = rows[ids[rows[:, 0] + at] == own.side.terms.numbers.get(term, -1)]
    rows = rows[np.lexsort((rows[:, 3], rows[:, 0]))]
    shortest = rows[np.unique(rows[:, 0], return_index=True)[1]]
    firsts = defaultdict(list)
    for first, size in shortest[:, 2:].tolist():
        firsts[other.numbers[size - 1, first], size].append(first)
    phrasing = Phrasing(other)
    found = (
        Rendering(*phrasing.describe(np.array(seen), size)[:2], len(seen))
        for (_, size), seen in firsts.items()
    )
    return sorted(found, key=lambda each: (-each.times, each.form))
