"""Glyphs to lines of text."""

import re
import unicodedata
from collections.abc import Iterator
from statistics import median_high
from typing import NamedTuple

from clir_align.reading.documents.pdf.bidi import kinds_of, logical, mirror_table
from clir_align.reading.documents.pdf.glyphs import Glyph

RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

# Distances in ems.
_SAME_LINE = 0.65
_SPACE = 0.15  # Kerning is narrower, and the tightest space between words is wider.
_CELL_GAP = 1.8
_JUSTIFIED_GAP = 8  # The most that is added to a drawn space.
_RAISED = 0.2
_OVERPRINT = 0.06  # Bold is sometimes faked by drawing a glyph twice.
_MARK_CENTRE = 0.12  # From a vowel mark's origin.
_NEAR = 0.4
_MARK_REACH = 6  # Glyphs, between a mark and its letter.
_LABEL = re.compile(r"\W*\w{0,3}(?:\.\d+)*\W*")  # A list's bullet or number, and not a cell.
_ACCENTS = {
    "´": "\u0301",
    "`": "\u0300",
    "ˆ": "\u0302",
    "¨": "\u0308",
    "¸": "\u0327",
    "˜": "\u0303",
}


class Row(NamedTuple):
    """The texts of a line's glyphs from left to right, and its place."""

    glyphs: tuple[str, ...]
    left: float
    right: float
    y: float
    size: float


class Line(NamedTuple):
    """A line of text. `start` is less than `end`: a right-to-left document is mirrored."""

    text: str
    start: float
    end: float
    y: float
    size: float


def rows_of(glyphs: list[Glyph]) -> list[Row]:
    """Return a page's rows in the order of drawing, which keeps columns and cells together."""
    runs: list[list[Glyph]] = []
    level = Glyph("", 0, 0, float("inf"), 0)
    for glyph in _with_marks(glyphs):
        if abs(glyph.y - level.y) > _SAME_LINE * max(glyph.size, level.size):
            runs.append([])
            level = glyph
        elif glyph.size > level.size:
            level = glyph
        runs[-1].append(glyph)
    return [row for run in runs for row in _cells(run)]


def in_reading_order(pages: list[list[Row]]) -> list[list[Line]]:
    """Return the pages' lines, with their characters in the order of typing."""
    rows = [(row.glyphs, kinds_of(row.glyphs)) for page in pages for row in page]
    is_rtl = sum(kinds.count("R") - kinds.count("L") for _, kinds in rows) > 0
    mirrors = mirror_table(glyphs for glyphs, kinds in rows if "R" in kinds)
    return [[_line(row, is_rtl, mirrors) for row in page] for page in pages]


def _line(row: Row, is_rtl: bool, mirrors: dict[int, str]) -> Line:
    kinds = kinds_of(row.glyphs)
    if is_rtl:  # A Latin line in an Arabic paragraph has its final mark on the left.
        backwards = "R" in kinds or "L" not in kinds or row.glyphs[0] in ".،؛؟:"
    else:
        backwards = kinds.count("R") > kinds.count("L")
    start, end = (-row.right, -row.left) if is_rtl else (row.left, row.right)
    return Line(logical(row.glyphs, backwards, mirrors), start, end, row.y, row.size)


def _is_mark(glyph: Glyph) -> bool:
    return bool(glyph.text) and all(map(unicodedata.combining, glyph.text))


def _with_marks(glyphs: list[Glyph]) -> list[Glyph]:
    """Give each vowel mark or accent to its letter, which is drawn just before or after it."""
    glyphs = [glyph for glyph in glyphs if glyph.text or glyph.right > glyph.left]
    marks: dict[int, list[tuple[int, str]]] = {}
    for place, mark in enumerate(glyphs):
        if _is_mark(mark):
            around = range(max(place - _MARK_REACH, 0), min(place + _MARK_REACH, len(glyphs)))
            letters = [near for near in around if any(map(str.isalpha, glyphs[near].text))]
            if letters:
                base = _base(glyphs, place, letters)
                marks.setdefault(base, []).append((abs(place - base), mark.text))
    for base, own in marks.items():
        text = glyphs[base].text + "".join(text for _, text in sorted(own))
        glyphs[base] = glyphs[base]._replace(text=text)
    return [glyph for glyph in glyphs if not _is_mark(glyph)]


def _base(glyphs: list[Glyph], place: int, letters: list[int]) -> int:
    """Drawn from left to right, an Arabic mark comes just before its letter. Else, the nearest."""
    mark, later = glyphs[place], [near for near in letters if near > place]
    if later and mark.text >= "\u0590" and _distance(mark, glyphs[later[0]]) < _NEAR * mark.size:
        following = glyphs[later[0] + 1 : later[0] + 2]
        if all(glyph.right > glyphs[later[0]].left for glyph in following):
            return later[0]
    return min(letters, key=lambda near: _distance(mark, glyphs[near]))


def _distance(mark: Glyph, letter: Glyph) -> float:
    # An Arabic mark is drawn to the right of its origin, and a Latin accent to the left.
    x = mark.left + _MARK_CENTRE * mark.size * (1 if mark.text >= "\u0590" else -1)
    return max(letter.left - x, x - letter.right, 0) + max(abs(mark.y - letter.y) - mark.size, 0)


def _cells(run: list[Glyph]) -> Iterator[Row]:
    """Cut the glyphs on one baseline at the gaps between a table's cells."""
    inked = [glyph for glyph in run if glyph.text.strip()]
    if not inked:
        return
    size, y = median_high(g.size for g in inked), median_high(g.y for g in inked)
    cells: list[list[Glyph]] = []
    edge = -float("inf")
    for glyph, spaced in _from_the_left(run):
        gap = (glyph.left - edge) / size
        if gap > (_JUSTIFIED_GAP if spaced else _CELL_GAP):
            cells.append([])
        elif gap > _SPACE or spaced:
            cells[-1].append(glyph._replace(text=" "))
        if glyph.text.isdigit() and glyph.size < size and glyph.y > y + _RAISED * size:
            glyph = glyph._replace(text=glyph.text.translate(RAISED_DIGITS))
        _append(cells[-1], glyph)
        edge = max(edge, glyph.right)
    kinds = kinds_of(glyph.text for glyph in inked)
    for cell in _with_label(cells, kinds.count("R") > kinds.count("L")):
        if texts := tuple(glyph.text for glyph in cell if glyph.text):
            yield Row(texts, cell[0].left, cell[-1].right, y, size)


def _from_the_left(run: list[Glyph]) -> Iterator[tuple[Glyph, bool]]:
    """Yield each glyph but the spaces, and whether a space was drawn on its left.

    Kerning can close a space up. The one that ends a line may be drawn over other glyphs.
    """
    places = sorted(range(len(run)), key=lambda place: run[place].left + run[place].right)
    previous, space = places[0], None
    for place in places:
        glyph = run[place]
        if glyph.text.isspace():
            space = place
            continue
        is_open = glyph.left - run[previous].right > _SPACE / 2 * glyph.size
        yield glyph, space is not None and (is_open or previous + 1 == space == place - 1)
        previous, space = place, None


def _append(cell: list[Glyph], glyph: Glyph) -> None:
    last = cell[-1] if cell else None
    if last and last.text == glyph.text and abs(last.left - glyph.left) < _OVERPRINT * glyph.size:
        cell[-1] = last._replace(right=glyph.right)
        return
    if last and glyph.left < (last.left + last.right) / 2:  # TeX draws an accent over its letter.
        for accent, letter in ((last, glyph), (glyph, last)):
            if accent.text in _ACCENTS and letter.text.isalpha():
                text = letter.text.replace("ı", "i") + _ACCENTS[accent.text]
                cell[-1] = letter._replace(text=unicodedata.normalize("NFC", text))
                return
    cell.append(glyph)


def _with_label(cells: list[list[Glyph]], is_rtl: bool) -> list[list[Glyph]]:
    """Return cells in reading order, with a leading bullet or number joined to its text."""
    cells = cells[::-1] if is_rtl else cells
    label = "".join(glyph.text for glyph in cells[0])
    if len(cells) != 2 or label.isalpha() or not _LABEL.fullmatch(label):
        return cells
    left, right = cells[::-1] if is_rtl else cells
    return [[*left, right[0]._replace(text=" "), *right]]
