"""The measures of the ARCADE campaign, which give credit to a bead that is partly right."""

from collections.abc import Iterable
from itertools import product

from clir_align.evaluation.scores import Key, Score
from clir_align.model import Text

Document = tuple[Iterable[Key], Iterable[Key], Text, Text]  # The reference, the result, the texts.


def arcade_scores(documents: Iterable[Document]) -> tuple[Score, Score]:
    """Score the pairs of sentences inside beads; and the same, weighted by both their lengths."""
    scores = Score(), Score()
    for gold, beads, source, target in documents:
        wanted, found = ({pair for bead in own for pair in product(*bead)} for own in (gold, beads))
        groups = wanted & found, found, wanted
        areas = [
            sum(len(source.sentences[i].text) * len(target.sentences[j].text) for i, j in pairs)
            for pairs in groups
        ]
        for score, (right, total, needed) in zip(scores, (map(len, groups), areas), strict=True):
            score.right += right
            score.recalled += right
            score.found += total
            score.wanted += needed
    return scores
