"""Aligns two files, or the pairs of a folder."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from clir_align.dictionaries.loading import LexiconLoader
from clir_align.errors import ErrorHandler, OutputError, SettingsError
from clir_align.export.output_folder import OutputFolder
from clir_align.export.registry import format_for
from clir_align.export.writing import Writer
from clir_align.model import Alignment, BeadScorer, Text
from clir_align.pipeline.batches import Batch
from clir_align.pipeline.cluster import connected
from clir_align.pipeline.documents import Document, sample_of
from clir_align.pipeline.fingerprints import release_fingerprint
from clir_align.pipeline.inputs import Folder, Reader, pair_by_name
from clir_align.pipeline.pair_by_content import pair_by_content
from clir_align.pipeline.processes import workers_for
from clir_align.pipeline.resuming import resumed
from clir_align.settings import Settings
from clir_align.storage import StrPath, fingerprint, path_list
from clir_align.workers import Progress, Workers


def align(
    source: StrPath | Text,
    target: StrPath | Text | None = None,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    split: str | None = None,
    ocr: str = "auto",
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    scorer: BeadScorer | None = None,
    tags: bool = False,
) -> Alignment:
    """Align a text with its translation.

    Args:
        source: A file, or a `Text`.
        target: The same, for the translation. Without it, `source` holds both languages.
        source_lang: A language tag. Without it, the file's name tells it, or else its words.
        lines: Take each line of the files as one sentence.
        encoding: The encoding of files that are not Unicode. Without it, it is guessed.
        split: `clauses` cuts long sentences where the other text ends one, and `sentences` never
            does. Without it, only a text that has no sentence marks is cut so.
        ocr: `auto` reads by OCR the pages that have no sound text; `always` all, and `never` none.
        dictionaries: Files of translations, used beside the built-in lexicon.
        jobs: The number of threads, by default one a core. The result does not depend on it.
        progress: Called with the steps done and the steps in all.
        scorer: Scores beads in the place of the method's own way, around the method's anchors.
            It gets up to two sentences a side, perhaps none on one, and returns a log probability
            or any score that adds up along a path. It may be called from several threads.
        tags: Keep the bold, italics and links of docx, HTML and Markdown, as inline tags.
    """
    settings, workers = settings or Settings(), Workers(jobs)
    if scorer and settings.order == "free":
        raise SettingsError(
            "Sentences in free order are not decoded: give no scorer, or another order."
        )
    reader = Reader(source_lang, target_lang, lines, encoding, split, ocr, tags)
    document = Document("", *reader.pair(source, target))
    lexicon = LexiconLoader(path_list(dictionaries), settings.builtin_dict)(document.texts)
    batch = Batch(lexicon, settings, workers, progress, scorer=scorer)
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
    split: str | None = None,
    ocr: str = "auto",
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    on_error: ErrorHandler | None = None,
    pair_by: str = "name",
    output: StrPath | None = None,
    format: str = "tsv",
    min_confidence: float = 0.0,
    scheduler: str | None = None,
    tags: bool = False,
) -> Iterator[Alignment]:
    """Align each pair of files in a folder, in order of name, learning from all of them.

    The work is done as the alignments are taken. The other arguments are those of `align`.

    Args:
        target_folder: Holds the translations, if `folder` holds only the sources.
        on_error: Called for a pair that cannot be read, which is then skipped. Without it,
            the error is raised.
        pair_by: `name`, or `content` for files whose names do not match.
        output: A folder that gets each alignment, in `format` and as `write` would write it.
            A pair whose result is already there, from the same inputs, is skipped.
        scheduler: The address of a Dask scheduler, whose workers then do the aligning.
    """
    settings, workers = settings or Settings(), Workers(jobs)
    reader = Reader(source_lang, target_lang, lines, encoding, split, ocr, tags)
    paths = path_list(dictionaries)
    folders = Path(folder), Path(target_folder) if target_folder else None
    if pair_by not in ("name", "content"):
        raise SettingsError(f"Files cannot be paired by '{pair_by}': use name or content.")
    writer = Writer(format_for(format), min_confidence)
    if (
        output
        and writer.format.spread
        and Path(output).resolve() in [f.resolve() for f in folders if f]
    ):
        raise OutputError(f"{format} files would pass for texts in {output}: give another folder.")
    lexicon_for = LexiconLoader(paths, settings.builtin_dict)
    if pair_by == "content":
        files = Folder(*pair_by_content(*folders, reader, lexicon_for, on_error), reader, on_error)
    else:
        files = Folder(*pair_by_name(*folders, reader), reader, on_error)
    sample = sample_of(files.pairs, files.load)
    lexicon = lexicon_for(sample[0].texts)

    def aligned(wanted: list[str]) -> Iterator[Alignment]:
        size = sum(each.size for each in sample) * (len(sample) > 1)
        with connected(scheduler) if scheduler else workers_for(size, workers) as chosen:
            yield from Batch(lexicon, settings, chosen, progress).align(sample, wanted, files.load)

    if output is None:
        return aligned(list(files.pairs))
    recipe = fingerprint(
        repr((reader, settings, min_confidence, lexicon.dictionaries[: len(paths)])),
        release_fingerprint(),
    )
    results = OutputFolder(Path(output), writer, [*files.paths, *paths])
    return resumed(files, results, recipe, aligned)
