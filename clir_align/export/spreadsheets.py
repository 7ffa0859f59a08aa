"""CSV and xlsx. A cell is always text, never a formula."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from clir_align.errors import ClirAlignWarning
from clir_align.export.plain import FORMULA_STARTS
from clir_align.export.table import DOUBTFUL
from clir_align.model import Alignment, Bead
from clir_align.reading.languages import is_right_to_left

_COLUMNS = ("confidence", "pass", "check", "document")
_WIDTHS = (70, 70, 11, 10, 9, 24)
_MAX_ROWS, _MAX_CELL = 1_048_576, 32_767  # Excel's limits.
_DOUBTFUL_FILL = "FFF2CC"
# xlsx writes `_x000B_` for a character that XML cannot hold, and so must escape that spelling too.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def csv_lines(alignments: Iterable[Alignment]) -> Iterator[str]:
    """Yield a header and a row for each bead. Excel needs the byte-order mark to read UTF-8."""
    for number, alignment in enumerate(alignments):
        page = io.StringIO()
        table = csv.writer(page)
        if not number:
            page.write("\ufeff")
            table.writerow(_header(alignment))
        table.writerows(map(_guarded, _row(bead, alignment.name)) for bead in alignment)
        yield page.getvalue()


def xlsx_bytes(alignments: Iterable[Alignment]) -> Iterator[bytes]:
    """Yield a workbook. A full sheet is continued in another."""
    from openpyxl import Workbook

    book, sheet, rows = Workbook(write_only=True), None, 0
    book.properties.creator = "clir-align"
    for alignment in alignments:
        for bead in alignment:
            for row in _pieces(_row(bead, alignment.name)):
                if sheet is None or rows == _MAX_ROWS:
                    sheet, rows = _Sheet(book, alignment), 1
                sheet.append(row, bead.confidence < DOUBTFUL)
                rows += 1
    page = io.BytesIO()
    book.save(page)
    yield page.getvalue()


class _Sheet:
    def __init__(self, book: Any, alignment: Alignment) -> None:
        from openpyxl import styles
        from openpyxl.cell import WriteOnlyCell

        book.properties.description = _escaped(alignment.signature)
        self._sheet, self._cell = book.create_sheet("Alignment"), WriteOnlyCell
        self._fill = styles.PatternFill("solid", fgColor=_DOUBTFUL_FILL)
        directions = (is_right_to_left(text.lang) for text in (alignment.source, alignment.target))
        self._layouts = [
            styles.Alignment(
                "right" if leftwards else "left", "top", wrap_text=True, readingOrder=1 + leftwards
            )
            for leftwards in chain(directions, [False] * len(_COLUMNS))
        ]
        for letter, width in zip("ABCDEF", _WIDTHS, strict=True):
            self._sheet.column_dimensions[letter].width = width
        self._sheet.freeze_panes = "A2"
        self.append(_header(alignment), False)

    def append(self, row: list[str | float], doubtful: bool) -> None:
        cells = []
        for value, layout in zip(row, self._layouts, strict=True):
            cell = self._cell(self._sheet, _escaped(value) if isinstance(value, str) else value)
            cell.alignment = layout
            if isinstance(value, str):
                cell.data_type = "s"
                cell.quotePrefix = value.startswith(FORMULA_STARTS)  # Editing keeps it text.
            if doubtful:
                cell.fill = self._fill
            cells.append(cell)
        self._sheet.append(cells)


def _header(alignment: Alignment) -> list[str | float]:
    return [alignment.source.lang, alignment.target.lang, *_COLUMNS]


def _row(bead: Bead, name: str) -> list[str | float]:
    check = "doubtful" if bead.confidence < DOUBTFUL else ""
    return [bead.source_text, bead.target_text, bead.confidence, bead.pass_name, check, name]


def _guarded(value: str | float) -> str | float:
    """An apostrophe makes a cell text. One more is put before a text that has such a guard."""
    if isinstance(value, str) and value.lstrip("' \t\r\n").startswith(FORMULA_STARTS):
        return "'" + value
    return value


def _escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def _pieces(row: list[str | float]) -> Iterator[list[str | float]]:
    """Continue a text that is too long for a cell in the rows below."""
    texts = str(row[0]), str(row[1])
    if max(len(_escaped(text).encode("utf-16-le")) // 2 for text in texts) <= _MAX_CELL:
        yield row
        return
    notice = f"A cell holds {_MAX_CELL:,} characters: a longer text goes on in the rows below it."
    warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    step = _MAX_CELL // len("_x0000_")
    for start in range(0, max(map(len, texts)), step):
        yield [*(text[start : start + step] for text in texts), *row[2:]]
