import json

import conllu
import pytest


def test_the_table_shows_tokens_and_compounds(run):
    result = run("analyze", "إدارة موارد المياه", "-l", "ar")
    assert result.status == 0
    assert "إدارة_مورد_ماء" in result.out and "NOUN" in result.out


def test_json_has_a_line_for_each_sentence_with_offsets_into_the_input(run, feed):
    text = "Il pleut.  Le 11 septembre, il a neigé.\n"
    feed(text.encode())
    records = list(map(json.loads, run("analyze", "-l", "fr", "--json").out.splitlines()))
    tokens = [token for record in records for token in record["tokens"]]
    assert len(records) == 2
    assert [text[each["start"] : each["end"]] for each in tokens] == [t["text"] for t in tokens]
    assert [each["value"] for each in records[1]["entities"]] == ["--09-11"]


def test_conllu_is_read_by_another_parser(run):
    (tree,) = conllu.parse(run("analyze", "The water supply", "-l", "en", "--format", "conllu").out)
    assert [(word["form"], word["upos"], word["head"]) for word in tree][1] == ("water", "NOUN", 3)


@pytest.mark.parametrize(
    ("arguments", "data", "cause"),
    [
        (["eau", "-l", "fr", "--format", "xml"], b"", "table, json, conllu"),
        (["eau", "-l", "fr", "--format", "conllu", "--json"], b"", "disagree"),
        (["eau", "-l", "nonsense!"], b"", "nonsense!"),
        (["-l", "fr"], "été".encode("latin-1"), "not UTF-8"),
    ],
)
def test_a_mistake_is_one_sentence(run, feed, arguments, data, cause):
    feed(data)
    result = run("analyze", *arguments)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err and result.err.count("\n") == 1
