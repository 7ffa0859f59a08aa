"""What Unicode's CLDR knows of a language's entities: places, months, units and currencies."""

from collections.abc import Iterator, Sequence

from babel import Locale, UnknownLocaleError
from babel.core import get_global

# Codes of the world, of organisations and of test regions.
_NOT_PLACES = frozenset(("001", "EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"))
# The zones of other areas are named after islands and research stations, such as Wake and Davis.
_AREAS_OF_CITIES = frozenset(("Africa", "America", "Asia", "Australia", "Europe"))
# Units whose symbols are no common word in any of the languages.
_UNITS_WITH_SYMBOLS = """
length-kilometer length-meter length-centimeter length-millimeter length-nanometer
area-square-kilometer area-square-meter area-hectare volume-cubic-meter volume-milliliter
mass-kilogram mass-gram mass-milligram speed-kilometer-per-hour speed-mile-per-hour
temperature-celsius temperature-fahrenheit concentr-percent power-kilowatt power-megawatt
power-gigawatt energy-kilowatt-hour frequency-megahertz frequency-gigahertz digital-megabyte
digital-gigabyte
"""
_UNITS_IN_WORDS = """
length-mile length-nautical-mile length-foot length-inch length-yard length-light-year
length-micrometer area-square-mile area-acre volume-liter volume-gallon volume-barrel mass-tonne
mass-pound mass-ounce angle-degree power-watt electric-volt energy-calorie duration-century
duration-decade duration-year duration-month duration-week duration-day duration-hour
duration-minute duration-second
"""
_SYMBOLS = {"$": "USD", "US$": "USD", "€": "EUR", "£": "GBP", "¥": "JPY", "%": "percent"}
_CURRENCY_CODES = ("USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "CNY")

Names = Iterator[tuple[str, str]]


def locales(codes: Sequence[str]) -> list[Locale]:
    """Return those of the locales that CLDR has."""
    found = []
    for code in codes:
        try:
            found.append(Locale.parse(code))
        except (UnknownLocaleError, ValueError):
            continue
    return found


def territories(locale: Locale) -> Names:
    """Yield the names of countries and regions, each with its ISO 3166 or UN M49 code."""
    for code, name in locale.territories.items():
        if code not in _NOT_PLACES:
            yield name.partition("(")[0], code


def cities(locale: Locale) -> Names:
    """Yield the cities that time zones are named after, each with its name in the zone's id."""
    for zone in get_global("zone_territories"):
        area, _, city = zone.replace("_", " ").partition("/")
        if area in _AREAS_OF_CITIES and "/" not in city:
            yield locale.time_zones.get(zone, {}).get("city", city), city


def months(locale: Locale, width: str) -> Names:
    """Yield the months' `wide` or `abbreviated` names, each with its number."""
    for context in ("format", "stand-alone"):
        for number, name in locale.months[context][width].items():
            if name[:1].isalpha():
                yield name.rstrip("."), str(number)


def month_comes_first(locale: Locale) -> bool:
    """Tell whether the month is written before the day."""
    pattern = locale.date_formats["short"].pattern
    return bool(pattern.find("M") < pattern.find("d"))


def units(locale: Locale) -> Names:
    """Yield the names of units and currencies in all their plurals, each with its id."""
    patterns = locale._data["unit_patterns"]  # Babel can format a unit, but not list its forms.
    for ids, widths in ((_UNITS_WITH_SYMBOLS, ("long", "short")), (_UNITS_IN_WORDS, ("long",))):
        for unit in ids.split():
            for width in widths:
                for pattern in patterns.get(unit, {}).get(width, {}).values():
                    if isinstance(pattern, str) and pattern.startswith("{0}"):
                        yield pattern.removeprefix("{0}").lower(), unit.partition("-")[2]
    plurals = locale._data["currency_names_plural"]
    for code, name in locale.currencies.items():
        for form in (name, *plurals.get(code, {}).values()):
            if " " in form and "(" not in form:  # A lone word may be any word: `or`, `argent`.
                yield form.lower(), code


def symbols() -> Names:
    """Yield the signs that stand before or after an amount in any language."""
    yield from _SYMBOLS.items()
    yield from zip(_CURRENCY_CODES, _CURRENCY_CODES, strict=True)
