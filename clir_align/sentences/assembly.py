"""Turns spans into the beads that users see."""

from collections.abc import Mapping, Sequence

import numpy as np

from clir_align.model import PASSES, Alignment, BareBead, with_text
from clir_align.sentences.found_beads import FoundBeads
from clir_align.sentences.text_pair import TextPair

_LITTLE = 0.5
_SEVERAL = 3


def alignment_of(pair: TextPair, found: FoundBeads) -> Alignment:
    """Return the alignment that the found beads make."""
    beads = tuple(with_text(bare_beads(pair, found), pair.source, pair.target))
    warnings = warnings_for(pair, found)
    return Alignment(pair.source, pair.target, beads, warnings=warnings, blocks=found.blocks)


def warnings_for(pair: TextPair, found: FoundBeads) -> tuple[str, ...]:
    """Say so when little or nothing could be paired."""
    if found.scattered >= _SEVERAL:
        return (
            f"The texts share few blocks or none, but {found.scattered:,} lone sentences seem to "
            "have a translation: try --order free.",
        )
    covered = (found.spans[:, 1::2] - found.spans[:, ::2]).sum(axis=0) / np.maximum(pair.size, 1)
    if covered.max() >= _LITTLE:
        return ()
    if len(found.spans):
        return (f"Only {covered.max():.0%} of the shorter text has a translation in the other.",)
    return ("The texts do not seem to translate each other: every sentence is left unaligned.",)


def bare_beads(pair: TextPair, found: FoundBeads) -> list[BareBead]:
    """Put every sentence in one bead, in source order."""
    ranks = pair.ranks[0].tolist(), pair.ranks[1].tolist()
    paired = [
        (tuple(ranks[0][top:bottom]), tuple(ranks[1][left:right]), round(confidence, 3), PASSES[by])
        for (top, bottom, left, right), confidence, by in zip(
            found.spans.tolist(), found.confidence.tolist(), found.passes.tolist(), strict=True
        )
    ]
    alone = [dict(zip(ranks[side], found.alone[side].tolist(), strict=True)) for side in (0, 1)]
    return with_lone_sentences(paired, alone, (len(pair.source), len(pair.target)))


def with_lone_sentences(
    paired: Sequence[BareBead], alone: Sequence[Mapping[int, float]], size: tuple[int, int]
) -> list[BareBead]:
    """Add a bead for each other sentence, with its confidence from `alone`, and order them all.

    A target sentence with no translation comes just before the target sentence that follows it.
    """
    sources = {rank for bead in paired for rank in bead[0]}
    targets = {rank for bead in paired for rank in bead[1]}
    opened_by = {bead[1][0]: bead[0][0] for bead in paired}

    ordered: list[tuple[tuple[int, int, int], BareBead]] = [((b[0][0], 1, 0), b) for b in paired]
    for rank in set(range(size[0])) - sources:
        ordered.append(((rank, 1, 0), ((rank,), (), round(alone[0].get(rank, 1.0), 3), PASSES[-1])))
    place = size[0]
    for rank in reversed(range(size[1])):
        place = opened_by.get(rank, place)
        if rank not in targets:
            bead = (), (rank,), round(alone[1].get(rank, 1.0), 3), PASSES[-1]
            ordered.append(((place, 0, rank), bead))
    return [bead for _, bead in sorted(ordered)]
