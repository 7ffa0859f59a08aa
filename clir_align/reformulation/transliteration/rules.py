"""The transducer's rules, and the tables of weights that were learned for them."""

import functools
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from clir_align.storage import RESOURCES

FOLDER = RESOURCES / "transliteration"
CONTEXT_WEIGHTS, LETTER_WEIGHTS = "contexts.tsv", "letters.tsv"
EDGE = "#"  # Stands before a word and after it.
FOREIGN = "foreign"  # The style of names from other languages.
_SCALE = 10  # Weights are natural logarithms, stored in tenths to keep the table small.


@functools.cache
def rules(name: str = "rules") -> dict[str, Any]:
    """Return one of the folder's files of rules."""
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def read_rows(path: Path) -> dict[str, str]:
    """Return a table's rows by their first cell. Each is parsed only when it is needed."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t") for line in lines if "\t" in line)


def parse_row(row: str) -> dict[str, float]:
    """Return the weight of each output in a row."""
    cells = (cell.split(":") for cell in row.split())
    return {output.replace("_", " "): int(weight) / _SCALE for output, weight in cells}


def format_row(weights: Mapping[str, float]) -> str:
    """Write a row as `parse_row` reads it."""
    return " ".join(
        f"{output.replace(' ', '_')}:{round(weight * _SCALE)}" for output, weight in weights.items()
    )


def write_rows(path: Path, comments: Iterable[str], rows: Mapping[str, str]) -> None:
    """Write a table as `read_rows` reads it."""
    lines = [f"# {comment}" for comment in comments]
    lines += [f"{key}\t{rows[key]}" for key in sorted(rows)]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
