"""The library's way to make the review page's edits."""

from collections.abc import Iterable
from pathlib import Path

from clir_align.corpus.editing.editor import Editor
from clir_align.corpus.results import Correction
from clir_align.corpus.store import records
from clir_align.errors import SettingsError
from clir_align.model import Alignment
from clir_align.sentences.editing.replacements import Replacement


class DocumentEditor:
    """Edits a stored document, and saves each edit. `Corpus.edit` gives one.

    A `side` is `source` or `target`. Ranks count from 0 in the text as it is now, and so change
    when a sentence before them is cut, joined or left out.
    """

    def __init__(self, folder: Path, document: str | None) -> None:
        self._opened = Editor(folder, document)

    def alignment(self) -> Alignment:
        """Return the document as it is now."""
        return records.read_alignment(self._editor.snapshot.store, self._opened.name)

    def confirm(self, source: Iterable[int], target: Iterable[int]) -> None:
        """Fix a bead, and align its neighbours again."""
        self._editor.fix([(tuple(source), tuple(target))])

    def confirm_beads(self, numbers: Iterable[int]) -> None:
        """Fix some of the `alignment`'s beads as they are, such as `range(10, 50)`."""
        editor, wanted = self._editor, set(numbers)
        if not wanted.issubset(range(len(editor.state.beads))):
            raise SettingsError(f"There is no such bead: give 0 to {len(editor.state.beads) - 1}.")
        editor.fix(editor.state.beads[at][:2] for at in wanted)

    def release(self, source: Iterable[int], target: Iterable[int]) -> None:
        """Give a confirmed bead back to the aligner."""
        self._editor.release([(tuple(source), tuple(target))])

    def pin(self, source: int, target: int) -> None:
        """Pair two sentences as an anchor, and align again all that lay between them."""
        self._editor.fix([((source,), (target,))], is_anchor=True)

    def correct(self, side: str, rank: int, *sentences: str) -> None:
        """Put another wording in a sentence's place. With two or more, it is cut."""
        self._editor.correct(_number(side), rank, sentences)

    def join(self, side: str, rank: int) -> None:
        """Make one sentence of a sentence and the next."""
        self._editor.join(_number(side), rank)

    def leave_out(self, source: Iterable[int] = (), target: Iterable[int] = ()) -> None:
        """Take sentences out of the text. Of a kept memory, their whole units go."""
        self._editor.leave_out(source, target)

    def corrections(self) -> list[Correction]:
        """Return the changes to the text."""
        return list(corrections_of(self._editor))

    def restore(self, correction: Correction) -> None:
        """Bring back the original wording of one of `corrections`."""
        if (made := corrections_of(self._editor).get(correction)) is None:
            raise SettingsError("The document has no such correction: take one from `corrections`.")
        self._opened.restore(made)

    def undo(self) -> None:
        """Undo the last edit, whoever made it."""
        self._editor.step(backwards=True)

    def redo(self) -> None:
        """Make again the edit that was last undone."""
        self._editor.step(backwards=False)

    def close(self) -> None:
        """Release the corpus's file."""
        self._opened.close()

    def __enter__(self) -> "DocumentEditor":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def _editor(self) -> Editor:
        self._opened.refresh()
        return self._opened


def corrections_of(editor: Editor) -> dict[Correction, list[Replacement]]:
    """Describe the changes to a text. Neighbours that are left out make one."""
    runs: list[list[Replacement]] = []
    for each in sorted(editor.state.replacements):
        last = runs[-1][-1] if runs else None
        if last and (last.side, last.stop) == each[:2] and not (last.sentences or each.sentences):
            runs[-1].append(each)
        else:
            runs.append([each])
    found = {}
    for run in runs:
        side, start, _, sentences = run[0]
        original = tuple(
            each.text for each in editor.original()[side].sentences[start : run[-1].stop]
        )
        found[Correction(records.SIDES[side], start, original, sentences)] = run
    return found


def _number(side: str) -> int:
    if side not in records.SIDES:
        raise SettingsError(f"There is no side '{side}': give source or target.")
    return records.SIDES.index(side)
