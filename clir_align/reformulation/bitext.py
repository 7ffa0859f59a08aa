"""Two analysed texts, and all that is known about which of their terms translate each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.terms import Terms
from clir_align.compiled import Bools, Floats
from clir_align.dictionaries.lexicon import Lexicon, Link
from clir_align.reformulation.reformulator import Reformulator, link_rows

_PRIOR_COUNT = 2.0  # A dictionary entry is worth as much as this many sightings in the text.
_UNKNOWN_COUNT = 1.0  # Keeps some probability for translations that nobody has listed or seen.
_MIN_STRENGTH = 0.15  # Weaker learned pairs slow the search and add only noise.


@dataclass(frozen=True, eq=False)
class Bitext:
    """Two texts and the lexicon's links.

    Attributes:
        priors: The links' weights, source terms by target terms.
        listed: Which terms of each side the dictionaries have an entry for.
    """

    source: Terms
    target: Terms
    priors: csr_array
    listed: tuple[Bools, Bools]

    @classmethod
    def link(cls, source: Terms, target: Terms, lexicon: Lexicon) -> "Bitext":
        """Mark the lexicon's phrases in both texts and reformulate every source term."""
        source, target = lexicon.source_phrases.mark(source), lexicon.target_phrases.mark(target)
        listed = lexicon.listed(source, 0), lexicon.listed(target, 1)
        links = Reformulator(lexicon, target).links(source)
        return cls(source, target, link_table(links, len(target.vocabulary)), listed)

    def coverage(self, side: int) -> float:
        """Return the share of one side's content tokens that the dictionaries list."""
        terms = (self.source, self.target)[side]
        counts = terms.counts * terms.is_content
        return float(counts[self.listed[side]].sum() / max(counts.sum(), 1))


def link_table(rows: Sequence[dict[int, Link]], target_size: int) -> csr_array:
    """Return links as a sparse table of their weights."""
    offsets, columns, weights = link_rows(rows)
    table = csr_array((weights, columns, offsets.astype(np.int32)), shape=(len(rows), target_size))
    table.sort_indices()
    return table


class Counts(NamedTuple):
    """How often terms were seen to translate each other, and each term's total in all texts."""

    pairs: csr_array
    source_totals: Floats
    target_totals: Floats


class Translations(NamedTuple):
    """Links and counts, pooled.

    Attributes:
        forward: p(target term | source term).
        backward: p(source term | target term), target terms by source terms.
        strengths: What the search uses: pairs of content terms, with weights up to 1.
    """

    forward: csr_array
    backward: csr_array
    strengths: csr_array


def pool(bitext: Bitext, counts: Counts | None = None) -> Translations:
    """Add what was learned to what the lexicon says, and normalise it per term."""
    priors = strengths = bitext.priors
    weights = priors * _PRIOR_COUNT
    source_totals = weights.sum(axis=1) + _UNKNOWN_COUNT
    target_totals = weights.sum(axis=0) + _UNKNOWN_COUNT
    if counts is not None:
        weights = weights + counts.pairs
        source_totals = source_totals + counts.source_totals
        target_totals = target_totals + counts.target_totals
        strengths = priors.maximum(learned_strengths(counts.pairs, source_totals, target_totals))
    strengths = _scaled(strengths, bitext.source.is_content, bitext.target.is_content)
    strengths.eliminate_zeros()
    forward = _scaled(weights, 1 / source_totals, np.ones(len(target_totals)))
    backward = _scaled(weights, np.ones(len(source_totals)), 1 / target_totals).T.tocsr()
    return Translations(forward, backward, strengths)


def learned_strengths(pairs: csr_array, source_totals: Floats, target_totals: Floats) -> csr_array:
    """Turn counts into weights up to 1, like a dictionary's."""
    learned = _scaled(pairs, source_totals**-0.5, target_totals**-0.5)
    learned.data = np.where(learned.data < _MIN_STRENGTH, 0, np.sqrt(learned.data))
    return learned


def _scaled(table: csr_array, by_row: np.ndarray, by_column: np.ndarray) -> csr_array:
    scaled = table.astype(np.float32)
    scaled.data *= np.repeat(by_row, np.diff(table.indptr)) * by_column[table.indices]
    return scaled
