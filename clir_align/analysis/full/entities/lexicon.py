"""A language's listed phrases, each with the roles that it can play in an entity.

In `resources/entities/<lang>.toml`, `[lists]` gives the phrases of each role that has no value,
and every other table is a role that gives the phrases of each value. A phrase that is listed with
a capital needs one in the text, and one in capitals needs them all. The roles:

    number, scale, ordinal   Numbers in words. A scale multiplies what stands before it.
    money_scale              A scale only after a currency's sign: `$5m`.
    weak_number              Also an article or a pronoun: a number only before a unit.
    plus, half               `and` inside a number, and `and a half` after one.
    unit, dual, unit_link    A unit; one that says "two" by itself; `de` in `millions de tonnes`.
    unit_epithet             May stand before a unit: `cinq derniers mois`.
    clock                    Stands between hours and minutes.
    month, short_month, hijri_month, hijri_era, common_era
    day_suffix, day_link, year_link   `th`, `of` and the comma in `11th of May, 2001`.
    year_trigger, year_hint  Come before a year; a hint may also come before a count.
    year_range               Joins two years.
    place, city, organisation   Listed names. A city may be something else, as if `doubtful`.
    doubtful                 A month or a name that is also a common word, and needs its context.
    title, first_name, particle, name_prefix   A prefix makes a name of whatever word follows.
    place_trigger, organisation_trigger   Come before a name, and are no part of it.
    place_head, organisation_head         Start or end a name, and are part of it.
    name_link                `of` in `Bank of England`.
    not_name                 Looks like a name, an acronym or a unit, but is none.

`sums` and `ordinal_sums` are the patterns of 21 to 99. `locales` names the CLDR locales to read.
"""

import functools
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from string import Formatter
from typing import Any, NamedTuple

from clir_align.analysis.full.entities.phrases import listed, phrase_keys, prefixes_of
from clir_align.languages.codes import analysed_as
from clir_align.storage import RESOURCES

# The words that each slot of a sum's pattern takes: their role, and their values.
_UNITS, _TENS = range(1, 10), range(20, 100, 10)
_SLOTS = {
    "unit": ("number", _UNITS),
    "ten": ("number", _TENS),
    "nth_unit": ("ordinal", _UNITS),
    "nth_ten": ("ordinal", _TENS),
}

_Row = tuple[str, str, str]  # A role, a phrase and a value.


class Sense(NamedTuple):
    """One role of a phrase, and the case that it needs."""

    role: str
    value: str
    capital: bool
    all_capitals: bool


@dataclass(frozen=True)
class Lexicon:
    """All that the rules know of one language.

    Attributes:
        senses: The roles of each key. Of two values in one role, the first counts.
        prefixes: Every start of a key.
        month_first: Whether the month may come before the day.
        capitalised_nouns: Whether common nouns have capitals too.
        heads_last: Whether a head may end its name: `Hudson River`.
    """

    senses: dict[str, list[Sense]]
    prefixes: frozenset[str]
    month_first: bool
    capitalised_nouns: bool
    heads_last: bool


@functools.cache
def lexicon_for(lang: str) -> Lexicon:
    """Return the lexicon of a base language: its file's phrases, then those of CLDR."""
    from clir_align.analysis.full.entities import cldr

    path = RESOURCES / "entities" / f"{analysed_as(lang)}.toml"
    data = tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
    locales = cldr.locales(data.get("locales", [lang]))
    tables = [("unit", cldr.symbols()), ("symbol", cldr.symbols())]
    for locale in locales:
        tables.append(("month", cldr.months(locale, "wide")))
        tables.append(("short_month", cldr.months(locale, "abbreviated")))
    for locale in locales[:1]:
        tables.append(("place", cldr.territories(locale)))
        tables.append(("city", cldr.cities(locale)))
        tables.append(("unit", cldr.units(locale)))
    rows = [*_rows(data), *_sums(data, "number", "sums"), *_sums(data, "ordinal", "ordinal_sums")]
    rows += [(role, *name) for role, names in tables for name in names]
    senses: dict[str, list[Sense]] = {}
    for role, phrase, value in dict.fromkeys(rows):
        sense = Sense(role, value, phrase[:1].isupper(), phrase.isupper())
        for key in phrase_keys(phrase):
            senses.setdefault(key, []).append(sense)
    month_first = any(map(cldr.month_comes_first, locales[:1]))
    return Lexicon(
        senses,
        prefixes_of(senses),
        month_first,
        capitalised_nouns=data.get("capitalised_nouns", False),
        heads_last=data.get("heads_last", False),
    )


def _rows(data: dict[str, Any]) -> Iterator[_Row]:
    for name, table in data.items():
        for key, text in table.items() if isinstance(table, dict) else ():
            for phrase in listed(text):
                yield (key, phrase, "") if name == "lists" else (name, phrase, key)


def _sums(data: dict[str, Any], role: str, name: str) -> Iterator[_Row]:
    """Spell out patterns such as `{unit}und{ten}`."""
    for pattern in listed(data.get(name, "")):
        slots = [slot for _, slot, _, _ in Formatter().parse(pattern) if slot]
        for parts in product(*(_slot_words(data, *_SLOTS[slot]) for slot in slots)):
            words, values = zip(*parts, strict=True)
            yield role, pattern.format_map(dict(zip(slots, words, strict=True))), str(sum(values))


def _slot_words(data: dict[str, Any], role: str, values: range) -> list[tuple[str, int]]:
    return [(word, value) for value in values for word in listed(data[role].get(str(value), ""))]
