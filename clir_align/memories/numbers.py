"""The numbers that a sentence writes in digits, and the ways in which a translation may."""

import functools
import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.tokens import chunks, normalise, tokenise

DIGITS = r"\d{1,3}(?:[ \u00a0\u202f\u2009]\d{3}(?!\d))+(?:[.,٫]\d+)?|\d+(?:[.,٫٬،]\d+)*"
_NUMBER = re.compile(DIGITS)
_AMOUNT = re.compile(r"\d{1,15}(?:\.\d{1,9})?")
_DECADE = re.compile(r"(?:1[89]|20)\d0")
_RANGE_START = re.compile(r"(\d{2,4})[-–/] ?$")
_CLOCK = re.compile(r"(\d{1,2})(?:[:.](\d\d)(?!\d)|\s*(?:h\b|[ap]\.?m\b))", re.IGNORECASE)
_SCALES = 10**3, 10**4, 10**6, 10**8, 10**9, 10**12  # Chinese and Japanese count by myriads.
_AHEAD = 24  # Characters in which the word for a scale follows.


class Number(NamedTuple):
    """A number, as it is written and as its value is spelled in any language.

    Attributes:
        forms: The value, and what else it may be written as: `40000` for `40 mille`.
        groups: Its runs of digits, which another convention may part otherwise: `12.30`, `12 h 30`.
    """

    written: str
    start: int
    value: str
    forms: frozenset[str]
    groups: tuple[str, ...]


def numbers_in(sentence: str, lang: str) -> list[Number]:
    """Return a sentence's numbers, in order."""
    found = []
    for match in _NUMBER.finditer(sentence):
        value = "".join(tokenise(normalise("".join(chunks(match[0])))))
        groups = tuple(
            latin_digits(each).lstrip("0") or "0" for each in re.findall(r"\d+", match[0])
        )
        forms = {value, *_other_forms(sentence, match, groups)}
        if _AMOUNT.fullmatch(value):
            following = analyser_for(lang).terms(sentence[match.end() : match.end() + _AHEAD])[:1]
            scale = _scales(lang).get("".join(following), 1)
            forms.add(f"{(Decimal(value) * scale).normalize():f}")
        found.append(Number(match[0], match.start(), value, frozenset(forms), groups))
    return found


def _other_forms(sentence: str, number: re.Match[str], groups: tuple[str, ...]) -> Iterator[str]:
    """Yield what a code, a decade, the end of `1950-53` or an hour may be in a translation."""
    if len(groups) > 2:
        yield latin_digits("".join(filter(str.isdecimal, number[0])))
    if _DECADE.fullmatch(groups[0]) and len(groups) == 1:
        yield groups[0][2:]
    if first := _RANGE_START.search(sentence, max(number.start() - 8, 0), number.start()):
        yield latin_digits(first[1][: -len(number[0])] + number[0])
    if clock := _CLOCK.match(sentence, number.start()):
        yield from (str(int(clock[1]) + 12), str(int(clock[1])) + latin_digits(clock[2] or ""))


def latin_digits(text: str) -> str:
    """Write the digits of any script as 0 to 9."""
    return "".join(str(unicodedata.digit(char)) if char.isdecimal() else char for char in text)


@functools.cache
def _scales(lang: str) -> dict[str, int]:
    """Return the terms for a thousand, a million and so on, from CLDR."""
    from babel import UnknownLocaleError
    from babel.numbers import format_compact_decimal

    scales: dict[str, int] = {}
    for scale, times, style in (
        (scale, times, style)
        for scale in _SCALES
        for times in (2, 5)
        for style in ("long", "short")
    ):
        try:
            written = format_compact_decimal(scale * times, format_type=style, locale=lang)  # type: ignore[arg-type]
        except (UnknownLocaleError, ValueError):
            break
        terms = analyser_for(lang).terms(written)
        if terms[0] == str(times) and terms[1:]:
            scales.setdefault(terms[1], scale)
    return scales
