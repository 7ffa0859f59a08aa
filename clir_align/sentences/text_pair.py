"""Two texts that are ready to be aligned."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.compiled import Ints
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.dictionaries.number_words import number_words
from clir_align.markup import Unit
from clir_align.model import Sentence, Text
from clir_align.reformulation.bitext import Bitext, Translations, pool
from clir_align.reformulation.learning import Learned
from clir_align.search.postings import Postings, index_terms
from clir_align.sentences.decoder.boundaries import Boundaries, boundaries_of


@dataclass(frozen=True, eq=False)
class TextPair:
    """Two texts, ready to be aligned. The bitext leaves out their empty sentences."""

    source: Text
    target: Text
    bitext: Bitext
    ranks: tuple[Ints, Ints]  # In each text, of the bitext's sentences.
    # By rank, the sentences that are only clauses, and whether their end is a faint cut.
    weak_cuts: tuple[Mapping[int, bool], Mapping[int, bool]] = ({}, {})

    @classmethod
    def of(
        cls, source: Text, target: Text, terms: tuple[Terms, Terms], lexicon: Lexicon
    ) -> "TextPair":
        """Prepare two analysed texts."""
        ranks = np.flatnonzero(terms[0].lengths), np.flatnonzero(terms[1].lengths)
        left, right = (
            replace(side, offsets=side.offsets[np.append(kept, -1)], lengths=side.lengths[kept])
            for side, kept in zip(terms, ranks, strict=True)
        )
        left, right = (
            side.with_tokens(number_words(side.lang).find(side)) for side in (left, right)
        )
        return cls(source, target, Bitext.link(left, right, lexicon), ranks)

    @property
    def size(self) -> tuple[int, int]:
        """The number of sentences to align on each side."""
        return len(self.ranks[0]), len(self.ranks[1])

    @property
    def slope(self) -> float:
        """The target sentences for each source sentence, if all are translated."""
        return self.size[1] / self.size[0]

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
    def units(self) -> tuple[Ints, Ints] | None:
        """The number of each sentence's unit, if the texts are a memory's, kept or cut."""
        markups = filter(None, (each.markup for each in self.sentences[0]))
        if not any(each.is_cut or (each.unit and each.unit.is_kept) for each in markups):
            return None
        numbers: dict[Unit | None, int] = {}
        source, target = (
            np.array(
                [
                    numbers.setdefault(each.markup and each.markup.unit, len(numbers))
                    for each in side
                ]
            )
            for side in self.sentences
        )
        return source, target

    @cached_property
    def boundaries(self) -> tuple[Boundaries, Boundaries]:
        """How the sentences of each side end."""
        source, target = (
            boundaries_of(sentences, list(map(weak.get, ranks.tolist())))
            for sentences, ranks, weak in zip(
                self.sentences, self.ranks, self.weak_cuts, strict=True
            )
        )
        return source, target

    def translations(self, learned: Learned | None) -> Translations:
        """Pool the lexicon's links with what was learned."""
        bitext = self.bitext
        return pool(bitext, learned.counts(bitext.source, bitext.target) if learned else None)
