"""Numbers the pairs of terms that meet in beads, so that models can keep their counts in arrays."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.compiled import Floats, Ints, Rows, kernel, offsets_of

MIN_BEADS = 2  # Nothing can be learned of a pair that meets only once.
_MOST_SLOTS = 30_000_000  # Beyond them, the terms that came last have only their priors.


class Tokens(NamedTuple):
    """One side of all beads: their terms' numbers, and where each bead starts, from 0."""

    ids: Ints
    offsets: Ints


class Cooccurrences(NamedTuple):
    """A slot for each pair of terms that meets in two beads, or that has a prior.

    Attributes:
        starts: Where each bead starts in `slots`.
        slots: For each source token with each target token. Slot 0 stands for all other pairs.
        rows: Each slot's source term. `columns`, `beads` and `priors` go by slot too.
    """

    starts: Ints
    slots: Ints
    rows: Ints
    columns: Ints
    beads: Floats
    priors: Floats


def cooccurrences(
    source: Tokens, target: Tokens, priors: csr_array, least: float = 0.0, with_slots: bool = True
) -> Cooccurrences:
    """Number the pairs of some beads. `priors` has source terms by target terms.

    Args:
        least: What a pair with no prior needs of `beads**2 / (source count + target count)`.
    """
    source_size, target_size = priors.shape
    starts = offsets_of(np.diff(source.offsets) * np.diff(target.offsets))
    by_word = np.argsort(source.ids, kind="stable").astype(np.int32)
    word_offsets = offsets_of(np.bincount(source.ids, minlength=source_size))
    beads = np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(source.offsets))
    room = min(starts[-1] // MIN_BEADS, _MOST_SLOTS) + priors.nnz + 1
    columns = (np.zeros(room, kind) for kind in (np.int32, np.int32, np.float32, np.float32))
    met = Cooccurrences(starts, np.empty(starts[-1] * with_slots, np.int32), *columns)
    tables = (
        by_word,
        word_offsets,
        beads,
        Rows.of(priors),
        np.bincount(target.ids, minlength=target_size),
    )
    used = _number_pairs(source, target, *tables, least, met)
    return Cooccurrences(starts, met.slots, *(each[:used] for each in met[2:]))  # type: ignore[arg-type]


@kernel
def _number_pairs(
    source: Tokens,
    target: Tokens,
    by_word: Ints,
    word_offsets: Ints,
    beads: Ints,
    priors: Rows,
    target_counts: Ints,
    least: float,
    met: Cooccurrences,
) -> int:
    """Give a slot to each word pair worth learning, and that slot to each of its token pairs."""
    (starts, slots, rows, columns, beads_seen, weights), target_size = met, len(target_counts)
    seen, last_bead = np.zeros(target_size, np.int32), np.zeros(target_size, np.int32)
    slot, touched = np.zeros(target_size, np.int32), np.zeros(target_size, np.int32)
    prior = np.zeros(target_size, np.float32)
    used = 1
    for word in range(len(word_offsets) - 1):
        size = 0
        for place in range(word_offsets[word], word_offsets[word + 1]):
            bead = beads[by_word[place]]
            for at in range(target.offsets[bead], target.offsets[bead + 1]):
                other = target.ids[at]
                if seen[other] == 0:
                    touched[size], seen[other] = other, 1
                    size += 1
                elif last_bead[other] != bead:
                    seen[other] += 1
                last_bead[other] = bead
        for at in range(priors.offsets[word], priors.offsets[word + 1]):
            prior[priors.ids[at]] = priors.values[at]
        for other in touched[:size]:
            slot[other] = 0
            both = word_offsets[word + 1] - word_offsets[word] + target_counts[other]
            is_common = seen[other] >= MIN_BEADS and float(seen[other]) ** 2 >= least * both
            if (is_common and used <= _MOST_SLOTS) or prior[other] > 0:
                rows[used], columns[used], slot[other] = word, other, used
                beads_seen[used], weights[used] = seen[other], prior[other]
                used += 1
            seen[other] = 0
        for at in range(priors.offsets[word], priors.offsets[word + 1]):
            prior[priors.ids[at]] = 0
        for place in range(word_offsets[word], word_offsets[word + 1] if len(slots) else 0):
            bead = beads[by_word[place]]
            first, width = target.offsets[bead], target.offsets[bead + 1] - target.offsets[bead]
            start = starts[bead] + (by_word[place] - source.offsets[bead]) * width
            for at in range(width):
                slots[start + at] = slot[target.ids[first + at]]
    return used
