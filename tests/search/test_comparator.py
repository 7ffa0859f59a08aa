import numpy as np
import pytest

from clir_align.compiled import Rows
from clir_align.search import comparator as module
from clir_align.search import postings
from clir_align.search.comparator import Comparator
from tests import synthetic


def comparator_of(source, target):
    pair = synthetic.pair(source, target)
    return Comparator(*pair.postings, Rows.of(pair.translations(None).strengths))


def idf(number, sentences):
    return np.log1p(len(sentences) / sum(number in sentence for sentence in sentences))


def test_search_equals_brute_force():
    source, target = synthetic.meanings(15, seed=1), synthetic.meanings(40, seed=2)
    hits = comparator_of(source, target).search(3)
    for query, ranks, found in zip(source, hits.ranks, hits.scores, strict=True):
        scores = np.array(
            [
                sum(idf(number, target) for number in set(query) & set(sentence))
                / np.sqrt(sum(idf(n, target) for n in set(sentence)) + postings._SHORT_SENTENCE)
                for sentence in target
            ]
        )
        np.testing.assert_allclose(found, np.sort(scores)[::-1][:3], rtol=1e-4)
        np.testing.assert_allclose(scores[ranks[ranks >= 0]], found[ranks >= 0], rtol=1e-4)


def test_a_hit_that_shares_its_result_class_is_not_sure():
    hits = comparator_of([[1, 2], [3, 4], [9]], [[1, 2, 7], [1, 2, 8], [3, 4], [3]]).search(2)
    assert hits.best_if_alone().tolist() == [-1, 2, -1]


def test_overlap_equals_brute_force():
    texts = synthetic.meanings(8, seed=1), synthetic.meanings(8, seed=2)
    spans = np.array([[0, 1, 0, 1], [2, 4, 1, 2], [5, 6, 6, 8]])
    for span, found in zip(spans, comparator_of(*texts).overlap(spans), strict=True):
        parts = texts[0][span[0] : span[1]], texts[1][span[2] : span[3]]
        shared, total = 0, module._UNMATCHED
        for side in (0, 1):
            for number in (number for sentence in parts[side] for number in set(sentence)):
                weight = idf(number, texts[side])
                shared += weight * any(number in sentence for sentence in parts[1 - side])
                total += weight * any(number in sentence for sentence in texts[1 - side])
        assert found == pytest.approx(shared / total, rel=1e-4)
