"""Precision, recall and F1 of beads, as Vecalign and Bertalign report them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

Key = tuple[tuple[int, ...], tuple[int, ...]]  # A bead's source ranks and target ranks.


@dataclass
class Score:
    """`right` of the `found` beads are in the reference; `recalled` of its `wanted` were found."""

    right: int = 0
    found: int = 0
    recalled: int = 0
    wanted: int = 0

    @property
    def precision(self) -> float:
        """The share of the found beads that are right."""
        return self.right / max(self.found, 1)

    @property
    def recall(self) -> float:
        """The share of the reference's beads that were found."""
        return self.recalled / max(self.wanted, 1)

    @property
    def f1(self) -> float:
        """The harmonic mean of precision and recall."""
        total = self.precision + self.recall
        return 2 * self.precision * self.recall / total if total else 0.0


@dataclass
class Evaluation:
    """Scores pooled over documents.

    Attributes:
        strict: Both sides must match exactly. Precision counts one-sided beads, recall does not.
        lax: One shared sentence on each side is enough.
        by_shape: Strict scores for each shape, such as `1-2`, one-sided ones with their recall.
        by_pass: Strict scores of each pass's beads; recall is its share of the whole reference.
    """

    strict: Score = field(default_factory=Score)
    lax: Score = field(default_factory=Score)
    by_shape: dict[str, Score] = field(default_factory=dict)
    by_pass: dict[str, Score] = field(default_factory=dict)


def score_beads(documents: Iterable[tuple[Iterable[Key], Mapping[Key, str]]]) -> Evaluation:
    """Score each document's found beads, with the pass of each if known, against its reference."""
    strict, lax = Score(), Score()
    shapes: dict[tuple[int, int], Score] = defaultdict(Score)
    passes: dict[str, Score] = defaultdict(Score)
    for reference, found in documents:
        gold = set(reference)
        near_gold, near_found = _overlapping(found, gold), _overlapping(gold, found)
        for bead, name in found.items():
            for score in (strict, shapes[len(bead[0]), len(bead[1])], passes[name]):
                score.found += 1
                score.right += bead in gold
            lax.right += bead in gold or bead in near_gold
            passes[name].recalled += bead in gold and all(bead)
        for bead in gold:
            for score in (shapes[len(bead[0]), len(bead[1])], *[strict] * all(bead)):
                score.wanted += 1
                score.recalled += bead in found
            lax.recalled += bead in near_found
    lax.found = strict.found
    for score in (lax, *passes.values()):
        score.wanted = strict.wanted
    by_shape = {f"{left}-{right}": shapes[left, right] for left, right in sorted(shapes)}
    return Evaluation(strict, lax, by_shape, {name: passes[name] for name in passes if name})


def _overlapping(beads: Iterable[Key], others: Iterable[Key]) -> set[Key]:
    """Return the beads that share a sentence on each side with one of the others."""
    targets: dict[int, set[int]] = defaultdict(set)
    for source, target in others:
        for rank in source:
            targets[rank].update(target)
    return {bead for bead in beads if any(targets[rank] & set(bead[1]) for rank in bead[0])}
