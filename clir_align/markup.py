"""What a memory or a document holds beside a sentence's text: inline tags, ids, dates and notes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

OPENS, ALONE, CLOSES = 1, 0, -1

Attributes = tuple[tuple[str, str], ...]  # Under the names that their format gives them.


class Code(NamedTuple):
    """An inline tag. An element that holds text, such as `hi` or `g`, is one code at each end.

    Attributes:
        name: Its element in TMX or in XLIFF 1.2.
        id: The same in a segment and in its translation.
        pair: The same in a code that opens and in the one that closes it.
        content: The original's markup, with any sub-flow between two `sub` codes.
        shown: What stands for it in the sentence's text. A space stands for a break.
    """

    name: str
    edge: int
    id: str = ""
    pair: str = ""
    type: str = ""
    content: tuple["str | Code", ...] = ()
    attributes: Attributes = ()
    shown: str = ""


Parts = tuple[str | Code, ...]


class Note(NamedTuple):
    """A `note`, a `prop`, or a TMX header's `ude` with its children."""

    name: str
    attributes: Attributes
    text: str
    children: tuple["Note", ...] = ()


class Header(NamedTuple):
    """A TMX file's header, or an XLIFF `file`'s. `format` is `tmx` or `xliff`."""

    format: str = ""
    attributes: Attributes = ()
    notes: tuple[Note, ...] = ()


class Segment(NamedTuple):
    """One language of a unit, with its tag as it is written. Only a kept unit holds the parts."""

    lang: str = ""
    attributes: Attributes = ()
    notes: tuple[Note, ...] = ()
    parts: Parts = ()


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    """A translation unit. Two that read the same are still two.

    Attributes:
        is_kept: Its segments stay paired as they are, and it is written as it was read.
    """

    id: str = ""
    attributes: Attributes = ()
    notes: tuple[Note, ...] = ()
    segments: tuple[Segment, ...] = ()
    header: Header = Header()  # noqa: RUF009
    is_kept: bool = False


class Markup(NamedTuple):
    """What goes with one sentence.

    Attributes:
        parts: Its text with its tags. They may be left out where they are only its text.
        place: Which of the unit's segments it comes from; -1 is none.
        is_cut: The segment was cut into sentences, which are aligned within the unit.
    """

    parts: Parts = ()
    unit: Unit | None = None
    place: int = -1
    is_cut: bool = False


def codes_of(parts: Parts) -> list[Code]:
    """Return the tags among some parts."""
    return [part for part in parts if isinstance(part, Code)]


def visible(parts: Parts) -> str:
    """Return the characters that are shown, without white space."""
    return "".join("".join(each if isinstance(each, str) else each.shown for each in parts).split())


def reworded(parts: Parts, text: str) -> Parts:
    """Put the tags of some parts into another wording of them, beside the same words."""
    old = [each if isinstance(each, str) else each.shown for each in parts]
    places = [len(text)] * (sum(map(len, old)) + 1)
    for _, start, stop, first, last in SequenceMatcher(
        None, "".join(old), text, False
    ).get_opcodes():
        places[start:stop] = (min(first + at, last) for at in range(stop - start))
    found, at, done = list[str | Code](), 0, 0
    for part, shown in zip(parts, old, strict=True):
        if isinstance(part, Code):
            place = max(places[at], done)
            kept = shown * text.startswith(shown, place)
            found += text[done:place], part._replace(shown=kept)
            done = place + len(kept)
        at += len(shown)
    return tuple(filter(None, [*found, text[done:]]))


def cut_markup(markup: Markup | None, texts: Sequence[str]) -> list[Markup | None]:
    """Deal a text's tags among its pieces. One that spans a cut is closed, and opened again."""
    if markup is None or len(texts) == 1:
        return [markup] * len(texts)
    sizes = [len(visible((text,))) for text in texts]
    if not codes_of(markup.parts) or sum(sizes) != len(visible(markup.parts)):
        return [markup._replace(parts=())] * len(texts)
    pieces = _balanced(_pieces(markup.parts, sizes), _closers(markup.parts))
    return [markup._replace(parts=piece if codes_of(piece) else ()) for piece in pieces]


def _pieces(parts: Parts, sizes: list[int]) -> list[list[tuple[int, str | Code]]]:
    """Return each piece's characters and codes, each with the number of its part."""
    pieces: list[list[tuple[int, str | Code]]] = [[]]
    left, is_apart = sizes[0], False
    for number, part in enumerate(parts):
        for item in part if isinstance(part, str) else [part]:
            size = len(visible((item,)))
            if left <= 0 and len(pieces) < len(sizes):
                if isinstance(item, str) and not size:
                    is_apart = True
                    continue
                if isinstance(item, str) or size or item.edge >= (ALONE if is_apart else OPENS):
                    left, is_apart = left + sizes[len(pieces)], False
                    pieces.append([])
            pieces[-1].append((number, item))
            left -= size
    return pieces + [[] for _ in sizes[len(pieces) :]]


def _closers(parts: Parts) -> dict[int, tuple[int, Code]]:
    """Return, by the number of each part that opens, the part that closes it."""
    waiting: dict[str, list[int]] = {}
    closers = {}
    for number, part in enumerate(parts):
        if isinstance(part, Code) and part.edge == OPENS:
            waiting.setdefault(part.pair, []).append(number)
        elif isinstance(part, Code) and part.edge == CLOSES and waiting.get(part.pair):
            closers[waiting[part.pair].pop()] = number, part
    return closers


def _balanced(
    pieces: list[list[tuple[int, str | Code]]], closers: dict[int, tuple[int, Code]]
) -> Iterator[Parts]:
    opened: dict[int, tuple[Code, Code]] = {}  # By the number of the part that closes.
    for piece in pieces:
        parts: list[str | Code] = [opening for opening, _ in opened.values()]
        for number, item in piece:
            if isinstance(item, Code) and number in closers:
                opened[closers[number][0]] = item, closers[number][1]
            opened.pop(number, None)
            if isinstance(item, str) and parts and isinstance(parts[-1], str):
                parts[-1] += item
            else:
                parts.append(item)
        yield (*parts, *(closing for _, closing in reversed(opened.values())))
