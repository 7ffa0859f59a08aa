"""The built-in lexicon: the core concepts, and the names that Unicode's CLDR translates."""

import functools
from collections.abc import Iterator
from itertools import product

from clir_align.analysis.core_words import core_column
from clir_align.dictionaries.compiling import (
    BUILTIN,
    Dictionary,
    Entry,
    cached_dictionary,
    compile_entries,
    compiler_fingerprint,
)
from clir_align.languages.codes import analysed_as

# Months have other names in the Levant, in Algeria and Tunisia, and in Morocco.
_REGIONS = {"ar": ("ar", "ar_SY", "ar_DZ", "ar_MA")}


@functools.cache
def builtin_dictionary(source_lang: str, target_lang: str) -> Dictionary:
    """Return the built-in lexicon for two base languages."""
    source_lang, target_lang = analysed_as(source_lang), analysed_as(target_lang)
    return cached_dictionary(
        f"{BUILTIN}-{source_lang}-{target_lang}",
        compiler_fingerprint(source_lang, target_lang),
        lambda: compile_entries(
            BUILTIN, _entries(source_lang, target_lang), source_lang, target_lang
        ),
    )


def _entries(source_lang: str, target_lang: str) -> Iterator[Entry]:
    for left, right in zip(core_column(source_lang), core_column(target_lang), strict=False):
        yield from product(left, right)
    target_names = _cldr_names(target_lang)
    for key, names in _cldr_names(source_lang).items():
        yield from product(names, target_names.get(key, ()))


def _cldr_names(lang: str) -> dict[tuple[str, object], list[str]]:
    """Return the names of countries, languages, currencies, months and days, by their codes."""
    from babel import Locale, UnknownLocaleError

    names: dict[tuple[str, object], list[str]] = {}
    for region in _REGIONS.get(lang, (lang,)):
        try:
            locale = Locale.parse(region)
        except (UnknownLocaleError, ValueError):
            continue
        tables = {
            "country": locale.territories,
            # Three-letter codes are mostly rare languages, whose names look like common words.
            "language": {code: name for code, name in locale.languages.items() if len(code) == 2},
            "currency": locale.currencies,
            "month": locale.months["format"]["wide"],
            "day": locale.days["format"]["wide"],
        }
        for kind, table in tables.items():
            for code, name in table.items():
                names.setdefault((kind, code), []).append(name.partition("(")[0])
    return names
