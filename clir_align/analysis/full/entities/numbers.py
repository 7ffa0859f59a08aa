"""Numbers in digits and in words, and measures: `3000000`, `12 kilometer`, `20 USD`."""

import re
from decimal import Decimal
from typing import NamedTuple

from clir_align.analysis.full.entities.phrases import HYPHEN, touches
from clir_align.analysis.full.entities.sentence import Sentence
from clir_align.analysis.full.results import Entity
from clir_align.analysis.tokens import is_arabic

# Longer runs of digits are codes, to be kept as they are.
_AMOUNT = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,12})?")
_MOST_PARTS = 16  # Enough for any number under a trillion.
_SMALLEST_SCALE = 100
_LAST_PLAIN_ORDINAL = 10  # Up to here, ordinals are ordinary adjectives: `first`, `second`.
_HALF = Decimal("0.5")


class _Part(NamedTuple):
    """An addend, and the scale that the next addend must stay under."""

    amount: Decimal
    scale: int


def quantity(sentence: Sentence, first: int) -> Entity | None:
    """Read a number, and its unit if it has one."""
    if _in_code(sentence, first):
        return None
    number = _number(sentence, first)
    if number is None:
        is_digits = sentence.form(first)[:1].isdigit()
        return (
            Entity("number", first, first + 1, sentence.tokens[first].term) if is_digits else None
        )
    stop, amount = number
    suffixed = sentence.skip(stop, "day_suffix")
    if touches(sentence.tokens, stop) and suffixed > stop and sentence.form(stop).isalpha():
        return Entity("number", first, suffixed, _written(amount))
    place = stop + (sentence.form(stop) == HYPHEN and touches(sentence.tokens, stop))
    if "scale" in sentence.roles(stop - 1):
        place = sentence.skip(place, "unit_link")
    place = sentence.skip(place, "unit_epithet")
    unit = sentence.roles(place).get("unit")
    if unit and sentence.skip(place, "not_name") < unit.stop:
        end = sentence.skip(unit.stop, "half")
        amount += _HALF if end > unit.stop else 0
        sign = "-" * _is_negative(sentence, first)
        return Entity("measure", first, end, f"{sign}{_written(amount)} {unit.value}")
    if sentence.skip(first, "weak_number") == stop:
        return None
    return Entity("number", first, stop, _written(amount))


def signed_amount(sentence: Sentence, first: int) -> Entity | None:
    """Read an amount that follows its sign: `$20`, `£5m`."""
    symbol = sentence.roles(first)["symbol"]
    number = _number(sentence, symbol.stop) if sentence.form(symbol.stop)[:1].isdigit() else None
    if number is None:
        return None
    stop, amount = number
    if scale := sentence.roles(stop).get("money_scale"):
        stop, amount = scale.stop, amount * int(scale.value)
    return Entity("measure", first, stop, f"{_written(amount)} {symbol.value}")


def ordinal(sentence: Sentence, first: int) -> Entity | None:
    """Read an ordinal in words, where a translation may well have it in digits."""
    stop, value = sentence.roles(first)["ordinal"]
    return Entity("number", first, stop, value) if int(value) > _LAST_PLAIN_ORDINAL else None


def dual(sentence: Sentence, first: int) -> Entity:
    """Read a unit in the dual: `عامين`."""
    stop, unit = sentence.roles(first)["dual"]
    end = sentence.skip(stop, "half")
    return Entity("measure", first, end, f"{2 + (_HALF if end > stop else 0)} {unit}")


def _is_negative(sentence: Sentence, place: int) -> bool:
    """Tell `à -5 degrés` from `2-5 degrés`, and from the dash of a list."""
    has_sign = sentence.form(place - 1) in (HYPHEN, "−") and touches(sentence.tokens, place)
    return (
        has_sign
        and not touches(sentence.tokens, place - 1)
        and sentence.form(place - 2)[:1].isalpha()
    )


def _in_code(sentence: Sentence, place: int) -> bool:
    """Tell the digits of `H1N1` or `COVID-19`."""
    if not touches(sentence.tokens, place) or not sentence.form(place)[:1].isdigit():
        return False
    before = sentence.form(place - 1)
    if before == HYPHEN and touches(sentence.tokens, place - 1):
        before = sentence.form(place - 2)
        return len(before) > 1 and before[-1].isalpha() and not before.islower()
    return before[-1:].isalpha() and not is_arabic(before)


def _number(sentence: Sentence, first: int) -> tuple[int, Decimal] | None:
    """Read addends and scales for as long as they make one number."""
    addend = _addend(sentence, first)
    if addend is None:
        return None
    stop, part = addend
    parts = [part]
    settled = stop, part.amount
    for _ in range(_MOST_PARTS):
        place = stop + (sentence.form(stop) == HYPHEN and touches(sentence.tokens, stop))
        roles = sentence.roles(place)
        if "scale" in roles:
            stop, scale = roles["scale"].stop, int(roles["scale"].value)
            if any(part.scale == scale for part in parts):  # `two hundred and three hundred`
                return settled
            smaller = sum(part.amount for part in parts if part.scale < scale)
            parts = [part for part in parts if part.scale > scale]
            parts.append(_Part(Decimal(smaller or bool(parts)) * scale, scale))
            settled = stop, _total(parts)
        elif "half" in roles:
            stop = roles["half"].stop
            parts.append(_Part(_HALF * parts[-1].scale, 1))
        elif parts[-1].scale > 1 and (addend := _next_addend(sentence, place, parts[-1].scale)):
            stop, part = addend
            parts.append(part)
        else:
            break
    return stop, _total(parts)


def _next_addend(sentence: Sentence, place: int, scale: int) -> tuple[int, _Part] | None:
    start = sentence.skip(place, "plus")
    addend = _addend(sentence, start)
    if addend is None or addend[1].amount >= scale:
        return None
    # Only a clitic joins digits to a number: `3 آلاف و500`, but not `3 millions et 500`.
    is_loose = sentence.form(start)[:1].isdigit() and not touches(sentence.tokens, start)
    return None if is_loose or sentence.form(place) == HYPHEN else addend


def _addend(sentence: Sentence, place: int) -> tuple[int, _Part] | None:
    if sentence.form(place)[:1].isdigit():
        term = sentence.tokens[place].term
        return (place + 1, _Part(Decimal(term), 1)) if _AMOUNT.fullmatch(term) else None
    word = sentence.roles(place).get("number")
    if word is None:
        return None
    amount = Decimal(word.value)
    return word.stop, _Part(amount, 10 ** amount.adjusted() if amount >= _SMALLEST_SCALE else 1)


def _total(parts: list[_Part]) -> Decimal:
    return sum((part.amount for part in parts), Decimal())


def _written(amount: Decimal) -> str:
    return f"{amount.normalize():f}"
