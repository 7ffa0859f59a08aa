"""The report on a checked memory."""

from collections import Counter
from collections.abc import Sequence

from clir_align.export.grids import Grid, Row
from clir_align.export.workbooks import Column, text_column
from clir_align.memories.results import PROBLEMS, CheckedUnit

_COLUMNS = Column("problem", 14), Column("number", 9), Column("id", 12), Column("score", 8)


def report_grid(units: Sequence[CheckedUnit], langs: Sequence[str]) -> Grid:
    """Return a row for each problem. Units are numbered from 1."""
    rows = (
        Row(
            [
                unit.source_text,
                unit.target_text,
                each.detail,
                each.kind,
                unit.unit + 1,
                unit.id,
                unit.score,
            ],
            unit.is_bad,
        )
        for unit in units
        for each in unit.problems
    )
    columns = [*map(text_column, langs), Column("detail", 50), *_COLUMNS]
    return Grid("Problems", columns, 3, rows, findings(units))


def findings(units: Sequence[CheckedUnit]) -> str:
    """Count the bad units, and the units that have each problem."""
    counts = Counter(kind for unit in units for kind in {each.kind for each in unit.problems})
    kinds = ", ".join(f"{kind} {counts[kind]:,}" for kind in PROBLEMS if counts[kind])
    bad = sum(unit.is_bad for unit in units)
    return f"Bad units: {bad:,} of {len(units):,}. Problems: {kinds or 'none'}."
