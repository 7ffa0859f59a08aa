import numpy as np

from clir_align.reformulation import learning
from tests import synthetic


def learned_from(sentences):
    pair = synthetic.pair(sentences, sentences, known=())
    ranks = np.arange(len(sentences))
    learned = learning.learn([(pair.bitext, np.column_stack([ranks, ranks + 1] * 2))])
    return learned.pairs.toarray(), learned.source_words, learned.target_words


def test_frequent_words_find_their_translations():
    counts, source, target = learned_from(synthetic.meanings(300))
    for number in range(1, 40):
        best = counts[source[synthetic.word(number, 0)]].argmax()
        assert best == target[synthetic.word(number, 1)]


def test_one_bead_cannot_confirm_itself():
    counts, source, _ = learned_from([*synthetic.meanings(30), [5001, 5001, 5001]])
    assert counts.any() and not counts[source[synthetic.word(5001, 0)]].any()


def test_agreement_kernel_equals_numpy():
    chance = np.random.default_rng(0)
    height, width = 4, 6
    table = chance.uniform(0.1, 1, (height * width, 2)).astype(np.float32)
    places = [(np.arange(size) + 0.5) / size for size in (height, width)]
    nearness = np.exp(-learning._TENSION * abs(places[0][:, None] - places[1]))
    forward, backward = (table[:, side].reshape(height, width) * nearness for side in (0, 1))
    forward /= forward.sum(axis=0) + learning._NULL
    backward /= backward.sum(axis=1, keepdims=True) + learning._NULL
    offsets = (np.array([0, size]) for size in (height, width, height * width))
    counts = learning._count_agreement(*offsets, np.arange(height * width, dtype=np.int32), table)
    np.testing.assert_allclose(counts, np.sqrt(forward * backward).ravel(), rtol=1e-4)
