"""What a person can do to beads. Each edit gives the beads that it fixes."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from clir_align.analysis.tokens import is_unspaced
from clir_align.errors import SettingsError
from clir_align.model import Ranks, Sides, Text

Texts = tuple[Text, Text]


def merged(one: Sides, other: Sides) -> list[Sides]:
    """Make one bead of two."""
    return [(tuple(sorted({*one[0], *other[0]})), tuple(sorted({*one[1], *other[1]})))]


def split(bead: Sides, side: int, before: int | None, texts: Texts) -> list[Sides]:
    """Cut one side before a sentence, by default its second, and the other where lengths agree.

    A part with one side only is not fixed, so that the decoder may find it a place.
    """
    side = side if len(bead[side]) > 1 else 1 - side
    own, other = bead[side], bead[1 - side]
    if len(own) < 2 or not other:
        raise SettingsError("This bead has no two sentences on a side to part: unpair it instead.")
    cut = own.index(before) if before in own[1:] else 1
    share, shares = _shares(own, texts[side])[cut], _shares(other, texts[1 - side])
    cuts = range(1, len(other)) or range(2)
    other_cut = min(cuts, key=lambda at: abs(shares[at] - share))
    parts = (own[:cut], other[:other_cut]), (own[cut:], other[other_cut:])
    return [_sides(side, *part) for part in parts if all(part)]


def moved(bead: Sides, neighbour: Sides, side: int, forwards: bool) -> list[Sides]:
    """Give one side's last sentence to the next bead, or its first to the previous one."""
    if not (own := bead[side]):
        raise SettingsError("This side of the bead has no sentence to move: choose the other.")
    given, kept = (own[-1:], own[:-1]) if forwards else (own[:1], own[1:])
    rest = _sides(side, kept, bead[1 - side])
    return [*[rest] * all(rest), *merged(neighbour, _sides(side, given, ()))]


def unpaired(bead: Sides) -> list[Sides]:
    """Leave each sentence without a translation."""
    return [_sides(side, (rank,), ()) for side in (0, 1) for rank in bead[side]]


def checked(beads: Iterable[Sides], texts: Texts) -> list[Sides]:
    """Refuse a bead whose sentences are not neighbours. A one-sided bead has one sentence."""
    result = []
    for bead in beads:
        for ranks, text in zip(bead, texts, strict=True):
            checked_ranks(ranks, text)
            if not is_run(ranks, text):
                raise SettingsError(
                    "The sentences do not follow each other: unpair the others first."
                )
        if not any(bead):
            raise SettingsError("The bead has no sentence: give the ranks of one side at least.")
        result += [bead] if all(bead) else unpaired(bead)
    return result


def checked_ranks(ranks: Sequence[int], text: Text) -> None:
    """Refuse ranks that a text does not have."""
    if wrong := [rank for rank in ranks if not 0 <= rank < len(text)]:
        raise SettingsError(f"There is no rank {wrong[0]}: give 0 to {len(text) - 1}.")


def joined(one: str, other: str) -> str:
    """Make one sentence of two, with a space between them unless their script has none."""
    has_space = not (is_unspaced(one.rstrip("。，！？")[-1:]) and is_unspaced(other[:1]))
    return (" " * has_space).join(filter(None, [one, other]))


def is_run(ranks: Ranks, text: Text) -> bool:
    """Only empty sentences may lie between a bead's own."""
    if not ranks:
        return True
    skipped = set(range(ranks[0], ranks[-1])).difference(ranks)
    return list(ranks) == sorted(set(ranks)) and not text.join(skipped)


def _shares(ranks: Ranks, text: Text) -> Sequence[float]:
    ends = list(accumulate((len(text.sentences[rank].text) for rank in ranks), initial=0))
    return [end / max(ends[-1], 1) for end in ends]


def _sides(side: int, own: Ranks, other: Ranks) -> Sides:
    return (other, own) if side else (own, other)
