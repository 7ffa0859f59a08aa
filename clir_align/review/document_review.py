"""One document under review: the page's actions on it, and what the page then shows."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from clir_align.corpus.concordance import linked_words
from clir_align.corpus.editor import Editor, State
from clir_align.errors import SettingsError
from clir_align.export.bitext_map import bead_id
from clir_align.export.page import View, tally
from clir_align.model import BareBead, Sides
from clir_align.sentences.editing import edits
from clir_align.words.results import WordAlignment

_NEIGHBOURS = 8  # Beads on either side whose words are linked together with a bead's own.


class DocumentReview:
    """Beads are named as on the page."""

    def __init__(self, folder: Path, document: str) -> None:
        self.editor = Editor(folder, document)
        self._words: dict[tuple[str, str], WordAlignment] = {}

    @property
    def view(self) -> View:
        """What renders the document."""
        return View(self.editor.texts, problems=self.editor.problems)

    @property
    def beads(self) -> list[BareBead]:
        """The beads that have a row."""
        return self.view.shown(self.editor.state.beads)

    def summary(self) -> dict[str, Any]:
        """Return what the page shows beside the rows."""
        editor, beads = self.editor, self.beads
        counts = tally(beads, len(editor.state.confirmed))
        return {
            "version": editor.version,
            "tally": counts,
            "map": self.view.map(beads),
            "history": editor.history,
        }

    def act(self, request: Mapping[str, str]) -> dict[str, Any]:
        """Make an edit. Return the rows that take the place of `removed` rows from `start` on."""
        action, version, editor = request["action"], request["version"], self.editor
        editor.check(version)
        before, focus = editor.state, None
        if action in ("undo", "redo"):
            editor.step(action == "undo", version)
        elif action == "release":
            editor.release(self._find(request["bead"])[1], version)
        else:
            fixed = self._fixed_by(action, request)
            editor.fix(fixed, version)
            focus = bead_id(*fixed[0])
        return self.summary() | self._difference(before) | {"focus": focus}

    def explain(self, name: str) -> tuple[BareBead, WordAlignment | None, list[list[list[str]]]]:
        """Return a bead, its word links, and each of its sentences cut at the spaces."""
        at, beads, texts = self._find(name)[0], self.beads, self.editor.texts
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

    def _fixed_by(self, action: str, request: Mapping[str, str]) -> list[Sides]:
        (at, bead), side = self._find(request["bead"]), int(request.get("side") == "1")
        match action:
            case "confirm":
                return [bead]
            case "unpair":
                return edits.unpaired(bead)
            case "split":
                number = request.get("sentence", "")
                before = int(number) - 1 if re.fullmatch("[0-9]{1,9}", number) else None
                return edits.split(bead, side, before, self.editor.texts)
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
        for at, bead in enumerate(self.beads):
            if bead_id(bead[0], bead[1]) == name:
                return at, bead[:2]
        raise SettingsError("The document has no such bead: reload the page.")

    def _neighbour(self, at: int) -> Sides:
        if not 0 <= at < len(beads := self.beads):
            raise SettingsError(f"This is the {'first' if at < 0 else 'last'} bead.")
        return beads[at][:2]

    def _difference(self, before: State) -> dict[str, Any]:
        view = self.view
        old, new = (
            [(bead, bead[:2] in state.confirmed) for bead in view.shown(state.beads)]
            for state in (before, self.editor.state)
        )
        start = _shared(old, new)
        end = _shared(old[start:][::-1], new[start:][::-1])
        rows = "".join(view.row(*row) for row in new[start : len(new) - end])
        return {"start": start, "removed": len(old) - end - start, "rows": rows}


def _paired(beads: list[Sides]) -> list[Sides]:
    if not all(beads[0]):
        raise SettingsError("Both are in the same language: merge one with a translation first.")
    return beads


def _shared(one: list[Any], other: list[Any]) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))
