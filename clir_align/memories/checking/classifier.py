"""Tells good pairs from faults, by a regression that is fitted to the memory at hand."""

from typing import NamedTuple

import numpy as np

from clir_align.compiled import Bools, Floats, Ints
from clir_align.memories.checking.evidence import Measures

_FIRST_SHARES = np.array([0.91, 0.03, 0.03, 0.03])  # Of each class, until the memory shows its own.
_PRIOR_UNITS = 30.0  # What those shares are worth.
_HALVINGS = 40  # At the optimum, rounding can make even a step of nothing seem worse.
_RIDGE = 15.0  # Holds the weights near the odds of words and lengths, which a small memory keeps.
_SURE = 12.0  # No log odds from those two alone count for more.
_NEWTON_STEPS, _SHARE_STEPS = 6, 20


class Classifier(NamedTuple):
    """Weights for each fault, on features in standard units."""

    mean: Floats
    scale: Floats
    weights: Floats

    @classmethod
    def untrained(cls, measures: Measures) -> "Classifier":
        """Go by words and lengths alone."""
        features = measures.features
        weights = np.zeros((features.shape[1] + 1, measures.odds.shape[1]))
        return cls(features.mean(axis=0), features.std(axis=0) + 0.1, weights)

    def log_odds(self, measures: Measures) -> Floats:
        """Return the log odds of each class against a good pair, were they all as common."""
        faults = _base(measures) + self._inputs(measures) @ self.weights
        return np.column_stack([np.zeros(len(faults)), faults])

    def fitted(self, measures: Measures, classes: Ints, trust: Floats) -> "Classifier":
        """Fit each fault against the good pairs, class 0. `trust` weighs the examples."""
        inputs, base, weights = self._inputs(measures), _base(measures), self.weights.copy()
        for fault in range(weights.shape[1]):
            own = (classes == 0) | (classes == fault + 1)
            is_fault = classes[own] > 0
            sizes = np.bincount(is_fault, trust[own], 2) + 1
            offsets = base[own, fault] + np.log(sizes[1] / sizes[0])
            weights[:, fault] = _regression(
                inputs[own], offsets, is_fault, trust[own], weights[:, fault]
            )
        return self._replace(weights=weights)

    def _inputs(self, measures: Measures) -> Floats:
        inputs = (measures.features - self.mean) / self.scale
        return np.column_stack([inputs, np.ones(len(inputs))])


def class_shares(log_odds: Floats) -> Floats:
    """Estimate how common each class is among these pairs, by expectation maximisation."""
    shares = _FIRST_SHARES
    for _ in range(_SHARE_STEPS):
        counts = chances(log_odds, shares).sum(axis=0) + _PRIOR_UNITS * _FIRST_SHARES
        shares = counts / counts.sum()
    return shares


def chances(log_odds: Floats, shares: Floats) -> Floats:
    """Return the probability of each class."""
    scores = log_odds + np.log(shares)
    return np.asarray(np.exp(scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)))


def _regression(
    inputs: Floats, offsets: Floats, labels: Bools, trust: Floats, start: Floats
) -> Floats:
    """Fit a logistic regression by Newton's method. A step that overshoots is halved."""

    def loss(point: Floats) -> float:
        scores = offsets + inputs @ point
        return float(
            trust @ (np.logaddexp(0, scores) - labels * scores) + _RIDGE * point @ point / 2
        )

    point, least = start, loss(start)
    for _ in range(_NEWTON_STEPS):
        chance = (1 + np.tanh((offsets + inputs @ point) / 2)) / 2
        slope = inputs.T @ (trust * (chance - labels)) + _RIDGE * point
        curve = (inputs.T * (trust * chance * (1 - chance))) @ inputs
        step = np.linalg.solve(curve + _RIDGE * np.eye(len(point)), slope)
        for _ in range(_HALVINGS):
            if (lower := loss(point - step)) <= least:
                point, least = point - step, lower
                break
            step /= 2
    return point


def _base(measures: Measures) -> Floats:
    return np.asarray(_SURE * np.tanh(measures.odds / _SURE))
