"""Turns the decoder's probabilities into the chance that a bead is exactly right.

The decoder knows no crossing pairs, no beads larger than its shapes, and no clause that merely
resembles the one that it replaced. A logistic regression allows for these.
"""

import numpy as np

from clir_align.compiled import Floats
from clir_align.sentences.decoder.bead_features import Scorer, Weights
from clir_align.sentences.decoder.boundaries import ENDINGS
from clir_align.sentences.found_beads import FoundBeads

PAIR_FEATURES = ("bias", "odds", "sentences", "neighbours", "shortfall", "open_end", "text")
LONE_FEATURES = ("bias", "odds", "run", "long_run", "facing", "neighbours")
CONFIDENCE_FEATURES = (
    *(f"sure_pair:{name}" for name in PAIR_FEATURES),
    *(f"sure_alone:{name}" for name in LONE_FEATURES),
)
_MOST_ODDS = 9.0  # Beyond these log odds, the decoder's errors are those that it cannot see.
_LEAST_DEVIATION = 0.5  # Where no word is known, every bead scores the same.
_LONG_RUN = 12  # Sentences: more than a reference would attach to a neighbouring bead.
# A pair is doubtful, however good its neighbours, if its words prove less than this share of what
# is usual around it, and by so many times the text's median deviation.
_UNPROVED_SHARE, _UNPROVED_DEVIATIONS, _UNPROVED_CONFIDENCE = 0.4, 2.5, 0.8


def calibrated(found: FoundBeads, scorer: Scorer, weights: Weights) -> FoundBeads:
    """Correct the confidences of the beads that a scorer is fitted to, and of lone sentences."""
    pair, lone = (
        np.array([weights[f"sure_{kind}:{name}"] for name in names])
        for kind, names in (("pair", PAIR_FEATURES), ("alone", LONE_FEATURES))
    )
    source, target = (_logistic(lone_features(found, side) @ lone) for side in (0, 1))
    share, deviations = _word_shortfall(scorer)
    is_unproved = (share < _UNPROVED_SHARE) & (deviations > _UNPROVED_DEVIATIONS)
    most = np.where(is_unproved, _UNPROVED_CONFIDENCE, 1)
    confidence = np.minimum(_logistic(pair_features(found, scorer) @ pair), most)
    return found._replace(confidence=confidence, alone=(source, target))


def pair_features(found: FoundBeads, scorer: Scorer) -> Floats:
    """Return a row of `PAIR_FEATURES` for each two-sided bead."""
    spans, confidence = found.spans, found.confidence
    around, is_open = np.concatenate([[1], confidence, [1]]), np.zeros(len(spans), np.bool_)
    for side, ends in enumerate(scorer.boundaries):
        runs_on = (ends.endings > ENDINGS.index("exclamation")) | ends.sign("lower")
        is_open |= runs_on[ends.kind_of[spans[:, 2 * side : 2 * side + 2] - 1]].any(axis=1)
    columns = (
        np.ones(len(spans)),
        _log_odds(confidence),
        np.log((spans[:, 1::2] - spans[:, ::2]).sum(axis=1) - 1),
        np.minimum(around[:-2], around[2:]),
        np.clip(_word_shortfall(scorer)[1] - 1, 0, 6),
        is_open,
        np.full(len(spans), np.log(((1 - confidence).sum() + 0.5) / (len(spans) + 10))),
    )
    return np.column_stack(columns)


def lone_features(found: FoundBeads, side: int) -> Floats:
    """Return a row of `LONE_FEATURES` for each sentence of one side."""
    order = np.argsort(found.spans[:, 2 * side])
    starts, ends = found.spans[order, ::2], found.spans[order, 1::2]
    size = np.array([len(each) for each in found.alone])
    gaps = abs(np.vstack([starts, size]) - np.vstack([(0, 0), ends]))
    gap = np.searchsorted(starts[:, side], np.arange(size[side]), "right")
    around = np.concatenate([[1], found.confidence[order], [1]])
    columns = (
        np.ones(len(gap)),
        _log_odds(found.alone[side]),
        np.log(np.clip(gaps[gap, side], 1, _LONG_RUN)),
        gaps[gap, side] > _LONG_RUN,
        gaps[gap, 1 - side] > 0,
        np.minimum(around[gap], around[gap + 1]),
    )
    return np.column_stack(columns)


def _word_shortfall(scorer: Scorer) -> tuple[Floats, Floats]:
    """Compare each bead's word score with the usual: as a share, and in median deviations."""
    total, expected = np.add(*scorer.word_evidence), scorer.expected_evidence
    missing = (expected - total) / np.sqrt(expected + 1)
    deviation = max(float(np.median(np.append(abs(missing), [1.0] * 4))), _LEAST_DEVIATION)
    return (total + 1) / (expected + 1), missing / deviation


def _log_odds(probability: Floats) -> Floats:
    within = np.clip(probability.astype(np.float64), 1e-9, 1 - 1e-9)
    return np.asarray(np.clip(np.log(within / (1 - within)), -_MOST_ODDS, _MOST_ODDS))


def _logistic(odds: Floats) -> Floats:
    return np.asarray((1 + np.tanh(odds / 2)) / 2)
