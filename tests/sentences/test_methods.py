import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array

from clir_align import Sentence, Settings, SettingsError, Text, align, compare, evaluate
from clir_align.sentences import methods
from clir_align.sentences.classic import kay, points
from clir_align.sentences.classic.sums import in_common
from clir_align.settings import METHODS, OWN_METHODS
from tools.benchmark.methods import anchor_scores

CLASSIC = [name for name in METHODS if name not in OWN_METHODS]


def beads(source, target, method, langs=("fr", "en"), **options):
    texts = map(Text.from_sentences, (source, target), langs)
    found = align(*texts, settings=Settings(method=method), **options)
    return [(bead.source, bead.target) for bead in found]


def test_every_method_has_its_parts():
    assert tuple(methods.METHODS) == METHODS


@pytest.mark.parametrize("seed", range(10))
def test_gale_church_agrees_with_nltk(seed):
    from nltk.translate.gale_church import LanguageIndependent, align_blocks

    draw, source, target = random.Random(seed), [], []
    for _ in range(40):
        size = draw.randint(30, 200)
        for side, count in zip(
            (source, target), draw.choices([1, 2, 0], [20, 4, 1], k=2), strict=True
        ):
            side += [round(size / count * draw.uniform(0.8, 1.2)) for _ in range(count)]

    class Parameters(LanguageIndependent):
        AVERAGE_CHARACTERS = sum(target) / sum(source)

    found = beads(["a" * size for size in source], ["b" * size for size in target], "gale-church")
    pairs = [(i, j) for one, other in found for i in one for j in other]
    assert pairs == sorted(align_blocks(source, target, Parameters))


def test_brown_keeps_paragraphs_together():
    def text(starts, lang):
        sizes = [10, 10, 10] if lang == "fr" else [15, 15]
        return Text(tuple(Sentence("w " * n, at in starts) for at, n in enumerate(sizes)), lang)

    for start, wanted in ((1, [(0,), (1, 2)]), (2, [(0, 1), (2,)])):
        found = align(text({start}, "fr"), text({1}, "en"), settings=Settings(method="brown"))
        assert [bead.source for bead in found] == wanted


@pytest.mark.parametrize(
    "method", [name for name in CLASSIC if name not in ("gale-church", "brown")]
)
def test_words_find_the_omission_that_lengths_cannot_see(method):
    draw = random.Random(0)
    vocabulary = ["".join(draw.choices("bcdfglmnprst", k=7)) for _ in range(400)]
    rows = [" ".join(draw.sample(vocabulary, 12)) for _ in range(120)]
    found = beads(rows, rows[:40] + rows[41:], method)
    right = {((rank,), (rank - (rank > 40),)) for rank in range(120) if abs(rank - 40) > 1}
    assert right <= set(found)


SENTENCES = st.lists(
    st.sampled_from(["", "\u200f", "Oui.", "1914 Paris", "ماء", "a " * 80]), min_size=1, max_size=6
)


@pytest.mark.filterwarnings("error")
@given(SENTENCES, SENTENCES, st.sampled_from(CLASSIC))
def test_every_sentence_is_in_one_bead(source, target, method):
    found = beads(source, target, method)
    for side, rows in enumerate((source, target)):
        assert sorted(rank for bead in found for rank in bead[side]) == list(range(len(rows)))


def test_kays_tables_on_the_surveys_example():
    # The words a to f, and their translations, in four sentences on the diagonal.
    index = csr_array(
        np.array([[c in row for c in "abf"] for row in ("abc", "ade", "cbf", "abf")], "f4")
    )
    padded = csr_array(np.vstack([index.toarray(), np.zeros((12, 3), "f4")]))
    diagonal = csr_array(np.eye(16, dtype="f4"))
    assert [side.tolist() for side in kay._word_alignments(padded, padded, diagonal)] == [
        [0, 1, 2]
    ] * 2
    assert kay._sentence_alignments(padded, padded, diagonal).tolist() == [
        [at, at] for at in range(4)
    ]


@pytest.mark.parametrize("stray", [(5, 90), (12, 9), (21, 29), (10, 11)])
def test_kraifs_filters_drop_a_stray_point(stray):
    right = [[rank, rank] for rank in (0, 10, 20, 30, 40, 99)]
    kept = points.filtered(points.as_points([*right, stray]), (-1, -1), (100, 100)).tolist()
    assert len(kept) >= 5 and (list(stray) not in kept or [10, 10] not in kept)


def test_counts_in_common_equal_numpys():
    source, target = np.random.default_rng(0).integers(3, size=(2, 4, 6)).astype("f4")
    spans = np.array(
        [
            (i, i + a, j, j + b)
            for i in range(3)
            for j in range(3)
            for a in range(3)
            for b in range(3)
        ]
    )
    wanted = [
        np.minimum(source[a:b].sum(axis=0), target[c:d].sum(axis=0)).sum() for a, b, c, d in spans
    ]
    assert in_common(csr_array(source), csr_array(target))(spans).tolist() == wanted


@pytest.mark.parametrize("method", ["search", "passes", "gale-church"])
def test_a_users_scorer_decides(example, method):
    def only_two_to_one(source, target):
        return {(2, 1): 0.0, (0, 1): -1.0}.get((len(source), len(target)), -math.inf)

    rows = [f"Phrase {word}." for word in ("un", "deux", "trois", "quatre")]
    found = beads(rows, ["One, two.", "Three, four."], method, scorer=only_two_to_one)
    assert found == [((0, 1), (0,)), ((2, 3), (1,))]
    assert align(*example, scorer=only_two_to_one).signature.endswith("|scorer:only_two_to_one")


def test_what_cannot_work_is_refused(example):
    with pytest.raises(SettingsError, match="one order"):
        Settings(method="kraif", order="free")
    with pytest.raises(SettingsError, match="gave nan"):
        align(*example, scorer=lambda source, target: math.nan)


def test_compare_gives_the_scores_of_align(example):
    gold = example[0].with_name("article.gold")
    for row in compare(gold, *example, methods=["search", "gale-church"]):
        alignment = align(*example, settings=Settings(method=row.method))
        assert (row.strict, row.signature) == (
            evaluate(gold, alignment).strict,
            alignment.signature,
        )
        assert row.interval[0] <= row.strict.f1 <= row.interval[1]


def test_floors_on_baf(data):
    found = compare(
        data / "sentences" / "baf", source_lang="fr", target_lang="en", lines=True, methods=CLASSIC
    )
    for row in found:
        assert (0.75 if row.method in ("gale-church", "brown") else 0.85) <= row.strict.f1 < 0.95, (
            row
        )
    anchors = anchor_scores(data)[0]
    assert anchors.precision >= 0.99 and anchors.recall >= 0.75
