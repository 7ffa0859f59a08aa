"""What the server keeps open of one corpus between requests."""

from pathlib import Path

from clir_align.corpus import places
from clir_align.corpus.concordance import Concordancer
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.stored import Corpus
from clir_align.errors import CorpusError
from clir_align.review.desk import Desk

_OPEN_DOCUMENTS = 8


class Workplace:
    """Follows the corpus as commands and edits replace its file."""

    def __init__(self, name: str, index_dir: Path | None) -> None:
        self.corpus = Corpus(name, index_dir=index_dir)
        self._folder = places.corpus_folder(name, index_dir)
        self._concordancer = Concordancer(Snapshot(self._folder))
        self._desks: dict[str, Desk] = {}

    @property
    def concordancer(self) -> Concordancer:
        """Searches the corpus as it is now."""
        if not (store := self._concordancer.snapshot.store).is_current():
            self._concordancer = Concordancer(Snapshot(self._folder))
            store.close()
        return self._concordancer

    @property
    def snapshot(self) -> Snapshot:
        """The corpus as it is now."""
        return self.concordancer.snapshot

    def desk(self, document: str | None) -> Desk:
        """Return a document, by default the first. The last few that were used stay open."""
        name = document or next(iter(self.snapshot.manifest.paired), None)
        if name is None:
            raise CorpusError(
                f"The corpus '{self.corpus.name}' has no source text: index a pair first."
            )
        desk = self._desks[name] = (
            self._desks.pop(name) if name in self._desks else Desk(self._folder, name)
        )
        if len(self._desks) > _OPEN_DOCUMENTS:
            self._desks.pop(next(iter(self._desks))).editor.close()
        desk.editor.refresh()
        return desk

    def reindex(self) -> int:
        """Bring the corpus up to date, and return the number of beads that changed."""
        for desk in self._desks.values():
            desk.forget_words()
        return self.corpus.reindex().beads_changed
