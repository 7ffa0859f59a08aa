"""A dictionary whose entries are analysed like the text."""

import functools
import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from clir_align.analysis.analyser import Analyser, analyser_fingerprint, analyser_for
from clir_align.storage import cached, code_fingerprint, fingerprint

# `se rendre` reduces to `rendre`, which is less sure than an entry for `rendre` itself.
_REDUCED_ENTRY = 0.6
MAX_PHRASE = 6  # Content words. A longer entry is an example or a definition.

BUILTIN = "builtin"  # The name of the built-in lexicon.

Entry = tuple[str, str]


@dataclass(frozen=True)
class Dictionary:
    """Translations from one language to another.

    Attributes:
        terms: The weight, up to 1, of each translation of each term. A phrase is one term:
            its content words, joined by spaces.
        families: The same pairs, for words derived from the entries.
        unusable: The number of entries that gave no term.
    """

    name: str
    terms: dict[str, dict[str, float]]
    families: dict[str, list[str]]
    unusable: int = 0

    def reversed(self) -> "Dictionary":
        """Return the dictionary for the other direction."""
        terms: dict[str, dict[str, float]] = {}
        for term, translations in self.terms.items():
            for translation, weight in translations.items():
                terms.setdefault(translation, {})[term] = weight
        families: dict[str, list[str]] = {}
        for family, others in self.families.items():
            for other in others:
                families.setdefault(other, []).append(family)
        return Dictionary(self.name, terms, families)


def entry_term(text: str, analyser: Analyser) -> tuple[str, float]:
    """Return the term that one side of an entry stands for, and how surely. It may be empty."""
    terms = analyser.terms(text)
    content = [term for term in terms if analyser.is_content(term)]
    if not content:
        return (terms[0], 1.0) if len(terms) == 1 else ("", 0.0)
    if len(content) > MAX_PHRASE:
        return "", 0.0
    return " ".join(content), _REDUCED_ENTRY if len(content) == 1 < len(terms) else 1.0


def compile_entries(
    name: str, entries: Iterable[Entry], source_lang: str, target_lang: str
) -> Dictionary:
    """Analyse both sides of each entry."""
    source, target = analyser_for(source_lang), analyser_for(target_lang)
    term_of = functools.cache(entry_term)
    terms: dict[str, dict[str, float]] = {}
    families: dict[str, dict[str, None]] = {}
    unusable = 0
    for left, right in entries:
        term, term_weight = term_of(left, source)
        translation, translation_weight = term_of(right, target)
        if not term or not translation:
            unusable += 1
            continue
        weight = min(term_weight, translation_weight)
        row = terms.setdefault(term, {})
        row[translation] = max(weight, row.get(translation, 0.0))
        if source.is_content(term) and target.is_content(translation):
            families.setdefault(source.family(term), {})[target.family(translation)] = None
    derived = {family: list(row) for family, row in families.items()}
    return Dictionary(name, terms, derived, unusable)


def compiler_fingerprint(source_lang: str, target_lang: str) -> str:
    """Fingerprint all that a compiled dictionary depends on, apart from its entries."""
    analysers = map(analyser_fingerprint, (source_lang, target_lang))
    return fingerprint(*analysers, code_fingerprint("reformulation"))


def cached_dictionary(slot: str, key: str, build: Callable[[], Dictionary]) -> Dictionary:
    """Return a compiled dictionary from the user's cache, or build and keep it."""
    data = cached(f"dictionary-{slot}", key, lambda: json.dumps(vars(build())).encode())
    return Dictionary(**json.loads(data))
