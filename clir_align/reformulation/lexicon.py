"""Reformulation: a source term becomes the terms of a target text that may translate it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.terms import Terms
from clir_align.analysis.tokens import is_arabic
from clir_align.compiled import Bools, offsets_of
from clir_align.reformulation.cognates.lookalikes import LookalikeIndex
from clir_align.reformulation.dictionary import BUILTIN, Dictionary
from clir_align.reformulation.names import NameIndex
from clir_align.reformulation.phrases import PhraseFinder

_DERIVED_WORD = 0.4  # An entry for `produire` is weaker evidence for `production`.
_NAME_OF_KNOWN_WORD = 0.4  # A word that the dictionaries translate is seldom a name as well.

Key = TypeVar("Key")


class Link(NamedTuple):
    """How surely a term translates another, and who says so."""

    weight: float
    origin: str


class Entry(NamedTuple):
    """What all the dictionaries say of one term: its translations, and their families."""

    translations: tuple[tuple[str, Link], ...]
    families: tuple[tuple[str, Link], ...]


_NO_ENTRY = Entry((), ())


class Lexicon:
    """The dictionaries in use for one direction of a language pair.

    Attributes:
        names: Whether reformulation also matches names across scripts.
    """

    def __init__(self, dictionaries: Sequence[Dictionary], *, names: bool = True) -> None:
        self.dictionaries, self.names = tuple(dictionaries), names
        self._entries: dict[str, Entry] = {}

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

    def entry(self, term: str, lang: str) -> Entry:
        """Merge the dictionaries' entries for a source term. Of equal links, the first stays."""
        if term in self._entries:
            return self._entries[term]
        translations: dict[str, Link] = {}
        families: dict[str, Link] = {}
        for dictionary in self.dictionaries:
            for translation, weight in dictionary.terms.get(term, {}).items():
                _offer(translations, translation, weight, dictionary.name)
            for family in analyser_for(lang).families(term):
                for other in dictionary.families.get(family, ()):
                    _offer(families, other, _DERIVED_WORD, dictionary.name)
        if not translations and not families:
            return _NO_ENTRY  # These are not kept, as there is no end to them.
        entry = Entry(tuple(translations.items()), tuple(families.items()))
        return self._entries.setdefault(term, entry)

    def listed(self, text: Terms, side: int) -> Bools:
        """Tell which terms of a source (0) or a target text (1) have an entry."""
        terms = self.target_terms if side else self.source_terms
        return np.fromiter(map(terms.__contains__, text.vocabulary), np.bool_, len(text.vocabulary))

    def reversed(self) -> "Lexicon":
        """Return the lexicon for the other direction."""
        return Lexicon([each.reversed() for each in self.dictionaries], names=self.names)


class Reformulator:
    """Reformulates into the vocabulary of one target text."""

    def __init__(self, lexicon: Lexicon, target: Terms) -> None:
        self._lexicon = lexicon
        self.vocabulary, self._numbers = target.vocabulary, target.numbers
        self._families: dict[str, list[int]] = {}
        for number, own in enumerate(map(analyser_for(target.lang).families, target.vocabulary)):
            for family in own:
                self._families.setdefault(family, []).append(number)
        self._cognates = LookalikeIndex(target.spellings)
        self._spellings = target.spellings
        self._names = NameIndex(target.spellings if lexicon.names else ())
        self._scripts = set(map(is_arabic, target.spellings))

    def links(self, source: Terms) -> list[dict[int, Link]]:
        """Return, for each source term in turn, the strongest link to each target term."""
        entries = [self._lexicon.entry(term, source.lang) for term in source.vocabulary]
        rows = list(map(self._listed, entries))
        for term, row in zip(source.vocabulary, rows, strict=True):
            if not term[0].isalpha() and term in self._numbers:
                _offer(row, self._numbers[term], 1.0, "identical")
        for spelling, own in source.spellings.items():
            arabic = is_arabic(spelling)
            for number, weight in self._cognates.find(spelling) if arabic in self._scripts else ():
                _offer(rows[own], number, weight, "identical" if weight == 1 else "cognate")
        for spelling, other, weight in self._names.pairs(source.spellings):
            own = source.spellings[spelling]
            doubt = _NAME_OF_KNOWN_WORD if entries[own].translations else 1
            _offer(rows[own], self._spellings[other], weight * doubt, "name")
        return rows

    def table(self, source: Terms) -> csr_array:
        """Return the links' weights, source terms by target terms."""
        return link_table(self.links(source), len(self.vocabulary))

    def _listed(self, entry: Entry) -> dict[int, Link]:
        numbers, members = self._numbers, self._families
        row = {n: link for key, link in entry.families if key in members for n in members[key]}
        for translation, link in entry.translations:
            number = numbers.get(translation)
            if number is not None and (link.weight >= _DERIVED_WORD or number not in row):
                row[number] = link
        return row


def _offer(row: dict[Key, Link], key: Key, weight: float, origin: str) -> None:
    if key not in row or weight > row[key].weight:
        row[key] = Link(weight, origin)


def link_table(rows: Sequence[dict[int, Link]], target_size: int) -> csr_array:
    """Return links as a sparse table of their weights."""
    weights = np.array([link.weight for row in rows for link in row.values()], np.float32)
    columns = np.array([number for row in rows for number in row], np.int32)
    offsets = offsets_of([len(row) for row in rows]).astype(np.int32)
    table = csr_array((weights, columns, offsets), shape=(len(rows), target_size))
    table.sort_indices()
    return table
