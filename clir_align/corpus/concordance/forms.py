"""Every word and mark of one side, stop words too, as it is spelled."""

import fnmatch
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import regex

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.tokens import is_unspaced, normalise, strip_accents
from clir_align.compiled import Bools, Ints
from clir_align.memories.fuzzy.tokens import TOKEN, numbered_tokens

_WILD_TOKEN = regex.compile(
    rf"(?V1)(?=[\w]*(?:\*|\?+\w))[\w*?]+|{TOKEN.pattern.removeprefix('(?V1)')}"
)
_SORTED_WORDS = 3  # On a side of the keyword.


class Forms(NamedTuple):
    """The sentences of one language.

    Attributes:
        spellings: Of each type, in alphabetical order, without case, vowel marks or hamza on alef.
        by_lemma: The types of each content lemma.
        tokens: The types of all sentences; each starts at its `offsets`.
    """

    lang: str
    spellings: list[str]
    by_lemma: dict[str, list[int]]
    tokens: Ints
    offsets: Ints

    @classmethod
    def of(cls, sentences: Sequence[str], lang: str) -> "Forms":
        """Analyse each distinct token once."""
        written, ids, offsets = numbered_tokens(sentences)
        own = list(map(_spelling, written))
        spellings = sorted(set(own), key=lambda each: (strip_accents(each), each))
        numbers = {spelling: number for number, spelling in enumerate(spellings)}
        by_lemma = defaultdict(set)
        for token, spelling in zip(written, own, strict=True):
            for lemma in _lemmas(token, lang):
                by_lemma[lemma].add(numbers[spelling])
        tokens = np.array([numbers[each] for each in own], np.int32)[ids]
        types = {lemma: sorted(found) for lemma, found in by_lemma.items()}
        return cls(lang, spellings, types, tokens, offsets)

    def find(self, words: str, is_exact: bool) -> Ints:
        """Return a row for each occurrence: its sentence, and the start and end of its tokens."""
        first, *rest = (self._types(each, is_exact) for each in _WILD_TOKEN.findall(words) or [""])
        starts = np.flatnonzero(first[self.tokens])
        ranks = np.searchsorted(self.offsets, starts, "right") - 1
        is_whole = starts + len(rest) < self.offsets[ranks + 1]
        for step, types in enumerate(rest, 1):
            is_whole &= types[self.tokens.take(starts + step, mode="clip")]
        return np.column_stack([ranks, starts, starts + len(rest) + 1])[is_whole]

    def sorted_by(self, found: Ints, direction: int) -> Ints:
        """Order occurrences by the words before (-1), in (0) or after them (1)."""
        is_word = np.array([each[:1].isalnum() for each in self.spellings], np.bool_)
        words = np.concatenate([[-1], np.flatnonzero(is_word[self.tokens]), [len(self.tokens)]])
        first = np.searchsorted(words, found[:, 2 if direction > 0 else 1]) - (direction < 0)
        places = words.take(
            first + (direction or 1) * np.arange(_SORTED_WORDS)[:, None], mode="clip"
        )
        is_inside = (self.offsets[found[:, 0]] <= places) & (places < self.offsets[found[:, 0] + 1])
        keys = np.where(is_inside, self.tokens.take(places, mode="clip"), -1)
        return found[np.lexsort(keys[::-1])]

    def _types(self, token: str, is_exact: bool) -> Bools:
        spelling = _spelling(token)
        if token == "*" or (token[1:] and set(token) & set("*?")):
            fits = re.compile(fnmatch.translate(spelling)).match
            return np.array(
                [each[:1].isalnum() and bool(fits(each)) for each in self.spellings], np.bool_
            )
        types = np.array([each == spelling for each in self.spellings], np.bool_)
        for lemma in () if is_exact else _lemmas(token, self.lang):
            types[self.by_lemma.get(lemma, [])] = True
        return types


def _spelling(token: str) -> str:
    return normalise(token).lower()


def _lemmas(token: str, lang: str) -> list[str]:
    analyser = analyser_for(lang)
    return [] if is_unspaced(token) else list(filter(analyser.is_content, analyser.terms(token)))
