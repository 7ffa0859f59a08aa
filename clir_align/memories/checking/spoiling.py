"""Spoils copies of a memory's own units, to show the classifier how each fault looks there."""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from clir_align.languages.punctuation import TERMINAL

GOOD, UNRELATED, MISSING, ADDED = range(4)
_EXAMPLES = 2500  # Of each fault, at most,
_REPEATS = 3  # and from each unit.
_KEPT = 0.25, 0.7  # The share of a segment that a cut leaves. Translators drop less of themselves.
_WHERE = 0.5, 0.25, 0.25  # How often it is the end, the start or the middle that goes.
_LEAST_ADDED = 0.3  # Of the segment's own length.
_ENDING = regex.compile(rf"\s*{TERMINAL}+\W*$")
_CLAUSE_END = regex.compile(rf"(?:{TERMINAL}|[,;:،؛，；：、])\s*")
_WORD_END = regex.compile(r"\s+|(?<=[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}])\X")


class Spoiled(NamedTuple):
    """A unit with another text on one side: a new one, or that of the unit of this number."""

    fault: int
    unit: int
    side: int
    text: str | int


def spoiled_units(sides: Sequence[Sequence[str]]) -> Iterator[Spoiled]:
    """Yield examples of each fault. They are the same in each run."""
    chance, size = random.Random(0), len(sides[0])
    for unit in chance.sample([*range(size)] * _REPEATS, min(size * _REPEATS, _EXAMPLES)):
        is_near = chance.random() < 0.4  # Neighbours share their subject.
        other = (unit + chance.choice((-2, -1, 1, 2)) if is_near else chance.randrange(size)) % size
        if all(own[other] != own[unit] for own in sides):
            yield Spoiled(UNRELATED, unit, 1, other)
        if chance.random() < 0.25 and other != unit:  # A fuzzy match that was half mended.
            first, second = (_cut(sides[1][each], chance) for each in (unit, other))
            if first and second:
                yield Spoiled(UNRELATED, unit, 1, f"{_ENDING.sub('', first)} {second}")
        side = int(chance.random() < 0.7)
        if any(map(str.isalnum, shorter := _cut(sides[side][unit], chance))):
            yield Spoiled(MISSING if side else ADDED, unit, side, shorter)
        if longer := _extended(sides[side][unit], sides[side][other], chance):
            yield Spoiled(ADDED if side else MISSING, unit, side, longer)


def _cut(text: str, chance: random.Random) -> str:
    """Drop the end, the start or the middle, at clauses or at any words."""
    kept, ending = chance.uniform(*_KEPT), _ENDING.search(text)
    head = chance.choices([kept, 0.0, chance.uniform(0, kept)], _WHERE)[0]
    for pattern in (_CLAUSE_END, _WORD_END) if chance.random() < 0.4 else (_WORD_END,):
        places = [0, *(each.end() for each in pattern.finditer(text)), len(text)]
        start, end = (
            min(places, key=lambda place: abs(place - share * len(text)))
            for share in (head, head + 1 - kept)
        )
        if not _KEPT[0] <= 1 - (end - start) / len(text) <= _KEPT[1]:
            continue
        if end < len(text):
            return text[:start] + text[end:]
        left = text[:start].rstrip(" ,;:،؛，；：、")
        is_closed = chance.random() < 0.7 and not _ENDING.search(left)
        return left + ending[0] if ending and is_closed else left
    return ""


def _extended(text: str, other: str, chance: random.Random) -> str:
    """Add another segment, as a sentence of its own or not."""
    if other == text or len(other) < _LEAST_ADDED * len(text):
        return ""
    first, second = (text, other) if chance.random() < 0.7 else (other, text)
    return f"{first if chance.random() < 0.7 else _ENDING.sub('', first)} {second}"
