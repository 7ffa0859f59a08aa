"""Language tags, and the rules that `resources/languages` holds for each language."""

import functools
import re
import tomllib
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from clir_align.errors import LanguageError
from clir_align.storage import RESOURCES

_TAG = re.compile(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z]{4}))?(?:[-_]([A-Za-z]{2}|\d{3}))?")
_DECORATION = re.compile("[\u0640\u064b-\u0652\u200e\u200f]")  # Tatweel, vowels, direction.
_DETECTION_SAMPLE = 5000  # Characters; the identifier gains nothing from more.


@dataclass(frozen=True)
class Profile:
    """A language's rules. A language without a file has the defaults."""

    stemmer: str = ""
    stop_words: list[str] = field(default_factory=list)
    abbreviations: list[str] = field(default_factory=list)
    dotted_ordinals: bool = False
    capitalised_nouns: bool = False
    lemmas: dict[str, str] = field(default_factory=dict)
    clitics: dict[str, Any] = field(default_factory=dict)
    morphology: dict[str, Any] = field(default_factory=dict)
    family_suffixes: list[str] = field(default_factory=list)
    derivations: list[list[str]] = field(default_factory=list)
    compound_links: list[str] = field(default_factory=list)


def base_language(tag: str) -> str:
    """Return `fr` for `fr-CA`."""
    return tag.partition("-")[0]


def _profile_path(lang: str) -> Path:
    return RESOURCES / "languages" / f"{lang}.toml"


def has_profile(tag: str) -> bool:
    """Tell whether the package holds rules for this language."""
    return _profile_path(base_language(tag)).is_file()


@functools.cache
def profile(tag: str) -> Profile:
    """Return the rules for a language. In its file, a word list is one string."""
    if not has_profile(tag):
        return Profile()
    data = tomllib.loads(_profile_path(base_language(tag)).read_text(encoding="utf-8"))
    for key in ("stop_words", "abbreviations", "family_suffixes"):
        data[key] = data.get(key, "").split()
    return Profile(**data)


def english_name(tag: str) -> str:
    """Return a language's name, or nothing for a code that Unicode's CLDR does not know."""
    from babel import Locale

    return str(Locale("en").languages.get(base_language(tag), ""))


def is_right_to_left(tag: str) -> bool:
    """Tell whether a language is written from right to left."""
    from babel import Locale, UnknownLocaleError

    try:
        return Locale.parse(base_language(tag)).text_direction == "rtl"
    except (UnknownLocaleError, ValueError):
        return False


@functools.cache
def parse_tag(text: str) -> str | None:
    """Return the usual form of a language tag (`FR_ca` and `fra-CA` are `fr-CA`), if it is one."""
    match = _TAG.fullmatch(text.strip())
    if not match:
        return None
    lang = match[1].lower()
    if not has_profile(lang):
        from babel.core import get_global

        if len(lang) == 3 or not english_name(lang):
            lang = get_global("language_aliases").get(lang, lang).partition("_")[0]
        if not english_name(lang):
            return None
    return "-".join(filter(None, [lang, (match[2] or "").title(), (match[3] or "").upper()]))


def checked_tag(text: str) -> str:
    """Return the usual form of a language tag that the user gave."""
    tag = parse_tag(text)
    if tag is None:
        raise LanguageError(
            f"The language '{text}' is unknown: give an ISO 639 code such as ar, fr or en-GB."
        )
    return tag


def detect_language(text: str, name: str, option: str = "-s or -t") -> str:
    """Tell a text's language from its words."""
    import py3langid

    step = max(len(text) // 5, _DETECTION_SAMPLE // 5)
    sample = " ".join(text[at : at + _DETECTION_SAMPLE // 5] for at in range(0, len(text), step))
    sample = _DECORATION.sub("", unicodedata.normalize("NFKC", sample))
    tag = parse_tag(py3langid.classify(sample)[0]) if any(map(str.isalpha, sample)) else None
    if tag is None or tag == "zxx":
        raise LanguageError(f"Cannot tell the language of {name}: give it with {option}.")
    # The identifier names dialects of Arabic, which are all analysed as Arabic.
    return "ar" if english_name(tag).endswith("Arabic") else tag
