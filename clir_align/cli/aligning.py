"""`clir-align align`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import SOME_FAILED, Failures, progress_bar
from clir_align.cli.first_run import compile_ahead
from clir_align.cli.multilingual import write_multilingual
from clir_align.cli.output import Output, corpus_inputs
from clir_align.errors import SettingsError
from clir_align.export.registry import FORMATS
from clir_align.settings import METHODS, Settings


def align(
    source: Annotated[
        Path | None, Argument(help="A text, a file in both languages, or a folder.")
    ] = None,
    target: Annotated[Path | None, Argument(help="Its translation, or their folder.")] = None,
    more: Annotated[
        list[Path] | None, Argument(help="Translations into further languages.")
    ] = None,
    corpus: options.StoredCorpus = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    lines: options.Lines = False,
    split: options.Split = None,
    ocr: options.Ocr = "auto",
    tags: options.Tags = False,
    encoding: options.Encoding = None,
    dictionaries: options.Dictionaries = None,
    no_builtin_dict: options.NoBuiltin = False,
    no_learn: options.NoLearn = False,
    method: Annotated[str, Option(metavar="NAME", help=", ".join(METHODS))] = Settings.method,
    order: options.Order = Settings.order,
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
        str | None,
        Option("-o", "--output", metavar="PATH", help="A file, or a folder for one file a pair."),
    ] = None,
    pair_by: Annotated[
        str, Option(metavar="HOW", help="Pair a folder's files by name, or by content.")
    ] = "name",
    jobs: options.Jobs = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Align a folder on this Dask cluster.")
    ] = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Align a text with its translations, or all those in a folder."""
    settings = Settings(
        method=method,
        order=order,
        learn=not no_learn,
        builtin_dict=not no_builtin_dict,
        rank_window=rank_window,
        min_overlap=min_overlap,
        length_tolerance=length_tolerance,
    )
    if (scheduler or pair_by != "name") and not (source and source.is_dir()):
        raise SettingsError("--scheduler and --pair-by work on a folder: give one that exists.")
    if corpus is not None:
        given = source, source_lang, target_lang, lines, split, tags, encoding, dictionaries
        if any(given) or ocr != "auto" or settings != Settings():
            raise SettingsError(
                "A corpus has its own files and settings: give them to `clir-align index`."
            )
        with clir_align.Corpus.open(corpus, index_dir=index_dir) as stored:
            info = stored.info()
            inputs = corpus_inputs(info)
            destination = Output(output, format, min_confidence, inputs, len(info.documents) > 1)
            destination.write(stored.alignments())
        return
    if source is None:
        raise SettingsError("There is nothing to align: give two texts, a folder, or --corpus.")
    options.refuse_corpus_name(source, index_dir)
    compile_ahead(jobs)
    many = source.is_dir()
    inputs = [path for path in (source, target, *(more or ()), *(dictionaries or ())) if path]
    failures = Failures()
    with progress_bar("Aligning") as progress:
        common: dict[str, Any] = {
            "lines": lines,
            "split": split,
            "ocr": ocr,
            "tags": tags,
            "encoding": encoding,
            "dictionaries": dictionaries or (),
            "settings": settings,
            "jobs": jobs,
            "progress": progress,
        }
        is_plain_folder = many and not (target or scheduler) and pair_by == "name"
        if more or (is_plain_folder and _has_many_languages(source, target_lang)):
            langs = [source_lang, *(target_lang.split(",") if target_lang else ())]
            if is_plain_folder and target_lang and not source_lang:
                raise SettingsError("Several target languages need a source: give -s too.")
            files = [source, *filter(None, [target]), *more] if more else source
            found = clir_align.align_multilingual(files, langs=langs, **common)
            write_multilingual(found, output, format, min_confidence, inputs)
            return
        destination = Output(output, format, min_confidence, inputs, many)
        common |= {"source_lang": source_lang, "target_lang": target_lang}
        if not many:
            destination.write([clir_align.align(source, target, **common)])
            return
        common |= {"on_error": failures, "pair_by": pair_by, "scheduler": scheduler}
        if destination.folder:
            common |= {"format": destination.format.name, "min_confidence": min_confidence}
            destination.summarise(clir_align.align_folder(source, target, output=output, **common))
        else:
            destination.write(clir_align.align_folder(source, target, **common))
    if failures.count:
        raise typer.Exit(SOME_FAILED)


def _has_many_languages(folder: Path, target_lang: str | None) -> bool:
    from clir_align.pipeline.pair_by_name import languages_in

    return "," in target_lang if target_lang else len(languages_in(folder)) > 2
