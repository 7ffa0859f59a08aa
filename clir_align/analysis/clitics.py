"""The ways to cut an Arabic word into proclitics, a stem and an enclitic."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from clir_align.analysis.tokens import normalise

_MIN_STEM = 2


class Segmentation(NamedTuple):
    """One reading of a word. The clitics are given as the terms that they stand for."""

    proclitics: tuple[str, ...]
    stem: str
    enclitic: str = ""
    definite: bool = False


class Segmenter:
    """Applies the `[clitics]` table of a language's profile."""

    def __init__(self, rules: dict[str, Any]) -> None:
        self._conjunctions: list[str] = rules["conjunctions"]
        self._particles: dict[str, str] = rules["particles"]
        self._articles: dict[str, str] = rules["articles"]
        self._future: str = rules["future"]
        self._futures = tuple(self._future + prefix for prefix in rules["imperfect_prefixes"])
        self._pronouns = {form: normalise(term) for form, term in rules["pronouns"].items()}
        self._endings = {form: normalise(end) for form, end in rules["joined_endings"].items()}

    def segmentations(self, word: str) -> Iterator[Segmentation]:
        """Yield every reading that the letters allow, the whole word first."""
        for reading in self._without_proclitics(word):
            if len(reading.stem) >= _MIN_STEM or reading.stem == word:
                yield reading
                if not reading.definite:  # The article and a pronoun exclude each other.
                    yield from self._without_enclitic(reading)

    def _without_proclitics(self, word: str) -> Iterator[Segmentation]:
        starts: list[tuple[tuple[str, ...], str]] = [((), word)]
        if word[0] in self._conjunctions:
            starts.append(((word[0],), word[1:]))
        for before, rest in starts:
            yield Segmentation(before, rest)
            if rest[:1] in self._particles:
                yield Segmentation((*before, self._particles[rest[0]]), rest[1:])
            if rest.startswith(self._futures):
                yield Segmentation((*before, self._future), rest[1:])
            for written, particle in self._articles.items():
                if rest.startswith(written):
                    clitics = (*before, particle) if particle else before
                    yield Segmentation(clitics, rest[len(written) :], definite=True)
                    if written[0] == written[-1]:  # A third lam is not written: ل + ال + لغة.
                        yield Segmentation(clitics, rest[1:], definite=True)

    def _without_enclitic(self, reading: Segmentation) -> Iterator[Segmentation]:
        for size in (1, 2, 3):
            stem, pronoun = reading.stem[:-size], self._pronouns.get(reading.stem[-size:])
            if pronoun and (len(stem) >= _MIN_STEM or stem in self._particles):
                if stem[-1] in self._endings:
                    restored = stem[:-1] + self._endings[stem[-1]]
                    yield Segmentation(reading.proclitics, restored, pronoun)
                yield Segmentation(reading.proclitics, stem, pronoun)
