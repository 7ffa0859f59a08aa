"""Aligns two files, or the pairs of a folder."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from clir_align.analysis.terms import analyse_text
from clir_align.errors import ClirAlignError, ClirAlignWarning, InputError
from clir_align.model import Alignment, Text
from clir_align.reading.languages import base_language, checked_tag
from clir_align.reading.names import pair_files
from clir_align.reading.texts import read_text
from clir_align.reformulation.builtin import builtin_dictionary
from clir_align.reformulation.glossary import load_dictionary
from clir_align.reformulation.lexicon import Lexicon
from clir_align.sentences.aligner import Progress, align_pairs
from clir_align.sentences.assembly import alignment_of
from clir_align.sentences.pairing import Pair
from clir_align.settings import Settings
from clir_align.storage import StrPath, path_list

Document = tuple[str, Text, Text]  # A name, a source and a target.
ErrorHandler = Callable[[ClirAlignError], None]


def align(
    source: StrPath | Text,
    target: StrPath | Text,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Alignment:
    """Align a text with its translation.

    Args:
        source: A file, or a `Text`.
        target: The same, for the translation.
        source_lang: A language tag. Without it, the file's name tells it, or else its words.
        lines: Take each line of the files as one sentence.
        dictionaries: Files of translations, used beside the built-in lexicon.
        progress: Called with the steps done and the steps in all.
    """
    document = "", as_text(source, source_lang, lines), as_text(target, target_lang, lines)
    return next(_align([document], path_list(dictionaries), settings or Settings(), progress))


def align_folder(
    folder: StrPath,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    progress: Progress | None = None,
    on_error: ErrorHandler | None = None,
) -> Iterator[Alignment]:
    """Align each pair of files in a folder, in order of name, learning from all of them.

    Args:
        on_error: Called for a pair that cannot be read, which is then skipped. Without it,
            the error is raised. The other arguments are those of `align`.
    """
    documents = list(read_folder(Path(folder), source_lang, target_lang, lines, on_error))
    return _align(documents, path_list(dictionaries), settings or Settings(), progress)


def as_text(given: StrPath | Text, lang: str | None, lines: bool) -> Text:
    """Read a file, or check the language of a text that is already read."""
    if isinstance(given, Text):
        return replace(given, lang=checked_tag(lang or given.lang))
    return read_text(given, lang, lines=lines)


def read_folder(
    folder: Path,
    source_lang: str | None,
    target_lang: str | None,
    lines: bool,
    on_error: ErrorHandler | None,
) -> Iterator[Document]:
    """Read the pairs of a folder, and warn of the files that have no partner."""
    langs = (checked_tag(lang) if lang else None for lang in (source_lang, target_lang))
    pairs, unpaired = pair_files(folder, *langs)
    if unpaired:
        names = ", ".join(str(path.relative_to(folder)) for path in unpaired)
        warnings.warn(f"No partner in {folder} for: {names}.", ClirAlignWarning, stacklevel=3)
    failures = 0
    for pair in pairs:
        try:
            source = read_text(pair.source, pair.source_lang, lines=lines)
            target = read_text(pair.target, pair.target_lang, lines=lines)
        except InputError as error:
            failures += 1
            if on_error is None or failures == len(pairs):
                raise
            on_error(error)
        else:
            yield pair.name, source, target


def _align(
    documents: Sequence[Document], paths: list[Path], settings: Settings, progress: Progress | None
) -> Iterator[Alignment]:
    langs = base_language(documents[0][1].lang), base_language(documents[0][2].lang)
    dictionaries = [load_dictionary(path, *langs) for path in paths]
    signature = settings.signature(tuple(dictionary.name for dictionary in dictionaries))
    lexicon = Lexicon(
        dictionaries + ([builtin_dictionary(*langs)] if settings.builtin_dict else [])
    )
    pairs = (
        Pair.of(source, target, (analyse_text(source), analyse_text(target)), lexicon)
        for _, source, target in documents
    )
    prepared = list(pairs)
    found, _ = align_pairs(prepared, settings, progress)
    return (
        alignment_of(pair, pairing, name, signature)
        for (name, _, _), pair, pairing in zip(documents, prepared, found, strict=True)
    )
