"""Favours the spellings that people write: in English, in French, or in the user's corpus."""

import functools
import logging
import math
from collections.abc import Container
from importlib.metadata import version

from clir_align.analysis.forms import FormTable
from clir_align.analysis.tokens import strip_accents

# Fitted on the foreign names that the transducer is not trained on, apart from foreign-check.
_LOG_ODDS = {"en": 2.85, "fr": 2.07}  # For being in a language's word list.
_DOUBT = 0.25  # Of the transducer's own logarithm.
_IN_CORPUS = 6.0  # More than both lists together.


def reweighted(
    spellings: dict[str, float], foreign: float, known: Container[str]
) -> dict[str, float]:
    """Share their probability anew. Word lists count as far as the name seems `foreign`."""
    trust, words = math.sqrt(foreign), _words()
    odds = {
        text: weight ** (1 - _DOUBT * trust)
        * math.exp(trust * float(words.get(text) or 0) + _IN_CORPUS * (text in known))
        for text, weight in spellings.items()
    }
    scale = sum(spellings.values()) / (sum(odds.values()) or 1)
    return {text: each * scale for text, each in odds.items()}


def folded(word: str) -> str:
    """Return a word as the transducer would spell it."""
    return strip_accents(word.lower())


@functools.cache
def _words() -> FormTable:
    def build() -> dict[str, str]:
        from wordfreq import iter_wordlist

        logging.getLogger(__name__).info("Preparing the lists of words, which are then cached.")
        sums: dict[str, float] = {}
        for lang, odds in _LOG_ODDS.items():
            for word in filter(str.isalpha, set(map(folded, iter_wordlist(lang, "large")))):
                sums[word] = sums.get(word, 0) + odds
        return {word: f"{odds:.2f}" for word, odds in sums.items()}

    return FormTable("attested", f"{version('wordfreq')} {_LOG_ODDS}", build)
