"""Learns word translations from confident beads: IBM Model 1, both directions in agreement."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Ints, concatenated_ranges, kernel, offsets_of
from clir_align.reformulation.bitext import Bitext, Counts, learned_strengths
from clir_align.reformulation.cooccurrences import MIN_BEADS, Tokens, cooccurrences
from clir_align.workers import Workers

_ITERATIONS = 3
_PARTS = 4  # Counted apart. Their number is fixed, so that sums do not depend on the threads.
_TENSION = 4.0  # How strongly words prefer the diagonal of a bead; fast_align's value.
_NULL = 0.002  # The weight of having no translation in the bead.
_PRIOR_START = 20.0  # How much more likely a pair from the lexicon is at the start.
_DISCOUNT = 0.9  # A pair loses nearly one sighting: no bead confirms itself.
_UNSEEN = 2.0  # Sightings added to each word, so that a pair seen twice is not taken as sure.
_MAX_TOKENS = 200  # A side. A longer bead costs much and tells little.
_MAX_PAIRS = 25_000_000  # Token pairs, of four bytes each. More beads than that are sampled.


@dataclass(frozen=True, eq=False)
class Learned:
    """Counts of translations, source words by target words."""

    source_words: dict[str, int]
    target_words: dict[str, int]
    pairs: csr_array

    @classmethod
    def of(cls, source: list[str], target: list[str], *columns: ArrayLike) -> "Learned":
        """Take counts as `as_lists` gives them."""
        places, shape = np.array(columns[:2], np.int32), (len(source) + 1, len(target) + 1)
        pairs = csr_array((np.array(columns[2], np.float32), tuple(places)), shape=shape)
        numbers = ({word: at for at, word in enumerate(words)} for words in (source, target))
        return cls(next(numbers), next(numbers), pairs)

    def as_lists(self) -> list[list[Any]]:
        """Return the words of each side, and each pair's source, target and count."""
        table = self.pairs.tocoo()
        columns = table.row, table.col, table.data.astype(float).round(2)
        return [
            list(self.source_words),
            list(self.target_words),
            *(each.tolist() for each in columns),
        ]

    @cached_property
    def _totals(self) -> tuple[Floats, Floats]:
        return self.pairs.sum(axis=1), self.pairs.sum(axis=0)

    def counts(self, source: Terms, target: Terms) -> Counts:
        """Return the counts for the vocabularies of two texts. The last word stands for none."""
        rows = [self.source_words.get(term, len(self.source_words)) for term in source.vocabulary]
        columns = [
            self.target_words.get(term, len(self.target_words)) for term in target.vocabulary
        ]
        return Counts(self.pairs[rows][:, columns], self._totals[0][rows], self._totals[1][columns])

    def plus(self, other: "Learned") -> "Learned":
        """Add up the counts of two sets of beads."""
        own, new = self.pairs.tocoo(), other.pairs.tocoo()
        words, places = [dict(self.source_words), dict(self.target_words)], []
        for known, more, held, added in zip(
            words,
            (other.source_words, other.target_words),
            (own.row, own.col),
            (new.row, new.col),
            strict=True,
        ):
            numbers = np.array([known.setdefault(word, len(known)) for word in more], np.int64)
            places.append(np.append(held, numbers[added]))
        return Learned.of(list(words[0]), list(words[1]), *places, np.append(own.data, new.data))

    def strengths(self) -> dict[str, dict[str, float]]:
        """Return the pairs that are sure enough to search with, as a dictionary's terms."""
        table = learned_strengths(self.pairs, *(total + _UNSEEN for total in self._totals)).tocoo()
        sources, targets = list(self.source_words), list(self.target_words)
        terms: dict[str, dict[str, float]] = {}
        for row, column, weight in zip(table.row, table.col, table.data.tolist(), strict=True):
            if weight:
                terms.setdefault(sources[row], {})[targets[column]] = round(weight, 2)
        return terms


def learn(examples: Iterable[tuple[Bitext, Ints]], jobs: int = 1) -> Learned:
    """Learn from beads, given for each bitext as rows of (source start, end, target start, end)."""
    words: tuple[dict[str, int], dict[str, int]] = ({}, {})
    tokens: tuple[list[Ints], list[Ints]] = ([], [])
    sizes: tuple[list[Ints], list[Ints]] = ([], [])
    links: list[tuple[Ints, Ints, Floats]] = []
    for bitext, spans in examples:
        numbers = []
        for side, terms in enumerate((bitext.source, bitext.target)):
            known = words[side]
            numbers.append(np.array([known.setdefault(t, len(known)) for t in terms.vocabulary]))
            starts, ends = terms.offsets[spans[:, 2 * side : 2 * side + 2]].T
            tokens[side].append(
                numbers[side][terms.ids[concatenated_ranges(starts, ends - starts)]]
            )
            sizes[side].append(ends - starts)
        priors = bitext.priors.tocoo()
        links.append((numbers[0][priors.row], numbers[1][priors.col], priors.data))

    shape = len(words[0]) + 1, len(words[1]) + 1
    source, target = _sample([np.concatenate(t) for t in tokens], list(map(np.concatenate, sizes)))
    rows, columns, weights = map(np.concatenate, zip(*links, strict=True))
    priors = csr_array((weights, (rows, columns)), shape=shape)
    return Learned(*words, _estimate(source, target, priors, Workers(jobs)))


def _sample(tokens: list[Ints], sizes: list[Ints]) -> tuple[Tokens, Tokens]:
    usable = np.flatnonzero(np.maximum(*sizes) <= _MAX_TOKENS)
    share = min(1.0, _MAX_PAIRS / max(1, (sizes[0] * sizes[1])[usable].sum()))
    kept = usable[np.diff(np.floor(np.arange(len(usable) + 1) * share)) > 0]
    source, target = (
        Tokens(
            ids[concatenated_ranges(offsets_of(size)[kept], size[kept])].astype(np.int32),
            offsets_of(size[kept]),
        )
        for ids, size in zip(tokens, sizes, strict=True)
    )
    return source, target


def _estimate(source: Tokens, target: Tokens, priors: csr_array, workers: Workers) -> csr_array:
    source_size, target_size = priors.shape
    starts, slots, rows, columns, beads_seen, prior = cooccurrences(source, target, priors)
    counts = beads_seen * (1 + _PRIOR_START * np.minimum(prior, 1))
    source_counts = np.bincount(source.ids, minlength=source_size)[rows] + 1.0
    target_counts = np.bincount(target.ids, minlength=target_size)[columns] + 1.0
    counts *= beads_seen / (source_counts + target_counts)
    cuts = np.searchsorted(starts, np.linspace(0, starts[-1], _PARTS + 1)).tolist()
    parts = [slice(first, last + 1) for first, last in pairwise(cuts)]
    for _ in range(_ITERATIONS):
        table = np.zeros((len(counts), 2), np.float32)
        table[:, 0] = counts / (np.bincount(rows, counts)[rows] + 1.0)
        table[:, 1] = counts / (np.bincount(columns, counts)[columns] + 1.0)
        tasks = (
            (source.offsets[part], target.offsets[part], starts[part], slots, table)
            for part in parts
        )
        counts = np.sum(list(workers.map(_count_agreement, tasks)), axis=0, dtype=np.float64)
    kept = (counts > _DISCOUNT) & (beads_seen >= MIN_BEADS)
    values = (counts[kept] - _DISCOUNT).astype(np.float32)
    return csr_array((values, (rows[kept], columns[kept])), shape=priors.shape)


@kernel
def _count_agreement(
    source_offsets: Ints, target_offsets: Ints, starts: Ints, slots: Ints, table: Floats
) -> Floats:
    """Sum, for each slot, the geometric mean of the posteriors of the table's two directions."""
    counts = np.zeros(len(table), np.float32)
    forward, backward = np.empty(_MAX_TOKENS**2, np.float32), np.empty(_MAX_TOKENS**2, np.float32)
    by_source, by_target = np.empty(_MAX_TOKENS), np.empty(_MAX_TOKENS)
    rising, falling = np.empty(_MAX_TOKENS), np.empty(_MAX_TOKENS)
    for bead in range(len(starts) - 1):
        height = source_offsets[bead + 1] - source_offsets[bead]
        width = target_offsets[bead + 1] - target_offsets[bead]
        for j in range(width):
            rising[j] = np.exp(_TENSION * (j + 0.5) / width)
            falling[j], by_target[j] = 1 / rising[j], _NULL
        for i in range(height):
            up = np.exp(_TENSION * (i + 0.5) / height)
            down, total = 1 / up, _NULL
            for j in range(width):
                at = i * width + j
                slot, nearness = slots[starts[bead] + at], min(up * falling[j], down * rising[j])
                forward[at], backward[at] = table[slot, 0] * nearness, table[slot, 1] * nearness
                by_target[j] += forward[at]
                total += backward[at]
            by_source[i] = 1 / total
        for j in range(width):
            by_target[j] = 1 / by_target[j]
        for i in range(height):
            for j in range(width):
                at = i * width + j
                agreed = forward[at] * by_target[j] * backward[at] * by_source[i]
                if agreed > 1e-6:
                    counts[slots[starts[bead] + at]] += np.sqrt(agreed)
    return counts
