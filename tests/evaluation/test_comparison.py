import json

import pytest

from clir_align import Text
from clir_align.evaluation.arcade import arcade_scores
from clir_align.evaluation.intervals import f1_interval


def test_arcade_gives_credit_for_part_of_a_bead():
    texts = Text.from_sentences(["aa", "bbb"], "fr"), Text.from_sentences(["c", "dddd", "ee"], "en")
    gold = [((0,), (0,)), ((1,), (1, 2))]
    found = [((0,), (0, 1)), ((1,), (2,))]
    sentences, characters = arcade_scores([(gold, found, *texts)])
    assert (sentences.precision, sentences.recall) == (2 / 3, 2 / 3)
    assert (characters.precision, characters.recall) == (8 / 16, 8 / 20)


def test_the_interval_narrows_with_more_beads_and_widens_with_runs_of_errors():
    def interval(size, is_wrong):
        gold = [((at,), (at,)) for at in range(size)]
        low, high = f1_interval([(gold, [((at,), (at + is_wrong(at),)) for at in range(size)])])
        assert round(low, 6) <= 0.8 <= round(high, 6)
        return high - low

    def in_runs(at):
        return at % 125 < 25

    assert interval(5000, lambda at: at % 5 == 0) < interval(5000, in_runs) < interval(500, in_runs)


def test_one_table_for_files_or_a_folder(run, example):
    files = example[0].with_name("article.gold"), *example
    table = run(
        "evaluate", *files, "--method", "search,brown", "--method", "kraif"
    ).out.splitlines()
    assert [line.split()[0] for line in table[:-1]] == ["method", "search", "brown", "kraif"]
    assert table[1].split()[1:8] == ["1.000"] * 3 + ["1.000-1.000"] + ["1.000"] * 3
    assert "dict:builtin" in table[-1]
    rows = run("evaluate", example[0].parent, "--method", "all", "--json").out.splitlines()
    assert len(rows) == 10 and json.loads(rows[0])["characters"]["f1"] == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["article.gold"], "--method all"),
        (["article.gold", "--method", "all"], "its two texts"),
        ([".", "--method", "vecalign"], "no method 'vecalign'"),
        ([".", "--method", "all", "--lines"], "counts 18 sentences"),
        ([".", "--method", "all", "-s", "fr", "-t", "ar"], "order of the languages"),
    ],
)
def test_a_mistake_is_one_sentence(run, example, monkeypatch, arguments, cause):
    monkeypatch.chdir(example[0].parent)
    result = run("evaluate", *arguments)
    assert (result.status, result.out) == (2, "") and cause in result.err
