"""Options that several commands share."""

from collections.abc import Collection
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from clir_align.corpus.store.folders import corpus_names
from clir_align.errors import SettingsError

SourceLang = Annotated[
    str | None,
    Option("-s", "--source-lang", metavar="LANG", help="Source language, such as ar."),
]
TargetLang = Annotated[
    str | None,
    Option("-t", "--target-lang", metavar="LANG", help="Target language, such as fr."),
]
Lines = Annotated[bool, Option("--lines", help="Take each line as one sentence.")]
Split = Annotated[
    str | None,
    Option(metavar="INTO", help="sentences, or clauses where the other text ends a sentence."),
]
Ocr = Annotated[str, Option(metavar="WHEN", help="Read pages by OCR: auto, always or never.")]
Tags = Annotated[bool, Option("--tags", help="Keep bold, italics and links as inline tags.")]
Dictionaries = Annotated[
    list[Path] | None, Option("--dict", metavar="FILE", help="A dictionary; may be repeated.")
]
NoBuiltin = Annotated[bool, Option("--no-builtin-dict", help="Do without the built-in lexicon.")]
NoLearn = Annotated[bool, Option("--no-learn", help="Learn no translations from the texts.")]
AsJson = Annotated[bool, Option("--json", help="Write JSON, for programs.")]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="Of files that are not Unicode, such as cp1256.")
]
Jobs = Annotated[int | None, Option(metavar="N", help="Cores to use; by default all, up to 8.")]
Order = Annotated[
    str,
    Option(
        metavar="NAME",
        help="same; blocks that have moved; auto, also lone sentences; free, for no order.",
    ),
]
Lang = Annotated[
    str | None, Option("-l", "--lang", metavar="LANG", help="The language of the words.")
]
CorpusName = Annotated[str, Argument(help="The corpus.")]
IndexDir = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="Where corpora lie; else CLIR_ALIGN_INDEX_DIR, or indexes."),
]
StoredCorpus = Annotated[str | None, Option(metavar="NAME", help="A stored corpus instead.")]


def refuse_corpus_name(path: Path, index_dir: Path | None) -> None:
    """Name the cure where a corpus was given in the place of a file."""
    if not path.exists() and str(path) in corpus_names(index_dir):
        raise SettingsError(f"{path} is a corpus, not a file: give --corpus {path}.")


def chosen_format(given: str | None, as_json: bool, default: str, choices: Collection[str]) -> str:
    """Settle `--format` and its shorthand, `--json`."""
    given = "json" if given == "jsonl" else given  # As `align` calls it.
    if as_json and given not in (None, "json"):
        raise SettingsError(f"--json and --format {given} disagree: give one of them.")
    if (chosen := given or ("json" if as_json else default)) not in choices:
        raise SettingsError(f"There is no format '{chosen}' here: use {', '.join(choices)}.")
    return chosen
