"""Finds the translation of a sentence in a corpus, and gathers the evidence for it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from clir_align.analysis.term_places import content_places, written_form
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.results import Match, Translation
from clir_align.corpus.snapshot import Snapshot
from clir_align.memories.fuzzy.tokens import TOKEN, spelling
from clir_align.model import DOUBTFUL, PASSES, BareBead, Sides
from clir_align.search.finder import Finder, Found, Query
from clir_align.sentences.anchors.passes import EXACT, FUZZY, ONE_TWO, REFINED, length_error

_MOST_MATCHES = 10
_CHANGED = round(DOUBTFUL - 0.01, 2)

Place = tuple[str, int]  # A document and a rank.


class Matches:
    """Answers a sentence of one side: from the stored alignment where it can, or else by search."""

    def __init__(self, snapshot: Snapshot, prepared: Prepared, side: int) -> None:
        self._prepared = prepared
        self._snapshot, self._side, self._settings = snapshot, side, snapshot.manifest.settings
        self._numbers = {name: number for number, name in enumerate(snapshot.names)}

    def find(self, sentence: str, place: Place | None = None) -> list[Match]:
        """Return the translations of a sentence, best first."""
        places = [place] if place else self.stored(sentence)
        beads = [
            (self._snapshot.beads_by_rank(name, self._side).get(rank), name)
            for name, rank in places
        ]
        paired = sorted((-bead[2], name, self._sides(bead)[0][0]) for bead, name in beads if bead)
        if paired:
            return [self._aligned(name, rank) for _, name, rank in paired[:_MOST_MATCHES]]
        query = self._finder.reformulate(sentence)
        matches = (
            self._match(sentence, query, found)
            for found in self._finder.find(query)[:_MOST_MATCHES]
        )
        return [self._against_stored(sentence, match) for match in matches]

    def stored(self, sentence: str) -> list[Place]:
        """Return the places of a wording, in the documents that have both sides."""
        snapshot, side = self._snapshot, self._side
        places = (
            snapshot.place(side, rank) for rank in self._prepared.sentences(side).ranks_of(sentence)
        )
        return [place for place in places if snapshot.manifest.documents[place[0]].sizes[0]]

    @cached_property
    def _finder(self) -> Finder:
        return self._prepared.finder(self._side)

    def _aligned(self, name: str, rank: int) -> Match:
        beads = self._snapshot.beads_by_rank(name, self._side)
        (source, target), (confidence, pass_name) = self._sides(beads[rank]), beads[rank][2:]
        before = next(
            (self._sides(beads[at]) for at in range(rank - 1, -1, -1) if at in beads), None
        )
        expected = before[1][-1] + rank - before[0][-1] if before else rank
        first = int(self._finder.starts[self._numbers[name]])
        sentence = self._snapshot.text(name, self._side).join(source)
        found = Found(first + target[0], first + target[-1] + 1, confidence)
        query = self._finder.reformulate(sentence)
        return self._match(sentence, query, found, source, pass_name, target[0] - expected)

    def _sides(self, bead: BareBead) -> Sides:
        return (bead[1], bead[0]) if self._side else bead[:2]

    def _against_stored(self, sentence: str, match: Match) -> Match:
        """A translation that is stored for other words is no exact match, and never sure."""
        beads = self._snapshot.beads_by_rank(match.document, 1 - self._side)
        ranks = {rank for at in match.target if at in beads for rank in self._sides(beads[at])[0]}
        stored = self._snapshot.text(match.document, self._side).join(sorted(ranks))
        words = (
            [spelling(each) for each in TOKEN.findall(text) if each[0].isalnum()]
            for text in (sentence, stored)
        )
        if not stored or next(words) == next(words):
            return match
        return replace(match, pass_name=PASSES[FUZZY], confidence=min(match.confidence, _CHANGED))

    def _match(
        self,
        sentence: str,
        query: Query,
        found: Found,
        source: tuple[int, ...] = (),
        pass_name: str | None = None,
        rank_offset: int | None = None,
    ) -> Match:
        finder = self._finder
        name, first = self._snapshot.place(1 - self._side, found.start)
        lengths = finder.target.lengths[found.start : found.end]
        ranks = tuple((np.flatnonzero(lengths) + first).tolist())
        text = self._snapshot.text(name, 1 - self._side).join(ranks)
        span = np.array([[0, 1, found.start, found.end]])
        overlap = finder.overlap(query, span)
        error = length_error(span, (query.terms.positions, finder.target.positions), finder.ratio)
        valid = overlap >= self._settings.min_overlap and error <= self._settings.length_tolerance
        by_size = {1: EXACT, 2: ONE_TWO} if valid else {1: FUZZY}
        return Match(
            document=name,
            target=ranks,
            text=text,
            confidence=round(found.confidence, 3),
            pass_name=pass_name or PASSES[by_size.get(len(ranks), REFINED)],
            source=source,
            terms=tuple(self._shared_terms(sentence, text, query, found)),
            overlap=round(overlap, 3),
            length_ratio=round(float(lengths.sum() / max(query.terms.lengths[0], 1)), 3),
            usual_ratio=round(finder.ratio, 3),
            rank_offset=rank_offset,
            lang=self._snapshot.manifest.langs[1 - self._side],
        )

    def _shared_terms(
        self, sentence: str, text: str, query: Query, found: Found
    ) -> Iterator[Translation]:
        target = self._finder.target
        present = set(target.ids[target.offsets[found.start] : target.offsets[found.end]].tolist())
        places = content_places(sentence, query.terms.lang), content_places(text, target.lang)
        for term in dict.fromkeys(query.terms.ids.tolist()):
            links = {other: link for other, link in query.links[term].items() if other in present}
            if links:
                other = max(links, key=lambda number: links[number].weight)
                yield Translation(
                    written_form(query.terms.vocabulary[term], sentence, places[0]),
                    written_form(target.vocabulary[other], text, places[1]),
                    links[other].origin,
                    round(links[other].weight, 2),
                )
