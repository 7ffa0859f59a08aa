"""Scripts: those of a language, that of a text, and their direction."""

import functools
import re
import unicodedata
from collections import Counter

import regex

from clir_align.languages.tags import likely_script

_MIN_SHARE = 0.4  # Of the letters. An Arabic glossary holds Latin acronyms too.
# The ISO 15924 codes that Unicode does not have as one script.
_COMPOSITE = {
    "Hans": ["Hani"],
    "Hant": ["Hani"],
    "Jpan": ["Hani", "Hira", "Kana"],
    "Kore": ["Hang", "Hani"],
    "Aran": ["Arab"],
}
_RIGHT_TO_LEFT = "Adlm", "Arab", "Aran", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"
_AMAZIGH = frozenset({"kab", "rif", "shi", "tzm", "zgh"})  # CLDR gives most of them one script.


@functools.cache
def scripts_of(lang: str) -> frozenset[str]:
    """Return a language's scripts, mostly from Unicode's CLDR. It may give none."""
    if lang in _AMAZIGH:
        return frozenset({"Latn", "Tfng"})
    from babel.core import get_global
    from babel.localedata import locale_identifiers

    locales = [name for name in locale_identifiers() if name.startswith(f"{lang}_")]
    locales.append(get_global("likely_subtags").get(lang, ""))
    codes = re.findall(r"_([A-Z][a-z]{3})(?![a-z])", " ".join(locales))
    return frozenset(script for code in codes for script in _COMPOSITE.get(code, [code]))


@functools.cache
def _letters_of(lang: str) -> regex.Pattern[str]:
    classes = "".join(rf"\p{{Script={script}}}" for script in sorted(scripts_of(lang)))
    try:
        return regex.compile(f"[{classes}]+" if classes else r"\p{L}+")
    except regex.error:
        return regex.compile(r"\p{L}+")


def is_written_in(text: str, lang: str, share: float = _MIN_SHARE) -> bool:
    """Tell whether a good share of the letters are of the language's script."""
    own = sum(map(len, _letters_of(lang).findall(text)))
    return own >= share * sum(map(str.isalpha, text))


@functools.cache
def is_right_to_left(tag: str) -> bool:
    """Tell whether a tag's script, or else its language's usual one, runs from right to left."""
    return likely_script(tag) in _RIGHT_TO_LEFT


def main_script(text: str) -> str:
    """Return the script that most letters are in, such as `LATIN`; nothing without letters."""
    names = Counter(unicodedata.name(char, "").partition(" ")[0] for char in text if char.isalpha())
    return max(names, key=names.__getitem__, default="")
