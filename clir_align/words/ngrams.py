"""Numbers the runs of terms in a text, so that they can be counted in arrays."""

import numpy as np

from clir_align.compiled import Ints


def number_ngrams(ids: Ints, groups: Ints, longest: int) -> Ints:
    """Return a table whose item `[size - 1, start]` is the same number for equal runs.

    A run that leaves its group has -1. Runs of different sizes have different numbers.
    """
    table = np.full((longest, len(ids)), -1, np.int64)
    table[0] = ids
    used = size = int(ids.max(initial=0)) + 1
    for last in range(1, longest):
        starts = np.flatnonzero(groups[:-last] == groups[last:])
        keys = table[last - 1, starts] * size + ids[starts + last]
        kinds, numbers = np.unique(keys, return_inverse=True)
        table[last, starts] = used + numbers
        used += len(kinds)
    return table
