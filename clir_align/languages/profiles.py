"""The rules that `resources/languages` holds for each language."""

import functools
import tomllib
from dataclasses import dataclass, field
from typing import Any

from clir_align.languages.codes import analysed_as
from clir_align.languages.tags import has_profile, profile_path

_WORD_LISTS = (
    "stop_words",
    "abbreviations",
    "quotatives",
    "clause_openers",
    "linking_words",
    "family_suffixes",
)


@dataclass(frozen=True)
class Profile:
    """A language's rules. A language without a file has the defaults."""

    stemmer: str = ""
    stop_words: list[str] = field(default_factory=list)
    abbreviations: list[str] = field(default_factory=list)
    quotatives: list[str] = field(default_factory=list)
    clause_openers: list[str] = field(default_factory=list)
    linking_words: list[str] = field(default_factory=list)
    dotted_ordinals: bool = False
    capitalised_nouns: bool = False
    lemmas: dict[str, str] = field(default_factory=dict)
    clitics: dict[str, Any] = field(default_factory=dict)
    morphology: dict[str, Any] = field(default_factory=dict)
    family_suffixes: list[str] = field(default_factory=list)
    derivations: list[list[str]] = field(default_factory=list)
    number_variants: list[list[str]] = field(default_factory=list)
    after_hundreds: str = ""
    compound_links: list[str] = field(default_factory=list)


@functools.cache
def profile(tag: str) -> Profile:
    """Return the rules for a language. In its file, a word list is one string."""
    if not has_profile(lang := analysed_as(tag)):
        return Profile()
    data = tomllib.loads(profile_path(lang).read_text(encoding="utf-8"))
    for key in _WORD_LISTS:
        data[key] = data.get(key, "").split()
    return Profile(**data)
