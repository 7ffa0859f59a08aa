"""`clir-align search`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import counted, decoded, marked, say, show
from clir_align.corpus.results import ConcordanceLine, ResultClass
from clir_align.export.line_formats import json_line

_CONTEXT = 40  # Characters on each side of a keyword.
_WORDS = """In either language. Operators: "a phrase", wild*, =form, NOT, OR, fr:word."""


def search(
    context: Context,
    name: options.CorpusName,
    words: Annotated[list[str], Argument(help=_WORDS)],
    lang: options.Lang = None,
    limit: Annotated[
        int, Option(metavar="N", help="Sentences shown in each class; if given, lines too.")
    ] = 5,
    kwic: Annotated[bool, Option("--kwic", help="Show keywords in context, one a line.")] = False,
    sort: Annotated[
        str | None, Option(metavar="BY", help="Order the lines by left, match or right.")
    ] = None,
    output: Annotated[
        Path | None,
        Option("-o", "--output", metavar="OUT", help="Write the lines as xlsx, csv or html."),
    ] = None,
    as_json: options.AsJson = False,
    index_dir: options.IndexDir = None,
) -> None:
    """Search a corpus for words, in both of its languages."""
    query = decoded(" ".join(words))
    with clir_align.Corpus.open(name, index_dir=index_dir) as corpus:
        if kwic or sort or output:
            is_given = getattr(context.get_parameter_source("limit"), "name", "") != "DEFAULT"
            lines = corpus.concordance(
                query, output, lang=lang, sort=sort or "text", limit=limit if is_given else None
            )
            if as_json:
                print(json_line({"query": query, "lines": list(map(asdict, lines))}), end="")
            elif not output:
                for line in lines:
                    _show_line(line)
            say(counted(len(lines), "line") + f", written to {output}" * bool(output))
            return
        classes = corpus.search(query, lang=lang, limit=limit, strict=True)
    if as_json:
        print(json_line({"query": query, "classes": list(map(asdict, classes))}), end="")
        return
    for number, found in enumerate(classes, 1):
        _show_class(number, found)
    if not classes:
        show("No sentence has these words or their translations.")


def _show_class(number: int, found: ResultClass) -> None:
    size = counted(found.count, "sentence")
    show(f"Class {number}: {', '.join(found.terms)}  (weight {found.weight:.1f}, {size})")
    for hit in found.hits:
        show(f"  {hit.document}, {hit.lang} sentence {hit.rank + 1}")
        print(f"    {marked(hit.text, hit.highlights)}")
        if hit.aligned_text:
            print(f"    {marked(hit.aligned_text, hit.aligned_highlights)}")
    if found.count > len(found.hits):
        show(f"  and {found.count - len(found.hits):,} more: see --limit")
    print()


def _show_line(line: ConcordanceLine) -> None:
    text = line.before[-_CONTEXT:].rjust(_CONTEXT) + line.match + line.after[:_CONTEXT]
    print(marked(text, ((_CONTEXT, _CONTEXT + len(line.match)),)))
    if marks := line.aligned_highlights:
        start, end = marks[0][0] - _CONTEXT, marks[0][1] + _CONTEXT
        shown = " " * -start + line.aligned_text[max(start, 0) : end]
        print(marked(shown, tuple((a - start, b - start) for a, b in marks if b <= end)))
    elif line.aligned_text:
        show(line.aligned_text[: 2 * _CONTEXT])
    print()
