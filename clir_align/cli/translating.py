"""`clir-align translate`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import show


def translate(
    name: options.CorpusName,
    document: Annotated[Path, Argument(help="A new text, in either of the corpus's languages.")],
    output: Annotated[
        Path | None,
        Option("-o", "--output", metavar="OUT", help="xliff, xlsx or docx; else only the counts."),
    ] = None,
    min_similarity: Annotated[
        float, Option(metavar="X", help="That a match needs, up to 1.")
    ] = 0.75,
    source_lang: options.SourceLang = None,
    lines: options.Lines = False,
    ocr: options.Ocr = "auto",
    tags: options.Tags = False,
    encoding: options.Encoding = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Pre-translate a document from a corpus, and count its words by how well they match."""
    with clir_align.Corpus.open(name, index_dir=index_dir) as corpus:
        done = corpus.translate(
            document,
            output,
            min_similarity=min_similarity,
            lang=source_lang,
            lines=lines,
            encoding=encoding,
            ocr=ocr,
            tags=tags,
        )
    segments, total = Counter(each.band for each in done), sum(done.words.values())
    show(f"{'Band':12}{'Segments':>10}{'Words':>10}{'Share':>8}")
    rows = [(band, segments[band], words) for band, words in done.words.items()]
    for band, count, words in [*rows, ("total", segments.total(), total)]:
        show(f"{band:12}{count:10,}{words:10,}{words / max(total, 1):8.0%}")
