"""Finds the cognates of a word, by any of the measures, without comparing all pairs."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import combinations
from typing import NamedTuple

from clir_align.reformulation.cognates import measures

_KEY_LETTERS = 3  # More give fewer candidates, but many more keys.
_LONGEST_WORD = 40  # Keys grow as the cube of the length, so a longer token only finds itself.
# French and English letters, the commonest last. Any order is right, and this one is quick.
_COMMONNESS = {letter: rank for rank, letter in enumerate("wkzjxqyfbhvgpmdcluortniase", 1)}


class Measure(NamedTuple):
    """A test of two words; keys, of which two words that pass share one; a score up to 1."""

    accepts: Callable[[str, str], bool]
    keys: Callable[[str], Iterable[Hashable]]
    score: Callable[[str, str], float] = lambda one, other: 1.0


def rare_letters(word: str, share: float) -> Iterator[Hashable]:
    """Yield keys, of which two words share one if this share of the letters of each is in both.

    This is prefix filtering. If `n` letters may be missing from the other word, the three rarest
    of those in common are among the `n + 3` rarest of each.
    """
    if not 0 < len(word) <= _LONGEST_WORD:
        yield word
        return
    # A letter's second occurrence is another letter, and a rarer one.
    letters = [letter * n for letter, count in Counter(word).items() for n in range(1, count + 1)]
    letters.sort(key=lambda each: (-len(each), _COMMONNESS.get(each[0], 0), each))
    common = math.ceil(share * len(word) - measures.ROUNDING)
    for size in range(min(common, _KEY_LETTERS), min(len(word), _KEY_LETTERS) + 1):
        yield from combinations(letters[: len(word) - max(common, size) + size], size)


def ngram_measure(size: int) -> Measure:
    """Return the measure by which cognates share `size` characters in a row."""
    return Measure(partial(measures.share_ngram, size=size), partial(measures.ngrams, size=size))


TRANSFUGES = Measure(measures.are_transfuges, lambda word: [word])
NGRAMS = ngram_measure(measures.NGRAM)
SIMARD = Measure(measures.are_simard_cognates, lambda word: [measures.simard_key(word) or word])
KRAIF = Measure(
    measures.are_kraif_cognates,
    partial(rare_letters, share=measures.KRAIF_RATIO),
    measures.kraif_ratio,
)
# A sum of squares is at most the square of the sum.
DEBILI_SAMMOUDA = Measure(
    measures.are_debili_cognates,
    partial(rare_letters, share=math.sqrt(measures.DEBILI_SHARE)),
    measures.debili_sammouda_share,
)
# Jaro's is the mean of three shares, of which the other two are at most 1.
JARO_WINKLER = Measure(
    measures.are_winkler_cognates,
    partial(rare_letters, share=3 * measures.MIN_JARO - 2),
    measures.jaro_winkler,
)


class CognateIndex:
    """Words under the keys of one measure. Case, accents and Tifinagh are folded for comparison."""

    def __init__(self, words: Iterable[str], measure: Measure) -> None:
        self._measure = measure
        self._written: dict[str, list[str]] = {}
        for word in dict.fromkeys(words):
            self._written.setdefault(measures.plain(word), []).append(word)
        self._by_key: dict[Hashable, list[str]] = {}
        for plain in self._written:
            for key in measure.keys(plain):
                self._by_key.setdefault(key, []).append(plain)

    def candidates(self, word: str) -> set[str]:
        """Return the folded words that are worth comparing with this one."""
        keys = self._measure.keys(measures.plain(word))
        return set().union(*(self._by_key.get(key, ()) for key in keys))

    def find(self, word: str) -> list[tuple[str, float]]:
        """Return a word's cognates as they were written, with their scores, best first."""
        plain, (accepts, _, score) = measures.plain(word), self._measure
        found = [
            (written, score(plain, other))
            for other in self.candidates(word)
            if accepts(plain, other)
            for written in self._written[other]
        ]
        return sorted(found, key=lambda each: (-each[1], each[0]))
