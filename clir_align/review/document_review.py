"""One document under review: the page's actions on it, and what the page then shows."""

import re
from pathlib import Path
from typing import Any, TypeAlias

from werkzeug.datastructures import MultiDict

from clir_align.corpus.concordance.translations import linked_words
from clir_align.corpus.editing.document_editor import corrections_of
from clir_align.corpus.editing.editor import Editor
from clir_align.errors import SettingsError
from clir_align.export.bitext_map import bead_id
from clir_align.model import BareBead, Sides
from clir_align.review.rows import Row, Rows
from clir_align.sentences.editing import edits
from clir_align.sentences.editing.replacements import Version, shared_start
from clir_align.words.results import WordAlignment

Fields: TypeAlias = "MultiDict[str, str]"
_MOST_SPLICED = 200  # Rows. More are sent as a whole table, in its groups.
_NEIGHBOURS = 8  # Beads on either side whose words are linked together with a bead's own.


class DocumentReview:
    """Beads are named as on the page."""

    def __init__(self, folder: Path, document: str) -> None:
        self.editor = Editor(folder, document)
        self._words: dict[tuple[str, str], WordAlignment] = {}
        self._view: tuple[object, Rows] | None = None

    @property
    def view(self) -> Rows:
        """What renders the document."""
        if self._view is None or self._view[0] is not self.editor.state:
            self._view = self.editor.state, Rows(self.editor)
        return self._view[1]

    def summary(self) -> dict[str, Any]:
        """Return what the page shows beside the rows."""
        editor, view = self.editor, self.view
        return {
            "version": editor.version,
            "tally": view.tally(),
            "map": view.map(view.beads),
            "sizes": " ".join(str(len(text)) for text in editor.texts),
            "history": editor.history,
        }

    def act(self, request: Fields) -> dict[str, Any]:
        """Make an edit. Return the rows that take the place of `removed` rows from `start` on."""
        self.editor.check(request["version"])
        before, texts = self.view, self.editor.texts
        focus = self._edit(request["action"], request)
        return (
            self.summary()
            | self._difference(before, texts is not self.editor.texts)
            | {"focus": focus}
        )

    def explain(self, name: str) -> tuple[BareBead, WordAlignment | None, list[list[list[str]]]]:
        """Return a bead, its word links, and each of its sentences cut at the spaces."""
        at, beads, texts = self._find(name)[0], self.view.beads, self.editor.texts
        parts = [
            [re.split(r"(\s+)", text.sentences[rank].text) for rank in ranks]
            for text, ranks in zip(texts, beads[at][:2], strict=True)
        ]
        own = self._texts_of(beads[at])
        if all(own) and own not in self._words:
            near = beads[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS + 1]
            pairs = [pair for pair in map(self._texts_of, near) if all(pair)]
            words = linked_words(
                self.editor.snapshot, [(one.split(), other.split()) for one, other in pairs]
            )
            self._words.update(zip(pairs, words, strict=True))
        return beads[at], self._words.get(own), parts

    def forget_words(self) -> None:
        """Link words again, since the dictionaries have changed."""
        self._words.clear()

    def _texts_of(self, bead: BareBead) -> tuple[str, str]:
        return self.editor.texts[0].join(bead[0]), self.editor.texts[1].join(bead[1])

    def _edit(self, action: str, request: Fields) -> str | None:
        """Return the name of the sentence that the page should then choose."""
        editor, side = self.editor, int(request.get("side") == "1")
        rank = _number(request, "sentence") - 1
        match action:
            case "undo" | "redo":
                editor.step(action == "undo")
                return None
            case "release" | "confirm":
                beads = [bead[:2] for row in self._rows(request) for bead in row.beads]
                (editor.fix if action == "confirm" else editor.release)(beads)
                return request["bead"]
            case "leave" if "last" in request:
                beads = [bead[:2] for row in self._rows(request) for bead in row.beads]
                editor.leave_out(*([rank for bead in beads for rank in bead[at]] for at in (0, 1)))
                return None
            case "leave":
                editor.leave_out([rank] * (not side), [rank] * side)
                return None
            case "correct":
                editor.correct(side, rank, request.getlist("text"))
            case "join":
                editor.join(side, rank)
            case "restore":
                self._restore(side, rank, _number(request, "original") - 1)
                return None
            case "pin":
                ranks = rank, _number(request, "partner") - 1
                editor.fix([((ranks[side],), (ranks[1 - side],))], is_anchor=True)
            case _:
                editor.fix(fixed := self._fixed_by(action, request, side, rank))
                return bead_id(*fixed[0])
        return f"{'st'[side]}{rank}"

    def _restore(self, side: int, rank: int, original: int) -> None:
        """The correction is given by a rank in the original, or else by one of its sentences."""
        editor = self.editor
        if original < 0:
            edits.checked_ranks([rank], editor.texts[side])
            original = (
                Version(editor.original()[side], side, editor.state.replacements)
                .origins[rank]
                .start
            )
        runs = corrections_of(editor).values()
        editor.restore(each for run in runs if run[0][:2] == (side, original) for each in run)

    def _rows(self, request: Fields) -> list[Row]:
        rows, names = self.view.rows, (request["bead"], request.get("last", request["bead"]))
        ends = [self.view.beads[self._find(name)[0]] for name in names]
        first, last = sorted(
            next(at for at, row in enumerate(rows) if end in row.beads) for end in ends
        )
        return rows[first : last + 1]

    def _fixed_by(self, action: str, request: Fields, side: int, rank: int) -> list[Sides]:
        at, bead = self._find(request["bead"])
        match action:
            case "unpair":
                return edits.unpaired(bead)
            case "split":
                return edits.split(bead, side, rank, self.editor.texts)
            case "merge":
                return _paired(edits.merged(bead, self._neighbour(at + 1)))
            case "pair":
                return _paired(edits.merged(bead, self._find(request["other"])[1]))
            case "down" | "up":
                forwards = action == "down"
                neighbour = self._neighbour(at + 1 if forwards else at - 1)
                return edits.moved(bead, neighbour, side, forwards)
        raise SettingsError(f"There is no action '{action}'.")

    def _find(self, name: str) -> tuple[int, Sides]:
        for at, bead in enumerate(self.view.beads):
            if bead_id(bead[0], bead[1]) == name:
                return at, bead[:2]
        raise SettingsError("The document has no such bead: reload the page.")

    def _neighbour(self, at: int) -> Sides:
        if not 0 <= at < len(beads := self.view.beads):
            raise SettingsError(f"This is the {'first' if at < 0 else 'last'} bead.")
        return beads[at][:2]

    def _difference(self, before: Rows, is_reworded: bool) -> dict[str, Any]:
        view = self.view
        old, new = (each.html(each.rows) if is_reworded else each.rows for each in (before, view))
        start = shared_start(old, new)
        end = shared_start(old[start:][::-1], new[start:][::-1])
        rows, removed = view.rows[start : len(new) - end], len(old) - end - start
        if len(rows) > _MOST_SPLICED or (rows and not removed):
            return {"start": start, "table": "".join(view.table(view.html(view.rows)))}
        return {"start": start, "removed": removed, "rows": "".join(view.html(rows))}


def _number(request: Fields, name: str) -> int:
    return int(request[name]) if re.fullmatch("[0-9]{1,9}", request.get(name, "")) else 0


def _paired(beads: list[Sides]) -> list[Sides]:
    if not all(beads[0]):
        raise SettingsError("Both are in the same language: merge one with a translation first.")
    return beads
