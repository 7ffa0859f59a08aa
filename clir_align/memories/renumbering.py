"""Puts a sentence's changed numbers into the stored translation of its match."""

import contextlib
import re
from collections.abc import Sequence
from decimal import Decimal

from clir_align.memories.numbers import DIGITS, Number, latin_digits, numbers_in
from clir_align.memories.results import Difference, FuzzyMatch

_AMOUNT = re.compile(r"\d{1,15}(?:\.(\d{1,9}))?")


def renumbered(match: FuzzyMatch, langs: Sequence[str]) -> tuple[str, list[Difference]]:
    """Return the translation, and the differences that are put right in it.

    A number that stands there twice is changed only where a word link tells which is which.
    """
    text, stored = match.target_text, numbers_in(match.source_text, langs[0])
    held, changes = numbers_in(text, langs[1]), dict[Number, tuple[str, Difference]]()
    for difference in match.differences:
        if re.fullmatch(DIGITS, difference.new) and re.fullmatch(DIGITS, difference.stored):
            (old,), (new,) = (
                numbers_in(each, langs[0]) for each in (difference.stored, difference.new)
            )
            same = [each for each in held if each.value == old.value]
            if len(same) > 1 or sum(each.value == old.value for each in stored) > 1:
                spans = difference.target_spans
                same = [each for each in same if any(a <= each.start < b for a, b in spans)]
            if len(same) == 1 and old.value != new.value:
                changes[same[0]] = _written(new, old, same[0], langs[1]), difference
    for number in sorted(changes, key=lambda each: -each.start):
        text = (
            text[: number.start] + changes[number][0] + text[number.start + len(number.written) :]
        )
    return text, [difference for _, difference in changes.values()]


def _written(new: Number, old: Number, translated: Number, lang: str) -> str:
    """Write a number with the digits and the separators of the translation."""
    from babel import UnknownLocaleError
    from babel.numbers import format_decimal

    text, amount = latin_digits(new.written), _AMOUNT.fullmatch(new.value)
    is_copied = not old.written.isdecimal() and latin_digits(old.written) == latin_digits(
        translated.written
    )
    is_grouped = len(new.groups) > 1 + bool(amount and amount[1]) or (
        old.written.isdecimal() and len(translated.groups) > 1
    )
    if amount and not is_copied and (is_grouped or amount[1]):
        pattern = ("#,##0" if is_grouped else "0") + f".{'0' * len(amount[1] or '')}" * bool(
            amount[1]
        )
        with contextlib.suppress(UnknownLocaleError, ValueError):
            text = format_decimal(Decimal(new.value), pattern, lang.replace("-", "_"))
    zero = ord(translated.written[0]) - int(translated.written[0])
    return text.translate({ord("0") + digit: zero + digit for digit in range(10)})
