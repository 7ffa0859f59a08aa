"""Floors on the reference data."""

import subprocess
import sys

import pytest

import clir_align
from clir_align import Settings
from clir_align.evaluation.files import read_beads
from clir_align.evaluation.scores import score_beads
from tools.reference import LANGUAGES, load_set

ARTICLES = "monde-diplomatique"


def aligned(data, name, **options):
    source, target = LANGUAGES[name]
    folder = data / "sentences" / name
    return list(
        clir_align.align_folder(
            folder, source_lang=source, target_lang=target, lines=True, **options
        )
    )


def scores(data, name, alignments, label=lambda bead: bead.pass_name):
    golds = sorted((data / "sentences" / name).glob("*.gold"))
    found = ({(b.source, b.target): label(b) for b in alignment} for alignment in alignments)
    return score_beads(zip(map(read_beads, golds), found, strict=True))


@pytest.fixture(scope="module")
def articles(data):
    return aligned(data, ARTICLES)


def test_articles_as_a_folder(data, articles):
    result = scores(data, ARTICLES, articles, lambda b: b.is_paired and str(b.confidence >= 0.9))
    sure, doubtful = result.by_pass["True"], result.by_pass["False"]
    assert result.strict.f1 >= 0.975
    assert sure.precision >= 0.985 and sure.found / (sure.found + doubtful.found) >= 0.85


def test_articles_alone(data):
    alignments = [clir_align.align(each.source, each.target) for each in load_set(data, ARTICLES)]
    assert scores(data, ARTICLES, alignments).strict.f1 >= 0.965


def test_the_passes_alone(data):
    result = scores(data, ARTICLES, aligned(data, ARTICLES, settings=Settings(method="passes")))
    assert result.strict.f1 >= 0.85 and result.by_pass["exact"].precision >= 0.97


@pytest.mark.parametrize(("name", "floor"), [("baf", 0.945), ("novel", 0.975)])
def test_other_language_pairs(data, name, floor):
    assert scores(data, name, aligned(data, name)).strict.f1 >= floor


def test_articles_paired_at_random_stay_unaligned(data):
    references = load_set(data, ARTICLES)
    for one, other in zip(references[:20], references[20:40], strict=True):
        assert not any(bead.is_paired for bead in clir_align.align(one.source, other.target))


def test_evaluate_agrees_with_the_independent_scorer(data, articles, tmp_path):
    scorer, gold = data.parent / "tools" / "score.py", data / "sentences" / ARTICLES
    if not scorer.exists():
        pytest.skip(f"no scorer at {scorer}")
    for alignment in articles:
        clir_align.write(alignment, tmp_path / f"{alignment.name}.beads")
    theirs = subprocess.check_output(
        [sys.executable, scorer, "sentences", gold, tmp_path], text=True
    )
    ours = clir_align.evaluate(gold, tmp_path).strict
    assert theirs == f"P {ours.precision:.3f} R {ours.recall:.3f} F1 {ours.f1:.3f}\n"
