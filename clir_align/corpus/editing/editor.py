"""A person's edits to one document, each saved as it is made."""

import contextlib
import json
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path

from clir_align.analysis.terms import Terms, analyse_text
from clir_align.corpus.editing import kept
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store import edit_records, records
from clir_align.corpus.store.database import Draft
from clir_align.corpus.store.edit_records import History
from clir_align.corpus.store.folders import writing
from clir_align.corpus.store.records import Manifest
from clir_align.errors import CorpusError, SettingsError
from clir_align.model import BareBead, Sides
from clir_align.sentences.editing.edits import Texts, checked, checked_ranks, joined
from clir_align.sentences.editing.realigning import Realigner, with_fixed
from clir_align.sentences.editing.replacements import Replacement, Replacements, Version
from clir_align.sentences.editing.states import Changed, State, Step, with_replacements
from clir_align.sentences.text_pair import TextPair
from clir_align.storage import fingerprint

_HISTORY = 200  # Edits that can be undone.


class StaleEditError(CorpusError):
    """An edit was made on beads that have changed since."""


class Editor:
    """Edits one aligned document, unless another writer has changed its `version`."""

    def __init__(self, folder: Path, document: str | None) -> None:
        self._folder, self.snapshot = folder, Snapshot(folder, hold=False)
        self._original: Texts | None = None
        self._prepared: tuple[Replacements, Realigner] | None = None  # For a text not yet saved.
        try:
            self.name = _aligned_document(self.snapshot, document)
            self._load()
        except CorpusError:
            self.close()
            raise

    @property
    def history(self) -> tuple[int, int]:
        """The numbers of edits that can be undone and redone."""
        return len(self._history.past), len(self._history.future)

    def original(self) -> Texts:
        """Return the texts as they were read."""
        self._original = self._original or edit_records.read_original(
            self.snapshot.store, self.name
        )
        return self._original

    def refresh(self) -> None:
        """Take in what others have written."""
        if is_replaced := not self.snapshot.store.is_current():
            self._reopen()
        _aligned_document(self.snapshot, self.name)
        if is_replaced:
            self._load()

    def check(self, version: str) -> None:
        """Refuse to go on from any version but the one that is stored."""
        self.refresh()
        if version != self.version:
            raise StaleEditError(
                "The document was changed in another tab or by a command: reload the page."
            )

    def fix(self, beads: Iterable[Sides], is_anchor: bool = False) -> None:
        """Confirm beads, in the place of any that hold their sentences, and align around them."""
        new = checked(beads, self.texts)
        taken = [{rank for bead in new for rank in bead[side]} for side in (0, 1)]
        others = (bead for bead in self.state.confirmed if all(map(set.isdisjoint, taken, bead)))
        self._confirm(frozenset({*others, *new}), new, is_anchor)

    def release(self, beads: Iterable[Sides]) -> None:
        """Give confirmed beads back to the decoder."""
        released = self.state.confirmed.intersection(beads)
        self._confirm(self.state.confirmed - released, sorted(released), False)

    def correct(self, side: int, rank: int, sentences: Sequence[str]) -> None:
        """Put another wording in a sentence's place, or several, which cuts it."""
        checked_ranks([rank], self.texts[side])
        wordings = [" ".join(each.replace("\r", "").split("\n")).strip() for each in sentences]
        if not wordings or not all(wordings):
            raise SettingsError(
                "There is no text on one side of the cut: put it between two words."
                if wordings[1:]
                else "The sentence would be empty: leave it out instead."
            )
        self._reword(self._version(side).replacing(rank, rank, wordings))

    def join(self, side: int, rank: int) -> None:
        """Make one sentence of a sentence and the next."""
        text = self.texts[side]
        checked_ranks([rank], text)
        following = next((at for at in range(rank + 1, len(text)) if text.sentences[at].text), None)
        if following is None:
            raise SettingsError("This is the last sentence: join the one before it instead.")
        wording = joined(text.sentences[rank].text, text.sentences[following].text)
        self._reword(self._version(side).replacing(rank, following, [wording]))

    def leave_out(self, source: Iterable[int], target: Iterable[int]) -> None:
        """Take sentences out of the text. Of a kept memory, their whole units go."""
        ranks, made = [set(source), set(target)], self.state.replacements
        for own, text in zip(ranks, self.texts, strict=True):
            checked_ranks(sorted(own), text)
        if self.kept:
            ranks = kept.with_whole_units(ranks, records.read_texts(self.snapshot.store, self.name))
        for side, own in enumerate(ranks):
            made = Version(self.original()[side], side, made).without(own)
        self._reword(made)

    def restore(self, replacements: Iterable[Replacement]) -> None:
        """Bring back the original's wording."""
        undone = set(replacements)
        if self.kept:
            gone = {each for each in self.state.replacements if not each.sentences}
            ranks = [{each.start for each in undone & gone if each.side == side} for side in (0, 1)]
            ranks = kept.with_whole_units(ranks, self.original())
            undone |= {each for each in gone if each.start in ranks[each.side]}
        self._reword(self.state.replacements - undone)

    def step(self, backwards: bool) -> None:
        """Undo an edit, or redo one."""
        past, future = self._history.past, self._history.future
        source, sink = (past, future) if backwards else (future, past)
        if not source:
            raise SettingsError(f"There is nothing to {'undo' if backwards else 'redo'}.")
        state, loose = source[-1].taken(self.state, self.original)
        state = self._realigned(state, loose) if any(loose) else state
        both = source[:-1], [*sink, Step.between(state, self.state, self.original)]
        self._save(state, History(*(both if backwards else both[::-1])))

    @cached_property
    def realigner(self) -> Realigner:
        """The decoder, with the dictionaries and what was learned from the corpus."""
        terms = (
            self.snapshot.document_terms(self.name, 0),
            self.snapshot.document_terms(self.name, 1),
        )
        return self._realigner_for(self.texts, terms, self.state.beads)

    def close(self) -> None:
        """Release the corpus's file."""
        self.snapshot.store.close()

    def _version(self, side: int) -> Version:
        return Version(self.original()[side], side, self.state.replacements)

    def _realigner_for(
        self, texts: Texts, terms: tuple[Terms, Terms], beads: list[BareBead]
    ) -> Realigner:
        pair = TextPair.of(*texts, terms, self.snapshot.lexicon)
        return Realigner(pair, None, beads, self.snapshot.manifest.settings)

    def _confirm(self, confirmed: frozenset[Sides], new: list[Sides], is_anchor: bool) -> None:
        if self.kept:
            beads = with_fixed(self.kept, confirmed, self.state.size)
        elif is_anchor:
            beads = self.realigner.pinned(self.state.beads, confirmed, new[0])
        else:
            beads = self.realigner.around(self.state.beads, confirmed, new)
        self._record(State(beads, confirmed, self.state.replacements))

    def _reword(self, made: Replacements) -> None:
        if not kept.is_possible(made, self.original()):
            raise SettingsError(
                "Kept units cannot be cut, joined or all left out: correct them, or leave some out."
                if self.kept
                else "That would leave no sentence on one side: remove the document instead."
            )
        self._record(self._realigned(*with_replacements(self.state, made, self.original)))

    def _realigned(self, state: State, changed: Changed) -> State:
        if self.kept:
            own = kept.read_kept(self.snapshot.store, self.name, state.replacements, self.original)[
                0
            ]
            return state._replace(beads=with_fixed(own, state.confirmed, state.size))
        if not any(changed):
            return state
        source, target = (
            Version(self.original()[side], side, state.replacements).text() for side in (0, 1)
        )
        realigner = self._realigner_for(
            (source, target), (analyse_text(source), analyse_text(target)), state.beads
        )
        self._prepared = state.replacements, realigner
        return state._replace(beads=realigner.near(state.beads, state.confirmed, changed))

    def _record(self, state: State) -> None:
        if state != self.state:
            back = Step.between(state, self.state, self.original)
            self._save(state, History([*self._history.past, back][-_HISTORY:]))

    def _save(self, state: State, history: History) -> None:
        name, is_reworded = self.name, state.replacements != self.state.replacements
        with writing(self._folder) as scratch:
            self.check(self.version)  # Now that nobody else can write.
            original = self.original() if is_reworded else None
            with contextlib.closing(Draft(self._folder, scratch)) as draft:
                manifest = Manifest.read(draft)
                if original:
                    shelved = edit_records.read_shelved_replacements(draft, name)
                    texts = edit_records.write_corrected(
                        draft, name, manifest.documents[name], original, state.replacements, shelved
                    )
                    for side in {
                        each.side for each in state.replacements ^ self.state.replacements
                    }:
                        records.write_terms(draft, name, side, analyse_text(texts[side]))
                manifest.revision += 1
                manifest.write(draft)
                records.replace_beads(draft, name, state.beads)
                records.write_confirmed(draft, name, state.confirmed)
                history.write(draft, name)
                draft.publish()
            self._reopen()
            if is_reworded:
                prepared = self._prepared
                self._load(original)
                if prepared and prepared[0] == state.replacements:
                    vars(self)["realigner"] = prepared[1]
            else:
                self._set(state, history)

    def _reopen(self) -> None:
        snapshot = Snapshot(self._folder, hold=False)
        self.close()
        self.snapshot = snapshot

    def _load(self, original: Texts | None = None) -> None:
        store, name, self._original = self.snapshot.store, self.name, original
        self.texts = self.snapshot.text(name, 0), self.snapshot.text(name, 1)
        vars(self).pop("realigner", None)
        self._prepared = None
        self._set(edit_records.read_state(store, name), History.read(store, name))
        self.kept, self.problems = kept.read_kept(
            store, name, self.state.replacements, self.original
        )

    def _set(self, state: State, history: History) -> None:
        text = self.snapshot.manifest.documents[self.name].fingerprint
        self.state, self._history = state, history
        self.version = fingerprint(text, json.dumps([state.beads, sorted(state.confirmed)]))


def _aligned_document(snapshot: Snapshot, document: str | None) -> str:
    paired = snapshot.manifest.paired
    if document is None and len(paired) > 1:
        raise CorpusError(f"The corpus has {len(paired):,} documents: name one.")
    name = next(iter(paired), None) if document is None else snapshot.checked_name(document)
    if name is None or name not in paired:
        raise CorpusError(f"{name or 'The corpus'} has no source text: index a pair first.")
    return name
