import json
import subprocess
import sys

import pytest

QUESTION = "هل تستطيع الواحات أن تصمد؟"


@pytest.fixture(autouse=True)
def news(run, example):
    status, _, err = run("index", "news", *example)
    assert status == 0 and "1 document added" in err


def test_align_corpus_gives_the_beads_of_the_files(run, example):
    beads = "--format", "beads"
    assert run("align", "--corpus", "news", *beads) == run("align", *example, *beads)


def test_query_shows_its_evidence_or_says_that_there_is_none(run):
    shown = run("query", "news", "--rank", 3).out
    for part in ("target sentence 5", "pass exact", "overlap", "length ratio", "rank window"):
        assert part in shown
    assert "builtin  1.00  تستطيع = peuvent" in shown
    assert "Nothing in the corpus" in run("query", "news", "فاز الفريق بالمباراة").out


def test_each_line_of_standard_input_is_answered_as_it_arrives():
    command = [sys.executable, "-m", "clir_align", "query", "news", "--json"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, **pipes) as process:
        answers = []
        for sentence in (QUESTION, ""):
            print(sentence, file=process.stdin, flush=True)
            answers.append(json.loads(process.stdout.readline()))
    best = answers[0]["matches"][0]
    assert (answers[0]["query"], best["document"], best["target"]) == (QUESTION, "article", [4])
    assert {"text", "confidence", "pass"} <= best.keys()
    assert answers[1] == {"query": "", "matches": [], "similar": []} and process.returncode == 0


def test_search(run):
    shown = run("search", "news", "إدارة", "موارد", "المياه").out
    assert shown.startswith("Class 1: إدارة_موارد_المياه")
    assert "La ⟦gestion⟧ des ⟦ressources⟧ en ⟦eau⟧" in shown
    assert json.loads(run("search", "news", "puits", "--json").out)["classes"][0]["count"] == 2


def test_every_command_on_a_stale_corpus_names_the_cure(run, tmp_path):
    (tmp_path / "terms.csv").write_text("French;Arabic\nkhettara;خطارة\nseul;\n", encoding="utf-8")
    assert "entries read: 1, skipped: 1 (" in run("dict", "add", "news", tmp_path / "terms.csv").err
    for command in (
        "query news x",
        "search news eau",
        "align --corpus news",
        "corpus info news",
        "corpus list",
        "dict list news",
        "dict lookup news eau",
    ):
        status, out, err = run(*command.split())
        assert status == 0 and "clir-align reindex news" in out + err
    assert "0 beads changed" in run("reindex", "news").err
    assert "terms.csv" in run("dict", "lookup", "news", "khettara").out
    assert "nothing to do" in run("reindex", "news").err
    assert "up to date" in run("corpus", "list").out
    assert run("dict", "remove", "news", "terms.csv").status == 0
    assert run("corpus", "remove", "news").status == 0
    assert run("corpus", "list", "--json").out == "[]\n"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("query other x", "no corpus 'other'"),
        ("query news x --rank 1", "either a sentence"),
        ("search news eau -l de", "no text in de"),
        ("search news \udce9t\udce9", "set it to UTF-8"),
        ("index fresh missing.txt", "does not exist"),
        ("dict add news missing.tsv", "does not exist"),
        ("dict add news freedict", "dict install ar-fr"),
        ("dict remove news terms.tsv", "no dictionary 'terms.tsv'"),
        ("dict install arabic", "no language pair"),
        ("align --corpus news --no-learn", "its own files and settings"),
    ],
)
def test_a_mistake_is_one_sentence(run, index_dir, command, cause):
    status, out, err = run(*command.split())
    assert (status, out) == (2, "") and cause in err and err.count("\n") == 1
    assert [path.name for path in index_dir.iterdir()] == ["news"]


def test_an_export_never_replaces_an_indexed_file(run, example):
    before = example[1].read_bytes()
    status, _, err = run("align", "--corpus", "news", "-o", example[1])
    assert status == 2 and "one of the inputs" in err and example[1].read_bytes() == before


def test_a_sentence_in_the_target_language_does_not_match_itself(run, example):
    run("index", "alone", example[1])
    _, out, err = run("query", "alone", "Les oasis peuvent-elles résister ?", "--json")
    assert json.loads(out)["matches"] == [] and "seems to be in fr" in err


def test_target_texts_are_indexed_as_a_folder_and_never_as_a_pair(run, example):
    example[0].unlink()
    other = example[1].with_name("memo.fr.txt")
    other.write_text("Le puits est à sec.", encoding="utf-8")
    assert "Both texts are in fr" in run("index", "french", example[1], other).err
    assert "2 documents added" in run("index", "french", other.parent).err
