"""`clir-align index`, `reindex` and `corpus`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import (
    SOME_FAILED,
    Failures,
    counted,
    progress_bar,
    say,
    show,
    show_columns,
    warn_if_stale,
)
from clir_align.cli.first_run import compile_ahead
from clir_align.corpus.results import CorpusInfo, Update
from clir_align.errors import CorpusError
from clir_align.export.line_formats import json_line
from clir_align.settings import Settings


def index(
    name: options.CorpusName,
    source: Annotated[
        Path, Argument(help="A text, a file in both languages, a folder, or a target text alone.")
    ],
    target: Annotated[Path | None, Argument(help="Its translation.")] = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    lines: options.Lines = False,
    split: options.Split = None,
    ocr: options.Ocr = "auto",
    tags: options.Tags = False,
    keep_pairs: Annotated[
        bool, Option("--keep-pairs", help="Store a memory's own units, and check them.")
    ] = False,
    encoding: options.Encoding = None,
    dictionaries: options.Dictionaries = None,
    no_builtin_dict: options.NoBuiltin = False,
    no_learn: options.NoLearn = False,
    order: options.Order = Settings.order,
    jobs: options.Jobs = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Store a corpus, or add new and changed documents to one."""
    corpus, failures = clir_align.Corpus(name, index_dir=index_dir), Failures()
    settings = Settings(order=order, learn=not no_learn, builtin_dict=not no_builtin_dict)
    compile_ahead(jobs)
    with progress_bar("Indexing") as progress:
        done = corpus.index(
            source,
            target,
            source_lang=source_lang,
            target_lang=target_lang,
            lines=lines,
            split=split,
            ocr=ocr,
            tags=tags,
            keep_pairs=keep_pairs,
            encoding=encoding,
            dictionaries=dictionaries or (),
            settings=None if settings == Settings() else settings,
            jobs=jobs,
            progress=progress,
            on_error=failures,
        )
    if done.causes or done.realigned:
        say(_reindexed(name, done))
    say(
        f"Indexed {name}: {counted(len(done.added), 'document')} added, "
        f"{len(done.changed):,} changed, {len(done.unchanged):,} unchanged. "
        f"It holds {_sentences(corpus.info())}."
    )
    if failures.count:
        raise typer.Exit(SOME_FAILED)


def reindex(
    name: options.CorpusName,
    everything: Annotated[bool, Option("--all", help="Align every document again.")] = False,
    jobs: options.Jobs = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Bring a corpus up to date with its dictionaries."""
    corpus = clir_align.Corpus(name, index_dir=index_dir)
    with progress_bar("Reindexing") as progress:
        done = corpus.reindex(everything=everything, jobs=jobs, progress=progress)
    nothing = f"The corpus {name} is up to date: nothing to do."
    say(_reindexed(name, done) if done.causes or everything else nothing)


def list_corpora(index_dir: options.IndexDir = None, as_json: options.AsJson = False) -> None:
    """List the stored corpora."""
    found, failures = [], Failures()
    for name in clir_align.Corpus.names(index_dir):
        try:
            found.append(clir_align.Corpus(name, index_dir=index_dir).info())
        except CorpusError as error:
            failures(error)
    if as_json:
        print(json_line(list(map(asdict, found))), end="")
    elif not found and not failures.count:
        say("There is no corpus here: make one with `clir-align index`, or give --index-dir.")
    else:
        show_columns(
            (each.name, counted(len(each.documents), "document"), _sentences(each), _state(each))
            for each in found
        )
    if failures.count:
        raise typer.Exit(SOME_FAILED)


def info(
    name: options.CorpusName, index_dir: options.IndexDir = None, as_json: options.AsJson = False
) -> None:
    """Show a corpus's size, languages and dictionaries, and whether it is up to date."""
    found = clir_align.Corpus(name, index_dir=index_dir).info()
    if as_json:
        print(json_line(asdict(found)), end="")
    else:
        listed = (f"{each.name} ({each.state})" for each in found.dictionaries)
        show_columns(
            [
                ("Corpus", f"{found.path} (format {found.format}, {found.bytes / 1e6:,.1f} MB)"),
                ("Languages", f"{found.source_lang} to {found.target_lang}"),
                ("Size", f"{counted(len(found.documents), 'document')}, {_sentences(found)}"),
                ("Dictionaries", ", ".join(listed) or "none of its own"),
                ("Settings", found.signature),
                ("State", _state(found)),
            ]
        )
        show(f"Documents: {', '.join(found.documents)}")
    warn_if_stale(found)


def remove(
    name: options.CorpusName,
    document: Annotated[str | None, Option(metavar="NAME", help="Only this document.")] = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Delete a corpus, or one of its documents. The files that it came from are left alone."""
    corpus = clir_align.Corpus(name, index_dir=index_dir)
    if document is None:
        corpus.remove()
        say(f"Removed the corpus {name}.")
    else:
        corpus.remove_document(document)
        say(f"Removed {document} from the corpus {name}.")
        warn_if_stale(corpus.info())


def _reindexed(name: str, done: Update) -> str:
    causes = f" ({'; '.join(done.causes)})" * bool(done.causes)
    return (
        f"Reindexed {name}{causes}: {counted(len(done.realigned), 'document')} aligned again, "
        f"{counted(done.beads_changed, 'bead')} changed."
    )


def _sentences(found: CorpusInfo) -> str:
    target = f"{counted(found.target_sentences, 'sentence')} in {found.target_lang}"
    if found.source_sentences:
        return f"{target} and {found.source_sentences:,} in {found.source_lang}"
    return f"{target}, for queries in {found.source_lang}"


def _state(found: CorpusInfo) -> str:
    return f"stale: run `clir-align reindex {found.name}`" if found.stale else "up to date"
