"""Names and loanwords that two texts write in different scripts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from clir_align.analysis.tokens import normalise
from clir_align.compiled import Floats
from clir_align.reformulation.transliteration.evidence import evidence
from clir_align.reformulation.transliteration.skeletons import (
    ARABIC,
    LATIN,
    Form,
    forms_of,
    script_of,
    sounds_of,
    undoubled,
)

# Evidence is a log likelihood ratio. These were chosen on scattered sentences of parallel texts.
_MIN_EVIDENCE, _FULL_EVIDENCE = 6.0, 13.0
# Only Arabic has names to learn from. In other scripts, the shared sounds are counted.
_SHARED_SOUND, _ODD_SOUND = 2.0, 1.0


class NamePair(NamedTuple):
    """A word, a word of the index that sounds like it, and a weight above 0 and up to 1."""

    word: str
    other: str
    weight: float


class NameIndex:
    """Normalised tokens by consonant skeleton. Only words with the same skeleton are compared."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = _by_script(words)
        self._indexes: dict[str, dict[str, list[tuple[str, Form]]]] = {}

    def pairs(self, words: Iterable[str]) -> list[NamePair]:
        """Return, once each, the pairs that these words make with words in another script."""
        best: dict[tuple[str, str], float] = {}
        for script, own in _by_script(words).items():
            for other_script in (each for each in self._words if each != script):
                for word, other, weight in self._weighed(own, script, other_script):
                    best[word, other] = max(weight, best.get((word, other), 0.0))
        return [NamePair(*pair, weight) for pair, weight in best.items()]

    def prepare(self) -> None:
        """Index the words of every script."""
        for script in self._words:
            self._index(script)

    def _weighed(
        self, words: list[str], script: str, other_script: str
    ) -> Iterator[tuple[str, str, float]]:
        index = self._index(other_script)
        found = [
            (word, form, *other)
            for word in words
            for form in forms_of(word)
            for other in index.get(form.skeleton, ())
        ]
        if not found:
            return
        ours, forms, others, other_forms = zip(*found, strict=True)
        if other_script == ARABIC:
            weights = _weights(other_forms, forms, other_script)
        else:
            weights = _weights(forms, other_forms, script)
        for at in np.flatnonzero(weights).tolist():
            yield ours[at], others[at], float(weights[at])

    def _index(self, script: str) -> dict[str, list[tuple[str, Form]]]:
        if script not in self._indexes:
            index: dict[str, list[tuple[str, Form]]] = {}
            for word in self._words[script]:
                for form in forms_of(word):
                    index.setdefault(form.skeleton, []).append((word, form))
            self._indexes[script] = index
        return self._indexes[script]


def name_weight(word: str, other: str) -> float:
    """Return how surely two words as typed, clitics and all, are one name: from 0 to 1."""
    pairs = NameIndex([normalise(other)]).pairs([normalise(word)])
    return pairs[0].weight if pairs else 0.0


def _by_script(words: Iterable[str]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for word in words:
        groups.setdefault(script_of(word), []).append(word)
    return {script: own for script, own in groups.items() if script}


def _weights(forms: Sequence[Form], romanised: Sequence[Form], script: str) -> Floats:
    """Weigh pairs of forms. The first is in `script`, and the second is not in Arabic."""
    _, letters, doubts = zip(*forms, strict=True)
    _, other_letters, other_doubts = zip(*romanised, strict=True)
    if script == ARABIC:
        ratios = evidence(letters, other_letters)
    else:
        ratios = np.array(list(map(_sound_evidence, letters, other_letters)))
    ratios = ratios - np.add(doubts, other_doubts)
    return np.where(ratios >= _MIN_EVIDENCE, np.minimum(ratios / _FULL_EVIDENCE, 1.0), 0.0)


def _sound_evidence(letters: str, other_letters: str) -> float:
    """Compare two words in Latin letters."""
    one, other = (undoubled(sounds_of(each, LATIN)[0]) for each in (letters, other_letters))
    odd = Indel.distance(one, other)
    return _SHARED_SOUND * (len(one) + len(other) - odd) / 2 - _ODD_SOUND * odd
