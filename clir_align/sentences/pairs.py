"""Two texts that are ready to be aligned, and what a round finds in them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.compiled import Bools, Floats, Ints
from clir_align.model import Sentence, Text
from clir_align.reformulation.bitext import Bitext, Translations, pool
from clir_align.reformulation.learning import Learned
from clir_align.reformulation.lexicon import Lexicon
from clir_align.search.postings import Postings, index_terms
from clir_align.sentences.boundaries import Boundaries, boundaries_of

CONFIDENT = 0.8  # Beads that the lexicon and the length ratio are learned from.
SETTLED = 0.85  # With this share of its sentences in such beads, a text has taught what it can.


@dataclass(frozen=True, eq=False)
class Pair:
    """Two texts, ready to be aligned. The bitext leaves out their empty sentences."""

    source: Text
    target: Text
    bitext: Bitext
    ranks: tuple[Ints, Ints]  # In each text, of the bitext's sentences.

    @classmethod
    def of(cls, source: Text, target: Text, terms: tuple[Terms, Terms], lexicon: Lexicon) -> "Pair":
        """Prepare two analysed texts."""
        ranks = np.flatnonzero(terms[0].lengths), np.flatnonzero(terms[1].lengths)
        left, right = (
            replace(side, offsets=side.offsets[np.append(kept, -1)], lengths=side.lengths[kept])
            for side, kept in zip(terms, ranks, strict=True)
        )
        return cls(source, target, Bitext.link(left, right, lexicon), ranks)

    @property
    def size(self) -> tuple[int, int]:
        """The number of sentences to align on each side."""
        return len(self.ranks[0]), len(self.ranks[1])

    @cached_property
    def postings(self) -> tuple[Postings, Postings]:
        """The index of each side."""
        return index_terms(self.bitext.source), index_terms(self.bitext.target)

    @cached_property
    def sentences(self) -> list[list[Sentence]]:
        """The sentences to align, on each side."""
        texts = zip((self.source, self.target), self.ranks, strict=True)
        return [[text.sentences[rank] for rank in ranks.tolist()] for text, ranks in texts]

    @cached_property
    def boundaries(self) -> tuple[Boundaries, Boundaries]:
        """How the sentences of each side end."""
        return boundaries_of(self.sentences[0]), boundaries_of(self.sentences[1])

    def translations(self, learned: Learned | None) -> Translations:
        """Pool the lexicon's links with what was learned."""
        bitext = self.bitext
        return pool(bitext, learned.counts(bitext.source, bitext.target) if learned else None)


class Pairing(NamedTuple):
    """What a round found: two-sided beads as spans in source order, and what was left alone."""

    spans: Ints
    confidence: Floats
    passes: Ints
    alone: tuple[Floats, Floats]  # Each sentence's probability of having no translation.
    blocks: int = 0
    scattered: int = 0  # Where there is no block, the pairs that search found in no order.

    @classmethod
    def nothing(cls, size: tuple[int, int], confidence: float = 1.0) -> "Pairing":
        """Leave every sentence alone."""
        alone = np.full(size[0], confidence), np.full(size[1], confidence)
        return cls(np.zeros((0, 4), np.int64), np.zeros(0), np.zeros(0, np.int64), alone)

    def confident_spans(self) -> Ints:
        """Return the spans that are safe to learn from."""
        return self.spans[self.confidence >= CONFIDENT]

    def unpaired(self, side: int) -> Bools:
        """Tell which sentences of one side are in no span."""
        return np.logical_not(claims(self.spans, side, len(self.alone[side])))


def confident_share(found: Sequence[Pairing]) -> float:
    """Return the share of sentences in confident beads, on the side where it is greater."""
    covered = sum(np.diff(each.confident_spans())[:, ::2].sum(axis=0) for each in found)
    sizes = np.sum([list(map(len, each.alone)) for each in found], axis=0)
    return float(np.max(covered / np.maximum(sizes, 1)))


def claims(spans: Ints, side: int, size: int) -> Ints:
    """Return how many spans each sentence of one side is in."""
    starts, ends = (np.bincount(spans[:, 2 * side + end], minlength=size + 1) for end in (0, 1))
    return np.cumsum(starts - ends)[:-1]
