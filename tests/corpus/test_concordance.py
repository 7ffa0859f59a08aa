import csv
import json

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clir_align import Corpus, InputError, Text
from clir_align.corpus.concordance.syntax import parsed

PAIRS = [
    ("الحق في الماء حق للجميع.", "Le droit à l'eau est un droit pour tous."),
    ("يدرس القانون الدولي في باريس.", "Il étudie le droit international à Paris."),
    ("ارتفع سعر الذهب في الصيف.", "Le prix de l'or a monté en été."),
    ("تتناقص الموارد بينما يزيد السكان.", "Les ressources baissent alors que la population croît."),
    ("حقوق المرأة مورد للمجتمع.", "Les droits des femmes sont une ressource, alors. Que dire ?"),
    ("=1+1 هو حساب.", "=1+1 est un calcul."),
]


@pytest.fixture
def corpus():
    texts = map(Text.from_sentences, zip(*PAIRS, strict=True), ("ar", "fr"))
    with Corpus.create("c", *texts, keep_pairs=True) as made:
        yield made


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("ressourc*", [(3, "ressources"), (4, "ressource")]),
        ("dro?ts", [(4, "droits")]),
        ("*حق", [(0, "الحق"), (0, "حق")]),
        ("alors que", [(3, "alors que")]),
        ("« alors que »", [(3, "alors que")]),
        ('"le * international"', [(1, "le droit international")]),
        ("or", [(2, "or")]),
        ("été", [(2, "été")]),
        ("droits", [(0, "droit"), (0, "droit"), (1, "droit"), (4, "droits")]),
        ("=droits", [(4, "droits")]),
        ('"L\'eau"', [(0, "l'eau")]),
        ("droit NOT eau NOT femme", [(1, "droit")]),
        ("droit -(eau OR femme)", [(1, "droit")]),
        ("droit -حق", [(1, "droit")]),
        ("fr:droit NOT ar:حق", [(1, "droit")]),
        ('target:"droit" source:(قانون OR ذهب)', [(1, "droit")]),
        ("paris droit", [(1, "Paris")]),
        ("calcul OR ذهب OR حساب", [(5, "calcul"), (2, "الذهب")]),
        ('"droit eau"', []),
    ],
)
def test_queries(corpus, query, expected):
    lines = corpus.concordance(query)
    assert [(line.rank, line.match) for line in lines] == expected
    assert all(line.before + line.match + line.after in PAIRS[line.rank] for line in lines)


@pytest.mark.parametrize(
    ("query", "fault"),
    [
        ('"alors que', "does not close"),
        ("(eau OR or", "bracket"),
        ("eau) OR (or", "bracket"),
        ("eau OR", "OR with no word after"),
        ("AND eau", "AND with no word before"),
        ("NOT eau", "only excludes"),
        ("de:eau OR or", "side 'de'"),
        ("eau *", "no letter"),
        ('eau ""', "no word in it"),
    ],
)
def test_a_malformed_query_says_what_is_wrong(corpus, run, query, fault):
    status, _, err = run("search", "c", query)
    assert status == 2 and fault in err and err.count("\n") == 1


@given(
    st.lists(st.sampled_from([*'"()*?=-: ~^a', " OR ", " NOT ", " AND ", "fr:", "حق"]), min_size=1)
)
def test_any_query_is_parsed_or_refused(parts):
    try:
        assert parsed("".join(parts) + "x", {"fr": 1})
    except InputError as error:
        assert str(error).startswith("The query")


def test_lines_sort_by_what_is_seen_on_a_side(corpus):
    def neighbours(query, sort):
        return [
            (line.before.split()[-1:], line.after.split()[0])
            for line in corpus.concordance(query, sort=sort)
        ]

    assert [after for _, after in neighbours("droit", "right")] == [
        "à",
        "des",
        "international",
        "pour",
    ]
    assert [before[0].lower() for before, _ in neighbours("droit", "left")] == [
        "le",
        "le",
        "les",
        "un",
    ]
    assert [after for _, after in neighbours("في", "left")] == ["الصيف.", "الماء", "باريس."]
    assert [before[0] for before, _ in neighbours("في", "right")] == ["الحق", "الدولي", "الذهب"]


def test_search_takes_operators_and_highlights_the_translation(corpus, run):
    (found,) = json.loads(run("search", "c", "ressourc*", "--json").out)["classes"]
    hit = found["hits"][0]
    assert found["count"] == 2 and [
        hit["aligned_text"][a:b] for a, b in hit["aligned_highlights"]
    ] == ["الموارد"]
    assert "⟦alors que⟧" in run("search", "c", "alors", "que").out
    lines = run("search", "c", "droit", "--sort", "left", "--limit", 3).out.splitlines()
    assert [line.index("⟦") for line in lines if "droit" in line] == [40] * 3


def test_exported_lines_stay_text(corpus, run, tmp_path):
    for name in ("lines.xlsx", "lines.csv"):
        assert run("search", "c", "calcul OR ذهب", "-o", tmp_path / name).status == 0
    _, french, arabic = openpyxl.load_workbook(tmp_path / "lines.xlsx").active.rows
    assert (french[0].value, french[0].data_type, french[3].value) == ("=1+1 est un", "s", "حساب")
    assert [cell.value for cell in arabic[:3]] == ["في الصيف.", "الذهب", "ارتفع سعر"]
    rows = list(csv.reader((tmp_path / "lines.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1][:2] == ["'=1+1 est un", "calcul"]
