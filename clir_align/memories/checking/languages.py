"""Finds the units whose target is a copy of the source, or whose text is in another language."""

from collections import Counter
from collections.abc import Iterator, Sequence

import regex
from rapidfuzz.distance import Indel

from clir_align.analysis.tokens import is_unspaced, normalise
from clir_align.languages.detection import identified
from clir_align.languages.scripts import is_written_in
from clir_align.languages.tags import english_name
from clir_align.memories.results import Problem

_WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*")
_CODE = regex.compile(
    r"\S*(?:://|www\.|[@_/\\=<{]|%[\ds])\S*"
)  # Addresses, paths and placeholders.
_COPY = 0.95  # The similarity from which a target is its source.
_PROSE = 3  # Words that are not capitalised. Names, titles and codes need no translation.
_STRAY_LETTERS = 0.15  # A share of its own script, below which a text is in another.
_COMMON, _SAMPLE = 60, 500  # A side's commonest words, and the segments that tell its language.
_FEW_COMMON = 0.5  # Of their usual share of a segment, below which the identifier is asked.
_IDENTIFIABLE, _MARGIN = 5, 15.0  # The words that it needs, and the log odds that convince.
_SIDES = "source", "target"


def language_problems(
    sides: Sequence[Sequence[str]], langs: Sequence[str]
) -> Iterator[tuple[int, Problem]]:
    """Yield the rows that have no translation, or whose words are not in their side's language."""
    words = [[_WORD.findall(_CODE.sub(" ", text)) for text in side] for side in sides]
    checks = [_Language(own, lang) for own, lang in zip(words, langs, strict=True)]
    translated = _translated_words(words)
    for row, (source, target) in enumerate(zip(*sides, strict=True)):
        plain = [normalise(text).strip().lower() for text in (source, target)]
        if not all(plain):
            if any(plain):
                yield row, Problem("untranslated", f"The {_SIDES[bool(plain[0])]} is empty.")
        elif Indel.normalized_similarity(*plain, score_cutoff=_COPY):
            own, is_same = words[0][row], source.split() == target.split()
            is_prose = _is_prose(own) or not translated.isdisjoint(map(str.lower, own))
            if langs[0] != langs[1] and ((is_same and is_prose) or _is_misplaced(own, langs)):
                yield row, Problem("untranslated", "The target is a copy of the source.")
        else:
            for side in (1, 0):
                quoted = set(words[1 - side][row])
                if found := checks[side].other(
                    [each for each in words[side][row] if each not in quoted]
                ):
                    yield row, Problem("language", f"The {_SIDES[side]} is {found}.")


def _translated_words(words: list[list[list[str]]]) -> set[str]:
    """Return the source words that recur, and that no translation leaves as they are."""
    seen, left = Counter[str](), set[str]()
    for row in zip(*words, strict=True):
        source, target = (set(map(str.lower, own)) for own in row)
        if source != target:
            seen.update(source)
            left |= source & target
    return {word for word, count in seen.items() if count > 1} - left


def _is_misplaced(words: list[str], langs: Sequence[str]) -> bool:
    """Tell whether a side's language lacks the script of some words. Latin names fit in any."""
    text = "".join(words)
    is_latin = is_written_in(text, "en")
    return not all(is_written_in(text, lang) for lang in langs) and (
        not is_latin or _is_prose(words)
    )


def _is_prose(words: list[str]) -> bool:
    sizes = (len(word) // 2 if is_unspaced(word) else not word[0].isupper() for word in words)
    return sum(sizes) >= _PROSE


class _Language:
    """One side of a memory. The identifier is trusted only if it knows that side's language."""

    def __init__(self, segments: list[list[str]], lang: str) -> None:
        self._lang = lang
        self._sample = [word for own in segments[:: len(segments) // _SAMPLE + 1] for word in own]
        self._has_script = is_written_in("".join(self._sample), lang)
        counts = Counter(word for own in segments for word in set(map(str.lower, own)))
        self._common = {
            word for word, count in counts.most_common(_COMMON) if count > 2 + len(segments) // 100
        }
        self._usual = self._share(self._sample)
        self._is_known: bool | None = None

    def other(self, words: list[str]) -> str:
        """Say how some words are not in this language, if they are not."""
        if not _is_prose(words):
            return ""
        text = " ".join(words)
        is_foreign = self._has_script and not is_written_in(text, self._lang, _STRAY_LETTERS)
        is_odd = len(words) >= _IDENTIFIABLE and self._share(words) <= _FEW_COMMON * self._usual
        if is_foreign or (is_odd and self._knows()):
            scores = identified(text)
            best = max(scores, key=scores.__getitem__)
            if len(words) >= _IDENTIFIABLE and scores[best] - scores.get(self._lang, 0) > _MARGIN:
                return f"in {english_name(best) or best}, not in {english_name(self._lang)}"
        return f"not in the script of {english_name(self._lang)}" * is_foreign

    def _share(self, words: list[str]) -> float:
        return sum(word.lower() in self._common for word in words) / max(len(words), 1)

    def _knows(self) -> bool:
        if self._is_known is None:
            scores = identified(" ".join(self._sample[:: len(self._sample) // 1000 + 1]))
            self._is_known = max(scores, key=scores.__getitem__) == self._lang
        return self._is_known
