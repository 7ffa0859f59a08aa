"""The stored pairs whose sentence in one language is most like a new one."""

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from itertools import groupby, islice

from clir_align.analysis.term_places import content_places
from clir_align.compiled import Ints
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.snapshot import Snapshot
from clir_align.memories.fuzzy.differences import Links, Tokenised, differences
from clir_align.memories.fuzzy.index import FuzzyIndex, Segments
from clir_align.memories.fuzzy.links import linked
from clir_align.memories.results import FuzzyMatch
from clir_align.model import BareBead

_CACHED_TERMS = 100_000


class FuzzyMatches:
    """Looks in the source language (side 0), or in the target's."""

    def __init__(self, snapshot: Snapshot, prepared: Prepared, side: int) -> None:
        self._prepared, self._weights = prepared, lru_cache(_CACHED_TERMS)(self._weights_of)
        self._snapshot, self._side, self._lang = snapshot, side, snapshot.langs[side]

    def find(self, sentence: str, least: int, limit: int) -> list[FuzzyMatch]:
        """Return the distinct pairs that reach a percentage: the most similar, then the surest."""
        new = Tokenised.of(sentence, self._lang)
        return list(
            islice(self._distinct(new, self._segments.similar(new.rows, least).tolist()), limit)
        )

    def frequencies(self, sentence: str) -> Ints:
        """Return how many stored sentences have each of a sentence's words and marks."""
        return self._index.frequencies(Tokenised.of(sentence, self._lang).rows)

    def _distinct(self, new: Tokenised, found: list[list[int]]) -> Iterator[FuzzyMatch]:
        seen, side, text = set(), self._side, self._snapshot.text
        for percentage, equals in groupby(found, lambda row: row[1]):
            beads = ((*self._bead(segment), segment) for segment, _ in equals)
            for name, bead, segment in sorted(beads, key=lambda each: -each[1][2]):
                own, other = bead[:2][side], bead[:2][1 - side]
                pair = text(name, side).join(own), text(name, 1 - side).join(other)
                if pair not in seen:
                    seen.add(pair)
                    stored = Tokenised.of(pair[0], self._lang, self._segments.rows(segment))
                    changes = tuple(differences(new, stored, pair[1], partial(self._links, *pair)))
                    yield FuzzyMatch(*pair, percentage / 100, changes, name, own, other, bead[2])

    def _links(self, *pair: str) -> Links:
        langs = self._lang, self._snapshot.langs[1 - self._side]
        source, target = map(content_places, pair, langs)
        return linked(source, target, self._weights)

    def _weights_of(self, term: str) -> dict[str, float]:
        finder = self._prepared.finder(self._side)
        row = finder.reformulator.listed(finder.lexicon.entry(term, self._lang))
        return {finder.target.vocabulary[other]: link.weight for other, link in row.items()} | {
            term: 1.0
        }

    @cached_property
    def _index(self) -> FuzzyIndex:
        return self._prepared.sentences(self._side)

    @cached_property
    def _spans(self) -> Ints:
        return self._prepared.spans(self._side)

    @cached_property
    def _segments(self) -> Segments:
        return Segments(self._index, self._spans)

    def _bead(self, segment: int) -> tuple[str, BareBead]:
        name, rank = self._snapshot.place(self._side, int(self._spans[segment, 0]))
        return name, self._snapshot.beads_by_rank(name, self._side)[rank]
