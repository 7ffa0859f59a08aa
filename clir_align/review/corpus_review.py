"""What the server keeps open of one corpus between requests."""

from pathlib import Path

from clir_align.analysis.analyser import analyser_for
from clir_align.corpus.concordance.translations import Concordancer
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store import folders
from clir_align.corpus.stored_corpus import Corpus
from clir_align.dictionaries.compiling import entry_terms
from clir_align.errors import CorpusError
from clir_align.review.document_review import DocumentReview
from clir_align.words.results import LexiconEntry
from clir_align.workers import Progress

_OPEN_DOCUMENTS = 8


class CorpusReview:
    """Follows the corpus as commands and edits change it."""

    def __init__(self, name: str, index_dir: Path | None) -> None:
        self.corpus = Corpus(name, index_dir=index_dir)
        self._folder = folders.corpus_folder(name, index_dir)
        self._concordancer = Concordancer(Snapshot(self._folder, hold=False))
        self._documents: dict[str, DocumentReview] = {}
        self._terms: tuple[Snapshot, list[LexiconEntry]] | None = None

    @property
    def concordancer(self) -> Concordancer:
        """Searches the corpus as it is now."""
        if not (store := self._concordancer.snapshot.store).is_current():
            self._concordancer = Concordancer(Snapshot(self._folder, hold=False))
            store.close()
        return self._concordancer

    @property
    def snapshot(self) -> Snapshot:
        """The corpus as it is now."""
        return self.concordancer.snapshot

    def document(self, document: str | None) -> DocumentReview:
        """Return a document, by default the first. The last few that were used stay open."""
        name = document or next(iter(self.snapshot.manifest.paired), None)
        if name is None:
            raise CorpusError(
                f"The corpus '{self.corpus.name}' has no source text: index a pair first."
            )
        review = self._documents[name] = (
            self._documents.pop(name)
            if name in self._documents
            else DocumentReview(self._folder, name)
        )
        if len(self._documents) > _OPEN_DOCUMENTS:
            self._documents.pop(next(iter(self._documents))).editor.close()
        review.editor.refresh()
        return review

    def new_terms(self, progress: Progress) -> list[LexiconEntry]:
        """Return the corpus's terms that its dictionaries lack and could take, best first."""
        snapshot = self.snapshot
        if self._terms is None or self._terms[0] is not snapshot:
            with self.corpus:
                found = self.corpus.extract_lexicon(new=True, progress=progress)
            analysers = list(map(analyser_for, snapshot.langs))
            self._terms = (
                snapshot,
                [
                    each
                    for each in found
                    if all(map(entry_terms, (each.source, each.target), analysers))
                ],
            )
        return self._terms[1]

    def reindex(self, progress: Progress) -> int:
        """Bring the corpus up to date, and return the number of beads that changed."""
        for review in self._documents.values():
            review.forget_words()
        return self.corpus.reindex(progress=progress).beads_changed
