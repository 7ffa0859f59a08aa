"""`clir-align review`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import progress_bar, say
from clir_align.errors import CorpusError, SettingsError


def review(
    source: Annotated[
        str | None, Argument(help="A corpus's name, or a text. Without it, the page asks.")
    ] = None,
    target: Annotated[Path | None, Argument(help="The text's translation.")] = None,
    corpus: options.StoredCorpus = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    lines: options.Lines = False,
    split: options.Split = None,
    ocr: options.Ocr = "auto",
    tags: options.Tags = False,
    encoding: options.Encoding = None,
    dictionaries: options.Dictionaries = None,
    port: Annotated[int, Option(metavar="N", help="0 is any that is free.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
    index_dir: options.IndexDir = None,
) -> None:
    """Check and mend an alignment in the browser."""
    from clir_align.corpus.naming import corpus_name_for
    from clir_align.pipeline.inputs import Reader
    from clir_align.review.server import serve

    if corpus is not None and source is not None:
        raise SettingsError("Give either a corpus or texts, not both.")
    name = corpus or source
    if source is not None and (
        target or (Path(source).is_file() and source not in clir_align.Corpus.names(index_dir))
    ):
        texts = Reader(source_lang, target_lang, lines, encoding, split, ocr, tags).pair(
            source, target
        )
        name = corpus_name_for(*texts, index_dir)
        with progress_bar("Indexing") as progress:
            clir_align.Corpus(name, index_dir=index_dir).index(
                *texts,
                source_lang=source_lang,
                target_lang=target_lang,
                dictionaries=dictionaries or (),
                progress=progress,
            )
        say(f"Edits are saved in a corpus: `clir-align review {name}` opens it again.")
    elif any((source_lang, target_lang, lines, split, tags, encoding, dictionaries, ocr != "auto")):
        raise SettingsError("These options are for reading files: give a text and its translation.")
    elif (
        name is not None
        and not clir_align.Corpus(name, index_dir=index_dir).info().source_sentences
    ):
        raise CorpusError(f"The corpus '{name}' has no source text: index a pair first.")
    serve(name, index_dir, port, not no_browser, _announce)


def _announce(address: str) -> None:
    print(address, flush=True)
    say("The page is at this address until you press Ctrl-C.")
