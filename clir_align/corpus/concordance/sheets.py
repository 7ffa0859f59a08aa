"""Concordance lines as a table."""

from collections.abc import Sequence
from pathlib import Path

from clir_align.corpus.results import ConcordanceLine
from clir_align.corpus.snapshot import Snapshot
from clir_align.export.grids import GRIDS, Grid, Row, format_among
from clir_align.export.workbooks import Column
from clir_align.export.writing import write_file
from clir_align.languages.scripts import is_right_to_left


def write_lines(
    lines: Sequence[ConcordanceLine], words: str, snapshot: Snapshot, output: Path
) -> None:
    """Write the lines with each context on the side where it is seen."""
    render, langs = GRIDS[format_among(GRIDS, output)], snapshot.manifest.langs
    snapshot.input_files().protect_from(output)
    side = snapshot.side_named(lines[0].lang) if lines else 0
    own, other = langs[side], langs[1 - side]
    columns = [
        *(Column("left", 50, own), Column("match", 20, own), Column("right", 50, own)),
        *(Column("its translation", 20, other), Column("aligned text", 70, other)),
        *(Column("document", 24), Column("language", 9), Column("sentence", 9)),
    ]
    write_file(render(Grid("Concordance", columns, 5, map(_row, lines), words)), output)


def _row(line: ConcordanceLine) -> Row:
    parts = [line.before.strip(), line.match, line.after.strip()]
    translation = " ".join(line.aligned_text[start:end] for start, end in line.aligned_highlights)
    seen = parts[::-1] if is_right_to_left(line.lang) else parts
    return Row([*seen, translation, line.aligned_text, line.document, line.lang, line.rank + 1])
