"""A stored corpus and its life cycle."""

import contextlib
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from clir_align.corpus import dictionary_copies as copies
from clir_align.corpus import freshness
from clir_align.corpus.concordance.syntax import QueryError
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.queries import Queries, percentage
from clir_align.corpus.results import (
    ConcordanceLine,
    CorpusInfo,
    DictionaryInfo,
    Match,
    ResultClass,
    Translation,
    Update,
    stale_notice,
)
from clir_align.corpus.searches import Searches
from clir_align.corpus.snapshot import Snapshot, no_such_document
from clir_align.corpus.store import folders, records
from clir_align.corpus.store.database import stored_format
from clir_align.corpus.store.records import Manifest
from clir_align.corpus.store.transactions import editing
from clir_align.dictionaries.freedict import dictionary_path
from clir_align.errors import ClirAlignWarning, CorpusError, ErrorHandler, SettingsError
from clir_align.memories.results import FuzzyMatch, Pretranslation
from clir_align.model import Alignment, Text
from clir_align.settings import Settings, WordSettings
from clir_align.storage import StrPath, path_list
from clir_align.words.results import Termbase, WordAlignment
from clir_align.workers import Progress, Workers

if TYPE_CHECKING:  # What only updates or word links need is imported there, for quick queries.
    from clir_align.corpus.editing.document_editor import DocumentEditor
    from clir_align.pipeline.align_words import WordJob


class Corpus:
    """Documents that are indexed and aligned once, and then queried.

    The object reads the corpus as it was at its first question. It sees its own updates, and
    after `close` those of other processes too.

    Args:
        name: The corpus's folder, inside `index_dir`. `index` makes it if need be.
        index_dir: By default `CLIR_ALIGN_INDEX_DIR`, or else `indexes`.
    """

    def __init__(self, name: str, *, index_dir: StrPath | None = None) -> None:
        self.name = name
        self._folder = folders.corpus_folder(name, index_dir)
        self._opened: tuple[Snapshot, Queries, Searches] | None = None
        self._checked = False

    @classmethod
    def create(
        cls,
        name: str,
        first: StrPath | Text,
        second: StrPath | Text | None = None,
        *,
        index_dir: StrPath | None = None,
        source_lang: str | None = None,
        target_lang: str | None = None,
        lines: bool = False,
        encoding: str | None = None,
        split: str | None = None,
        ocr: str = "auto",
        dictionaries: Iterable[StrPath] = (),
        settings: Settings | None = None,
        tags: bool = False,
        keep_pairs: bool = False,
    ) -> "Corpus":
        """Index documents as `index` does, and return the corpus."""
        corpus = cls(name, index_dir=index_dir)
        corpus.index(
            first,
            second,
            source_lang=source_lang,
            target_lang=target_lang,
            lines=lines,
            encoding=encoding,
            split=split,
            ocr=ocr,
            dictionaries=dictionaries,
            settings=settings,
            tags=tags,
            keep_pairs=keep_pairs,
        )
        return corpus

    @classmethod
    def open(cls, name: str, *, index_dir: StrPath | None = None) -> "Corpus":
        """Open a corpus that must exist."""
        corpus = cls(name, index_dir=index_dir)
        corpus._open()
        return corpus

    @staticmethod
    def names(index_dir: StrPath | None = None) -> list[str]:
        """Return the names of the corpora in a folder."""
        return folders.corpus_names(index_dir)

    def index(
        self,
        first: StrPath | Text,
        second: StrPath | Text | None = None,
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
        tags: bool = False,
        keep_pairs: bool = False,
    ) -> Update:
        """Add new documents, redo changed ones, and bring the corpus up to date.

        Args:
            first: A target text alone, a source text, a file in both languages, or a folder.
            second: The source text's translation, or the folder of translations.
            settings: Without them, the corpus keeps its own. The other arguments are those of
                `align_folder`.
            keep_pairs: Store a memory's own units, or the rows of a table or of two files, and
                check them. No `reindex` changes them.
        """
        from clir_align.corpus.new_documents import read_new_documents
        from clir_align.corpus.updates import index
        from clir_align.pipeline.inputs import Reader

        exists = (self._folder / folders.STORE).exists()
        langs = self._open()[0].manifest.langs if exists else [None, None]
        self.close()
        reader = Reader(source_lang, target_lang, lines, encoding, split, ocr, tags, keep_pairs)
        documents = read_new_documents(first, second, reader, langs, on_error)
        return index(
            self._folder,
            documents,
            path_list(dictionaries),
            settings,
            False,
            Workers(jobs),
            progress,
        )

    def reindex(
        self, *, everything: bool = False, jobs: int | None = None, progress: Progress | None = None
    ) -> Update:
        """Redo what changed dictionaries or a new release affect, or align `everything` again."""
        if not everything and not self.info().stale:
            return Update()
        self.close()
        from clir_align.corpus.updates import index

        return index(self._folder, (), [], None, everything, Workers(jobs), progress)

    def add_dictionary(
        self, path: StrPath, *, columns: tuple[str, str] | None = None, synonyms: bool = False
    ) -> DictionaryInfo:
        """Add a dictionary, for the next `reindex`.

        Args:
            columns: The languages of its two sides, where the file does not show them.
            synonyms: The file lists synonyms for `search`, one group a line.
        """
        self.close()
        with editing(self._folder) as (draft, manifest):
            name = copies.register(draft, manifest, Path(path), columns, synonyms)
            copies.warn_of_misfits(draft, manifest)
            return self._dictionary_info(name, manifest)

    def remove_dictionary(self, name: StrPath) -> None:
        """Take a dictionary out, for the next `reindex`. Its file is left alone."""
        self.close()
        with editing(self._folder) as (draft, manifest):
            key = Path(name).name
            if key not in manifest.dictionaries:
                key = dictionary_path(Path(name), *manifest.langs).name
            if manifest.dictionaries.pop(key, None) is None:
                raise CorpusError(
                    f"The corpus '{self.name}' has no dictionary '{key}': "
                    "`clir-align dict list` names them."
                )
            draft.discard(f"entries/{key}")

    def add_entry(self, source: str, target: str) -> None:
        """Add one pair to the corpus's own dictionary, `added-pairs`, for the next `reindex`."""
        self.close()
        with editing(self._folder) as (draft, manifest):
            copies.change_entry(draft, manifest, (source, target), wanted=True)

    def remove_entry(self, source: str, target: str) -> None:
        """Take out a pair that `add_entry` added, for the next `reindex`."""
        self.close()
        with editing(self._folder) as (draft, manifest):
            copies.change_entry(draft, manifest, (source, target), wanted=False)

    def confirm(
        self, source: Iterable[int], target: Iterable[int], *, document: str | None = None
    ) -> None:
        """Fix a bead, given by its ranks, and align its neighbours again. `reindex` keeps it.

        Args:
            document: Without it, the corpus must have only one that is aligned.
        """
        with self.edit(document) as editor:
            editor.confirm(source, target)

    def edit(self, document: str | None = None) -> "DocumentEditor":
        """Open a document, to mend its beads and its text as the review page does.

        Ask the corpus its next question after the edits, or `close` it to see later ones.
        """
        from clir_align.corpus.editing.document_editor import DocumentEditor

        self.close()
        return DocumentEditor(self._folder, document)

    def remove_document(self, name: str) -> None:
        """Take a document out. Its files are left alone."""
        self.close()
        with editing(self._folder) as (draft, manifest):
            if manifest.documents.pop(name, None) is None:
                raise no_such_document(self._folder, name)
            records.discard_document(draft, name)

    def remove(self) -> None:
        """Delete the corpus. Other files in its folder are left alone."""
        self.close()
        stored_format(self._folder)
        with folders.writing(self._folder):
            for name in (folders.WHOOSH, folders.CACHE, folders.STORE):
                folders.delete(self._folder / name)
            folders.delete_logs(self._folder)

    def query(
        self,
        sentence: str | None = None,
        *,
        rank: int | None = None,
        document: str | None = None,
        lang: str | None = None,
    ) -> list[Match]:
        """Return the translations of a sentence, best first; none if nothing translates it.

        Args:
            rank: In place of `sentence`, the zero-based rank of a stored one; see `sentence`.
            lang: The sentence's language. Without it, its words tell which of the two it is.
        """
        if (sentence is None) == (rank is None) or (document is not None and rank is None):
            raise SettingsError("Give either a sentence, or a rank and perhaps its document.")
        queries = self._read()[1]
        text = self.sentence(rank, document) if rank is not None else sentence or ""
        with queries.running(text):
            if rank is None:
                return queries.answer(text, lang)
            return queries.matches[0].find(text, queries.place_of(rank, document))

    def similar(
        self, sentence: str, *, lang: str | None = None, min_similarity: float = 0.5, limit: int = 5
    ) -> list[FuzzyMatch]:
        """Return the stored sentences that are most like one, with their translations."""
        queries = self._read()[1]
        with queries.running(sentence):
            return queries.fuzzy[queries.side(sentence, lang)].find(
                sentence, percentage(min_similarity), _checked_limit(limit)
            )

    def translate(
        self,
        document: StrPath | Text,
        output: StrPath | None = None,
        *,
        min_similarity: float = 0.75,
        lang: str | None = None,
        lines: bool = False,
        encoding: str | None = None,
        ocr: str = "auto",
        tags: bool = False,
    ) -> Pretranslation:
        """Suggest stored translations for a new document in either language.

        Args:
            output: An XLIFF, xlsx or docx file that gets them. The rest is as for `read_text`.
        """
        from clir_align.corpus.translating import pretranslated
        from clir_align.pipeline.inputs import Reader

        snapshot, queries, _ = self._read()
        text = Reader(None, None, lines, encoding, None, ocr, tags).text(document, lang)
        return pretranslated(
            snapshot, queries, text, min_similarity, Path(output) if output else None
        )

    def sentence(self, rank: int, document: str | None = None) -> str:
        """Return a source sentence. Without a document, ranks run through all, in order of name."""
        snapshot, queries, _ = self._read()
        name, own_rank = queries.place_of(rank, document)
        return snapshot.text(name, 0).sentences[own_rank].text

    def search(
        self, words: str, *, lang: str | None = None, limit: int = 5, strict: bool = False
    ) -> list[ResultClass]:
        """Search with words in either language. Each class comes with up to `limit` hits.

        A query with operators gives one class. A malformed one is taken as plain words, with a
        warning, unless `strict` makes it an error.
        """
        searches = self._read()[2]
        try:
            return searches.search(words, lang, _checked_limit(limit))
        except QueryError as error:
            if strict:
                raise
            warnings.warn(
                f"{error} Its words were searched as they are.", ClirAlignWarning, stacklevel=2
            )
        return searches.classes(words, lang, limit)

    def concordance(
        self,
        query: str,
        output: StrPath | None = None,
        *,
        lang: str | None = None,
        sort: str = "text",
        limit: int | None = None,
    ) -> list[ConcordanceLine]:
        """Return each occurrence of some words or of a query, in its context.

        Args:
            output: An xlsx, csv, tsv or html file that gets the lines.
            sort: `text` for their own order, `match`, or by the words on the `left` or the `right`.
        """
        snapshot, _, searches = self._read()
        lines = searches.lines(query, lang, sort, limit and _checked_limit(limit)).lines
        if output:
            from clir_align.corpus.concordance.sheets import write_lines

            write_lines(lines, query, snapshot, Path(output))
        return lines

    def lookup(self, words: str, *, lang: str | None = None) -> list[Translation]:
        """Return the lemmas that translate a word or a phrase of either language."""
        return self._read()[2].lookup(words, lang)

    def proper_names(self) -> frozenset[str]:
        """Return the words that the corpus writes with a capital, for `transliterate`'s `known`."""
        snapshot = self._read()[0]
        words = (word for side in (0, 1) for word in snapshot.terms(side, False).spellings)
        return frozenset(word for word in words if word[0].isupper())

    def alignments(self) -> Iterator[Alignment]:
        """Yield the stored alignment of each document that has both sides, in order of name."""
        snapshot = self._read()[0]
        if not snapshot.manifest.paired:
            raise CorpusError(f"The corpus '{self.name}' has no source text: index a pair first.")
        return (records.read_alignment(snapshot.store, name) for name in snapshot.manifest.paired)

    def align_words(
        self,
        *,
        settings: WordSettings | None = None,
        jobs: int | None = None,
        progress: Progress | None = None,
    ) -> Iterator[WordAlignment]:
        """Link the words of each two-sided bead, in the order of `alignments`."""
        return self._word_job(0.0, settings, jobs, progress).alignments()

    def extract_lexicon(
        self,
        *,
        settings: WordSettings | None = None,
        min_count: int = 2,
        new: bool = False,
        jobs: int | None = None,
        progress: Progress | None = None,
    ) -> Termbase:
        """Do as `clir_align.extract_lexicon`, on the beads that are more likely right than not."""
        return self._word_job(0.5, settings, jobs, progress).termbase(min_count, new)

    def info(self) -> CorpusInfo:
        """Describe the corpus as it is now."""
        with contextlib.closing((snapshot := Snapshot(self._folder, hold=False)).store):
            manifest = snapshot.manifest
        used = tuple(name for name, each in manifest.dictionaries.items() if not each.synonyms)
        return CorpusInfo(
            name=self.name,
            path=str(self._folder),
            format=snapshot.store.format,
            source_lang=manifest.langs[0],
            target_lang=manifest.langs[1],
            documents=tuple(manifest.documents),
            source_sentences=sum(snapshot.sizes(0)),
            target_sentences=sum(snapshot.sizes(1)),
            bytes=folders.size_on_disk(self._folder),
            signature=manifest.settings.signature(used),
            dictionaries=tuple(self._dictionary_info(n, manifest) for n in manifest.dictionaries),
            stale=tuple(freshness.stale_causes(manifest, self._folder)),
        )

    def close(self) -> None:
        """Release the file and the memory. The next question opens the corpus again."""
        if self._opened:
            self._opened[0].store.close()
        self._opened, self._checked = None, False

    def __enter__(self) -> "Corpus":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _open(self) -> tuple[Snapshot, Queries, Searches]:
        if self._opened is None:
            prepared = Prepared(snapshot := Snapshot(self._folder))
            self._opened = snapshot, Queries(snapshot, prepared), Searches(snapshot, prepared)
        return self._opened

    def _read(self) -> tuple[Snapshot, Queries, Searches]:
        """Open the corpus, and warn once if it is out of date."""
        opened = self._open()
        if not self._checked:
            self._checked = True
            if causes := freshness.stale_causes(opened[0].manifest, self._folder):
                notice = stale_notice(self.name, causes)
                warnings.warn(notice, ClirAlignWarning, stacklevel=3)
        return opened

    def _word_job(
        self,
        least: float,
        settings: WordSettings | None,
        jobs: int | None,
        progress: Progress | None,
    ) -> "WordJob":
        from clir_align.pipeline.align_words import WordJob, paired_beads

        texts, lexicon = paired_beads(self.alignments(), least), self._read()[0].dictionaries
        return WordJob(texts, lexicon, settings or WordSettings(), Workers(jobs), progress)

    def _dictionary_info(self, name: str, manifest: Manifest) -> DictionaryInfo:
        record = manifest.dictionaries[name]
        path = str(freshness.located(record, self._folder) or record.path)
        state = freshness.dictionary_state(name, manifest, self._folder)
        return DictionaryInfo(name, path, record.entries, record.synonyms, state)


def _checked_limit(limit: int) -> int:
    if limit < 0:
        raise SettingsError(f"The limit is {limit}: give 0 or more.")
    return limit
