"""The word links inside entries, and their lexical weights (Koehn, Och and Marcu, 2003)."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from statistics import fmean

import numpy as np

from clir_align.analysis.analyser import analyser_for
from clir_align.words.links import Links
from clir_align.words.parallel import Parallel, Side
from clir_align.words.results import LexiconEntry

_NOTHING, _UNKNOWN = -1, -2
_UNSEEN = 0.5  # The count of two words that were never linked, so that no weight is 0.


def with_word_links(
    entries: Iterable[LexiconEntry], parallel: Parallel, links: Links
) -> Iterator[LexiconEntry]:
    """Link each token of an entry to the one that the corpus links it to most surely."""
    sides = parallel.source, parallel.target
    ids = [
        side.terms.ids[own].tolist()
        for side, own in zip(sides, (links.source, links.target), strict=True)
    ]
    alone = [
        np.delete(side.terms.ids, own).tolist()
        for side, own in zip(sides, (links.source, links.target), strict=True)
    ]
    ours, theirs = (
        ids[0] + alone[0] + [_NOTHING] * len(alone[1]),
        ids[1] + [_NOTHING] * len(alone[0]) + alone[1],
    )
    both, totals = Counter(zip(ours, theirs, strict=True)), (Counter(ours), Counter(theirs))

    def forward(given: int, term: int) -> float:
        return (both[given, term] or _UNSEEN) / max(totals[0][given], 1)

    def backward(given: int, term: int) -> float:
        return (both[term, given] or _UNSEEN) / max(totals[1][given], 1)

    for entry in entries:
        source, target = _terms(entry.source, sides[0]), _terms(entry.target, sides[1])
        pairs = list(product(range(len(source)), range(len(target))))
        pairs.sort(
            key=lambda at: (
                -forward(source[at[0]], target[at[1]]) * backward(target[at[1]], source[at[0]])
            )
        )
        chosen = pairs[:1]
        for one, other in pairs[1:]:
            if both[source[one], target[other]] and all(one != a and other != b for a, b in chosen):
                chosen.append((one, other))
        yield replace(
            entry,
            links=tuple(sorted(chosen)),
            forward_lexical=_weight(source, target, chosen, forward),
            backward_lexical=_weight(target, source, [each[::-1] for each in chosen], backward),
        )


def _terms(phrase: str, side: Side) -> list[int]:
    """Each token stands for its content word, if it has one."""
    analyser = analyser_for(side.terms.lang)
    terms = (
        max(analyser.terms(token), key=analyser.is_content, default="") for token in phrase.split()
    )
    return [side.terms.numbers.get(term, _UNKNOWN) for term in terms]


def _weight(
    given: Sequence[int],
    terms: Sequence[int],
    links: Sequence[tuple[int, int]],
    chance: Callable[[int, int], float],
) -> float:
    origins = (
        [given[one] for one, other in links if other == at] or [_NOTHING]
        for at in range(len(terms))
    )
    weight = math.prod(
        fmean(chance(each, term) for each in own) for term, own in zip(terms, origins, strict=True)
    )
    return float(f"{weight:.3g}")
