"""Finds the page numbers and running heads of a PDF."""

import re
from collections import Counter
from collections.abc import Iterator

from clir_align.reading.documents.pdf.lines import Line

_EDGE_ROWS = 2  # At the top and at the bottom.
_MIN_PAGES = 3  # On which a head recurs; two in a document of up to four pages.
_APART = 1.6  # Ems from the next baseline. Lines of the body are closer.
_NUMBER = re.compile(r"\d{1,6}")
_PAGE_NUMBER = re.compile(
    r"\W*(?:(?i:page|p\.|seite|(?:ال)?صفحة|ص)\W*)?"
    r"(?:\d{1,4}|(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3}))(?:\s*(?:/|of|sur|de|von|من)\s*\d{1,4})?[^\w.%]*"
)
_MAX_PAGE_NUMBER_LENGTH = 30

_Key = tuple[int, str, int]


def without_furniture(pages: list[list[Line]]) -> list[list[Line]]:
    """Drop page numbers, and the lines that recur at one height at the edge of the pages."""
    edges = [list(_edges(page)) for page in pages]
    seen: Counter[_Key] = Counter()
    for number, sides in enumerate(edges):
        seen.update({k for rows in sides for row in rows for ln in row for k in _keys(ln, number)})
    enough = 2 if len(pages) <= _MIN_PAGES + 1 else _MIN_PAGES
    kept = []
    for number, (page, sides) in enumerate(zip(pages, edges, strict=True)):
        dropped = set()
        for rows in sides:
            for row in rows:
                recurs = any(seen[key] >= enough for line in row for key in _keys(line, number))
                if not recurs and not _is_page_number(row, page):
                    break
                dropped.update(row)
        kept.append([line for line in page if line not in dropped])
    return kept if any(kept) else pages


def _edges(page: list[Line]) -> Iterator[list[list[Line]]]:
    """Yield the rows at the top, then those at the bottom, each from the edge inwards."""
    heights = sorted({round(line.y) for line in page})
    for side in (heights[::-1], heights):
        yield [[line for line in page if round(line.y) == y] for y in side[:_EDGE_ROWS]]


def _keys(line: Line, page: int) -> Iterator[_Key]:
    """A running head stays the same, but for a number that rises with the page."""
    height, text = round(line.y), line.text.strip()
    yield height, text, 0
    for match in _NUMBER.finditer(text):
        yield height, f"{text[: match.start()]}\0{text[match.end() :]}", int(match[0]) - page


def _is_page_number(row: list[Line], page: list[Line]) -> bool:
    line = row[0]
    if len(row) > 1 or len(line.text) > _MAX_PAGE_NUMBER_LENGTH:
        return False
    apart = all(abs(other.y - line.y) > _APART * line.size for other in page if other is not line)
    return apart and bool(_PAGE_NUMBER.fullmatch(line.text))
