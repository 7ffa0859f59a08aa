"""The stored pairs whose sentence in one language is most like a new one."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice

import numpy as np

from clir_align.compiled import Ints
from clir_align.corpus.concordance import linked_words
from clir_align.corpus.snapshot import Snapshot
from clir_align.memories.fuzzy.differences import differences
from clir_align.memories.fuzzy.index import FuzzyIndex, Segments
from clir_align.memories.fuzzy.tokens import TOKEN, token_rows
from clir_align.memories.results import FuzzyMatch
from clir_align.model import BareBead


class FuzzyMatches:
    """Looks in the source language (side 0), or in the target's."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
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
            beads = (self._beads[segment] for segment, _ in equals)
            for name, bead in sorted(beads, key=lambda each: -each[1][2]):
                own, other = bead[:2][side], bead[:2][1 - side]
                pair = (
                    self._snapshot.text(name, side).join(own),
                    self._snapshot.text(name, 1 - side).join(other),
                )
                if pair not in seen:
                    seen.add(pair)
                    changes = tuple(differences(sentence, *pair, self._lang, self._links))
                    yield FuzzyMatch(*pair, percentage / 100, changes, name, own, other, bead[2])

    def _links(self, own: Sequence[str], other: Sequence[str]) -> list[tuple[int, int]]:
        (words,) = linked_words(self._snapshot, [(other, own) if self._side else (own, other)])
        return [(link.target, link.source) if self._side else link[:2] for link in words.links]

    @cached_property
    def _index(self) -> FuzzyIndex:
        texts = (self._snapshot.text(name, self._side) for name in self._snapshot.names)
        return FuzzyIndex.of([each.text for text in texts for each in text.sentences], self._lang)

    @cached_property
    def _beads(self) -> list[tuple[str, BareBead]]:
        return [
            (name, bead)
            for name in self._snapshot.manifest.paired
            for bead in dict.fromkeys(self._snapshot.beads_by_rank(name, self._side).values())
        ]

    @cached_property
    def _segments(self) -> Segments:
        firsts = dict(zip(self._snapshot.names, self._snapshot.starts[self._side], strict=False))
        runs = ((firsts[name], bead[:2][self._side]) for name, bead in self._beads)
        spans = [(first + ranks[0], first + ranks[-1] + 1) for first, ranks in runs]
        return Segments(self._index, np.array(spans, np.int64).reshape(-1, 2))
