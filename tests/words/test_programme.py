import math
from itertools import chain, combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clir_align import ClirAlignWarning, Text, WordSettings, align_words
from clir_align.words import expressions
from clir_align.words.fragments import cooccurrence_score, dictionary_score
from clir_align.words.programme import NOTHING, Candidate, Solution, solve


def is_alignment(links, sizes):
    """The fragments that are linked cover each word once."""
    covered = (chain(*(range(*f) for f in {link[side] for link in links})) for side in (0, 1))
    return [sorted(words) for words in covered] == [list(range(size)) for size in sizes]


@st.composite
def tiny_pairs(draw):
    sizes = draw(st.integers(1, 3)), draw(st.integers(1, 3))
    fragments = [st.sampled_from(list(combinations(range(size + 1), 2))) for size in sizes]
    links = draw(st.lists(st.tuples(*fragments), max_size=7, unique=True))
    links += [((at, at + 1), NOTHING) for at in range(sizes[0])]
    links += [(NOTHING, (at, at + 1)) for at in range(sizes[1])]
    return [Candidate(*link, math.log(draw(st.integers(1, 100)) / 100)) for link in links], sizes


@given(tiny_pairs())
def test_the_programme_equals_exhaustive_search(pair):
    candidates, sizes = pair
    subsets = chain(*(combinations(candidates, size) for size in range(1, sum(sizes) + 1)))
    best = max(sum(link.weight for link in own) for own in subsets if is_alignment(own, sizes))
    links, is_optimal = solve(candidates, sizes, 60)
    assert is_optimal and is_alignment(links, sizes)
    assert sum(link.weight for link in links) == pytest.approx(best, abs=1e-5)


def test_the_two_scores():
    assert (cooccurrence_score(3, 4), cooccurrence_score(0, 0)) == (0.75, 0)
    listed = np.eye(3, dtype=bool)
    assert dictionary_score(listed, (0, 1), (0, 1)) == 1
    # One link is respected and one is broken; four non-links are respected and one is not.
    assert dictionary_score(listed, (0, 2), (0, 1)) == 5 / (5 + 1 + 0.5)


@pytest.fixture
def roles():
    subjects = {"banque": "bank", "école": "school", "armée": "army", "ville": "city"}
    pairs = [(f"rôle {fr}", f"play {en} role") for fr, en in subjects.items()]
    pairs += [*subjects.items()] * 3
    return [
        Text.from_sentences(side, lang)
        for side, lang in zip(zip(*pairs, strict=True), ("fr", "en"), strict=True)
    ]


@pytest.mark.parametrize("score", ["dictionary", "cooccurrence"])
def test_one_fragment_reaches_two(roles, score):
    first, *_ = align_words(*roles, settings=WordSettings(method="ilp", score=score))
    assert [link[:2] for link in first.links] == [(0, 0), (0, 2), (1, 1)]
    assert first.groups == (((0,), (0, 2), "expression"),)


def test_a_pair_that_runs_out_of_time_keeps_links_and_is_counted(roles, monkeypatch):
    monkeypatch.setattr(expressions, "solve", lambda *_: Solution(None, False))
    with pytest.warns(ClirAlignWarning, match="16 pair.* not solved in time"):
        found = list(align_words(*roles, settings=WordSettings(method="ilp")))
    assert all(each.links for each in found)


def test_the_time_limit_reaches_the_solver(roles):
    with pytest.warns(ClirAlignWarning, match="not solved in time"):
        found = list(align_words(*roles, settings=WordSettings(method="ilp", time_limit=1e-9)))
    assert len(found) == 16
