"""A document under edit, and the steps by which it is undone and redone."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from clir_align.model import BareBead, Sides
from clir_align.sentences.assembly import with_lone_sentences
from clir_align.sentences.editing.edits import Texts
from clir_align.sentences.editing.realigning import with_fixed
from clir_align.sentences.editing.replacements import Replacements, Version

Original = Callable[[], Texts]  # Gives the texts as they were read, which most edits do not need.
Changed = tuple[set[int], set[int]]  # The sentences whose beads deserve another decoding.


class State(NamedTuple):
    """A document's beads, those of them that are confirmed, and the changes to its text."""

    beads: list[BareBead]
    confirmed: frozenset[Sides]
    replacements: Replacements

    @property
    def size(self) -> tuple[int, int]:
        """The number of sentences on each side."""
        return sum(len(bead[0]) for bead in self.beads), sum(len(bead[1]) for bead in self.beads)


class Step(NamedTuple):
    """Leads to another state, whatever a reindex has done to the beads that it does not name.

    Attributes:
        replacements: Those that are to be added or taken away; so too `confirmed`.
        beads: They take the place of any that hold their sentences.
    """

    replacements: Replacements
    confirmed: frozenset[Sides]
    beads: list[BareBead]

    @classmethod
    def between(cls, state: State, wanted: State, original: Original) -> "Step":
        """Return the step from one state to another."""
        base = with_replacements(state, wanted.replacements, original)[0]
        held = set(base.beads)
        beads = [bead for bead in wanted.beads if bead not in held]
        return cls(
            state.replacements ^ wanted.replacements, base.confirmed ^ wanted.confirmed, beads
        )

    def taken(self, state: State, original: Original) -> tuple[State, Changed]:
        """Return the state that the step leads to, and the sentences that it leaves in no bead."""
        base = with_replacements(state, state.replacements ^ self.replacements, original)[0]
        one, other = _ranks_in(self.beads)
        others = (
            bead for bead in base.beads if one.isdisjoint(bead[0]) and other.isdisjoint(bead[1])
        )
        beads, loose = _completed([*others, *self.beads], base.size)
        confirmed = base.confirmed ^ self.confirmed
        return State(with_fixed(beads, confirmed, base.size), confirmed, base.replacements), loose


class Renumbering:
    """Follows beads from one version of a document into another."""

    def __init__(self, original: Texts, old: Replacements, new: Replacements) -> None:
        self._old, self._new = (
            [Version(text, side, each) for side, text in enumerate(original)] for each in (old, new)
        )
        self._moves = list(map(Version.moves_to, self._old, self._new))
        self._origins = [Counter(rank for own in moves for rank in own) for moves in self._moves]
        self.size = len(self._new[0].wordings), len(self._new[1].wordings)

    def sides(self, bead: Sides) -> Sides | None:
        """Return a bead's new ranks, unless it has lost a side, or shares or skips a sentence."""
        found = []
        for side, ranks in enumerate(bead):
            own = Counter(new for rank in ranks for new in self._moves[side][rank])
            between = range(min(own, default=0), max(own, default=0))
            if (
                (ranks and not own)
                or any(count < self._origins[side][rank] for rank, count in own.items())
                or any(self._new[side].wordings[rank] for rank in between if rank not in own)
            ):
                return None
            found.append(tuple(own))
        is_bead = all(found) or len(found[0] + found[1]) == 1
        return (found[0], found[1]) if is_bead else None

    def beads(self, beads: Iterable[BareBead]) -> list[BareBead]:
        """Return the beads that can be followed."""
        return [(*sides, *bead[2:]) for bead in beads if (sides := self.sides(bead[:2]))]

    def is_reworded(self, old: Sides, new: Sides) -> bool:
        """Tell whether a bead's sentences differ in the two versions."""
        return any(
            [before.wordings[rank] for rank in one] != [after.wordings[rank] for rank in other]
            for before, after, one, other in zip(self._old, self._new, old, new, strict=True)
        )


def with_replacements(
    state: State, wanted: Replacements, original: Original
) -> tuple[State, Changed]:
    """Change the text. Sentences whose bead cannot be followed are alone, and doubtful."""
    if wanted == state.replacements:
        return state, (set(), set())
    renumbering = Renumbering(original(), state.replacements, wanted)
    followed = {bead: sides for bead in state.beads if (sides := renumbering.sides(bead[:2]))}
    beads, changed = _completed(
        [(*new, *old[2:]) for old, new in followed.items()], renumbering.size
    )
    for old, new in followed.items():
        if renumbering.is_reworded(old[:2], new):
            changed[0].update(new[0])
            changed[1].update(new[1])
    confirmed = frozenset(new for old, new in followed.items() if old[:2] in state.confirmed)
    return State(beads, confirmed, wanted), changed


def _ranks_in(beads: Sequence[BareBead]) -> Changed:
    return {rank for bead in beads for rank in bead[0]}, {
        rank for bead in beads for rank in bead[1]
    }


def _completed(beads: Sequence[BareBead], size: tuple[int, int]) -> tuple[list[BareBead], Changed]:
    held = _ranks_in(beads)
    loose = set(range(size[0])) - held[0], set(range(size[1])) - held[1]
    alone = [dict.fromkeys(ranks, 0.0) for ranks in loose]
    for one, other, confidence, _ in beads:
        if not (one and other):
            alone[bool(other)][(one or other)[0]] = confidence
    return with_lone_sentences([bead for bead in beads if all(bead[:2])], alone, size), loose
