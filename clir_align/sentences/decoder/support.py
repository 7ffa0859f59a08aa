"""Tells translated stretches from chance: a decoder finds some path through any two texts.

A bead's evidence is the log of how much likelier its words, lengths and marks are in a
translation than in two unrelated texts, less what it costs to choose its shape. Along a path
through unrelated texts, the evidence adds up to less than nothing.
"""

import math

import numpy as np

from clir_align.compiled import Floats, kernel
from clir_align.sentences.decoder.bead_features import Scorer
from clir_align.sentences.decoder.text_statistics import LENGTH_NOISE

_SWITCH = 7.0  # Evidence that it takes to enter or leave a translated stretch amid a text.
_LIMITS = -4.0, 11.0  # One bead proves no more: words come in clusters.
_WORDS = 0.5  # Each direction counts the same word pairs.
_DEGREES = 4.0  # Of the Student distribution of differences in length.
_LEARNED = 0.03, 2.0  # What a bead gains from learning on a wrong path: for each bead, at most.
_DOUBT = 0.25, 3.0  # Against the whole path: for each bead, and at most.
_log_gamma = np.vectorize(math.lgamma, [float])  # SciPy's is slow to import.


def support(scorer: Scorer, confidence: Floats, is_learned: bool) -> Floats:
    """Return the probability that each of the scorer's own beads is in a translated stretch.

    Args:
        is_learned: The lexicon has learned all that it can from these beads.
    """
    spans = scorer.statistics.spans
    if not len(spans):
        return np.zeros(0)
    evidence = bead_evidence(scorer, confidence)
    evidence = np.clip(evidence - is_learned * min(_LEARNED[0] * len(spans), _LEARNED[1]), *_LIMITS)
    size = np.array([len(each) - 1 for each in scorer.positions])
    skipped = np.vstack([spans[:, ::2], size]) - np.vstack([(0, 0), spans[:, 1::2]])
    # A path that skips sentences, or jumps, had that many more places to choose from.
    # Sentences that both texts skip are beads that failed.
    costs = (np.log1p(abs(skipped)) * 2).sum(axis=1) - _LIMITS[0] * abs(skipped).min(axis=1)
    costs[[0, -1]] = np.minimum(np.minimum(*(np.log1p(skipped[[0, -1]]) * 2).T) * 2, _SWITCH)
    costs[[0, -1]] += min(_DOUBT[0] * (min(size) - 4), _DOUBT[1]) / 2
    return _translated(evidence, costs, _SWITCH)


def bead_evidence(scorer: Scorer, confidence: Floats) -> Floats:
    """Return the evidence of each bead that a scorer was fitted to."""
    statistics, (source, target) = scorer.statistics, scorer.boundaries
    spans = statistics.spans
    marks = scorer.agreement[source.kind_of[spans[:, 1] - 1], target.kind_of[spans[:, 3] - 1]]
    lengths = (_length_evidence(scorer, 0) + _length_evidence(scorer, 1)) / 2
    # Where other paths are nearly as good, they add to this one's evidence.
    rivals = -np.log(np.maximum(confidence, 0.1)) / 2
    return np.asarray(_WORDS * sum(scorer.word_evidence) + lengths + marks / 2 + rivals)


def _length_evidence(scorer: Scorer, side: int) -> Floats:
    """Predict one side's length and number of sentences from the other, or else from its text."""
    statistics, spans = scorer.statistics, scorer.statistics.spans
    edges, given_edges = (spans[:, 2 * at : 2 * at + 2] for at in (side, 1 - side))
    length = np.diff(scorer.positions[side][edges])[:, 0]
    given = np.diff(scorer.positions[1 - side][given_edges])[:, 0]
    count, given_count = np.diff(edges)[:, 0], np.diff(given_edges)[:, 0]
    own, other = statistics.sides[side], statistics.sides[1 - side]
    variance = 0.7 * (own.variance[edges[:, 0]] * given + LENGTH_NOISE)
    predicted = -(_DEGREES + 1) / 2 * np.log1p((length - given) ** 2 / variance / _DEGREES)
    predicted += (
        _log_gamma((_DEGREES + 1) / 2)
        - _log_gamma(_DEGREES / 2)
        - np.log(np.pi * _DEGREES * variance) / 2
    )
    cuts, joins = (
        own.joins[edges[:, 0]] * given / statistics.bead_length,
        other.joins[given_edges[:, 0]],
    )
    predicted += (count - 1) * np.log(cuts) - cuts - _log_gamma(count)  # Poisson.
    predicted += (given_count - 1) * np.log(joins) - given_count * np.log1p(joins)  # Geometric.
    # By chance, the lengths of sentences have a gamma distribution, and so has their sum.
    sizes = np.diff(scorer.positions[side])
    scale = (sizes.var() * len(sizes) + sizes.mean() ** 2) / (len(sizes) + 2) / sizes.mean()
    shape = count * sizes.mean() / scale
    chance = (
        (shape - 1) * np.log(length) - length / scale - shape * np.log(scale) - _log_gamma(shape)
    )
    return np.asarray(predicted - chance)


@kernel
def _translated(evidence: Floats, costs: Floats, switch: float) -> Floats:
    """Forward-backward over two states, chance and translation, as log odds of the second.

    Args:
        costs: Of being in a translation before each bead, and after the last.
    """
    before, after = np.zeros(len(evidence)), np.zeros(len(evidence))
    before[0], after[-1] = -costs[0], -costs[-1]
    for at in range(1, len(evidence)):
        odds = before[at - 1] + evidence[at - 1]
        before[at] = np.logaddexp(odds - costs[at], -switch) - np.logaddexp(0, odds - switch)
        back = len(evidence) - at
        odds = after[back] + evidence[back]
        after[back - 1] = np.logaddexp(odds - costs[back], -switch) - np.logaddexp(0, odds - switch)
    total = before + evidence + after
    translated: Floats = 1 / (1 + np.exp(-total))
    return translated
