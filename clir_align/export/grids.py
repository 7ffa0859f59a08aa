"""Any table whose first columns hold texts, as xlsx, csv, tsv or html."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from clir_align.errors import SettingsError
from clir_align.export.line_formats import cell
from clir_align.export.page import PAGE_END, language_attributes, page_start
from clir_align.export.spreadsheets import continued, csv_text
from clir_align.export.workbooks import Column, Workbook
from clir_align.export.xml_formats import xml_text


class Row(NamedTuple):
    """A doubtful row is shaded."""

    cells: list[str | float]
    is_doubtful: bool = False


class Grid(NamedTuple):
    """A table. Its first `texts` columns have a language, and cells of any length."""

    title: str
    columns: Sequence[Column]
    texts: int
    rows: Iterable[Row]
    description: str = ""


def _xlsx(grid: Grid) -> Iterator[bytes]:
    book = Workbook(grid.title, grid.columns, grid.description)
    for cells, is_doubtful in grid.rows:
        for row in continued(cells, grid.texts):
            book.append(row, is_doubtful)
    yield book.content()


def _csv(grid: Grid) -> Iterator[str]:
    yield "\ufeff" + csv_text([[column.title for column in grid.columns]])
    yield csv_text(row.cells for row in grid.rows)


def _tsv(grid: Grid) -> Iterator[str]:
    return ("\t".join(cell(str(each)) for each in row.cells) + "\n" for row in grid.rows)


def _html(grid: Grid) -> Iterator[str]:
    titles = "".join(f'<th scope="col">{xml_text(column.title)}</th>' for column in grid.columns)
    yield page_start(grid.title)
    yield f'<main class="grid"><h1>{xml_text(grid.title)}</h1>'
    yield f'<p class="signature">{xml_text(grid.description)}</p><table><tr>{titles}</tr>\n'
    starts = [f"<td {language_attributes(column.lang)}>" for column in grid.columns]
    for cells, is_doubtful in grid.rows:
        own = (
            f"{start}{xml_text(str(each))}</td>" for start, each in zip(starts, cells, strict=True)
        )
        yield ('<tr class="doubtful">' if is_doubtful else "<tr>") + "".join(own) + "</tr>\n"
    yield f"</table></main>{PAGE_END}"


GRIDS: dict[str, Callable[[Grid], Iterable[str | bytes]]] = {
    "xlsx": _xlsx,
    "html": _html,
    "csv": _csv,
    "tsv": _tsv,
}


def format_among(choices: Iterable[str], path: Path) -> str:
    """Return the one of some formats that a file's extension stands for."""
    suffix = path.suffix[1:].lower()
    name = {"htm": "html", "xlf": "xliff"}.get(suffix, suffix)
    if name not in choices:
        raise SettingsError(f"{path} does not tell a format: end it in .{', .'.join(choices)}.")
    return name
