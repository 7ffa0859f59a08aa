import json

import pytest

LANGS = "-s", "ar", "-t", "fr"


@pytest.fixture
def bitext(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pairs.txt").write_text(
        "الحرب الباردة ||| la guerre froide\r\n\nماء\nماء ||| eau ||| 0.9", "utf-8", newline=""
    )
    (tmp_path / "a.ar.txt").write_text("الحرب الباردة\n\nماء\nماء\n", "utf-8")
    (tmp_path / "a.fr.txt").write_text("la guerre froide\n\n\neau\n", "utf-8")
    (tmp_path / "short.txt").write_text("eau\n", "utf-8")
    (tmp_path / "gold").write_text("0-0 0-1 1?2 1p1\n\n\n0-0\n")
    return "pairs.txt"


def test_a_line_for_each_line(run, bitext):
    result = run("words", bitext, *LANGS, "--method", "cascade")
    assert result.out == "0-1 1-2\n\n\n0-0\n"
    assert "a second ||| (line 4)" in result.err and "an empty side (line 2, 3)" in result.err
    assert run("words", "a.ar.txt", "a.fr.txt", "--method", "cascade").out == result.out


def test_swapped_languages_are_noticed(run, example, tmp_path):
    run("align", *example, "--format", "moses", "-o", tmp_path / "m")
    files = tmp_path / "m.fr", tmp_path / "m.ar"
    assert "seems to be in fr" in run("words", *files, *LANGS).err
    assert run("words", *files[::-1], *LANGS).err == ""


def test_json_and_tsv_give_the_reasons(run, bitext):
    first = json.loads(
        run("words", bitext, *LANGS, "--json", "--method", "cascade").out.splitlines()[0]
    )
    assert first["links"][0] == {"source": 0, "target": 1, "reason": "builtin", "confidence": 1.0}
    assert first["groups"] == [{"source": [0, 1], "target": [1, 2], "kind": "compound"}]
    assert "1\tالحرب\tguerre\tbuiltin\t" in run("words", bitext, *LANGS, "--format", "tsv").out


def test_a_memory_and_a_corpus_give_the_same_links(run, example, tmp_path):
    run("align", *example, "-o", tmp_path / "memory.tmx")
    run("index", "news", *example)
    links = run("words", tmp_path / "memory.tmx").out
    assert "give --corpus news" in run("words", "news").err
    assert links == run("words", "--corpus", "news").out and links.count("-") > 150


@pytest.mark.parametrize("name", ["found.txt", "found.json"])
def test_evaluate_scores_links(run, bitext, name):
    run("words", bitext, *LANGS, "--method", "cascade", "-o", name)
    score = json.loads(run("evaluate", "gold", name, "--json").out)["links"]
    assert (score["precision"], score["recall"], score["error_rate"]) == pytest.approx(
        (1, 2 / 3, 1 / 6)
    )
    assert "error rate: 0.167" in run("evaluate", "gold", name).out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["lexicon", "a.docx", "b.docx"], "it to TMX"),
        (["words"], "no sentence pairs"),
        (["words", "short.txt"], "source ||| target"),
        (["words", "a.ar.txt", "short.txt", *LANGS], "has 4 lines and short.txt has 1"),
        (["words", "pairs.txt", "-o", "pairs.txt"], "one of the inputs"),
        (["words", "pairs.txt", "--corpus", "news"], "its own files"),
        (["words", "pairs.txt", "--method", "giza"], "hmm, cascade, ilp"),
        (["words", "pairs.txt", "--score", "cooccurrence"], "--method ilp"),
        (["words", "pairs.txt", "--method", "ilp", "--time-limit", "0"], "more than 0"),
        (["words", "pairs.txt", "--format", "tbx"], "pharaoh, json, tsv"),
        (["lexicon", "pairs.txt", "-o", "terms.pdf"], "tsv, csv, xlsx, tbx, moses"),
        (["lexicon", "a.ar.txt", "a.fr.txt", "--min-count", "0"], "1 or more"),
        (["evaluate", "gold", "short.txt"], "Line 1 of short.txt"),
    ],
)
def test_a_mistake_is_one_sentence(run, bitext, arguments, cause):
    result = run(*arguments)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err and result.err.count("\n") == 1
