"""Suggests a translation for each segment of a new document, from stored ones alone."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from clir_align.memories.fuzzy.tokens import word_count
from clir_align.memories.renumbering import renumbered
from clir_align.memories.results import (
    BANDS,
    EXACT,
    NEW,
    REVIEW,
    Difference,
    FuzzyMatch,
    Pretranslation,
    Suggestion,
)
from clir_align.model import DOUBTFUL, Ranks, Text

_LEAST_OF_BANDS = {"100": 1.0, "95-99": 0.95, "85-94": 0.85, "75-84": 0.75, "none": 0.0}
_MOST_JOINED = 4  # Sentences, which may be one stored unit together.


@dataclass(frozen=True)
class Pretranslator:
    """Knows a corpus through two questions.

    Attributes:
        matches: Given a sentence and a percentage, the two best matches that reach it.
        terms: Given some words, those that are known, with their translations.
    """

    matches: Callable[[str, int], list[FuzzyMatch]]
    terms: Callable[[str], Iterable[tuple[str, str]]]
    target_lang: str
    least: int

    def translate(self, source: Text) -> Pretranslation:
        """Go through a document. A segment that came before is a repetition, unless stored."""
        suggestions, seen = [], set[str]()
        for ranks, matches in self._segments(source):
            text = source.join(ranks)
            suggestions.append(self._suggestion(ranks, text, matches, source.lang, text in seen))
            seen.add(text)
        target = Text.from_sentences([each.target_text for each in suggestions], self.target_lang)
        return Pretranslation(source, target, tuple(suggestions))

    def _segments(self, source: Text) -> Iterator[tuple[Ranks, list[FuzzyMatch]]]:
        """Sentences of a paragraph are one segment where the corpus has just them as one."""
        start, sentences = 0, source.sentences
        while start < len(source):
            ranks: Ranks = (start,)
            found = self.matches(sentences[start].text, min(self.least, 75))
            for last in range(start + 1, min(start + _MOST_JOINED, len(source))):
                if (found and found[0].similarity == 1) or sentences[last].starts_paragraph:
                    break
                if whole := self.matches(source.join(range(start, last + 1)), 100):
                    ranks, found = tuple(range(start, last + 1)), whole
            if source.join(ranks):
                yield ranks, found
            start += len(ranks)

    def _suggestion(
        self, ranks: Ranks, text: str, matches: list[FuzzyMatch], lang: str, is_repeated: bool
    ) -> Suggestion:
        similarity = matches[0].similarity if matches else 0.0
        band = next(band for band, least in _LEAST_OF_BANDS.items() if similarity >= least)
        band = BANDS[0] if is_repeated and similarity < 1 else band
        if not matches or round(100 * similarity) < self.least:
            terms = tuple(dict.fromkeys(self.terms(text)))
            return Suggestion(ranks, text, "", None, NEW, band, word_count(text), terms, "")
        match, *others = matches
        target, put_right = renumbered(match, (lang, self.target_lang))
        notes = [_advice(each, each in put_right) for each in match.differences]
        if match.confidence < DOUBTFUL:
            notes.append("The stored pair is doubtful.")
        if others and others[0].similarity == 1 and others[0].confidence >= DOUBTFUL:
            notes.append(f"It is also stored as “{others[0].target_text}”.")
        terms = tuple(
            dict.fromkeys(term for each in match.differences for term in self.terms(each.new))
        )
        state = REVIEW if notes else EXACT
        return Suggestion(
            ranks, text, target, match, state, band, word_count(text), terms, " ".join(notes)
        )


def _advice(difference: Difference, is_put_right: bool) -> str:
    return (
        f"{difference.stored} is now {difference.new}, here too."
        if is_put_right
        else f"{difference}."
    )
