"""Kernels of the word model: a hidden Markov model in each direction, and their agreement."""

from typing import NamedTuple

import numpy as np

from clir_align.compiled import Floats, Ints, kernel, vector_kernel

MAX_WORDS = 300  # Of a sentence. Longer ones are cut first.
STEPS = 1 << 15  # So that a link and its posterior fit in 32 bits.
_TENSION = 3.0  # Of the preference for the diagonal, before there are jumps.
_TINY = 1e-4  # A state that is less probable leads nowhere.
_COUNTED = 0.003  # Nor are the jumps counted from one whose posterior is less.
_LINKED = 0.5  # The posteriors that are kept after the last round.
_MIXER = 0x2545F4914F6CDD1D  # Any large odd number spreads the keys.


class Direction(NamedTuple):
    """One language's words, and how they come from those of the other.

    Attributes:
        totals: For each term, all its links' counts.
        shares: Each term's share of the text.
        unlinked: For each word, the weight of its coming from nothing.
        jumps: By a word's tag, the weight of each step from the previous word's origin to its own,
            from `-MAX_WORDS` on.
    """

    ids: Ints
    tags: Ints
    offsets: Ints
    totals: Floats
    shares: Floats
    unlinked: Floats
    jumps: Floats


class Table(NamedTuple):
    """The counts of pairs of terms, in a hash table whose size is a power of two.

    Attributes:
        keys: `source << 32 | target`, or -1 where the slot is empty. Its count is then 0.
        affinities: How much more often than by chance two tags are linked.
        negligible: Lower posteriors are not kept for the next round.
    """

    keys: Ints
    counts: Floats
    affinities: Floats
    smoothing: float
    negligible: float


class Posteriors(NamedTuple):
    """The links that are not negligible. Each sentence's start at its `offsets`.

    Attributes:
        links: Each one's cell times `STEPS`, plus its posterior in so many steps. A cell is the
            source word times the length of the target sentence, plus the target word.
    """

    offsets: Ints
    links: Ints


@kernel
def _slot(keys: Ints, key: int) -> int:
    """Return where a key is, or the empty slot where it would be."""
    at = (key * _MIXER >> 32) & (len(keys) - 1)
    while keys[at] != key and keys[at] >= 0:
        at = (at + 1) & (len(keys) - 1)
    return at


@kernel
def slots_of(keys: Ints, wanted: Ints, add: bool) -> Ints:
    """Return the slot of each key, after giving it one if asked."""
    slots = np.empty(len(wanted), np.int32)
    for at in range(len(wanted)):
        slots[at] = _slot(keys, wanted[at])
        if add:
            keys[slots[at]] = wanted[at]
    return slots


@kernel
def expect(
    source: Direction,
    target: Direction,
    table: Table,
    old: Posteriors,
    new: Posteriors,
    use_jumps: bool,
    is_last: bool,
) -> Floats:
    """Fill in the new posteriors of some sentences. Return each direction's counts of jumps.

    The product of the two directions makes them agree (Liang, Taskar and Klein, 2006).
    The last round leaves their mean, by which a word can have several links.
    """
    jumps, size = np.zeros((2, *source.jumps.shape), np.float32), 0
    for rank in range(len(source.offsets) - 1):
        top, left = source.offsets[rank], target.offsets[rank]
        height, width = source.offsets[rank + 1] - top, target.offsets[rank + 1] - left
        backward, forward = _emissions(source, target, table, old, rank)
        if use_jumps and height and width:
            _forward_backward(backward, source, top, jumps[0])
            _forward_backward(forward, target, left, jumps[1])
        else:
            _near_diagonal(backward, source.unlinked[top : top + height])
            _near_diagonal(forward, target.unlinked[left : left + width])
        for i in range(height):
            for j in range(width):
                one, other = backward[i, j], forward[j, i]
                agreed = (one + other) / 2 if is_last else one * other
                if agreed > (_LINKED if is_last else table.negligible):
                    new.links[size] = (i * width + j) * STEPS + min(
                        int(agreed * STEPS + 0.5), STEPS - 1
                    )
                    size += 1
        new.offsets[rank + 1] = size
    return jumps


@kernel
def _emissions(
    source: Direction, target: Direction, table: Table, old: Posteriors, rank: int
) -> tuple[Floats, Floats]:
    """Return p(source word | target word), and its reverse. No link counts towards itself."""
    top, left = source.offsets[rank], target.offsets[rank]
    height, width = source.offsets[rank + 1] - top, target.offsets[rank + 1] - left
    backward, forward = np.zeros((height, width), np.float32), np.empty((width, height), np.float32)
    for at in range(old.offsets[rank], old.offsets[rank + 1]):
        cell = old.links[at] // STEPS
        backward[cell // width, cell % width] = old.links[at] % STEPS / STEPS
    keys, counts, smoothing = table.keys, table.counts, np.float32(table.smoothing)
    ids, tags = target.ids[left : left + width], target.tags[left : left + width]
    totals, shares = target.totals, target.shares
    for i in range(height):
        term, affinities = source.ids[top + i], table.affinities[source.tags[top + i]]
        share, total = source.shares[term], source.totals[term]
        for j in range(width):  # With nothing else in the loop, the waits for memory overlap.
            forward[j, i] = counts[_slot(keys, np.int64(term) << 32 | ids[j])]
        for j in range(width):
            own, chance = backward[i, j], smoothing * affinities[tags[j]]
            count, rest = max(forward[j, i] - own, np.float32(0)), smoothing - own
            backward[i, j] = (count + chance * share) / (totals[ids[j]] + rest)
            forward[j, i] = (count + chance * shares[ids[j]]) / (total + rest)
    return backward, forward


@kernel
def _near_diagonal(table: Floats, unlinked: Floats) -> None:
    """Turn emissions into the posteriors of IBM Model 1, with a preference for the diagonal."""
    length, size = table.shape
    falling = np.exp(-_TENSION * (np.arange(size) + 0.5) / size)
    for at in range(length):
        rising, total = np.exp(_TENSION * (at + 0.5) / length), unlinked[at] * size / 2
        for origin in range(size):
            ratio = rising * falling[origin]
            table[at, origin] *= min(ratio, 1 / ratio)
            total += table[at, origin]
        for origin in range(size):
            table[at, origin] /= total


@vector_kernel
def _forward_backward(table: Floats, words: Direction, first: int, counts: Floats) -> None:
    """Turn emissions into posteriors. A word that comes from nothing keeps the previous origin.

    State 0 lies before the first origin, and the path ends with a jump past the last one.
    The innermost loops have unsigned indexes, which spares them the check for a negative one.
    """
    (length, size), jumps = table.shape, words.jumps
    before = np.zeros((length + 1, size + 1), np.float32)
    linked, scales = np.zeros((length, size), np.float32), np.empty(length, np.float32)
    before[0, 0] = 1
    for at in range(length):
        tag, row = words.tags[first + at], linked[at]
        for state in range(size + 1):
            weight, shift = before[at, state], np.uint64(MAX_WORDS + 1 - state)
            for to in range(np.uint64(size * (weight > _TINY))):
                row[to] += weight * jumps[tag, shift + to]
        total = unlinked = words.unlinked[first + at]
        for origin in range(size):
            row[origin] *= table[at, origin]
            total += row[origin]
        scale = scales[at] = np.float32(1) / total
        before[at + 1, 0] = before[at, 0] * unlinked * scale
        for origin in range(size):
            row[origin] *= scale
            before[at + 1, origin + 1] = row[origin] + before[at, origin + 1] * unlinked * scale
    after = words.jumps[-1, MAX_WORDS + 1 : MAX_WORDS + size + 2][::-1].copy()
    after /= (after * before[length]).sum()
    emitted = np.empty(size, np.float32)
    for at in range(length - 1, -1, -1):
        tag = words.tags[first + at]
        for origin in range(size):
            emitted[origin] = table[at, origin] * after[origin + 1] * scales[at]
            table[at, origin] = linked[at, origin] * after[origin + 1]
        for state in range(size + 1):
            after[state] *= words.unlinked[first + at] * scales[at]
            weight, shift, total = (
                before[at, state],
                np.uint64(MAX_WORDS + 1 - state),
                np.float32(0),
            )
            for to in range(np.uint64(size * (weight > _TINY))):
                total += jumps[tag, shift + to] * emitted[to]
            for to in range(np.uint64(size * (weight * total > _COUNTED))):
                counts[tag, shift + to] += weight * emitted[to]
            after[state] += total
