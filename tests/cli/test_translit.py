import pytest

import clir_align
from clir_align import Corpus, Text


def test_name_spelling_and_weight(run):
    result = run("translit", "رشيد", "--top", 3, "--convention", "french")
    rows = [line.split("\t") for line in result.out.splitlines()]
    assert [(name, text, float(weight)) for name, text, weight in rows] == [
        ("رشيد", each.text, pytest.approx(each.weight, rel=1e-3))
        for each in clir_align.transliterate("رشيد", top=3, convention="french")
    ]
    assert (result.status, result.err) == (0, "")


def test_lines_with_no_name_are_skipped(run, feed):
    feed("\ufeffغارنر\r\n\nBob\nبن\tعلي\n".encode())
    result = run("translit", "--top", 1)
    rows = [line.split("\t")[:-1] for line in result.out.splitlines()]
    assert (result.status, rows) == (0, [["غارنر", "Garner"], ["بن علي", "Ben Ali"]])
    assert [line[:23] for line in result.err.splitlines()] == [
        "warning: Skipped line 2",
        "warning: Skipped line 3",
    ]


@pytest.mark.parametrize(
    ("arguments", "data", "cause"),
    [
        (["Garner"], b"", "no Arabic letter"),
        ([""], b"", "empty"),
        (["ب" * 100_000], b"", "100,000 characters"),
        (["\udcda"], b"", "encoding"),
        (["--top", 0], b"", "give 1 to 1000"),
        (["--convention", "fr"], b"", "use both, french, english"),
        ([], "علي".encode("cp1256"), "Line 1 of standard input is not UTF-8"),
        ([], b"", "no name"),
    ],
)
def test_a_mistake_is_one_sentence(run, feed, arguments, data, cause):
    feed(data)
    result = run("translit", *arguments)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err and result.err.count("\n") == 1


def test_a_corpus_s_own_spelling_comes_first(run):
    spellings = [line.split("\t")[1] for line in run("translit", "غارنر").out.splitlines()]
    Corpus.create("c", Text.from_sentences([f"Monsieur {spellings[4]} est venu."], "fr")).close()
    assert spellings[0] == "Garner"
    assert run("translit", "غارنر", "--corpus", "c").out.split("\t")[1] == spellings[4]
