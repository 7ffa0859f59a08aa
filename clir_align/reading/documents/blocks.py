"""What every format is read into."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from clir_align.markup import Parts
from clir_align.reading.documents.formatting import Format, Formats, tagged

_LAYOUT_SPACE = re.compile(r"[ \t\r\n]+")  # Not the no-break spaces, which authors mean.
_SOFT_HYPHEN = "\xad"  # Only says where a line may break.
_MAX_SPAN = 1000  # HTML's limit on the columns that a cell spans.


class Cell(NamedTuple):
    """A place in a table's grid, each number from 0. A merged cell is at its first place."""

    table: int
    row: int
    column: int


class Block(NamedTuple):
    """A paragraph, with a line feed for each forced break; or a sentence that the file marks."""

    text: str
    is_sentence: bool = False
    starts_paragraph: bool = True
    cell: Cell | None = None  # In the outermost table. Notes and text boxes have none.
    parts: Parts = ()  # The text with inline tags, if it has any formatting.


@dataclass
class Grid:
    """Follows a reader through a document's tables. One inside a cell is part of that cell."""

    cell: Cell | None = None
    tables: int = 0
    _row: int = -1
    _column: int = 0
    _last_rows: dict[int, int] = field(default_factory=dict)  # By column, of cells that span rows.

    def start_table(self) -> None:
        """Begin the next table."""
        if self.cell is None:
            self.tables, self._row, self._column, self._last_rows = self.tables + 1, -1, 0, {}

    def start_row(self, skipped: int = 0) -> None:
        """Begin the next row, after `skipped` columns."""
        if self.cell is None:
            self._row, self._column = self._row + 1, skipped

    @contextmanager
    def next_cell(self, columns: int = 1, rows: int = 1) -> Iterator[None]:
        """Be in the next free cell of the row, which spans so many columns and rows."""
        outer = self.cell
        if outer is None and self.tables:
            self._row = max(self._row, 0)
            while self._last_rows.get(self._column, -1) >= self._row:
                self._column += 1
            self.cell = Cell(self.tables - 1, self._row, self._column)
            spanned = range(self._column, self._column + min(max(columns, 1), _MAX_SPAN))
            if rows > 1:
                taken = range(spanned.start, min(spanned.stop, _MAX_SPAN))
                self._last_rows |= dict.fromkeys(taken, self._row + rows - 1)
            self._column = spanned.stop
        yield
        self.cell = outer


def count_of(written: str | None, default: int = 1) -> int:
    """Return the number that an attribute holds."""
    digits = (written or "").strip()[:9]
    return int(digits) if digits.isdecimal() else default


@dataclass
class Flow:
    """Collects paragraphs. Notes and text boxes wait for the end of the one that calls them."""

    blocks: list[Block] = field(default_factory=list)
    asides: list[Block] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)
    grid: Grid = field(default_factory=Grid)
    _formats: Formats = ()
    _formatted: dict[int, Formats] = field(default_factory=dict)  # By the number of the part.

    @property
    def last_part(self) -> str:
        """The text that was last added to the paragraph."""
        return self.parts[-1] if self.parts else ""

    def add(self, text: str | None) -> None:
        """Add text as it is."""
        if text:
            if self._formats:
                self._formatted[len(self.parts)] = self._formats
            self.parts.append(text)

    @contextmanager
    def formatted(self, *formats: Format) -> Iterator[None]:
        """Add text in these formats too."""
        outer = self._formats
        self._formats = (*outer, *formats)
        yield
        self._formats = outer

    def add_collapsed(self, text: str | None) -> None:
        """Add text from markup in which any run of white space stands for one space."""
        text = _LAYOUT_SPACE.sub(" ", text or "")
        after_space = not self.parts or self.parts[-1].endswith((" ", "\n"))
        self.add(text.lstrip(" ") if after_space else text)

    def break_line(self) -> None:
        """Go to a new line, unless the present one is empty."""
        if self.parts and not self.last_part.endswith("\n"):
            self.add("\n")

    def add_aside(self, aside: "Flow") -> None:
        """Keep a note or a text box for the end of the paragraph."""
        self.asides += [block._replace(cell=None) for block in aside.finish() if block.text]

    def end_paragraph(self, keep_empty: bool = False) -> None:
        """Close the paragraph, and put its notes after it."""
        text = "".join(self.parts).replace(_SOFT_HYPHEN, "").strip()
        if text or (keep_empty and not self.asides):
            runs = (
                (part.replace(_SOFT_HYPHEN, ""), self._formatted.get(at, ()))
                for at, part in enumerate(self.parts if self._formatted else ())
            )
            self.blocks.append(Block(text, cell=self.grid.cell, parts=tagged(runs)))
        self.blocks += self.asides
        self.parts, self.asides, self._formatted = [], [], {}

    def finish(self) -> list[Block]:
        """Return all the blocks."""
        self.end_paragraph()
        return self.blocks
