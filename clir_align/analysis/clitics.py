"""The ways to cut an Arabic word into proclitics, a stem and an enclitic."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from clir_align.analysis.tokens import normalise

NOUN = "noun"  # The class of stems that take the article.
_MIN_STEM = 2
_ANY = frozenset((NOUN, "perfect", "imperfect"))


class Segmentation(NamedTuple):
    """One way to cut a word.

    Attributes:
        proclitics: Conjunctions and particles, of one letter each.
        stem: The word without them, its article and its pronoun, with its own ending restored.
        enclitic: The pronoun, as it is written.
        classes: The classes of stem that all these clitics go with.
    """

    proclitics: str
    stem: str
    enclitic: str = ""
    definite: bool = False
    classes: frozenset[str] = _ANY
    cost: float = 0.0


class Segmenter:
    """Applies the `[clitics]` table of a language's profile."""

    def __init__(self, rules: dict[str, Any]) -> None:
        self.article: str = rules["article"]
        self.pronoun_terms = {form: normalise(rule[0]) for form, rule in rules["pronouns"].items()}
        self._conjunctions: dict[str, float] = rules["conjunctions"]
        self._particles = _compatibility(rules["particles"])
        self._pronouns = _compatibility(rules["pronouns"])
        self._articles = {self.article: "", **rules["contractions"]}
        self._articles |= {
            particle + self.article: particle
            for particle, (_, classes) in self._particles.items()
            if NOUN in classes and particle not in rules["contractions"].values()
        }
        self._endings = {form: normalise(end) for form, end in rules["joined_endings"].items()}

    def segmentations(self, word: str) -> Iterator[Segmentation]:
        """Yield every cut whose clitics are compatible with each other, the whole word first."""
        for cut in self._without_proclitics(word):
            if len(cut.stem) >= _MIN_STEM or cut.stem == word:
                yield cut
                if not cut.definite:  # The article and a pronoun exclude each other.
                    yield from self._without_enclitic(cut)

    def _without_proclitics(self, word: str) -> Iterator[Segmentation]:
        starts = [("", word, 0.0)]
        if word[0] in self._conjunctions:
            starts.append((word[0], word[1:], self._conjunctions[word[0]]))
        for before, rest, cost in starts:
            yield Segmentation(before, rest, cost=cost)
            if rest[:1] in self._particles:
                own, classes = self._particles[rest[0]]
                yield Segmentation(before + rest[0], rest[1:], "", False, classes, cost + own)
            for written in (rest[:2], rest[:3])[: len(rest) - 1]:
                if (particle := self._articles.get(written)) is not None:
                    total = cost + (self._particles[particle][0] if particle else 0)
                    stem = rest[len(written) :]
                    cut = Segmentation(before + particle, stem, "", True, frozenset([NOUN]), total)
                    yield cut
                    if written[0] == written[-1]:  # A third lam is not written: ل + ال + لغة.
                        yield cut._replace(stem=rest[1:])

    def _without_enclitic(self, cut: Segmentation) -> Iterator[Segmentation]:
        for size in (1, 2, 3):
            stem, pronoun = cut.stem[:-size], cut.stem[-size:]
            if pronoun in self._pronouns and (len(stem) >= _MIN_STEM or stem in self._particles):
                cost, classes = self._pronouns[pronoun]
                rest = pronoun, False, cut.classes & classes, cut.cost + cost
                if stem[-1] in self._endings:
                    yield Segmentation(cut.proclitics, stem[:-1] + self._endings[stem[-1]], *rest)
                yield Segmentation(cut.proclitics, stem, *rest)


def _compatibility(rules: dict[str, list[Any]]) -> dict[str, tuple[float, frozenset[str]]]:
    return {form: (rule[-2], frozenset(rule[-1].split())) for form, rule in rules.items()}
