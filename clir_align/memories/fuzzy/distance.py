"""The edit distance between two sentences' tokens, and the edits that make it."""

import numpy as np

from clir_align.compiled import Ints, kernel
from clir_align.memories.fuzzy.tokens import FORM, LEMMA, SPELLING, WEIGHT

# What it costs to put a token for another, where a word is 100. Numbers share one lemma.
_RESPELLED, _INFLECTED = 2, 25


@kernel
def edit_table(new: Ints, stored: Ints) -> Ints:
    """Return the distance between each start of one sentence and each start of the other."""
    table = np.zeros((len(new) + 1, len(stored) + 1), np.int32)
    for j in range(len(stored)):
        table[0, j + 1] = table[0, j] + stored[j, WEIGHT]
    for i in range(len(new)):
        table[i + 1, 0] = table[i, 0] + new[i, WEIGHT]
        for j in range(len(stored)):
            cost = max(new[i, WEIGHT], stored[j, WEIGHT])
            if new[i, SPELLING] == stored[j, SPELLING]:
                cost = 0 if new[i, FORM] == stored[j, FORM] else _RESPELLED
            elif new[i, LEMMA] == stored[j, LEMMA]:
                cost = _INFLECTED
            gap = min(table[i, j + 1] + new[i, WEIGHT], table[i + 1, j] + stored[j, WEIGHT])
            table[i + 1, j + 1] = min(table[i, j] + cost, gap)
    return table


@kernel
def edits(new: Ints, stored: Ints) -> Ints:
    """Return the stretches that differ, last first: their start and end in each sentence.

    A token that keeps its lemma stands alone.
    """
    table, i, j = edit_table(new, stored), len(new), len(stored)
    found, size, is_open = np.empty((i + j, 4), np.int64), 0, False
    while i or j:
        bottom, right, is_near = i, j, False
        if i and table[i, j] == table[i - 1, j] + new[i - 1, WEIGHT]:
            i -= 1
        elif j and table[i, j] == table[i, j - 1] + stored[j - 1, WEIGHT]:
            j -= 1
        else:
            i, j = i - 1, j - 1
            is_near = new[i, SPELLING] == stored[j, SPELLING] or new[i, LEMMA] == stored[j, LEMMA]
        if table[i, j] != table[bottom, right]:
            if is_near or not is_open:
                found[size, 1], found[size, 3] = bottom, right
                size += 1
            found[size - 1, 0], found[size - 1, 2] = i, j
        is_open = not is_near
    return found[:size]
