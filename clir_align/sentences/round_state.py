"""What one round knows of a pair of texts. Each part is computed when a method first asks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from clir_align.compiled import Floats, Ints, Rows
from clir_align.model import BeadScorer
from clir_align.reformulation.bitext import Translations
from clir_align.reformulation.learning import Learned
from clir_align.search.comparator import POSTINGS_BUDGET, Comparator, Hits
from clir_align.sentences.anchors.blocks import Block, find_blocks, whole_text
from clir_align.sentences.anchors.passes import Passes, Proposals
from clir_align.sentences.anchors.sure_matches import in_dense_runs, mutual_matches, spans_of
from clir_align.sentences.decoder.bead_features import Scorer, Weights
from clir_align.sentences.found_beads import NO_SPANS, FoundBeads
from clir_align.sentences.length_ratio import ratio_of, stretches_between
from clir_align.sentences.text_pair import TextPair
from clir_align.settings import Settings
from clir_align.workers import Workers

_SEARCH, FREE_SEARCH = (2, POSTINGS_BUDGET), (8, 10_000)  # Hits kept, and postings read.
_WORTH_THREADS = 1000  # Sentences.

Result = TypeVar("Result")


class RoundOptions(NamedTuple):
    """How to run a round. It is the same for every pair."""

    settings: Settings
    weights: Weights
    jobs: int = 1
    scorer: BeadScorer | None = None  # The user's.
    is_last: bool = True


@dataclass(eq=False)
class RoundState:
    """A pair, with what earlier rounds learned and found."""

    pair: TextPair
    options: RoundOptions
    learned: Learned | None = None
    previous: FoundBeads | None = None
    _results: dict[Any, Any] = field(default_factory=dict)

    def once(self, function: Callable[["RoundState"], Result]) -> Result:
        """Return `function(self)`, which a method's anchors and its scorer may both need."""
        if function not in self._results:
            self._results[function] = function(self)
        return cast(Result, self._results[function])

    @property
    def settings(self) -> Settings:
        """The user's choices."""
        return self.options.settings

    @property
    def workers(self) -> Workers:
        """The threads for this pair alone."""
        return Workers(self.options.jobs if max(self.pair.size) >= _WORTH_THREADS else 1)

    @property
    def positions(self) -> tuple[Floats, Floats]:
        """The characters before each cut, in the source and in the target."""
        return self.pair.bitext.source.positions, self.pair.bitext.target.positions

    @cached_property
    def translations(self) -> Translations:
        """The lexicon's links, pooled with what was learned."""
        return self.pair.translations(self.learned)

    @cached_property
    def comparator(self) -> Comparator:
        """The search engine."""
        return Comparator(*self.pair.postings, Rows.of(self.translations.strengths))

    @cached_property
    def hits(self) -> tuple[Hits, Hits]:
        """Each sentence's best hits in the other text."""
        budget = FREE_SEARCH if self.settings.order == "free" else _SEARCH
        return self.comparator.search_both_ways(*budget, self.workers.jobs)

    @cached_property
    def matches(self) -> Ints:
        """The sure matches."""
        mutual = mutual_matches(self.hits)
        return mutual if self.settings.order == "free" else in_dense_runs(mutual, self.pair.slope)

    @cached_property
    def ratio(self) -> float:
        """The usual ratio of a translation's length to its source's."""
        spans, is_free = spans_of(self.matches), self.settings.order == "free"
        if self.previous and len(self.previous.confident_spans()) * 2 >= len(spans):
            spans = self.previous.confident_spans() if is_free else self.previous.spans
        elif not is_free and len(stretches := stretches_between(self.matches)):
            spans = stretches
        return ratio_of(self.pair, spans)

    @cached_property
    def scorer(self) -> Scorer:
        """The bead features, fitted to the last round's beads."""
        spans = self.previous.spans if self.previous else NO_SPANS
        return Scorer(self.pair, self.translations, self.ratio, spans)

    def scorer_for(self, spans: Ints) -> Scorer:
        """Return the bead features, fitted to other beads."""
        return Scorer(self.pair, self.translations, ratio_of(self.pair, spans), spans)

    @cached_property
    def passes(self) -> Passes:
        """The four passes."""
        return Passes(self.comparator, self.positions, self.ratio, self.settings)

    @cached_property
    def proposals(self) -> list[tuple[Block, Proposals]]:
        """The blocks of the sure matches, each with the beads that the passes propose in it."""
        matches, size, is_same = self.matches, self.pair.size, self.settings.order == "same"
        blocks = [whole_text(matches, size)] if is_same else find_blocks(matches, size)
        return [(block, self.passes.run(block)) for block in blocks]

    @cached_property
    def proposed(self) -> Proposals:
        """The passes' beads in all the blocks."""
        return Proposals(
            *map(np.concatenate, zip(*(own for _, own in self.proposals), strict=True))
        )
