"""`clir-align align`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import SOME_FAILED, Failures, progress_bar
from clir_align.cli.output import Output
from clir_align.export.formats import FORMATS
from clir_align.settings import METHODS, Settings


def align(
    source: Annotated[Path, Argument(help="A text, or a folder of pairs.")],
    target: Annotated[Path | None, Argument(help="Its translation.")] = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    lines: options.Lines = False,
    dictionaries: options.Dictionaries = None,
    no_builtin_dict: options.NoBuiltin = False,
    no_learn: options.NoLearn = False,
    method: Annotated[str, Option(metavar="NAME", help=" or ".join(METHODS))] = Settings.method,
    rank_window: Annotated[
        int, Option(help="Ranks that a match may lie from the expected one.")
    ] = Settings.rank_window,
    min_overlap: Annotated[
        float, Option(help="Share of translatable terms that a match must have in common.")
    ] = Settings.min_overlap,
    length_tolerance: Annotated[
        float, Option(help="Factor by which a match's length ratio may differ from the text's.")
    ] = Settings.length_tolerance,
    min_confidence: Annotated[float, Option(help="Leave out beads that are less sure.")] = 0.0,
    format: Annotated[str | None, Option(metavar="NAME", help=", ".join(FORMATS))] = None,
    output: Annotated[
        Path | None, Option("-o", "--output", help="A file, or a folder for one file a pair.")
    ] = None,
) -> None:
    """Align a text with its translation, or every pair in a folder."""
    settings = Settings(
        method=method,
        learn=not no_learn,
        builtin_dict=not no_builtin_dict,
        rank_window=rank_window,
        min_overlap=min_overlap,
        length_tolerance=length_tolerance,
    )
    inputs = [path for path in (source, target, *(dictionaries or ())) if path]
    destination = Output(output, format, min_confidence, inputs, many=target is None)
    failures = Failures()
    with progress_bar("Aligning") as progress:
        common: dict[str, Any] = {
            "source_lang": source_lang,
            "target_lang": target_lang,
            "lines": lines,
            "dictionaries": dictionaries or (),
            "settings": settings,
            "progress": progress,
        }
        if target is None:
            destination.write(clir_align.align_folder(source, on_error=failures, **common))
        else:
            destination.write([clir_align.align(source, target, **common)])
    if failures.count:
        raise typer.Exit(SOME_FAILED)
