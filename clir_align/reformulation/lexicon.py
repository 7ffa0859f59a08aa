"""Reformulation: a source term becomes the terms of a target text that may translate it."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.terms import Terms
from clir_align.compiled import Bools, offsets_of
from clir_align.reformulation.cognates import CognateIndex
from clir_align.reformulation.dictionary import BUILTIN, Dictionary
from clir_align.reformulation.names import NameIndex
from clir_align.reformulation.phrases import PhraseFinder

_DERIVED_WORD = 0.4  # An entry for `produire` is weaker evidence for `production`.
_NAME_OF_KNOWN_WORD = 0.4  # A word that the dictionaries translate is seldom a name as well.


class Link(NamedTuple):
    """How surely a term translates another, and who says so."""

    weight: float
    origin: str


class Lexicon:
    """The dictionaries in use for one direction of a language pair."""

    def __init__(self, dictionaries: Sequence[Dictionary]) -> None:
        self.dictionaries = tuple(dictionaries)

    @cached_property
    def source_phrases(self) -> PhraseFinder:
        """Finds the multiword entries of the source language."""
        return PhraseFinder(self.source_terms)

    @cached_property
    def source_terms(self) -> frozenset[str]:
        """Every term that the dictionaries translate."""
        return frozenset().union(*(each.terms for each in self.dictionaries))

    @cached_property
    def target_phrases(self) -> PhraseFinder:
        """Finds the multiword entries of the target language."""
        return PhraseFinder(self.target_terms)

    @cached_property
    def target_terms(self) -> frozenset[str]:
        """Every translation that the dictionaries give."""
        return frozenset().union(
            *(row for each in self.dictionaries for row in each.terms.values())
        )

    @property
    def user_dictionaries(self) -> tuple[str, ...]:
        """The names of the dictionaries that are not ours."""
        return tuple(each.name for each in self.dictionaries if each.name != BUILTIN)

    def listed(self, text: Terms, side: int) -> Bools:
        """Tell which terms of a source (0) or a target text (1) have an entry."""
        terms = self.target_terms if side else self.source_terms
        return np.fromiter(map(terms.__contains__, text.vocabulary), np.bool_, len(text.vocabulary))

    def reversed(self) -> "Lexicon":
        """Return the lexicon for the other direction."""
        return Lexicon([each.reversed() for each in self.dictionaries])


class Reformulator:
    """Reformulates into the vocabulary of one target text."""

    def __init__(self, lexicon: Lexicon, target: Terms) -> None:
        self._dictionaries = lexicon.dictionaries
        self.vocabulary, self._numbers = target.vocabulary, target.numbers
        self._families: dict[str, list[int]] = {}
        for number, own in enumerate(map(analyser_for(target.lang).families, target.vocabulary)):
            for family in own:
                self._families.setdefault(family, []).append(number)
        self._cognates = CognateIndex(target.spellings)
        self._names = NameIndex(target.spellings)

    def links(self, source: Terms) -> Iterator[dict[int, Link]]:
        """Yield, for each source term in turn, the strongest link to each target term."""
        spellings: list[list[str]] = [[] for _ in source.vocabulary]
        for spelling, number in source.spellings.items():
            spellings[number].append(spelling)
        families_of = analyser_for(source.lang).families
        for term, forms in zip(source.vocabulary, spellings, strict=True):
            best: dict[int, Link] = {}
            for number, weight, origin in self._candidates(term, families_of(term), forms):
                if number not in best or weight > best[number].weight:
                    best[number] = Link(weight, origin)
            yield best

    def table(self, source: Terms) -> csr_array:
        """Return the links' weights, source terms by target terms."""
        return link_table(list(self.links(source)), len(self.vocabulary))

    def _candidates(
        self, term: str, families: tuple[str, ...], spellings: list[str]
    ) -> Iterator[tuple[int, float, str]]:
        numbers = self._numbers
        known = False
        for dictionary in self._dictionaries:
            for translation, weight in dictionary.terms.get(term, {}).items():
                known = True
                if translation in numbers:
                    yield numbers[translation], weight, dictionary.name
            for family in families:
                for other in dictionary.families.get(family, ()):
                    for number in self._families.get(other, ()):
                        yield number, _DERIVED_WORD, dictionary.name
        if term in numbers and not term[0].isalpha():
            yield numbers[term], 1.0, "identical"
        for spelling in spellings:
            for number, weight in self._cognates.find(spelling):
                yield number, weight, "identical" if weight == 1 else "cognate"
            for number, weight in self._names.find(spelling):
                yield number, weight * (_NAME_OF_KNOWN_WORD if known else 1), "name"


def link_table(rows: Sequence[dict[int, Link]], target_size: int) -> csr_array:
    """Return links as a sparse table of their weights."""
    weights = np.array([link.weight for row in rows for link in row.values()], np.float32)
    columns = np.array([number for row in rows for number in row], np.int32)
    offsets = offsets_of([len(row) for row in rows]).astype(np.int32)
    table = csr_array((weights, columns, offsets), shape=(len(rows), target_size))
    table.sort_indices()
    return table
