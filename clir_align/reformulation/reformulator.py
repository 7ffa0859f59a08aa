"""Reformulation: a source term becomes the terms of a target text that may translate it."""

from collections.abc import Sequence

import numpy as np

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.terms import Terms
from clir_align.analysis.tokens import is_arabic
from clir_align.compiled import Rows, offsets_of
from clir_align.dictionaries.lexicon import DERIVED_WORD, Lexicon, Link, Listing, keep_strongest
from clir_align.reformulation.cognates.lookalikes import LookalikeIndex
from clir_align.reformulation.name_index import NameIndex

_NAME_OF_KNOWN_WORD = 0.4  # A word that the dictionaries translate is seldom a name as well.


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
        rows = list(map(self.listed, entries))
        for term, row in zip(source.vocabulary, rows, strict=True):
            if not term[0].isalpha() and term in self._numbers:
                keep_strongest(row, self._numbers[term], 1.0, "identical")
        for spelling, own in source.spellings.items():
            arabic = is_arabic(spelling)
            for number, weight in self._cognates.find(spelling) if arabic in self._scripts else ():
                keep_strongest(rows[own], number, weight, "identical" if weight == 1 else "cognate")
        for spelling, other, weight in self._names.pairs(source.spellings):
            own = source.spellings[spelling]
            doubt = _NAME_OF_KNOWN_WORD if entries[own].translations else 1
            keep_strongest(rows[own], self._spellings[other], weight * doubt, "name")
        return rows

    def prepare(self) -> None:
        """Index the names now, and not when one is first looked for."""
        self._names.prepare()

    def listed(self, entry: Listing) -> dict[int, Link]:
        """Return the links that the dictionaries alone give a term."""
        numbers, members = self._numbers, self._families
        row = {n: link for key, link in entry.families if key in members for n in members[key]}
        for translation, link in entry.translations:
            number = numbers.get(translation)
            if number is not None and (link.weight >= DERIVED_WORD or number not in row):
                row[number] = link
        return row


def link_rows(rows: Sequence[dict[int, Link]]) -> Rows:
    """Return the weights of links, in the order that they have."""
    weights = np.array([link.weight for row in rows for link in row.values()], np.float32)
    columns = np.array([number for row in rows for number in row], np.int32)
    return Rows(offsets_of([len(row) for row in rows]), columns, weights)
