"""Finds the entries of users' glossaries in sentences, as the glossaries write them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from clir_align.analysis.analyser import analyser_for
from clir_align.dictionaries.compiling import MAX_PHRASE, Entry, entry_terms


class Term(NamedTuple):
    """An entry's source, its content terms joined by spaces, and its translations."""

    source: str
    key: str
    translations: list[str]


class TermFinder:
    """Matches entries on their content words. Of two that overlap, the longer wins."""

    def __init__(self, entries: Iterable[Entry], lang: str) -> None:
        self._analyser = analyser_for(lang)
        self._terms: dict[str, Term] = {}
        for source, target in entries:
            for key in entry_terms(source, self._analyser):
                own = self._terms.setdefault(key, Term(source, key, [])).translations
                own += [target] * (target not in own)

    def __len__(self) -> int:
        return len(self._terms)

    def find(self, sentence: str) -> Iterator[Term]:
        """Yield the entries that a sentence has, in order."""
        words = list(filter(self._analyser.is_content, self._analyser.terms(sentence)))
        start = 0
        while self._terms and start < len(words):
            ends = range(min(start + MAX_PHRASE, len(words)), start, -1)
            end = next((end for end in ends if " ".join(words[start:end]) in self._terms), 0)
            if end:
                yield self._terms[" ".join(words[start:end])]
            start = max(end, start + 1)
