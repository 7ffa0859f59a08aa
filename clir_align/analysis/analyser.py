"""Words to terms. Each word type is analysed once, whatever its context."""

import functools
import re
import threading
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import snowballstemmer

from clir_align.analysis.core_words import core_column, core_fingerprint
from clir_align.analysis.forms import HOMONYM, FormTable, forms_fingerprint, lemma_table
from clir_align.analysis.morphology import Morphology
from clir_align.analysis.tokens import chunks, is_arabic, is_han, normalise, strip_accents, tokenise
from clir_align.languages.codes import analysed_as, snowball_name
from clir_align.languages.profiles import profile
from clir_align.storage import cached, fingerprint

_CACHED_TYPES = 400_000  # Bounds memory on a stream of documents.
_MIN_FAMILY = 3
_MIN_PART = 3  # Letters, of a compound's part.
_LONGEST_COMPOUND = 40


class Word(NamedTuple):
    """A token's term, and its spelling where it can be a name or a cognate."""

    term: str
    spelling: str = ""


class Analyser:
    """Normalises, segments and lemmatises one language."""

    def __init__(self, lang: str) -> None:
        rules = profile(lang)
        self.lang = lang
        self.fingerprint = analyser_fingerprint(lang)
        self._forms: FormTable | dict[str, str] = {} if rules.morphology else lemma_table(lang)
        self._stop_words = frozenset(map(normalise, rules.stop_words))
        self._fixed = {word: word for word in self._stop_words}
        self._fixed |= {normalise(form): normalise(lemma) for form, lemma in rules.lemmas.items()}
        self._capitalised_nouns = rules.capitalised_nouns
        self._suffixes = rules.family_suffixes
        self._derivations = [(re.compile(pattern), verb) for pattern, verb in rules.derivations]
        self.morphology: Morphology | None = None
        if rules.morphology:
            listed = self._common_words(str)
            self.morphology = Morphology(rules, self.fingerprint, self._fixed, listed)
        self._links = rules.compound_links
        self._common = self._common_words(self.lemma) if self._links else frozenset[str]()
        name = rules.stemmer or snowball_name(lang)
        known = name in snowballstemmer.algorithms()
        self._stemmer: Any = snowballstemmer.stemmer(name) if known else None
        if self._stemmer is not None:
            self._stemmer.maxCacheSize = 0  # PyStemmer's own cache costs more than it saves.
        self._stemming = threading.Lock()  # A stemmer keeps its state between calls.
        self.analyse_chunk = functools.lru_cache(_CACHED_TYPES)(self._analyse_chunk)
        self.family = functools.lru_cache(_CACHED_TYPES)(self._family)
        self.families = functools.lru_cache(_CACHED_TYPES)(self._families)
        self.analyse_token = functools.lru_cache(_CACHED_TYPES)(self._words_of)

    def terms(self, text: str) -> list[str]:
        """Return the terms of a sentence or a dictionary entry, function words and marks too."""
        return [word.term for chunk in chunks(text) for word in self.analyse_chunk(chunk)[0]]

    def headword(self, text: str) -> str | None:
        """Return a single word as a term, if it can be a lemma that its analysis may miss."""
        word = normalise(text).strip()
        if not word.isalpha():
            return None
        if self.morphology and is_arabic(word):
            return word if self.morphology.can_be_lemma(word) else None
        return self._forms.get(HOMONYM + word.lower())

    def is_content(self, term: str) -> bool:
        """Tell a content word or a number from a stop word or a mark."""
        return term[0].isalnum() and term not in self._stop_words

    def _analyse_chunk(self, chunk: str) -> tuple[tuple[Word, ...], int]:
        """Return the words of a run without spaces, and its length in normalised characters."""
        plain = normalise(chunk)
        words: tuple[Word, ...] = ()
        for token in tokenise(plain):
            words += self.analyse_token(token)
        return words, len(plain)

    def _family(self, term: str) -> str:
        """Return what a lemma has in common with the words derived from it."""
        if not self.is_content(term) or not term.isalpha():
            return term
        if not self._suffixes:
            return strip_accents(self._stem(term))
        for form in (term, self._without_suffix(term)):
            for pattern, verb in self._derivations:
                if match := pattern.fullmatch(form):
                    return self._without_suffix(match.expand(verb))
        return self._without_suffix(term)

    def _without_suffix(self, term: str) -> str:
        for suffix in self._suffixes:
            if term.endswith(suffix) and len(term) - len(suffix) >= _MIN_FAMILY:
                return term.removesuffix(suffix)
        return term

    def _families(self, term: str) -> tuple[str, ...]:
        """Return a term's family, and those of its parts if it is a compound."""
        if is_han(term) and " " not in term:  # Each character is a word, and so may two be.
            parts = [*term, *map("".join, pairwise(term))]
            return tuple(dict.fromkeys([term, *filter(self.is_content, parts)]))
        if not self._links or len(term) > _LONGEST_COMPOUND:
            return (self._family(term),)
        parts = list(filter(self.is_content, self._parts(term)))
        return tuple(dict.fromkeys(map(self.family, [term, *parts])))

    def _parts(self, word: str) -> list[str]:
        """Cut a word where most of its letters fall in common words, and cut the rest again."""
        cuts = [] if word in self._common else list(self._cuts(word))
        known, parts = max(cuts, default=(0, []))
        shorter = [part for part in parts if len(part) < len(word) and known > _MIN_PART]
        return [each for part in shorter for each in (part, *self._parts(part))]

    def _cuts(self, word: str) -> Iterator[tuple[int, list[str]]]:
        for cut in range(_MIN_PART, len(word) - _MIN_PART + 1):
            head = self._common_lemma(word[cut:])
            for first in (word[:cut].removesuffix(link) for link in self._links if head):
                if head and len(first) >= _MIN_PART and (lemma := self._common_lemma(first)):
                    parts = [lemma, head]
                    yield sum(len(part) for part in parts if part in self._common), parts

    def _common_lemma(self, form: str) -> str | None:
        return form if form in self._common else self.lemma(form.capitalize())

    def _words_of(self, token: str) -> tuple[Word, ...]:
        if not token[0].isalpha():
            return (Word(token),)
        if self.morphology and is_arabic(token):
            return self._arabic_words(token, self.morphology)
        lower = token.lower()
        lemma = self.lemma(token)
        if lemma is None:  # An unknown capitalised word is a name, and has no ending to cut.
            lemma = strip_accents(self._stem(lower) if lower == token else lower) or lower
        return (Word(lemma, token if self.is_content(lemma) else ""),)

    def lemma(self, form: str) -> str | None:
        """Return the lemma that the tables give for a normalised form, in lower case."""
        lower = form.lower()
        lemma = self._fixed.get(lower) or self._forms.get(lower)
        if self._capitalised_nouns and lower != form and lemma not in self._stop_words:
            lemma = self._forms.get(form.capitalize()) or lemma
        return self._fixed.get(lemma, lemma) if lemma else None

    def _stem(self, word: str) -> str:
        if self._stemmer is None:
            return word
        with self._stemming:
            return str(self._stemmer.stemWord(word)) or word

    def _arabic_words(self, token: str, morphology: Morphology) -> tuple[Word, ...]:
        best = morphology.readings(token)[0]
        term = normalise(best.lemma)
        words = [*map(Word, best.cut.proclitics), Word(term, token * self.is_content(term))]
        if best.cut.enclitic:
            words.append(Word(morphology.segmenter.pronoun_terms[best.cut.enclitic]))
        return tuple(words)

    def _common_words(self, lemmatise: Callable[[str], str | None]) -> frozenset[str]:
        """Return the core lexicon's single words."""

        def build() -> bytes:
            entries = (entry for cell in core_column(self.lang) for entry in cell)
            words = {normalise(entry) for entry in entries if " " not in entry}
            return "\n".join({lemmatise(word) or word.lower() for word in words}).encode()

        return frozenset(cached(f"common-{self.lang}", self.fingerprint, build).decode().split())


@functools.cache
def analyser_fingerprint(tag: str) -> str:
    """Fingerprint all that a language's terms depend on, without loading its analyser."""
    return fingerprint(forms_fingerprint(), core_fingerprint(), repr(profile(tag)))


_analysers: dict[str, Analyser] = {}
_loading = threading.Lock()


def analyser_for(tag: str) -> Analyser:
    """Return the shared analyser of a language."""
    lang = analysed_as(tag)
    if lang not in _analysers:
        with _loading:
            _analysers[lang] = _analysers.get(lang) or Analyser(lang)
    return _analysers[lang]
