"""`clir-align check`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import say, show
from clir_align.export.line_formats import json_line
from clir_align.export.memories.reports import findings
from clir_align.memories.results import CheckedUnit


def check(
    memory: Annotated[Path, Argument(help="TMX, XLIFF, PO or a table; or sources, one a line.")],
    target: Annotated[Path | None, Argument(help="Their translations, line by line.")] = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    encoding: options.Encoding = None,
    dictionaries: options.Dictionaries = None,
    as_json: options.AsJson = False,
    report: Annotated[
        Path | None, Option("-o", "--output", metavar="REPORT", help="xlsx, html, csv or tsv.")
    ] = None,
    clean: Annotated[
        Path | None, Option(metavar="OUT", help="Write the memory without its bad units.")
    ] = None,
    mend: Annotated[
        Path | None, Option(metavar="OUT", help="Write it with shifted units paired again.")
    ] = None,
    jobs: options.Jobs = None,
) -> None:
    """Score each unit of a translation memory, and name its problems."""
    units = clir_align.check(
        memory,
        target,
        source_lang=source_lang,
        target_lang=target_lang,
        encoding=encoding,
        dictionaries=dictionaries or (),
        report=report,
        clean=clean,
        mend=mend,
        jobs=jobs,
    )
    for unit in units:
        if as_json:
            record = {"unit": unit.unit, "id": unit.id, "score": unit.score}
            print(json_line(record | {"problems": list(map(vars, unit.problems))}), end="")
        elif unit.problems and not (report or clean or mend):
            _show_unit(unit)
    say(findings(units))


def _show_unit(unit: CheckedUnit) -> None:
    show(f"Unit {unit.id or unit.unit + 1}, score {unit.score:.2f}")
    show(f"  {unit.source_text}")
    show(f"→ {unit.target_text}")
    for problem in unit.problems:
        show(f"  {problem.kind}: {problem.detail}")
    print()
