"""`clir-align words` and `clir-align lexicon`."""

import contextlib
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import counted, progress_bar, say
from clir_align.cli.output import corpus_inputs
from clir_align.errors import OutputError, SettingsError
from clir_align.export.links import LINK_FORMATS
from clir_align.export.overwriting import InputFiles
from clir_align.export.registry import Parts
from clir_align.export.termbases import LEXICON_FORMATS, lexicon_format
from clir_align.export.writing import write_parts
from clir_align.settings import SCORES, WORD_METHODS, WordSettings
from clir_align.storage import atomic_write

Source = Annotated[
    Path | None,
    Argument(help="`source ||| target` lines, a TMX or XLIFF file, or one sentence a line."),
]
Target = Annotated[Path | None, Argument(help="The translation of each line.")]
Method = Annotated[str, Option(metavar="NAME", help=", ".join(WORD_METHODS))]
NoTranslit = Annotated[bool, Option("--no-translit", help="Match no names across scripts.")]
Score = Annotated[str, Option(metavar="NAME", help=f"For ilp: {' or '.join(SCORES)}.")]
TimeLimit = Annotated[float, Option(metavar="SECONDS", help="For ilp: the limit on one pair.")]
OutputFile = Annotated[Path | None, Option("-o", "--output", metavar="FILE", help="Write it here.")]


def words(
    source: Source = None,
    target: Target = None,
    corpus: options.StoredCorpus = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    encoding: options.Encoding = None,
    dictionaries: options.Dictionaries = None,
    no_builtin_dict: options.NoBuiltin = False,
    no_translit: NoTranslit = False,
    method: Method = WordSettings.method,
    score: Score = WordSettings.score,
    time_limit: TimeLimit = WordSettings.time_limit,
    as_json: options.AsJson = False,
    format: Annotated[str | None, Option(metavar="NAME", help=", ".join(LINK_FORMATS))] = None,
    output: OutputFile = None,
    jobs: options.Jobs = None,
    index_dir: options.IndexDir = None,
) -> None:
    """Link the words of sentences that are already paired."""
    suffix = output.suffix[1:].lower().replace("jsonl", "json") if output else ""
    by_suffix = suffix if suffix in (*LINK_FORMATS, "xlsx", "tbx", "tmx", "csv") else "pharaoh"
    chosen = options.chosen_format(format, as_json, by_suffix, LINK_FORMATS)
    settings = _settings(method, no_builtin_dict, no_translit, score, time_limit)
    settings = replace(settings, groups=chosen != "pharaoh")
    files = _files(source, target, source_lang, target_lang, encoding, dictionaries)
    with _input(files, corpus, index_dir, settings, output) as (owner, arguments):
        found = owner.align_words(**arguments, jobs=jobs)
    _write(LINK_FORMATS[chosen](found), output)


def lexicon(
    source: Source = None,
    target: Target = None,
    corpus: options.StoredCorpus = None,
    source_lang: options.SourceLang = None,
    target_lang: options.TargetLang = None,
    encoding: options.Encoding = None,
    dictionaries: options.Dictionaries = None,
    no_builtin_dict: options.NoBuiltin = False,
    no_translit: NoTranslit = False,
    method: Method = WordSettings.method,
    score: Score = WordSettings.score,
    time_limit: TimeLimit = WordSettings.time_limit,
    min_count: Annotated[int, Option(metavar="N", help="How often an entry must be seen.")] = 2,
    new: Annotated[bool, Option("--new", help="Only what the dictionaries lack.")] = False,
    format: Annotated[str | None, Option(metavar="NAME", help=", ".join(LEXICON_FORMATS))] = None,
    output: OutputFile = None,
    jobs: options.Jobs = None,
    index_dir: options.IndexDir = None,
) -> None:
    """List the words, names and phrases that translate each other."""
    chosen = lexicon_format(format, output)
    if chosen == "xlsx" and output is None and sys.stdout.isatty():
        raise OutputError("xlsx is written to files: give a path to -o.")
    settings = _settings(method, no_builtin_dict, no_translit, score, time_limit)
    files = _files(source, target, source_lang, target_lang, encoding, dictionaries)
    with _input(files, corpus, index_dir, settings, output) as (owner, arguments):
        found = owner.extract_lexicon(**arguments, min_count=min_count, new=new, jobs=jobs)
    _write(LEXICON_FORMATS[chosen](found), output)
    kinds = Counter(entry.kind for entry in found).most_common()
    nothing = "nothing: try more text, or --min-count 1" if min_count > 1 else "nothing"
    say(f"Found {', '.join(counted(count, kind) for kind, count in kinds) or nothing}.")


def _settings(
    method: str, no_builtin_dict: bool, no_translit: bool, score: str, time_limit: float
) -> WordSettings:
    if method != "ilp" and (score, time_limit) != (WordSettings.score, WordSettings.time_limit):
        raise SettingsError("--score and --time-limit belong to --method ilp: add it.")
    uses = {"builtin_dict": not no_builtin_dict, "translit": not no_translit}
    return WordSettings(method=method, score=score, time_limit=time_limit, **uses)


def _files(*values: object) -> dict[str, Any]:
    names = "source", "target", "source_lang", "target_lang", "encoding", "dictionaries"
    return {name: value for name, value in zip(names, values, strict=True) if value}


@contextlib.contextmanager
def _input(
    files: dict[str, Any],
    corpus: str | None,
    index_dir: Path | None,
    settings: WordSettings,
    output: Path | None,
) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Give the library or a corpus, which have the same two functions, and their arguments."""
    with contextlib.ExitStack() as stack:
        owner: Any = clir_align
        if corpus is not None:
            if files or not settings.builtin_dict:
                raise SettingsError(
                    "A corpus has its own files, languages and dictionaries: give none."
                )
            owner = stack.enter_context(clir_align.Corpus.open(corpus, index_dir=index_dir))
            inputs = corpus_inputs(owner.info())
        elif "source" in files:
            options.refuse_corpus_name(files["source"], index_dir)
            inputs = [
                files["source"],
                files.get("target", files["source"]),
                *files.get("dictionaries", ()),
            ]
        else:
            raise SettingsError("There are no sentence pairs: give a file of them, or --corpus.")
        if output:
            InputFiles(inputs).protect_from(output)
        progress = stack.enter_context(progress_bar("Linking words"))
        yield owner, files | {"settings": settings, "progress": progress}


def _write(parts: Parts, output: Path | None) -> None:
    with atomic_write(output) if output else contextlib.nullcontext(sys.stdout.buffer) as stream:
        write_parts(parts, stream)
        stream.flush()
