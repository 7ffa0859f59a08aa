"""The page's rows: a bead each, or a whole run of sentences that have no translation."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from clir_align.corpus.editing.editor import Editor
from clir_align.export.bitext_map import bead_id
from clir_align.export.page import View
from clir_align.export.xml_formats import xml_text
from clir_align.model import DOUBTFUL, BareBead
from clir_align.sentences.editing.replacements import Version

_FOLDED = 4  # Lone sentences that make a run. Fewer are what a bead leaves when it is unpaired.


class Row(NamedTuple):
    """One stop for the reader."""

    beads: tuple[BareBead, ...]
    is_confirmed: bool

    @property
    def is_doubtful(self) -> bool:
        """Whether one of its beads is."""
        return any(bead[2] < DOUBTFUL for bead in self.beads)


class Rows(View):
    """A document as it is now. A corrected sentence carries its original wording."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor.texts, problems=editor.problems)
        self._state = state = editor.state
        self.beads = self.shown(state.beads)
        self.rows = list(self._folded())
        for side in {each.side for each in state.replacements if each.sentences}:
            original = editor.original()[side]
            starts = {each.start for each in state.replacements if each.side == side}
            self._marks[side] = {
                rank: f' data-original="{xml_text(original.join(own), True)}"'
                for rank, own in enumerate(Version(original, side, state.replacements).origins)
                if own.start in starts
            }

    def html(self, rows: Sequence[Row]) -> list[str]:
        """Render some rows."""
        return [
            self._run(*row) if row.beads[1:] else self.row(row.beads[0], row.is_confirmed)
            for row in rows
        ]

    def tally(self) -> str:
        """Say how much is left to look at."""
        doubtful = [all(row.beads[0][:2]) for row in self.rows if row.is_doubtful]
        return (
            f"Doubts left: {sum(doubtful):,} in pairs, {doubtful.count(False):,} in lone text"
            f" · {len(self._state.confirmed):,} confirmed of {len(self.beads):,} beads"
        )

    def _folded(self) -> Iterator[Row]:
        def kind(bead: BareBead) -> tuple[bool, bool]:
            return all(sides := bead[:2]) or sides in self._problems, sides in self._state.confirmed

        for (is_apart, is_confirmed), group in groupby(self.beads, kind):
            beads = tuple(group)
            if is_apart or len(beads) < _FOLDED:
                yield from (Row((bead,), is_confirmed) for bead in beads)
            else:
                yield Row(beads, is_confirmed)

    def _run(self, beads: Sequence[BareBead], is_confirmed: bool) -> str:
        source, target = (
            tuple(rank for bead in beads for rank in bead[:2][side]) for side in (0, 1)
        )
        whole = source, target, min(bead[2] for bead in beads), beads[0][3]
        label = f"{len(beads):,} sentences with no translation"
        button = f'<button class="fold" tabindex="-1">{label}</button>'
        return self._row(bead_id(*beads[0][:2]), whole, is_confirmed, " run", button)
