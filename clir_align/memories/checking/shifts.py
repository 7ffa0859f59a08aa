"""Searches the other units for the true translation of each doubtful one."""

from typing import NamedTuple

import numpy as np

from clir_align.compiled import Floats, Ints
from clir_align.memories.checking.classifier import chances
from clir_align.memories.checking.judge import Judge
from clir_align.memories.checking.spoiling import UNRELATED
from clir_align.sentences.lone_pairs import candidates_of, one_to_one

_SUSPECT = 0.002  # The least probability of being unrelated, for a unit's sides to be searched.
_HITS, _POSTINGS = 4, 5000
_NEAR, _NEAR_ODDS = 2, 0.05  # Units within which a partner often lies, and the odds of each.
_RUN_ODDS = 3.0  # That a unit is shifted just as its neighbour is.
_STEPS = 8  # In which a shift spreads along a run.


class Partners(NamedTuple):
    """For each unit, the probability of each class, and the other unit that translates it or -1."""

    chances: Floats
    others: Ints


def find_partners(judge: Judge) -> Partners:
    """Weigh each unit against all other pairings, given that a target translates one source."""
    size, log_odds = judge.size, judge.log_odds(judge.own)
    found = chances(log_odds, judge.shares)
    suspects = found[:, UNRELATED] > _SUSPECT
    hits = judge.comparator().search_both_ways(_HITS, _POSTINGS)
    units = np.flatnonzero(suspects)
    steps = [np.column_stack([units, units + step]) for step in range(-_NEAR, _NEAR + 1)]
    new = np.vstack([candidates_of(hits, (suspects, suspects)), *steps])
    pairs, scores = np.repeat(np.arange(size), 2).reshape(-1, 2), _related(log_odds, judge.shares)
    belief: Floats = np.zeros(size)
    anywhere = 1 / (found[:, UNRELATED].sum() + 1)
    for _ in range(_STEPS):
        new = new[((new >= 0) & (new < size)).all(axis=1)]
        new = np.column_stack(np.divmod(np.setdiff1d(new @ [size, 1], pairs @ [size, 1]), size))
        scores = np.append(scores, _related(judge.log_odds(judge.measure(new)), judge.shares))
        pairs, belief = np.vstack([pairs, new]), np.append(belief, np.zeros(len(new)))
        prior = anywhere + _NEAR_ODDS * (abs(pairs[:, 0] - pairs[:, 1]) <= _NEAR)
        prior += _RUN_ODDS * _of_neighbours(pairs, belief, size)
        prior[:size] = 1 / judge.shares[UNRELATED] - 1
        belief = one_to_one(pairs, scores + np.log(prior))
        moved = pairs[size:][belief[size:] > 0.5]
        new = np.vstack([moved - 1, moved + 1, moved - 2, moved + 2])
    related = np.delete(log_odds, UNRELATED, axis=1), np.delete(judge.shares, UNRELATED)
    found = np.insert(chances(*related) * belief[:size, None], UNRELATED, 1 - belief[:size], axis=1)
    others = np.full(size, -1)
    others[moved[:, 0]] = moved[:, 1]
    return Partners(found, others)


def _related(log_odds: Floats, shares: Floats) -> Floats:
    """Return the log odds that pairs translate each other at least in part."""
    weights = np.delete(shares, UNRELATED)
    scores = np.delete(log_odds, UNRELATED, axis=1) + np.log(weights / weights.sum())
    return np.asarray(np.logaddexp.reduce(scores, axis=1) - log_odds[:, UNRELATED])


def _of_neighbours(pairs: Ints, belief: Floats, size: int) -> Floats:
    """Add up the belief in the pairs just before and after each, at the same shift."""
    keys = (pairs[:, 1] - pairs[:, 0]) * 2 * size + pairs[:, 0]
    order, total = np.argsort(keys), np.zeros(len(pairs))
    for step, weight in ((-1, 1.0), (1, 1.0), (-2, 0.3), (2, 0.3)):
        at = order[np.minimum(np.searchsorted(keys, keys + step, sorter=order), len(keys) - 1)]
        total += weight * belief[at] * (keys[at] == keys + step)
    return total
