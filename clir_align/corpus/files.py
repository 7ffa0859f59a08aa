"""Aligns two files, or the pairs of a folder."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from clir_align.corpus.batches import Batch, Document, Progress, sample_of
from clir_align.corpus.freedict import dictionary_path
from clir_align.corpus.inputs import ErrorHandler, Folder, Reader
from clir_align.model import Alignment, Text
from clir_align.reformulation.glossary import lexicon_of, read_for
from clir_align.reformulation.lexicon import Lexicon
from clir_align.settings import Settings
from clir_align.storage import StrPath, path_list
from clir_align.workers import Workers


def align(
    source: StrPath | Text,
    target: StrPath | Text | None = None,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Alignment:
    """Align a text with its translation.

    Args:
        source: A file, or a `Text`.
        target: The same, for the translation. Without it, `source` is a TMX or XLIFF file.
        source_lang: A language tag. Without it, the file's name tells it, or else its words.
        lines: Take each line of the files as one sentence.
        encoding: The encoding of files that are not Unicode. Without it, it is guessed.
        dictionaries: Files of translations, used beside the built-in lexicon.
        jobs: The number of threads, by default one a core. The result does not depend on it.
        progress: Called with the steps done and the steps in all.
    """
    settings, workers = settings or Settings(), Workers(jobs)
    reader = Reader(source_lang, target_lang, lines, encoding)
    document = Document("", *reader.pair(source, target))
    batch = Batch(_lexicon(dictionaries, document, settings), settings, workers, progress)
    (alignment,) = batch.align([document], [""], lambda _: document)
    return alignment


def align_folder(
    folder: StrPath,
    target_folder: StrPath | None = None,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    on_error: ErrorHandler | None = None,
) -> Iterator[Alignment]:
    """Align each pair of files in a folder, in order of name, learning from all of them.

    Args:
        target_folder: Holds the translations, if `folder` holds only the sources.
        on_error: Called for a pair that cannot be read, which is then skipped. Without it,
            the error is raised. The other arguments are those of `align`.
    """
    settings, workers = settings or Settings(), Workers(jobs)
    reader = Reader(source_lang, target_lang, lines, encoding)
    files = Folder(Path(folder), Path(target_folder) if target_folder else None, reader, on_error)
    sample = sample_of(files.pairs, files.load)
    batch = Batch(_lexicon(dictionaries, sample[0], settings), settings, workers, progress)
    return batch.align(sample, list(files.pairs), files.load)


def _lexicon(paths: Iterable[StrPath], document: Document, settings: Settings) -> Lexicon:
    texts, langs = document[1:3], (document.source.lang, document.target.lang)
    glossaries = [read_for(dictionary_path(path, *langs), texts) for path in path_list(paths)]
    return lexicon_of(glossaries, langs, settings.builtin_dict)
