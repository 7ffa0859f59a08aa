"""Checks a memory, and writes its report and its cleaned or mended copies."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from clir_align.dictionaries.loading import LexiconLoader
from clir_align.errors import OutputError
from clir_align.export.grids import GRIDS, format_among
from clir_align.export.memories.reports import report_grid
from clir_align.export.overwriting import InputFiles
from clir_align.export.registry import format_for
from clir_align.export.writing import write, write_file
from clir_align.memories.checking.checker import Checker
from clir_align.memories.checking.sifting import cleaned, mended
from clir_align.memories.kept import row_names, unit_at, whole_rows
from clir_align.memories.results import CheckedUnit
from clir_align.model import Text
from clir_align.pipeline.inputs import Reader
from clir_align.storage import StrPath, path_list
from clir_align.workers import Workers

_log = logging.getLogger(__name__)


def check(
    memory: StrPath | Text,
    target: StrPath | Text | None = None,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    encoding: str | None = None,
    dictionaries: Iterable[StrPath] = (),
    report: StrPath | None = None,
    clean: StrPath | None = None,
    mend: StrPath | None = None,
    jobs: int | None = None,
) -> list[CheckedUnit]:
    """Score each unit of a memory, and name its problems.

    Args:
        memory: TMX, XLIFF, PO or a table; or the sources, one a line.
        target: Their translations, line by line.
        dictionaries: Glossaries whose translations are binding.
        report: An xlsx, html, csv or tsv file that gets the problems.
        clean: A file that gets all but the bad units. Those go to `NAME.removed.EXT` beside it.
        mend: The same, for the memory with its shifted units paired again.
    """
    paths, workers = path_list(dictionaries), Workers(jobs)
    copies = {sift: Path(path) for sift, path in ((cleaned, clean), (mended, mend)) if path}
    render = GRIDS[format_among(GRIDS, Path(report))] if report else None
    texts = Reader(source_lang, target_lang, encoding=encoding, keep_pairs=True).pair(
        memory, target
    )
    outputs = [file for path in copies.values() for file in _files_of(path, texts)]
    _refuse_overwriting([*outputs, *([Path(report)] if report else [])], texts, paths)

    loader, rows = LexiconLoader(paths, builtin=True), whole_rows(len(texts[0]))
    checked = Checker(loader(texts), loader.entries, workers).check(
        texts, rows, row_names(texts, rows)
    )
    units = list(_by_unit(checked, texts[0]))
    if report and render:
        write_file(render(report_grid(units, [text.lang for text in texts])), Path(report))
    for sift, path in copies.items():
        kept, removed = sift(texts, checked)
        write(removed, _beside(path))
        write(kept, path)
        _log.info(f"Wrote {path}. What it lacks is in {_beside(path)}.")
    return units


def _beside(path: Path) -> Path:
    return path.with_name(f"{path.stem}.removed{path.suffix}")


def _files_of(path: Path, texts: tuple[Text, Text]) -> list[Path]:
    format = format_for(None, path)
    if format.by_rank or not format.crossing:
        raise OutputError(f"{format.name} cannot hold a memory: write TMX, XLIFF or a table.")
    langs = [text.lang for text in texts]
    return [*format.files(path, langs), *format.files(_beside(path), langs)]


def _refuse_overwriting(outputs: list[Path], texts: tuple[Text, Text], paths: list[Path]) -> None:
    InputFiles([*(text.path for text in texts), *paths]).protect_from(*outputs)
    places = [path.resolve() for path in outputs]
    for path in outputs:
        if places.count(path.resolve()) > 1:
            raise OutputError(f"Two results would be written to {path}: give each its own path.")


def _by_unit(rows: Sequence[CheckedUnit], source: Text) -> Iterator[CheckedUnit]:
    """A unit with two translations has two rows. It shows the worse, with the problems of both."""
    groups = [
        (unit, list(own)) for unit, own in groupby(rows, lambda row: unit_at(source, row.unit))
    ]
    numbers = {row.unit: number for number, (_, own) in enumerate(groups) for row in own}
    for number, (unit, own) in enumerate(groups):
        found = (each for row in own for each in row.problems)
        problems = (
            each if each.other is None else replace(each, other=numbers[each.other])
            for each in found
        )
        others = tuple(each for each in problems if each.other != number)
        yield replace(min(own, key=lambda row: row.score), unit=number, id=unit.id, problems=others)
