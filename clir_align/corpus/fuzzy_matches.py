"""The stored pairs whose sentence in one language is most like a new one."""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import groupby, islice

from clir_align.analysis.term_places import content_places
from clir_align.analysis.terms import analyse
from clir_align.compiled import Ints
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.snapshot import Snapshot
from clir_align.memories.fuzzy.differences import Links, differences
from clir_align.memories.fuzzy.index import FuzzyIndex, Segments
from clir_align.memories.fuzzy.links import linked
from clir_align.memories.fuzzy.tokens import TOKEN, token_rows
from clir_align.memories.results import FuzzyMatch
from clir_align.model import BareBead


class FuzzyMatches:
    """Looks in the source language (side 0), or in the target's."""

    def __init__(self, snapshot: Snapshot, prepared: Prepared, side: int) -> None:
        self._prepared = prepared
        self._snapshot, self._side, self._lang = snapshot, side, snapshot.langs[side]

    def find(self, sentence: str, least: int, limit: int) -> list[FuzzyMatch]:
        """Return the distinct pairs that reach a percentage: the most similar, then the surest."""
        found = self._segments.similar(self._rows(sentence), least).tolist()
        return list(islice(self._distinct(sentence, found), limit))

    def frequencies(self, sentence: str) -> Ints:
        """Return how many stored sentences have each of a sentence's words and marks."""
        return self._index.frequencies(self._rows(sentence))

    def _rows(self, sentence: str) -> Ints:
        return token_rows(TOKEN.findall(sentence), self._lang)

    def _distinct(self, sentence: str, found: list[list[int]]) -> Iterator[FuzzyMatch]:
        seen, side = set(), self._side
        for percentage, equals in groupby(found, lambda row: row[1]):
            beads = (self._bead(segment) for segment, _ in equals)
            for name, bead in sorted(beads, key=lambda each: -each[1][2]):
                own, other = bead[:2][side], bead[:2][1 - side]
                pair = (
                    self._snapshot.text(name, side).join(own),
                    self._snapshot.text(name, 1 - side).join(other),
                )
                if pair not in seen:
                    seen.add(pair)
                    changes = tuple(
                        differences(sentence, *pair, self._lang, partial(self._links, *pair))
                    )
                    yield FuzzyMatch(*pair, percentage / 100, changes, name, own, other, bead[2])

    def _links(self, stored: str, target: str) -> Links:
        finder, terms = self._prepared.finder(self._side), analyse([stored], self._lang)
        rows, words = (
            dict(zip(terms.vocabulary, finder.links(terms), strict=True)),
            finder.target.numbers,
        )
        places = content_places(stored, self._lang), content_places(target, finder.target.lang)
        present = {words[each.term]: each.term for each in places[1] if each.term in words}
        return linked(
            *places,
            lambda term: {
                present[n]: rows[term][n].weight for n in rows[term].keys() & present.keys()
            },
        )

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
