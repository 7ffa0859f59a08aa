"""A paragraph's bold, italics and links, as inline tags."""

import re
from collections.abc import Iterable
from html import escape
from itertools import groupby
from typing import NamedTuple

from clir_align.markup import CLOSES, OPENS, Code, Parts


class Format(NamedTuple):
    """One kind of formatting: its type in TMX, and the HTML that stands for it in a tag."""

    type: str
    opening: str
    closing: str


BOLD, ITALIC = Format("bold", "<b>", "</b>"), Format("italic", "<i>", "</i>")
Formats = tuple[Format, ...]  # The outermost first.
_FORCED_BREAK = re.compile(r"\s*\n\s*")


def link_to(address: str) -> Format:
    """Return the format of a link."""
    return Format("link", f'<a href="{escape(address)}">' if address else "<a>", "</a>")


def tagged(runs: Iterable[tuple[str, Formats]]) -> Parts:
    """Return runs of text with tags that nest. White space stays outside them where it can."""
    parts: list[str | Code] = []
    opened: list[Format] = []
    space = ""
    for formats, same in groupby(runs, lambda run: run[1]):
        text = _FORCED_BREAK.sub(" ", "".join(run[0] for run in same))
        if not (words := text.strip()):
            space += text
            continue
        while not set(opened) <= set(formats):
            parts.append(_code(opened.pop(), CLOSES))
        parts.append((space + text[: text.index(words)]) * bool(parts))
        for each in formats:
            if each not in opened:
                opened.append(each)
                parts.append(_code(each, OPENS))
        parts.append(words)
        space = text[len(text.rstrip()) :]
    parts += (_code(each, CLOSES) for each in reversed(opened))
    return tuple(filter(None, parts))


def _code(format: Format, edge: int) -> Code:
    if edge == OPENS:
        return Code("bpt", edge, "", format.type, format.type, (format.opening,))
    return Code("ept", edge, "", format.type, "", (format.closing,))
