"""Dates in ISO 8601: `2001-09-11`, `--09-11`, `2001-09`, `--09`, `2001`. Hijri ones follow `AH`."""

import calendar
import re
from typing import NamedTuple

from clir_align.analysis.full.entities.numbers import quantity
from clir_align.analysis.full.entities.phrases import HYPHEN, touches
from clir_align.analysis.full.entities.sentence import Sentence
from clir_align.analysis.full.results import Entity

_HIJRI = "AH"
_YEARS = range(1000, 2200)  # Without an era, other numbers are more often counts.
_RECENT_YEARS = range(1600, 2200)  # Not to be taken for a length, where one letter says both.
_LONGEST_MONTH = 31
_LONGEST_HIJRI_MONTH = 30
_LEAP_YEAR = 2000
_DAY = re.compile(r"[0-9]{1,2}")
_YEAR = re.compile(r"[0-9]{1,4}")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})")
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.])([0-9]{1,2})\2([0-9]{1,2})")
_TIME = re.compile(r"(?:[01]?[0-9]|2[0-3]):[0-5][0-9]")
_NUMERIC_TOKENS = 5  # Three numbers and two marks.
_CLOSERS = {"/": "", "-": "", "(": ")", "": ""}  # What may stand around a month's second name.


class _Field(NamedTuple):
    """A day, a month or a year. Its number is 0 where the date has none."""

    stop: int
    number: int = 0
    hijri: bool = False


def day_first(sentence: Sentence, first: int) -> Entity | None:
    """Read `11 septembre 2001` or `الأول من شهر مارس`."""
    day = _day(sentence, first)
    month = day and _month(sentence, sentence.skip(day.stop, "day_link"))
    if not day or not month:
        return None
    if "number" in sentence.roles(first) and sentence.skip(first, "weak_number") == day.stop:
        return None
    return _date(first, _year_after(sentence, month), month, day.number)


def month_first(sentence: Sentence, first: int) -> Entity | None:
    """Read `September 11, 2001`, `septembre 2001` or a month alone."""
    month = _month(sentence, first)
    if month is None:
        return None
    day = _day(sentence, month.stop) if sentence.lexicon.month_first else None
    if day and "weak_number" not in sentence.roles(month.stop):
        year = _year_after(sentence, month._replace(stop=day.stop))
        if date := _date(first, year, month, day.number):
            return date
    year = _year_after(sentence, month)
    roles = sentence.roles(first)
    if not year.number:
        if "month" not in roles and "hijri_month" not in roles:
            return None
        before = sentence.roles(first - 1)
        is_announced = "year_trigger" in before or "year_hint" in before or "day_link" in before
        if sentence.skip(first, "doubtful") == month.stop and not is_announced:
            return None
    return _date(first, year, month)


def numeric(sentence: Sentence, first: int) -> Entity | None:
    """Read `11/09/2001`, `11.09.2001` or `2001-09-11`."""
    stop = first + (1 if "." in sentence.form(first) else _NUMERIC_TOKENS)
    if not all(touches(sentence.tokens, place) for place in range(first + 1, stop)):
        return None
    text = "".join(sentence.keys[first:stop])
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, match.group(1, 3, 4))
    elif match := _YEAR_LAST.fullmatch(text):
        day, month, year = map(int, match.group(1, 3, 4))
        if month > 12 or (sentence.lexicon.month_first and day <= 12):
            day, month = month, day
    else:
        return None
    if not (day and 1 <= month <= 12 and year in _YEARS):
        return None
    return _date(first, _with_era(sentence, stop, year), _Field(stop, month), day)


def clock_time(sentence: Sentence, first: int) -> Entity | None:
    """Read `15:30` or `15 h 30` as `T15:30`. The hour stays as it is written."""
    if "clock" not in sentence.roles(first + 1) and sentence.form(first + 1) != ":":
        return None
    time = _TIME.fullmatch(f"{sentence.form(first)}:{sentence.form(first + 2)}")
    return Entity("date", first, first + 3, f"T{time[0]:0>5}") if time else None


def lone_year(sentence: Sentence, first: int) -> Entity | None:
    """Read a year that a trigger, an era or another such year marks. The trigger stays outside."""
    year = _year(sentence, first)
    if year is None:
        return None
    if year.stop > first + 1 and (year.hijri or year.number in _RECENT_YEARS):
        return _date(first, year, _Field(first))
    start = first
    is_range = "year_range" in sentence.roles(first - 1) or sentence.form(first - 1) == HYPHEN
    if is_range and _year(sentence, first - 2):
        start = first - 2
    before = sentence.roles(start - 1)
    if "year_trigger" not in before:
        is_hinted = "year_hint" in before and year.number in _RECENT_YEARS
        if not is_hinted or sentence.tag(year.stop) == "NOUN":
            return None
    count = quantity(sentence, first)
    return None if count and count.stop > year.stop else _date(first, year, _Field(first))


def _day(sentence: Sentence, place: int) -> _Field | None:
    if _DAY.fullmatch(form := sentence.form(place)):
        day = _Field(sentence.skip(place + 1, "day_suffix"), int(form))
    else:
        roles = sentence.roles(place)
        words = [roles[role] for role in ("ordinal", "number") if role in roles]
        if not words or not max(words).value.isdigit():
            return None
        day = _Field(max(words).stop, int(max(words).value))
    return day if 1 <= day.number <= _LONGEST_MONTH else None


def _month(sentence: Sentence, place: int) -> _Field | None:
    """Read a month, with its second name if it has one: `أيلول/سبتمبر`."""
    roles = sentence.roles(place)
    if name := roles.get("hijri_month"):
        return _Field(name.stop, int(name.value), hijri=True)
    if name := roles.get("month"):
        mark = sentence.form(name.stop) if sentence.form(name.stop) in _CLOSERS else ""
        second = sentence.roles(name.stop + len(mark)).get("month")
        if not second or second.value != name.value:
            return _Field(name.stop, int(name.value))
        is_closed = mark == "(" and sentence.form(second.stop) == _CLOSERS[mark]
        return _Field(second.stop + is_closed, int(name.value))
    if (name := roles.get("short_month")) and "number" not in roles:  # Not the French `sept`.
        return _Field(name.stop + (sentence.form(name.stop) == "."), int(name.value))
    if name and sentence.form(name.stop) == "." and sentence.form(name.stop + 1)[:1].isdigit():
        return _Field(name.stop + 1, int(name.value))
    return None


def _year_after(sentence: Sentence, month: _Field) -> _Field:
    place = month.stop + (sentence.form(month.stop) == ",")
    return _year(sentence, sentence.skip(place, "year_link")) or _Field(month.stop)


def _year(sentence: Sentence, place: int) -> _Field | None:
    if not _YEAR.fullmatch(form := sentence.form(place)):
        return None
    year = _with_era(sentence, place + 1, int(form))
    return year if year.number in _YEARS or (year.hijri and year.number) else None


def _with_era(sentence: Sentence, stop: int, year: int) -> _Field:
    if era := sentence.roles(stop).get("hijri_era"):
        return _Field(era.stop, year, hijri=True)
    return _Field(sentence.skip(stop, "common_era"), year)


def _date(first: int, year: _Field, month: _Field, day: int = 0) -> Entity | None:
    """Write a date, unless its month has no such day."""
    # A recent year beside a Hijri month is a Gregorian one: `رمضان 2001`.
    if month.hijri and year.number in _RECENT_YEARS:
        year = _Field(month.stop)
    hijri = month.hijri or year.hijri
    if day:
        _, days = calendar.monthrange(year.number or _LEAP_YEAR, month.number)
        if day > (_LONGEST_HIJRI_MONTH if hijri else days):
            return None
    fields = [f"{year.number:04}" if year.number else "-"]
    fields += [f"{number:02}" for number in (month.number, day) if number]
    return Entity("date", first, year.stop, _HIJRI * hijri + "-".join(fields))
