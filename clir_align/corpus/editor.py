"""A person's edits to one document's beads, each saved as it is made."""

import contextlib
import json
from collections import deque
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store import records
from clir_align.corpus.store.database import Draft
from clir_align.corpus.store.folders import writing
from clir_align.corpus.store.records import Manifest
from clir_align.errors import CorpusError, SettingsError
from clir_align.model import BareBead, Sides
from clir_align.sentences.editing.edits import checked
from clir_align.sentences.editing.realigning import Realigner, with_fixed
from clir_align.sentences.text_pair import TextPair
from clir_align.storage import fingerprint

_HISTORY = 200  # Edits that can be undone.


class StaleEditError(CorpusError):
    """An edit was made on beads that have changed since."""


class State(NamedTuple):
    """A document's beads, and those of them that are confirmed."""

    beads: list[BareBead]
    confirmed: frozenset[Sides]


class Editor:
    """Edits one aligned document. Each edit names the `version` that its author was looking at."""

    def __init__(self, folder: Path, document: str | None) -> None:
        self._folder, self.snapshot = folder, Snapshot(folder, hold=False)
        try:
            self.name = _aligned_document(self.snapshot, document)
        except CorpusError:
            self.close()
            raise
        self._past: deque[State] = deque(maxlen=_HISTORY)
        self._future: list[State] = []
        self._load()

    @property
    def history(self) -> tuple[int, int]:
        """The numbers of edits that can be undone and redone."""
        return len(self._past), len(self._future)

    def refresh(self) -> None:
        """Take in what others have written. If they changed the beads, the history ends."""
        is_replaced, version = not self.snapshot.store.is_current(), self.version
        if is_replaced:
            self._reopen()
        _aligned_document(self.snapshot, self.name)
        if is_replaced:
            self._load()
            if self.version != version:
                self._past.clear()
                self._future.clear()

    def check(self, version: str) -> None:
        """Refuse to go on from any version but the one that is stored."""
        self.refresh()
        if version != self.version:
            raise StaleEditError(
                "The document was changed in another tab or by a command: reload the page."
            )

    def fix(self, beads: Iterable[Sides], version: str) -> None:
        """Confirm beads, in the place of any that hold their sentences, and align around them."""
        self.check(version)
        new = checked(beads, self.texts)
        taken = [{rank for bead in new for rank in bead[side]} for side in (0, 1)]
        kept = {
            bead
            for bead in self.state.confirmed
            if taken[0].isdisjoint(bead[0]) and taken[1].isdisjoint(bead[1])
        }
        self._edit(frozenset({*kept, *new}), new)

    def release(self, bead: Sides, version: str) -> None:
        """Give a confirmed bead back to the decoder."""
        self.check(version)
        self._edit(self.state.confirmed - {bead}, [bead])

    def step(self, backwards: bool, version: str) -> None:
        """Undo an edit, or redo one."""
        self.check(version)
        source, sink = (self._past, self._future) if backwards else (self._future, self._past)
        if not source:
            raise SettingsError(f"There is nothing to {'undo' if backwards else 'redo'}.")
        left = self.state
        self._save(source[-1])
        source.pop()
        sink.append(left)

    @cached_property
    def realigner(self) -> Realigner:
        """The decoder, with the dictionaries and what was learned from the corpus."""
        snapshot = self.snapshot
        terms = snapshot.document_terms(self.name, 0), snapshot.document_terms(self.name, 1)
        pair = TextPair.of(*self.texts, terms, snapshot.lexicon)
        return Realigner(pair, None, self.state.beads, snapshot.manifest.settings)

    def close(self) -> None:
        """Release the corpus's file."""
        self.snapshot.store.close()

    def _edit(self, confirmed: frozenset[Sides], new: list[Sides]) -> None:
        left = self.state
        if self.kept:
            beads = with_fixed(self.kept, confirmed, (len(self.texts[0]), len(self.texts[1])))
        else:
            beads = self.realigner.around(left.beads, confirmed, new)
        self._save(State(beads, confirmed))
        self._past.append(left)
        self._future.clear()

    def _save(self, state: State) -> None:
        with writing(self._folder) as scratch:
            self.check(self.version)  # Now that nobody else can write.
            with contextlib.closing(Draft(self._folder, scratch)) as draft:
                manifest = Manifest.read(draft)
                manifest.revision += 1
                manifest.write(draft)
                records.replace_beads(draft, self.name, state.beads)
                records.write_confirmed(draft, self.name, state.confirmed)
                draft.publish()
            self._reopen()
        self._set(state)

    def _reopen(self) -> None:
        snapshot = Snapshot(self._folder, hold=False)
        self.close()
        self.snapshot = snapshot

    def _load(self) -> None:
        store, name = self.snapshot.store, self.name
        self.texts = self.snapshot.text(name, 0), self.snapshot.text(name, 1)
        self.kept, self.problems = records.read_kept(store, name)
        vars(self).pop("realigner", None)
        self._set(State(records.read_beads(store, name), records.read_confirmed(store, name)))

    def _set(self, state: State) -> None:
        text = self.snapshot.manifest.documents[self.name].fingerprint
        self.state = state
        self.version = fingerprint(text, json.dumps([state.beads, sorted(state.confirmed)]))


def _aligned_document(snapshot: Snapshot, document: str | None) -> str:
    paired = snapshot.manifest.paired
    if document is None and len(paired) > 1:
        raise CorpusError(f"The corpus has {len(paired):,} documents: name one.")
    name = next(iter(paired), None) if document is None else snapshot.checked_name(document)
    if name is None or name not in paired:
        raise CorpusError(f"{name or 'The corpus'} has no source text: index a pair first.")
    return name
