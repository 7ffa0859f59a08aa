"""What a corpus holds of a person's edits to a document."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from clir_align.corpus.store import records
from clir_align.corpus.store.database import Draft, Store
from clir_align.corpus.store.records import ORIGINAL, DocumentRecord
from clir_align.sentences.editing.edits import Texts
from clir_align.sentences.editing.replacements import Replacement, Replacements, Version
from clir_align.sentences.editing.states import State, Step
from clir_align.sentences.editing.versions import Rewording, Wording
from clir_align.storage import fingerprint


@dataclass(frozen=True)
class History:
    """The steps that undo edits, and those that redo them. The next of each is the last."""

    past: list[Step] = field(default_factory=list)
    future: list[Step] = field(default_factory=list)

    @classmethod
    def read(cls, store: Store, name: str) -> "History":
        """Return a document's history."""
        return cls(*([_step(*row) for row in rows] for rows in store.get(f"history/{name}", ())))

    def write(self, draft: Draft, name: str) -> None:
        """Store it."""
        draft[f"history/{name}"] = [
            [(sorted(step.replacements), sorted(step.confirmed), step.beads) for step in steps]
            for steps in (self.past, self.future)
        ]


def read_state(store: Store, name: str) -> State:
    """Return a document's beads and edits."""
    return State(
        records.read_beads(store, name),
        records.read_confirmed(store, name),
        read_replacements(store, name),
    )


def read_replacements(store: Store, name: str) -> Replacements:
    """Return the changes to a document's text."""
    return _replacements(store.get(f"replacements/{name}", {}).get("made", ()))


def read_original(store: Store, name: str) -> Texts:
    """Return a document as it was read."""
    is_corrected = store.raw(f"replacements/{name}") is not None
    return records.read_texts(store, name, ORIGINAL * is_corrected)


def write_corrected(
    draft: Draft,
    name: str,
    record: DocumentRecord,
    original: Texts,
    made: Replacements,
    shelved: list[Rewording],
) -> Texts:
    """Store a document's text with its changes, beside the original. Return that text."""
    if not record.original:
        record.original = record.fingerprint
        records.write_texts(draft, name, original, ORIGINAL)
    texts = Version(original[0], 0, made).text(), Version(original[1], 1, made).text()
    records.write_texts(draft, name, texts)
    draft[f"replacements/{name}"] = {"made": sorted(made), "shelved": shelved}
    record.fingerprint = (
        fingerprint(record.original, json.dumps(sorted(made))) if made else record.original
    )
    record.sizes = list(map(len, texts))
    return texts


def read_shelved_replacements(store: Store, name: str) -> list[Rewording]:
    """Return the changes to sentences that the document no longer has."""
    return list(store.get(f"replacements/{name}", {}).get("shelved", ()))


def write_shelved(draft: Draft, name: str, shelved: list[Wording]) -> None:
    """Store the confirmed beads whose sentences the document no longer has."""
    draft[f"shelved/{name}"] = shelved


def read_shelved(store: Store, name: str) -> list[Wording]:
    """Return the confirmed beads whose sentences the document no longer has."""
    return list(store.get(f"shelved/{name}", ()))


def _replacements(rows: Iterable[Any]) -> Replacements:
    return frozenset(Replacement(side, start, stop, tuple(own)) for side, start, stop, own in rows)


def _step(replacements: Any, confirmed: Any, beads: Any) -> Step:
    sides = frozenset((tuple(one), tuple(other)) for one, other in confirmed)
    return Step(_replacements(replacements), sides, records.bare_beads(beads))
