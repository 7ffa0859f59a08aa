from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clir_align import Settings
from clir_align.compiled import Rows
from clir_align.search.comparator import Comparator
from clir_align.sentences.anchors.blocks import longest_rise, whole_text
from clir_align.sentences.anchors.passes import EXACT, Passes, _accept_in_order
from clir_align.sentences.rounds import align_pairs
from tests import synthetic

SENTENCES = [list(range(start, start + 12)) for start in range(100, 460, 12)]


def exact_sources(target, **settings):
    pair = synthetic.pair(SENTENCES, target)
    comparator = Comparator(*pair.postings, Rows.of(pair.translations(None).strengths))
    positions = pair.bitext.source.positions, pair.bitext.target.positions
    block = whole_text(np.array([[rank, rank] for rank in range(30)]), pair.size)
    proposals = Passes(comparator, positions, 1.0, Settings(**settings)).run(block)
    return proposals.spans[proposals.passes == EXACT, 0].tolist()


def test_each_pass_takes_its_kind_of_bead():
    s = SENTENCES
    target = [*s[:5], s[5][:6], s[5][6:], *s[6:10], s[10] + s[11], *s[12:20], s[20][:6], *s[21:]]
    pair = synthetic.pair(s, target)
    beads = [
        (b.source, b.target, b.confidence, b.pass_name)
        for b in align_pairs([pair], Settings(method="passes"))[0]
    ]
    assert [(b[0], b[1], b[3]) for b in beads if b[3] != "exact"] == [
        ((5,), (5, 6), "1-2"),
        ((10, 11), (11,), "2-1"),
        ((20,), (20,), "fuzzy"),
    ]


@pytest.mark.parametrize(
    ("target", "strict", "lenient"),
    [
        ([*SENTENCES[:9], SENTENCES[9][:7], *SENTENCES[10:]], {}, {"length_tolerance": 2}),
        (SENTENCES, {"min_overlap": 1}, {}),
        (SENTENCES[-8:] + SENTENCES[:-8], {}, {"rank_window": 10}),
    ],
)
def test_each_criterion_is_a_setting(target, strict, lenient):
    assert 9 not in exact_sources(target, **strict)
    assert 9 in exact_sources(target, **lenient)


@given(st.lists(st.tuples(*[st.integers(0, 9), st.integers(1, 2)] * 2), min_size=1))
def test_accepted_spans_never_cross(rows):
    spans = np.array([(i, i + a, j, j + b) for i, a, j, b in rows])
    expected = []
    for at, span in enumerate(spans):
        if all(
            (span[1] <= old[0] and span[3] <= old[2]) or (span[0] >= old[1] and span[2] >= old[3])
            for old in spans[expected]
        ):
            expected.append(at)
    assert _accept_in_order(spans, 11).tolist() == expected


@given(st.lists(st.integers(0, 9), max_size=8))
def test_longest_rise_equals_brute_force(values):
    places = longest_rise(np.array(values, np.int64)).tolist()
    rise = [values[at] for at in places]
    assert places == sorted(places) and rise == sorted(set(rise))
    assert all(list(more) != sorted(set(more)) for more in combinations(values, len(rise) + 1))
