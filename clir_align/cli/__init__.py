"""The commands. They parse options and print results, and the library does the rest."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from clir_align.cli import (
    aligning,
    analysing,
    checking,
    dictionaries,
    evaluating,
    indexing,
    linking,
    querying,
    reviewing,
    searching,
    translating,
    transliterating,
)
from clir_align.cli.console import USER_ERROR, library_messages, say
from clir_align.errors import ClirAlignError
from clir_align.version import __version__
from clir_align.workers import GC_THRESHOLD

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("align")(aligning.align)
app.command("review")(reviewing.review)
app.command("index")(indexing.index)
app.command("query")(querying.query)
app.command("search")(searching.search)
app.command("reindex")(indexing.reindex)
app.command("check")(checking.check)
app.command("translate")(translating.translate)
app.command("words")(linking.words)
app.command("lexicon")(linking.lexicon)
app.command("evaluate")(evaluating.evaluate)
app.command("analyze")(analysing.analyze)
app.command("translit")(transliterating.translit)

corpus = typer.Typer(no_args_is_help=True, help="List, describe and remove stored corpora.")
corpus.command("list")(indexing.list_corpora)
corpus.command("info")(indexing.info)
corpus.command("remove")(indexing.remove)
app.add_typer(corpus, name="corpus")

dictionary = typer.Typer(no_args_is_help=True, help="Manage dictionaries, and look words up.")
dictionary.command("add")(dictionaries.add)
dictionary.command("remove")(dictionaries.remove)
dictionary.command("list")(dictionaries.list_dictionaries)
dictionary.command("lookup")(dictionaries.lookup)
dictionary.command("install")(dictionaries.install)
app.add_typer(dictionary, name="dict")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"clir-align {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Align a text with its translation through a cross-language search engine."""


def main(arguments: list[str] | None = None) -> None:
    """Run a command. A mistake of the user's is one sentence, and exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    gc.set_threshold(GC_THRESHOLD)
    atexit.register(gc.freeze)  # Or the interpreter would search them all as it ends.
    with library_messages():
        try:
            app(arguments, prog_name="clir-align")
        except ClirAlignError as error:
            say(f"error: {error}")
            sys.exit(USER_ERROR)
        except OSError as error:  # Such as a full disk behind standard output.
            say(f"error: {error}")
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(1)
