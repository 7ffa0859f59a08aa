"""A kept memory's own beads under changes to its text. They are stored by the original's ranks."""

from collections.abc import Sequence

from clir_align.corpus.store import edit_records, records
from clir_align.corpus.store.database import Draft, Store
from clir_align.memories.kept import is_kept, unit_rows
from clir_align.memories.results import Problems
from clir_align.model import KEPT, BareBead
from clir_align.sentences.editing.edits import Texts
from clir_align.sentences.editing.replacements import Replacements, Version
from clir_align.sentences.editing.states import Original, Renumbering


def read_kept(
    store: Store, name: str, made: Replacements, original: Original
) -> tuple[list[BareBead], Problems]:
    """Return the beads and their problems. A unit that was left out of the check is doubtful."""
    beads, problems = records.read_kept(store, name)
    if not beads or (store.raw(f"replacements/{name}") is None and not made):
        return beads, problems
    checked = {rank for bead in beads for rank in bead[0]}
    beads += [(*row, 0.0, KEPT) for row in unit_rows(original()) if row[0][0] not in checked]
    return _renumbered(sorted(beads), problems, Renumbering(original(), frozenset(), made))


def write_kept(draft: Draft, name: str, beads: list[BareBead], problems: Problems) -> None:
    """Store the beads of the text as it is now, and their problems."""
    if made := edit_records.read_replacements(draft, name):
        original = edit_records.read_original(draft, name)
        beads, problems = _renumbered(beads, problems, Renumbering(original, made, frozenset()))
    records.write_kept(draft, name, beads, problems)


def with_whole_units(ranks: Sequence[set[int]], texts: Texts) -> list[set[int]]:
    """Add the other sentences of the units that some are in."""
    rows = [row for row in unit_rows(texts) if not all(map(set.isdisjoint, ranks, row))]
    return [{rank for row in rows for rank in row[side]} for side in (0, 1)]


def is_possible(made: Replacements, original: Texts) -> bool:
    """Tell whether each side keeps a sentence, and a memory whole units."""
    versions = [Version(text, side, made) for side, text in enumerate(original)]
    if is_kept(original[0]):
        gone = [
            {each.start for each in made if each.side == side and not each.sentences}
            for side in (0, 1)
        ]
        is_whole = with_whole_units(gone, original) == gone
        if not is_whole or any(each.stop - each.start > 1 or each.sentences[1:] for each in made):
            return False
    return all(any(each.wordings) for each in versions)


def _renumbered(
    beads: list[BareBead], problems: Problems, renumbering: Renumbering
) -> tuple[list[BareBead], Problems]:
    found = {new: own for old, own in problems.items() if (new := renumbering.sides(old))}
    return renumbering.beads(beads), found
