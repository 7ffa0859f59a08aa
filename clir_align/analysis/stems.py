"""The stems that Arabic lemmas have when they are inflected."""

import functools
import logging
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from pyarabic import araby

from clir_align.analysis.headwords import Headword, headwords
from clir_align.analysis.tokens import normalise

_COUNTED_WORDS = 1e8  # About as many as the frequency list was counted on.
_BROKEN_PLURAL = 1.5  # Costs, as in the language's profile.
_NOUN_S_FEMININE = 2.5
_IMPERFECT = "imperfect"

Stem = tuple[str, str, float]  # Its letters, its kind, and its cost.


def stem_table(rules: dict[str, Any]) -> dict[str, str]:
    """Return, for each stem, the entries `kind,cost,tag,vowelled lemma`, separated by spaces."""
    logging.getLogger(__name__).info("Preparing the lemmas of ar, which are then cached.")
    table: dict[str, dict[tuple[str, str, str], float]] = defaultdict(dict)
    for word in headwords():
        rarity = math.log(_COUNTED_WORDS / word.count)
        for stem, kind, cost in _stems(word, rules):
            row, key = table[normalise(stem)], (kind, word.tag, word.vowelled)
            row[key] = min(rarity + cost, row.get(key, math.inf))
    return {
        stem: " ".join(
            f"{kind},{cost:.1f},{tag},{lemma}" for (kind, tag, lemma), cost in row.items()
        )
        for stem, row in table.items()
    }


def _stems(word: Headword, rules: dict[str, Any]) -> Iterator[Stem]:
    letters = araby.strip_harakat(word.vowelled)
    if word.tag == "VERB":
        for vowel in sorted(word.vowels or "iu"):
            yield from _verb_stems(letters + vowel, rules)
    elif word.tag in rules:
        yield from _rewritten(letters, rules[word.tag])
        yield from ((plural, "invariable", _BROKEN_PLURAL) for plural in sorted(word.plurals))
        if word.has_feminine:
            yield letters, "masculine", _NOUN_S_FEMININE
    else:
        yield letters, "name", 0.0


def _verb_stems(perfect: str, rules: dict[str, Any]) -> Iterator[Stem]:
    imperfect = perfect
    for pattern, replacement in rules["before_imperfect"]:
        if _whole(pattern).match(perfect):
            imperfect = _whole(pattern).sub(replacement, perfect)
    yield from _rewritten(perfect, [rule for rule in rules["VERB"] if rule[2] != _IMPERFECT])
    yield from _rewritten(imperfect, [rule for rule in rules["VERB"] if rule[2] == _IMPERFECT])


def _rewritten(letters: str, rules: list[list[Any]]) -> Iterator[Stem]:
    for pattern, replacement, kind, cost in rules:
        stem, is_matched = _whole(pattern).subn(replacement, letters)
        if is_matched:
            yield stem, kind, cost


@functools.cache
def _whole(pattern: str) -> re.Pattern[str]:
    """Substituting is several times faster than expanding a match."""
    return re.compile(rf"\A(?:{pattern})\Z")
