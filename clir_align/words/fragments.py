"""The two scores of a pair of fragments, from Semmar and Marchand's sections 2.1 and 2.2."""

import functools

import numpy as np
from scipy.sparse import csr_array

from clir_align.compiled import Bools, Ints
from clir_align.words.ngrams import number_ngrams
from clir_align.words.parallel import Parallel, Side
from clir_align.words.programme import Fragment

MAX_FRAGMENT = 5  # Words.
_A, _B, _C, _D = 1.0, 1.0, 1.0, 0.5  # The paper's coefficients.
_CACHED_PAIRS = 500_000


class Cooccurrences:
    """Tells in how many sentence pairs two fragments occur."""

    def __init__(self, parallel: Parallel) -> None:
        self._sides = _presence(parallel.source), _presence(parallel.target)
        self._counts = functools.lru_cache(_CACHED_PAIRS)(self._count)

    def elsewhere(self, source: Fragment, target: Fragment) -> tuple[int, int]:
        """Return how many other pairs have both fragments, and how many have either.

        The paper counts in a corpus apart. With its own pair, any rare fragment would score 1.
        """
        numbers = (
            int(table[stop - start - 1, start])
            for (table, _), (start, stop) in zip(self._sides, (source, target), strict=True)
        )
        both, either = self._counts(*numbers)
        return both - 1, either - 1

    def _count(self, *numbers: int) -> tuple[int, int]:
        postings = (
            ranks.indices[ranks.indptr[number] : ranks.indptr[number + 1]]
            for (_, ranks), number in zip(self._sides, numbers, strict=True)
        )
        few, many = sorted(postings, key=len)
        both = int(np.count_nonzero(many.take(many.searchsorted(few), mode="clip") == few))
        return both, len(few) + len(many) - both


def _presence(side: Side) -> tuple[Ints, csr_array]:
    """Return the fragments' numbers, and the sentences that each number is in."""
    table = number_ngrams(side.terms.ids, side.ranks, MAX_FRAGMENT)
    sizes, starts = np.nonzero(table >= 0)
    cells = np.ones(len(starts), bool), (table[sizes, starts], side.ranks[starts])
    ranks = csr_array(cells, shape=(int(table.max(initial=0)) + 1, max(len(side.rows), 1)))
    ranks.sum_duplicates()
    return table, ranks


def cooccurrence_score(both: int, either: int) -> float:
    """Return the share of the pairs with either fragment that have both."""
    return both / either if either else 0.0


def dictionary_score(listed: Bools, source: Fragment, target: Fragment) -> float:
    """Return how well a link respects what a dictionary says of a pair's words, from 0 to 1.

    Two words are concerned if either is in its fragment. The link joins them if both are.
    """
    rows, columns = listed[slice(*source)], listed[:, slice(*target)]
    inside = rows[:, slice(*target)]
    respected = np.count_nonzero(inside)
    broken = np.count_nonzero(rows) + np.count_nonzero(columns) - 2 * respected
    kept_apart = rows.size + columns.size - 2 * inside.size - broken
    agreement = _A * respected + _B * kept_apart
    return float(agreement / (agreement + _C * broken + _D * (inside.size - respected)))
