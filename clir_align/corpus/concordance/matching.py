"""Finds the sentences that meet a query's conditions, on their side and on the other."""

import functools
from collections.abc import Iterator

import numpy as np

from clir_align.compiled import Bools, Ints, concatenated_ranges
from clir_align.corpus.concordance.syntax import (
    AND,
    NOT,
    Group,
    Pattern,
    Query,
    has_operators,
    parsed,
    wanted,
)
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store.records import SIDES
from clir_align.languages.scripts import is_written_in


def side_names(snapshot: Snapshot) -> dict[str, int]:
    """Return the names by which a query can give a side."""
    names = snapshot.langs, snapshot.manifest.langs, SIDES
    return {name: side for own in names for side, name in enumerate(own)}


class Matching:
    """One query. Plain words are sought as they stand, or else anywhere in a sentence."""

    def __init__(
        self, snapshot: Snapshot, prepared: Prepared, words: str, lang: str | None
    ) -> None:
        self._snapshot, self._prepared = snapshot, prepared
        self._given = snapshot.side_named(lang) if lang else None
        self._found = functools.cache(self._find)
        self._side = functools.cache(self._side_of)
        if has_operators(words, names := side_names(snapshot)):
            self._query = parsed(words, names)
        else:
            self._query = whole = Pattern(words, False, None)
            parts = tuple(
                Pattern(each, False, None) for each in words.split() if any(map(str.isalnum, each))
            )
            if parts and not len(self._found(whole, self._side(whole))):
                self._query = Group(AND, parts)

    def occurrences(self, only_keywords: bool) -> Iterator[tuple[int, Ints]]:
        """Yield each side that has some, with `Forms.find`'s rows. No bead comes from both."""
        patterns, taken = wanted(self._query, only_keywords), None
        for side in dict.fromkeys(map(self._side, wanted(self._query, True))):
            is_met = self._meets(self._query, side)
            if taken is not None:
                is_met &= ~self._across(taken, side)
            rows = np.concatenate(
                [self._found(each, side) for each in patterns if self._side(each) == side]
            )
            rows = np.unique(rows[is_met[rows[:, 0]]], axis=0)
            taken = self._having(rows, side)
            if len(rows):
                yield side, rows

    def _find(self, pattern: Pattern, side: int) -> Ints:
        return self._prepared.forms(side).find(pattern.text, pattern.is_exact)

    def _side_of(self, pattern: Pattern) -> int:
        """Take the side that the query names, that has the words' script, or that has them more."""
        if pattern.side is not None:
            return pattern.side
        fits = [is_written_in(pattern.text, lang) for lang in self._snapshot.langs]
        if self._given is not None:
            is_foreign = fits[1 - self._given] and not fits[self._given]
            return self._given ^ (is_foreign and not len(self._found(pattern, self._given)))
        if fits[0] != fits[1] and len(self._found(pattern, side := fits.index(True))):
            return side
        return max((0, 1), key=lambda side: (len(self._found(pattern, side)), fits[side]))

    def _meets(self, query: Query, side: int) -> Bools:
        """A sentence with no translation meets no condition on the other side, nor its negation."""
        if isinstance(query, Pattern):
            own = self._side(query)
            has = self._having(self._found(query, own), own)
            return has if own == side else self._across(has, side)
        parts = np.array([self._meets(each, side) for each in query.parts])
        if query.operator != NOT:
            return np.asarray(parts.all(axis=0) if query.operator == AND else parts.any(axis=0))
        if any(self._side(each) != side for each in wanted(query.parts[0])):
            parts[0] |= ~self._across(np.ones(self._snapshot.starts[1 - side][-1], np.bool_), side)
        return np.asarray(~parts[0])

    def _having(self, rows: Ints, side: int) -> Bools:
        return np.bincount(rows[:, 0], minlength=self._snapshot.starts[side][-1]) > 0

    def _across(self, others: Bools, side: int) -> Bools:
        """Return the sentences of a side whose translation has one of some sentences."""
        sums, own = np.append(0, np.cumsum(others)), self._prepared.spans(side)
        own = own[np.diff(sums[self._prepared.spans(1 - side)]).ravel() > 0]
        found = np.zeros(self._snapshot.starts[side][-1], np.bool_)
        found[concatenated_ranges(own[:, 0], own[:, 1] - own[:, 0])] = True
        return found
