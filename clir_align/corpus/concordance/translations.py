"""A word's result classes, its translations, and where both occur (Bouhrim and Zenkouar, 4)."""

import functools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from clir_align.analysis.term_places import content_places
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.results import Hit, ResultClass
from clir_align.corpus.searches import Searches
from clir_align.corpus.snapshot import Snapshot
from clir_align.dictionaries.phrases import PhraseFinder
from clir_align.words.compounds import completed_entries
from clir_align.words.links import token_alignments
from clir_align.words.model import model_links
from clir_align.words.parallel import Parallel, Side
from clir_align.words.results import WordAlignment
from clir_align.words.translations import Rendering, renderings
from clir_align.workers import Workers

_HITS = 30  # Of each class.
_MOST_BEADS = 300  # In which translations are counted.
_MOST_TRANSLATIONS = 12

TokenPair = tuple[Sequence[str], Sequence[str]]


class Concordance(NamedTuple):
    """What a corpus knows of some words. Places are ranks that run through all the documents.

    Attributes:
        side: 0 if the words are in the source language, and 1 if in the target's.
        beads: In how many beads the translations were counted.
        translations: Each with its places in the other language.
    """

    side: int
    classes: list[ResultClass]
    places: list[int]
    beads: int
    translations: list[tuple[Rendering, list[int]]]


class Concordancer:
    """Answers from one version of a corpus."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot, self.searches = snapshot, Searches(snapshot, Prepared(snapshot))
        self._terms = functools.cache(snapshot.terms)
        self.starts = snapshot.starts

    def find(self, words: str, lang: str | None) -> Concordance:
        """Look words up, in either language."""
        classes, side = self.searches.classes(words, lang, _HITS), self.searches.side(words, lang)
        terms = [place.term for place in content_places(words, self.snapshot.langs[side])]
        places = self._places(side, " ".join(terms))
        pairs = self._pairs(side, places[:: len(places) // _MOST_BEADS + 1])
        found = []
        if pairs:
            parallel = _parallel(
                self.snapshot, [(one.split(), other.split()) for one, other in pairs]
            )
            found = renderings(parallel, model_links(parallel, Workers()), side, terms)
        translations = [
            (each, self._places(1 - side, each.term)) for each in found[:_MOST_TRANSLATIONS]
        ]
        return Concordance(side, classes, places, len(pairs), translations)

    def rest_of_bead(self, hit: Hit, side: int) -> tuple[str, str]:
        """Return the sentences before and after a hit that share its translation."""
        bead = self.snapshot.beads_by_rank(hit.document, side).get(hit.rank)
        ranks, text = (
            bead[:2][side] if bead else (hit.rank,),
            self.snapshot.text(hit.document, side),
        )
        at = ranks.index(hit.rank)
        return text.join(ranks[:at]), text.join(ranks[at + 1 :])

    def _places(self, side: int, term: str) -> list[int]:
        text = self._terms(side)
        if " " in term:
            tokens = np.array([places[0] for _, places in PhraseFinder([term]).find(text)], int)
        else:
            tokens = np.flatnonzero(text.ids == text.numbers.get(term, -1))
        return list(np.unique(np.searchsorted(text.offsets, tokens, "right") - 1).tolist())

    def _pairs(self, side: int, places: list[int]) -> list[tuple[str, str]]:
        snapshot = self.snapshot
        beads = dict.fromkeys(
            (name, snapshot.beads_by_rank(name, side).get(rank))
            for name, rank in (snapshot.place(side, each) for each in places)
        )
        return [
            (snapshot.text(name, 0).join(bead[0]), snapshot.text(name, 1).join(bead[1]))
            for name, bead in beads
            if bead
        ]


def linked_words(snapshot: Snapshot, pairs: Sequence[TokenPair]) -> Iterator[WordAlignment]:
    """Link the words of a few sentence pairs, with what was learned from the whole corpus."""
    parallel = _parallel(snapshot, pairs)
    return token_alignments(
        parallel, completed_entries(parallel, model_links(parallel, Workers(1))), {}
    )


def _parallel(snapshot: Snapshot, pairs: Sequence[TokenPair]) -> Parallel:
    source, target = (Side.of([pair[at] for pair in pairs], snapshot.langs[at]) for at in (0, 1))
    return Parallel.of(source, target, snapshot.lexicon)
