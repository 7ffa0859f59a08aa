"""Judges whether sentences translate each other when no neighbour can vouch for them.

A candidate's score is the log of its odds against there being no translation at all. It is a
weighted sum of what the two sides share, what they lack, and how their lengths compare.
"""

import functools
import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.compiled import Bools, Floats, Ints, Rows, kernel, offsets_of
from clir_align.search.postings import Postings
from clir_align.storage import RESOURCES

MATCH_WEIGHTS_PATH = RESOURCES / "match_weights.json"
_SUMS = ("shared", "in_place", "missed:unlisted", "missed:listed", "missed:number", "tokens")
FEATURES = (
    *(f"{side}:{name}" for side in ("source", "target") for name in (*_SUMS[:-1], "share", "root")),
    *("length:log", "length:root", "joined", "weakest", "size", "bias"),
)
_SHARED, _IN_PLACE, _MISSED, _TOKENS = 0, 1, 2, 5
_LISTED, _NUMBER = 1, 2
_TENSION = 4.0  # How strongly translations keep their place in a sentence; as in learning.
_LENGTH_SLACK = 10.0  # Characters added to both sides, as short sentences vary more.


class Side(NamedTuple):
    """A text's content tokens in order, and how much it means when each term is missed."""

    ids: Ints
    offsets: Ints
    positions: Floats
    kinds: Ints

    @classmethod
    def of(cls, terms: Terms, listed: Bools) -> "Side":
        """Prepare a text, given which of its terms the lexicon can translate."""
        content = terms.is_content[terms.ids]
        numbers = np.fromiter((term[0].isdigit() for term in terms.vocabulary), np.bool_)
        kinds = np.where(numbers, _NUMBER, _LISTED * listed).astype(np.int64)
        return cls(terms.ids[content], offsets_of(content)[terms.offsets], terms.positions, kinds)


@functools.cache
def _fitted() -> Any:
    return json.loads(MATCH_WEIGHTS_PATH.read_text(encoding="utf-8"))


def match_weights(use: str, names: Sequence[str] = FEATURES) -> Floats:
    """Return the weights that `tools/fit_matcher.py` fitted for `query` or for `mining`."""
    return np.array([_fitted()[use][name] for name in names])


def usual_ratio(source_lang: str, target_lang: str) -> float:
    """Return the ratio of target to source length, for when there is no pair to measure."""
    lengths = _fitted()["lengths"]
    return float(lengths.get(target_lang, 1.0) / lengths.get(source_lang, 1.0))


def match_features(
    source: Side, target: Side, links: Rows, postings: Postings, spans: Ints, ratio: float
) -> Floats:
    """Return a row of `FEATURES` for each span. Only the target's postings tell what is rare."""
    size = len(postings.norms)
    owners = links.owners()
    frequencies = postings.by_term.offsets[links.ids + 1] - postings.by_term.offsets[links.ids]
    spread = np.bincount(owners, frequencies * links.values, len(source.kinds))
    rarity = np.log1p(size / np.maximum(spread, 1)).astype(np.float32)
    spans = np.ascontiguousarray(spans, np.int64)
    sums, weakest = _compare(source, target, links, rarity, postings.idf, spans)
    columns = []
    for side in sums.transpose(1, 2, 0):
        matched = side[_TOKENS] - side[_MISSED:_TOKENS].sum(axis=0)
        share = matched / (matched + side[_MISSED + _LISTED] + 2)
        columns += [*side[:_TOKENS], share, np.sqrt(side[_SHARED])]
    left = np.diff(source.positions[spans[:, :2]])[:, 0] * ratio + _LENGTH_SLACK
    right = np.diff(target.positions[spans[:, 2:]])[:, 0] + _LENGTH_SLACK
    error = (left - right) ** 2 / (left + right)
    joined = spans[:, 3] - spans[:, 2] - 1
    columns += [np.log1p(error), np.sqrt(error), joined, weakest * (joined > 0)]
    return np.column_stack([*columns, np.full(len(spans), np.log1p(size)), np.ones(len(spans))])


@kernel
def _compare(
    source: Side, target: Side, links: Rows, rarity: Floats, idf: Floats, spans: Ints
) -> tuple[Floats, Floats]:
    """Return each side's `_SUMS`, and the matched share of the least matched target sentence."""
    sums, weakest = np.zeros((len(spans), 2, len(_SUMS))), np.ones(len(spans))
    latest = np.full(len(target.kinds), -1, np.int32)  # Each term's last place in the span.
    for row in range(len(spans)):
        top, left = source.offsets[spans[row, 0]], target.offsets[spans[row, 2]]
        height, width = source.offsets[spans[row, 1]] - top, target.offsets[spans[row, 3]] - left
        earlier, found = np.empty(width, np.int32), np.zeros((width, 2))
        for j in range(width):
            earlier[j], latest[target.ids[left + j]] = latest[target.ids[left + j]], j
        for i in range(height):
            term, best, near = source.ids[top + i], 0.0, 0.0
            for link in range(links.offsets[term], links.offsets[term + 1]):
                j, strength = latest[links.ids[link]], links.values[link]
                while j >= 0:
                    close = strength * np.exp(
                        -_TENSION * abs((i + 0.5) / height - (j + 0.5) / width)
                    )
                    best, near = max(best, strength), max(near, close)
                    found[j, 0], found[j, 1] = max(found[j, 0], strength), max(found[j, 1], close)
                    j = earlier[j]
            sums[row, 0, _SHARED] += best * rarity[term]
            sums[row, 0, _IN_PLACE] += near * rarity[term]
            sums[row, 0, _MISSED + source.kinds[term]] += 1 - best
        for rank in range(spans[row, 2], spans[row, 3]):
            matched = 0.0
            for at in range(target.offsets[rank], target.offsets[rank + 1]):
                term, best = target.ids[at], found[at - left, 0]
                latest[term], matched = -1, matched + best
                sums[row, 1, _SHARED] += best * idf[term]
                sums[row, 1, _IN_PLACE] += found[at - left, 1] * idf[term]
                sums[row, 1, _MISSED + target.kinds[term]] += 1 - best
            count = target.offsets[rank + 1] - target.offsets[rank]
            weakest[row] = min(weakest[row], matched / (count + 1))
        sums[row, 0, _TOKENS], sums[row, 1, _TOKENS] = height, width
    return sums, weakest
