"""CSV and xlsx. A cell is always text, never a formula."""

import csv
import io
import warnings
from collections.abc import Iterable, Iterator

from clir_align.errors import ClirAlignWarning
from clir_align.export.line_formats import FORMULA_STARTS
from clir_align.export.workbooks import MAX_CELL, Column, Workbook, escaped, text_column
from clir_align.model import DOUBTFUL, Alignment, Bead

_COLUMNS = Column("confidence", 11), Column("pass", 10), Column("check", 9), Column("document", 24)


def csv_lines(alignments: Iterable[Alignment]) -> Iterator[str]:
    """Yield a header and a row for each bead. Excel needs the byte-order mark to read UTF-8."""
    for number, alignment in enumerate(alignments):
        if not number:
            yield "\ufeff" + csv_text([[column.title for column in _columns(alignment)]])
        yield csv_text(_row(bead, alignment.name) for bead in alignment)


def csv_text(rows: Iterable[Iterable[str | float]]) -> str:
    """Return rows as CSV, with each text guarded."""
    page = io.StringIO()
    csv.writer(page).writerows(map(_guarded, row) for row in rows)
    return page.getvalue()


def xlsx_bytes(alignments: Iterable[Alignment]) -> Iterator[bytes]:
    """Yield a workbook."""
    book = None
    for alignment in alignments:
        book = book or Workbook("Alignment", _columns(alignment), alignment.signature)
        for bead in alignment:
            for row in continued(_row(bead, alignment.name), 2):
                book.append(row, bead.confidence < DOUBTFUL)
    yield (book or Workbook("Alignment", [])).content()


def _columns(alignment: Alignment) -> list[Column]:
    return [text_column(alignment.source.lang), text_column(alignment.target.lang), *_COLUMNS]


def _row(bead: Bead, name: str) -> list[str | float]:
    check = "doubtful" if bead.confidence < DOUBTFUL else "confirmed" * bead.confirmed
    return [bead.source_text, bead.target_text, bead.confidence, bead.pass_name, check, name]


def _guarded(value: str | float) -> str | float:
    """An apostrophe makes a cell text. One more is put before a text that has such a guard."""
    if isinstance(value, str) and value.lstrip("' \t\r\n").startswith(FORMULA_STARTS):
        return "'" + value
    return value


def continued(row: list[str | float], count: int) -> Iterator[list[str | float]]:
    """Continue in the rows below any of a row's first `count` texts that is too long for a cell."""
    texts = list(map(str, row[:count]))
    if max(len(escaped(text).encode("utf-16-le")) // 2 for text in texts) <= MAX_CELL:
        yield row
        return
    notice = f"A cell holds {MAX_CELL:,} characters: a longer text goes on in the rows below it."
    warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    step = MAX_CELL // len("_x0000_")
    for start in range(0, max(map(len, texts)), step):
        yield [*(text[start : start + step] for text in texts), *row[count:]]
