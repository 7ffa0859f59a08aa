"""Word links and lexicons, from sentences that are already paired."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from clir_align.analysis.full.tagging import tag_chunks
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.dictionaries.loading import LexiconLoader
from clir_align.errors import InputError
from clir_align.languages.mismatches import warn_of_languages
from clir_align.languages.tags import base_language
from clir_align.model import Alignment, Sentence, Text
from clir_align.pipeline.documents import Document
from clir_align.pipeline.inputs import Reader
from clir_align.pipeline.processes import workers_for
from clir_align.reading.containers import read_bytes
from clir_align.reading.file_names import extension, is_bitext
from clir_align.reading.line_pairs import read_lines, read_separated, warn_of_lines
from clir_align.settings import WordSettings
from clir_align.storage import StrPath, path_list
from clir_align.words.aligner import link_words, word_alignments
from clir_align.words.hmm import MAX_WORDS
from clir_align.words.parallel import Parallel, Side, Split
from clir_align.words.results import Termbase, WordAlignment
from clir_align.workers import Progress, Workers

_TABLES = ".csv", ".xlsx", ".ods", ".docx", ".odt", ".html", ".po"


def align_words(
    source: StrPath | Text | Alignment,
    target: StrPath | Text | None = None,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    encoding: str | None = None,
    dictionaries: Iterable[StrPath] = (),
    settings: WordSettings | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Iterator[WordAlignment]:
    """Link the words of sentence pairs, learning from all of them. Yield one result for each pair.

    The other arguments are those of `align`.

    Args:
        source: A file of `source ||| target` lines, a TMX or XLIFF file, an `Alignment`, whose
            two-sided beads are taken, or else the source sentences, one a line.
        target: Their translations, line by line.
    """
    reader = Reader(source_lang, target_lang, True, encoding)
    job = _job(source, target, reader, dictionaries, settings, jobs, progress)
    return job.alignments()


def extract_lexicon(
    source: StrPath | Text | Alignment,
    target: StrPath | Text | None = None,
    *,
    source_lang: str | None = None,
    target_lang: str | None = None,
    encoding: str | None = None,
    dictionaries: Iterable[StrPath] = (),
    settings: WordSettings | None = None,
    min_count: int = 2,
    new: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Termbase:
    """List the words, names, compounds and expressions that translate each other, best first.

    The other arguments are those of `align_words`.

    Args:
        min_count: How often an entry must be seen.
        new: Keep only the entries that the dictionaries lack.
    """
    reader = Reader(source_lang, target_lang, True, encoding)
    job = _job(source, target, reader, dictionaries, settings, jobs, progress)
    return job.termbase(min_count, new)


class WordJob(NamedTuple):
    """Two texts whose sentences translate each other one by one, and how to link their words."""

    texts: tuple[Text, Text]
    lexicon: Lexicon
    settings: WordSettings
    workers: Workers
    progress: Progress | None

    def alignments(self) -> Iterator[WordAlignment]:
        """Do the work now, and make each pair's result as it is taken."""
        return word_alignments(self._parallel(), self.settings, self.workers, self.progress)

    def termbase(self, min_count: int, new: bool) -> Termbase:
        """Extract the lexicon."""
        from clir_align.words.extraction import check_min_count, lexicon_entries
        from clir_align.words.groups import with_gap_links
        from clir_align.words.lexical_weights import with_word_links

        check_min_count(min_count)
        parallel = self._parallel()
        links, _ = link_words(parallel, self.settings, self.workers, self.progress)
        if self.settings.method == "hmm":
            links = with_gap_links(parallel, links)
        found = lexicon_entries(parallel, links, min_count)
        entries = with_word_links([each for each in found if each.new or not new], parallel, links)
        return Termbase(self.texts[0].lang, self.texts[1].lang, tuple(entries))

    def _parallel(self) -> Parallel:
        warn_of_languages(*self.texts)
        tasks = [
            (Split([each.text for each in text.sentences]), base_language(text.lang))
            for text in self.texts
        ]
        size = Document("", *self.texts).size
        # The tagger's caches end with the processes, which leaves their memory to the model.
        with workers_for(size, Workers(min(self.workers.jobs, len(tasks)))) as workers:
            both = list(workers.map(tag_chunks, tasks))
        source, target = (
            Side.tagged_as(rows, tagged, lang)
            for (rows, lang), tagged in zip(tasks, both, strict=True)
        )
        sizes = np.diff([source.terms.offsets, target.terms.offsets])
        empty, long = sizes.min(axis=0) == 0, sizes.max(axis=0) > MAX_WORDS
        warn_of_lines(np.flatnonzero(empty).tolist(), "an empty side", "they get no links")
        long_ones = np.flatnonzero(long & ~empty).tolist()
        warn_of_lines(long_ones, f"more than {MAX_WORDS} words", "their links are less sure")
        lexicon = Lexicon(self.lexicon.dictionaries, names=self.settings.translit)
        return Parallel.of(source, target, lexicon)


def paired_beads(alignments: Iterable[Alignment], min_confidence: float = 0.0) -> tuple[Text, Text]:
    """Return the two sides of the two-sided beads of at least one alignment."""
    sides: tuple[list[Sentence], list[Sentence]] = [], []
    for alignment in alignments:
        for bead in alignment:
            if bead.is_paired and bead.confidence >= min_confidence:
                sides[0].append(Sentence(bead.source_text))
                sides[1].append(Sentence(bead.target_text))
    source, target = map(tuple, sides)
    return Text(source, alignment.source.lang), Text(target, alignment.target.lang)


def _job(
    source: StrPath | Text | Alignment,
    target: StrPath | Text | None,
    reader: Reader,
    dictionaries: Iterable[StrPath],
    settings: WordSettings | None,
    jobs: int | None,
    progress: Progress | None,
) -> WordJob:
    settings, workers = settings or WordSettings(), Workers(jobs)
    texts = _texts(source, target, reader)
    lexicon = LexiconLoader(path_list(dictionaries), settings.builtin_dict)(texts)
    return WordJob(texts, lexicon, settings, workers, progress)


def _texts(
    source: StrPath | Text | Alignment, target: StrPath | Text | None, reader: Reader
) -> tuple[Text, Text]:
    langs = reader.source_lang, reader.target_lang
    if isinstance(source, Alignment):
        if target is not None:
            raise InputError("An alignment holds both languages: give no target beside it.")
        return reader.pair(*paired_beads([source]))
    if target is None:
        if (
            isinstance(source, Text)
            or is_bitext(Path(source))
            or (extension(Path(source)) in _TABLES and not _is_separated(Path(source)))
        ):
            return reader.pair(source, None)
        return read_separated(Path(source), langs, reader.encoding)
    one, other = (
        reader.text(given, lang)
        if isinstance(given, Text)
        else read_lines(Path(given), lang, reader.encoding)
        for given, lang in zip((source, target), langs, strict=True)
    )
    if len(one) != len(other):
        raise InputError(
            f"{one.name or 'The source'} has {len(one):,} lines and {other.name or 'the target'} "
            f"has {len(other):,}: pair their sentences first, with `clir-align align`."
        )
    return one, other


def _is_separated(path: Path) -> bool:
    """A file of `|||` lines may have been given the extension of a table."""
    return extension(path) == ".csv" and b"|||" in read_bytes(path).partition(b"\n")[0]
