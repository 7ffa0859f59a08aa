"""`clir-align translit`."""

import sys
from collections.abc import Callable
from functools import partial
from typing import Annotated

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import decoded, input_lines, show_warning
from clir_align.errors import InputError
from clir_align.export.table import printable

Speller = Callable[[str], list["clir_align.Spelling"]]


def translit(
    name: Annotated[
        str | None, Argument(help="In Arabic script. Without it, one a line from standard input.")
    ] = None,
    top: Annotated[int, Option(metavar="N", help="The most spellings of each name.")] = 10,
    convention: Annotated[
        str, Option(metavar="NAME", help="french (Rachid), english (Rashid) or both.")
    ] = "both",
    corpus: Annotated[
        str | None, Option(metavar="NAME", help="Prefer this corpus's spellings.")
    ] = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Write an Arabic name in Latin letters.

    Each line has the name, a spelling and its weight, best first.
    """
    from clir_align.reformulation.transliteration.spellings import check_options

    check_options(top, convention)
    known = frozenset[str]()
    if corpus is not None:
        with clir_align.Corpus.open(corpus, index_dir=index_dir) as opened:
            known = opened.proper_names()
    speller = partial(clir_align.transliterate, top=top, convention=convention, known=known)
    if name is None:
        _answer_lines(speller)
    else:
        _answer(decoded(name).strip(), speller)


def _answer_lines(speller: Speller) -> None:
    """Skip the lines that hold no name, so that one of them does not stop a long list."""
    answered = False
    for number, line in enumerate(input_lines(), 1):
        try:
            _answer(line.strip(), speller)
            answered = True
        except InputError as error:
            show_warning(f"Skipped line {number}. {error}")
    if not answered:
        raise InputError("Standard input has no name: give one a line, in Arabic script.")


def _answer(name: str, speller: Speller) -> None:
    for spelling in speller(name):
        print(printable(name), spelling.text, f"{spelling.weight:.4g}", sep="\t")
    sys.stdout.flush()
