from itertools import product

import numpy as np
import pytest
from scipy.sparse import csr_array

from clir_align.reformulation.cooccurrences import Tokens, cooccurrences
from clir_align.words.hmm import (
    MAX_WORDS,
    STEPS,
    Direction,
    Posteriors,
    Table,
    _emissions,
    _forward_backward,
    _near_diagonal,
    slots_of,
)


def direction(random, size, terms=3):
    ids = random.integers(terms, size=size).astype(np.int32)
    tables = (3 + random.random(terms), random.random(terms), random.random(size) / 2)
    tables += (0.1 + random.random((3, 2 * MAX_WORDS + 2)),)
    tags = random.integers(2, size=size).astype(np.int8)
    return Direction(ids, tags, np.array([0, size]), *(t.astype(np.float32) for t in tables))


@pytest.mark.parametrize("seed", range(5))
def test_forward_backward_equals_the_sum_over_all_paths(seed):
    random = np.random.default_rng(seed)
    length, size = random.integers(1, 5, 2)
    words, table = direction(random, length), (0.1 + random.random((length, size))).astype("f4")
    posteriors, steps, total = np.zeros(table.shape), np.zeros(words.jumps.shape), 0
    for path in product([None, *range(size)], repeat=length):
        weight, last, jumps = 1.0, -1, []
        for at, origin in enumerate(path):
            if origin is None:
                weight *= words.unlinked[at]
            else:
                jumps.append((words.tags[at], MAX_WORDS + origin - last))
                weight, last = weight * words.jumps[jumps[-1]] * table[at, origin], origin
        weight *= words.jumps[-1, MAX_WORDS + size - last]
        total += weight
        for jump in jumps:
            steps[jump] += weight
        for at, origin in enumerate(path):
            posteriors[at, origin or 0] += weight * (origin is not None)
    counts = np.zeros_like(words.jumps)
    _forward_backward(table, words, 0, counts)
    assert table == pytest.approx(posteriors / total, abs=1e-3)
    assert counts * words.jumps == pytest.approx(steps / total, abs=0.02)


def test_the_first_rounds_prefer_the_diagonal():
    table, unlinked = np.ones((3, 4), np.float32), np.full(3, 0.1, np.float32)
    nearness = np.exp(-3 * abs((np.arange(3)[:, None] + 0.5) / 3 - (np.arange(4) + 0.5) / 4))
    _near_diagonal(table, unlinked)
    assert table == pytest.approx(nearness / (nearness.sum(axis=1, keepdims=True) + 0.2), 1e-4)


def test_emissions_equal_numpys():
    random = np.random.default_rng(0)
    source, target = direction(random, 4), direction(random, 5)
    keys, wanted = np.full(16, -1), source.ids[:, None].astype(np.int64) << 32 | target.ids
    slots = slots_of(keys, wanted.ravel(), True).reshape(4, 5)
    assert (keys[slots] == wanted).all()
    steps, counts = random.integers(STEPS, size=20), 1 + random.random(16, np.float32)
    old = Posteriors(np.array([0, 20]), (np.arange(20) * STEPS + steps).astype(np.uint32))
    own, affinities = steps.reshape(4, 5) / STEPS, random.random((2, 2), np.float32)
    chance = 6 * affinities[source.tags][:, target.tags] * source.shares[source.ids, None]
    found = _emissions(source, target, Table(keys, counts, affinities, 6.0, 0.0), old, 0)[0]
    totals = target.totals[target.ids] + 6 - own
    assert found == pytest.approx((counts[slots] - own + chance) / totals, 1e-4)


def test_only_pairs_that_meet_twice_or_have_a_prior_get_a_slot():
    source = Tokens(np.array([0, 1, 0, 2], np.int32), np.array([0, 2, 4]))
    target = Tokens(np.array([0, 1, 1, 2], np.int32), np.array([0, 2, 4]))
    met = cooccurrences(source, target, csr_array(np.diag([0, 0, 0.5]).astype(np.float32)))
    assert met.slots.tolist() == [0, 1, 0, 0, 1, 0, 0, 2]
    assert [each[1:].tolist() for each in met[2:]] == [[0, 2], [1, 2], [2, 1], [0, 0.5]]
