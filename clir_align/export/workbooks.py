"""Writes xlsx, in which a text is never a formula."""

import io
import re
from collections.abc import Sequence
from typing import NamedTuple

from clir_align.export.line_formats import FORMULA_STARTS
from clir_align.languages.scripts import is_right_to_left

MAX_ROWS, MAX_CELL = 1_048_576, 32_767  # Excel's limits.
DOUBTFUL_FILL = "FFF2CC"
_TEXT_WIDTH = 70
# xlsx writes `_x000B_` for a character that XML cannot hold, and so must escape that spelling too.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Column(NamedTuple):
    """A column. Its language gives it its direction."""

    title: str
    width: int
    lang: str = "en"


def text_column(lang: str) -> Column:
    """Return the column for a language's sentences."""
    return Column(lang, _TEXT_WIDTH, lang)


class Workbook:
    """One table. A full sheet is continued in another."""

    def __init__(self, title: str, columns: Sequence[Column], description: str = "") -> None:
        import openpyxl
        from openpyxl import styles

        self._book = openpyxl.Workbook(write_only=True)
        self._book.properties.creator = "clir-align"
        self._book.properties.description = escaped(description)
        self._title, self._columns = title, columns
        self._fill = styles.PatternFill("solid", fgColor=DOUBTFUL_FILL)
        self._layouts = [
            styles.Alignment(
                "right" if leftwards else "left", "top", wrap_text=True, readingOrder=1 + leftwards
            )
            for leftwards in (is_right_to_left(column.lang) for column in columns)
        ]
        self._start_sheet()

    def append(self, row: Sequence[str | float], doubtful: bool = False) -> None:
        """Add a row, and shade it if it is doubtful."""
        from openpyxl.cell import WriteOnlyCell

        if self._rows == MAX_ROWS:
            self._start_sheet()
        cells = []
        for value, layout in zip(row, self._layouts, strict=True):
            cell = WriteOnlyCell(self._sheet, escaped(value) if isinstance(value, str) else value)
            cell.alignment = layout
            if isinstance(value, str):
                cell.data_type = "s"
                cell.quotePrefix = value.startswith(FORMULA_STARTS)  # Editing keeps it text.
            if doubtful:
                cell.fill = self._fill
            cells.append(cell)
        self._sheet.append(cells)
        self._rows += 1

    def content(self) -> bytes:
        """Close the workbook, and return its file."""
        page = io.BytesIO()
        self._book.save(page)
        return page.getvalue()

    def _start_sheet(self) -> None:
        from openpyxl.utils import get_column_letter

        self._sheet, self._rows = self._book.create_sheet(self._title), 0
        for number, column in enumerate(self._columns, 1):
            self._sheet.column_dimensions[get_column_letter(number)].width = column.width
        self._sheet.freeze_panes = "A2"
        self.append([column.title for column in self._columns])


def escaped(text: str) -> str:
    """Return a text as a cell holds it."""
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
