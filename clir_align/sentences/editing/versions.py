"""Carries confirmed beads and replacements from one version of two texts to the next."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher

from clir_align.model import Ranks, Sides, Text
from clir_align.sentences.editing.edits import Texts, is_run
from clir_align.sentences.editing.replacements import Replacement, Replacements

Wording = list[list[str]]  # A bead's sentences, on each side.
Rewording = tuple[int, list[str], list[str]]  # A side, its sentences, and those in their place.


def carried_over(
    beads: Iterable[Sides], shelved: Iterable[Wording], old: Texts, new: Texts
) -> tuple[list[Sides], list[Wording]]:
    """Return the beads whose sentences the new texts have, and the wording of all the others.

    Args:
        shelved: Beads that an earlier version had lost, and that this one may have again.
    """
    places = [_new_ranks(*versions) for versions in zip(old, new, strict=True)]
    kept, lost = [], list(shelved)
    for bead in beads:
        one, other = (tuple(places[side].get(rank, -1) for rank in bead[side]) for side in (0, 1))
        if -1 not in one + other and is_run(one, new[0]) and is_run(other, new[1]):
            kept.append((one, other))
        else:
            lost.append([[old[at].sentences[rank].text for rank in bead[at]] for at in (0, 1)])
    free = [_Free(new[side], {rank for bead in kept for rank in bead[side]}) for side in (0, 1)]
    left = []
    for wording in lost:
        source, target = free[0].find(wording[0]), free[1].find(wording[1])
        if source is None or target is None:
            left.append(wording)
        else:
            kept.append((source, target))
            free[0].taken.update(source)
            free[1].taken.update(target)
    return kept, left


def replacements_carried_over(
    replacements: Replacements, shelved: Iterable[Rewording], old: Texts, new: Texts
) -> tuple[Replacements, list[Rewording]]:
    """Do as `carried_over`, for changes to the texts as they were read."""
    places = list(map(_new_ranks, old, new))
    kept, lost, left = list[Replacement](), list(shelved), []
    for each in sorted(replacements):
        side, ranks = each.side, range(each.start, each.stop)
        first = places[side].get(each.start, -1)
        if all(places[side].get(rank) == first + at for at, rank in enumerate(ranks)):
            kept.append(each._replace(start=first, stop=first + len(ranks)))
        elif wording := [text for rank in ranks if (text := old[side].sentences[rank].text)]:
            lost.append((side, wording, list(each.sentences)))
    free = [
        _Free(
            text,
            {rank for each in kept if each.side == side for rank in range(each.start, each.stop)},
        )
        for side, text in enumerate(new)
    ]
    for side, wording, sentences in lost:
        if found := free[side].find(wording):
            kept.append(Replacement(side, found[0], found[-1] + 1, tuple(sentences)))
            free[side].taken.update(found)
        elif not (sentences and free[side].find(sentences)):  # Or else the file has been mended.
            left.append((side, wording, sentences))
    return frozenset(kept), left


class _Free:
    """Finds runs of sentences that no edit has taken."""

    def __init__(self, text: Text, taken: set[int]) -> None:
        self.taken, self._sentences = taken, text.sentences
        self._ranks = [rank for rank, each in enumerate(text.sentences) if each.text]
        self._starts: dict[str, list[int]] = defaultdict(list)
        for at, rank in enumerate(self._ranks):
            self._starts[text.sentences[rank].text].append(at)

    def find(self, wanted: list[str]) -> Ranks | None:
        """Return their ranks, unless they are missing or there twice."""
        if not wanted:
            return ()
        runs = (self._ranks[at : at + len(wanted)] for at in self._starts[wanted[0]])
        found = [run for run in runs if [self._sentences[rank].text for rank in run] == wanted]
        return tuple(found[0]) if len(found) == 1 and self.taken.isdisjoint(found[0]) else None


def _new_ranks(old: Text, new: Text) -> dict[int, int]:
    """Follow the passages that stay in order, and then the sentences that have moved."""
    before, after = ([sentence.text for sentence in text.sentences] for text in (old, new))
    blocks = SequenceMatcher(None, before, after).get_matching_blocks()
    ranks = {block.a + at: block.b + at for block in blocks for at in range(block.size)}
    taken = set(ranks.values())
    free = {text: rank for rank, text in enumerate(after) if rank not in taken}
    for rank, text in enumerate(before):
        if rank not in ranks and text in free:
            ranks[rank] = free.pop(text)
    return ranks
