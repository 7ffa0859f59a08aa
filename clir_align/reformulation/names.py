"""Names and loanwords written in Arabic on one side and in Latin letters on the other."""

import functools
import re
import tomllib
from typing import Any

from rapidfuzz.distance import LCSseq

from clir_align.analysis.tokens import is_arabic, strip_accents
from clir_align.storage import RESOURCES

_VOWELS = str.maketrans("", "", "aiu")
_DOUBLED = re.compile(r"(.)\1+")
_MIN_NAME = 2  # Consonants. A word without a capital needs more to be taken for a loanword.
_MIN_LOANWORD = 4
_UNWRITTEN_VOWEL = 0.3  # Arabic leaves short vowels out, so an extra Latin vowel costs little.
_CUT_PREFIX = 0.5
# Evidence is counted in consonants, and a shared vowel is half of one.
_MIN_EVIDENCE = 2.4
_FULL_EVIDENCE = 5.0

Reading = tuple[str, str, float]  # Consonants, sounds, and the cost of assuming this reading.


@functools.cache
def _rules() -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "transliteration.toml").read_text(encoding="utf-8"))


@functools.cache
def _letters(script: str) -> re.Pattern[str]:
    return re.compile("|".join(sorted(_rules()[script], key=len, reverse=True)))


def _reading(word: str, script: str, choice: int = 0, cost: float = 0.0) -> Reading:
    rules = _rules()[script]
    parts = [rules[letters].split("|")[choice] for letters in _letters(script).findall(word)]
    sounds = _DOUBLED.sub(r"\1", "".join(parts))
    return _DOUBLED.sub(r"\1", sounds.translate(_VOWELS)), sounds, cost


@functools.lru_cache(200_000)
def _readings(spelling: str) -> tuple[Reading, ...]:
    if is_arabic(spelling):
        found = [_reading(spelling, "arabic")]
        for prefix in _rules()["arabic_prefixes"]:
            if spelling.startswith(prefix):
                found.append(_reading(spelling[len(prefix) :], "arabic", cost=_CUT_PREFIX))
        shortest = _MIN_NAME
    else:
        word = strip_accents(spelling.lower().replace("ç", "s"))
        found = [_reading(word, "latin"), _reading(word, "latin", -1)]
        shortest = _MIN_NAME if spelling[0].isupper() else _MIN_LOANWORD
    long_enough = (each for each in dict.fromkeys(found) if len(each[0]) >= shortest)
    # A reading is of no use if even its perfect match would be too little evidence.
    return tuple(r for r in long_enough if (len(r[0]) + len(r[1])) / 2 - r[2] >= _MIN_EVIDENCE)


def _likeness(written: str, spelled: str) -> float:
    shared = LCSseq.similarity(written, spelled)
    return shared - len(written) / 2 - _UNWRITTEN_VOWEL * (len(spelled) - shared)


class NameIndex:
    """A text's spellings by script and by consonant skeleton."""

    def __init__(self, spellings: dict[str, int]) -> None:
        self._spellings = spellings
        self._scripts: dict[bool, dict[str, list[tuple[str, float, int]]]] = {}

    def find(self, spelling: str) -> list[tuple[int, float]]:
        """Return the terms in the other script that sound like this word, with weights up to 1."""
        arabic = is_arabic(spelling)
        index, found = self._index(not arabic), []
        for skeleton, sounds, cost in _readings(spelling):
            for other, other_cost, term in index.get(skeleton, ()):
                likeness = _likeness(sounds, other) if arabic else _likeness(other, sounds)
                evidence = len(skeleton) / 2 + likeness - cost - other_cost
                if evidence >= _MIN_EVIDENCE:
                    found.append((term, min(1.0, evidence / _FULL_EVIDENCE)))
        return found

    def _index(self, arabic: bool) -> dict[str, list[tuple[str, float, int]]]:
        if arabic not in self._scripts:
            index: dict[str, list[tuple[str, float, int]]] = {}
            for spelling, term in self._spellings.items():
                if is_arabic(spelling) == arabic:
                    for skeleton, sounds, cost in _readings(spelling):
                        index.setdefault(skeleton, []).append((sounds, cost, term))
            self._scripts[arabic] = index
        return self._scripts[arabic]
