"""Finds the translation of any one sentence in an indexed text."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import Terms, analyse
from clir_align.compiled import Floats, Ints, Rows, offsets_of
from clir_align.dictionaries.lexicon import Lexicon, Link
from clir_align.reformulation.reformulator import Reformulator, link_rows
from clir_align.search.comparator import Comparator
from clir_align.search.matching import Side, match_features, match_weights
from clir_align.search.postings import index_terms

_HITS = 12  # That are looked at closely.
_POSTINGS_BUDGET = 30_000  # A lone query can afford to read more than one of a whole text.
# The target sentences around a hit that may carry the translation together.
_AROUND = np.array([[0, 1], [-1, 1], [0, 2], [-2, 1], [-1, 2], [0, 3]])
_PLAUSIBLE, _ALTERNATIVE = 0.25, 0.1  # The probability that the first match needs, and the others.
_CACHED_TERMS = 200_000


class Query(NamedTuple):
    """A sentence, reformulated."""

    terms: Terms
    links: list[dict[int, Link]]
    table: Rows
    comparator: Comparator


class Found(NamedTuple):
    """Target sentences from `start` up to `end`, and the probability that they are the answer."""

    start: int
    end: int
    confidence: float


class Finder:
    """The target sentences of several documents, one after another, ready for queries."""

    def __init__(
        self, target: Terms, sizes: Sequence[int], lexicon: Lexicon, source_lang: str, ratio: float
    ) -> None:
        self.target = lexicon.target_phrases.mark(target)
        self.starts, self.ratio = offsets_of(sizes), ratio
        self.lexicon, self._source_lang = lexicon, source_lang
        self._postings = index_terms(self.target)
        self.reformulator = Reformulator(lexicon, self.target)
        self.reformulator.prepare()
        self._translatable = lexicon.listed(self.target, 1)
        self._side = Side.of(self.target, self._translatable)
        self._links: dict[tuple[str, ...], dict[int, Link]] = {}
        self._phrases = lexicon.source_phrases

    def reformulate(self, sentence: str) -> Query:
        """Analyse a sentence, and link its content terms to those of the target."""
        terms = self._phrases.mark(analyse([sentence], self._source_lang))
        links = self.links(terms)
        table = link_rows(links)
        return Query(terms, links, table, Comparator(index_terms(terms), self._postings, table))

    def links(self, terms: Terms) -> list[dict[int, Link]]:
        """Return each term's links to content terms. Those of its spellings are found once."""
        keys: list[tuple[str, ...]] = [(term,) for term in terms.vocabulary]
        for spelling, number in terms.spellings.items():
            keys[number] += (spelling,)
        known = self._links = self._links if len(self._links) < _CACHED_TERMS else {}
        if new := [at for at, key in enumerate(keys) if key not in known]:
            spellings = {each: number for number, at in enumerate(new) for each in keys[at][1:]}
            rows = self.reformulator.links(
                replace(terms, vocabulary=[keys[at][0] for at in new], spellings=spellings)
            )
            wanted = self.target.is_content
            for at, row in zip(new, rows, strict=True):
                known[keys[at]] = {
                    n: row[n] for n in sorted(row) if terms.is_content[at] and wanted[n]
                }
        return [known[key] for key in keys]

    def candidates(self, query: Query) -> tuple[Ints, Floats]:
        """Return the spans around the best hits, as rows of (start, end), and their features."""
        hits = query.comparator.search(_HITS, _POSTINGS_BUDGET).ranks[0]
        around = (hits[hits >= 0, None, None] + _AROUND).reshape(-1, 2).tolist()
        spans = np.array(sorted(set(map(tuple, around))), np.int64).reshape(-1, 2)
        documents = np.searchsorted(self.starts, spans - [0, 1], "right")
        spans = spans[documents[:, 0] == documents[:, 1]]
        spans = spans[(self.target.lengths[spans - [0, 1]] > 0).all(axis=1)]
        sides = Side.of(query.terms, self.lexicon.listed(query.terms, 0)), self._side
        whole = np.column_stack([np.tile([0, 1], (len(spans), 1)), spans])
        return spans, match_features(*sides, query.table, self._postings, whole, self.ratio)

    def overlap(self, query: Query, span: Ints) -> float:
        """Return the share of translatable terms that a query and one span have in common."""
        return float(query.comparator.overlap(span, translatable=self._translatable)[0])

    def find(self, query: Query) -> list[Found]:
        """Return the likely translations, best first; none if more likely there is none."""
        spans, features = self.candidates(query)
        scores = features @ match_weights("query")
        top = scores.max(initial=0.0)
        odds, ids, offsets = np.exp(scores - top), self.target.ids, self.target.offsets
        # A sentence that stands in the corpus twice is no rival of itself.
        wordings = [ids[offsets[start] : offsets[end]].tobytes() for start, end in spans.tolist()]
        total = sum(dict(zip(wordings, odds, strict=True)).values())
        nothing = np.exp(-top)
        found: list[Found] = []
        is_answered = total > nothing and odds.max() >= _PLAUSIBLE * (total + nothing)
        for at in np.argsort(-scores, kind="stable") if is_answered else ():
            match = Found(int(spans[at, 0]), int(spans[at, 1]), float(odds[at] / (total + nothing)))
            if found and match.confidence < min(_ALTERNATIVE, found[0].confidence):
                break
            if all(match.end <= other.start or other.end <= match.start for other in found):
                found.append(match)
        return found
