import pytest

from clir_align import Corpus, CorpusError, Text
from clir_align.corpus import answering
from clir_align.workers import Workers

REWORDED = "يهتم اليوم باحثون من الجزائر وتونس بالتجربة"
TWO_IN_ONE = (
    "النتائج الأولى مشجعة، فقد ارتفع إنتاج التمور 15 في المئة وأعادت مدرسة القرية فتح أبوابها"
)
UNRELATED = "فاز الفريق الوطني بكأس العالم لكرة القدم بعد مباراة صعبة"


@pytest.fixture
def alone(example):
    return Corpus.create("alone", example[1])


def test_a_stored_sentence_is_answered_from_the_alignment(news):
    (match,) = news.query(rank=6)
    assert (match.document, match.source, match.target) == ("article", (5, 6), (6,))
    assert match.rank_offset == 0 and match.overlap > 0.5
    assert news.query(news.sentence(6)) == news.query(rank=6, document="article") == [match]
    assert news.query(rank=8) == []


def test_a_new_sentence_is_found_with_its_evidence(alone):
    (match,) = alone.query(REWORDED)
    assert (match.target, match.pass_name, match.rank_offset) == ((18,), "exact", None)
    assert match.text.startswith("Des chercheurs de Tunisie") and match.confidence > 0.9
    assert ("باحثون", "chercheurs", "builtin") in [
        (term.source, term.target, term.origin) for term in match.terms
    ]


def test_a_translation_may_be_two_sentences(alone):
    assert [(m.target, m.pass_name) for m in alone.query(TWO_IN_ONE)] == [((16, 17), "1-2")]


@pytest.mark.parametrize("sentence", [UNRELATED, "", "؟ في", "*:* OR ("])
def test_nothing_translates_it(alone, sentence):
    assert alone.query(sentence) == []


def test_a_sentence_in_two_documents_is_found_in_both(alone):
    again = ["Autre chose.", alone.query(REWORDED)[0].text]
    alone.index(Text.from_sentences(again, "fr", "memo"))
    found = alone.query(REWORDED)
    assert {(m.document, m.target) for m in found} == {("article", (18,)), ("memo", (1,))}
    assert all(match.confidence > 0.9 for match in found)


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        ({"rank": 18}, "0 to 17"),
        ({"rank": -1}, "0 to 17"),
        ({"rank": 0, "document": "x"}, "no doc"),
    ],
)
def test_a_place_that_does_not_exist(news, place, cause):
    with pytest.raises(CorpusError, match=cause):
        news.query(**place)


def test_a_batch_shared_among_processes_is_answered_in_order(news, example, monkeypatch):
    monkeypatch.setattr(answering, "_LARGE", 5)
    lines = [news.sentence(rank).replace(" في ", " ") for rank in range(18)]
    one, two = (
        list(answering.answers(news, [lines[:2], lines[2:]], None, Workers(jobs)))
        for jobs in (1, 2)
    )
    assert one == two and [each.sentence for each in two] == lines and two[-1].matches
