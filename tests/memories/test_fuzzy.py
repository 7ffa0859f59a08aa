import functools
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clir_align import Corpus, LanguageError, SettingsError, Text
from clir_align.memories.fuzzy.differences import Tokenised, differences
from clir_align.memories.fuzzy.distance import edit_table
from clir_align.memories.fuzzy.index import FuzzyIndex, Segments
from clir_align.memories.fuzzy.tokens import TOKEN, token_rows, word_count
from tests.memories.test_checking import ROWS
from tools.benchmark.memory_tools import brute_force

WORDS = "مدرسة مدرسه بالمدرسة مدرس مسؤول مسئول إلى الى كتاب كِتاب في 5 12 . ، ؟".split()  # noqa: SIM905
sentences = st.lists(st.sampled_from(WORDS), max_size=7).map(" ".join)


def rows(sentence):
    return token_rows(TOKEN.findall(sentence), "ar")


@given(sentences, sentences)
def test_the_distance_is_that_of_the_cheapest_edits(one, other):
    @functools.cache
    def plain(a, b):
        if not (a and b):
            return sum(row[3] for row in a + b)
        same = [x == y for x, y in zip(a[0], b[0], strict=True)]
        cost = 0 if same[0] else 2 if same[1] else 25 if same[2] else max(a[0][3], b[0][3])
        return min(cost + plain(a[1:], b[1:]), a[0][3] + plain(a[1:], b), b[0][3] + plain(a, b[1:]))

    both = rows(one), rows(other)
    assert edit_table(*both)[-1, -1] == plain(*(tuple(map(tuple, each.tolist())) for each in both))


@given(
    st.lists(sentences, min_size=2, max_size=20), sentences, st.integers(1, 100), st.integers(1, 2)
)
def test_lookups_agree_with_brute_force(stored, query, least, size):
    spans = np.arange(1, len(stored) - size + 1, size)[:, None] + [0, size]
    found = Segments(FuzzyIndex.of(stored, "ar"), spans).similar(rows(query), least)
    whole = [rows(" ".join(stored[start:end])) for start, end in spans]
    assert sorted(found.tolist()) == (brute_force(rows(query), whole, least) if query else [])


@given(sentences, sentences)
def test_the_differences_turn_one_sentence_into_the_other(new, stored):
    for each in reversed(
        list(differences(Tokenised.of(new, "ar"), Tokenised.of(stored, "ar"), "", list))
    ):
        stored = f"{stored[: each.stored_span[0]]} {each.new} {stored[each.stored_span[1] :]}"
    assert stored.split() == new.split()


@pytest.mark.parametrize(
    ("old", "new", "similarity"),
    [
        ("", "", 1.0),
        ("الأكل", "الاكل", 0.99),
        ("قاعة", "قَاعَةِ", 0.99),
        ("يمنع", "ويمنع", 0.96),
        ("المطالعة", "الرياضة", 0.84),
    ],
)
def test_clitics_vowels_and_hamza_cost_little(library, old, new, similarity):
    (match,) = library.similar(ROWS[2][0].replace(old, new))
    assert (match.source_text, match.target_text, match.similarity) == (*ROWS[2], similarity)


def test_a_changed_word_is_shown_and_is_no_exact_match(library, run):
    sentence = ROWS[3][0].replace("للأطفال", "للنساء")
    answer = json.loads(run("query", "library", sentence, "--json").out)
    (difference,) = answer["similar"][0]["differences"]
    assert (difference["new"], difference["stored"]) == ("للنساء", "للأطفال")
    assert "enfants" in difference["target"]
    assert [(each["pass"], each["confidence"] < 0.9) for each in answer["matches"]] == [
        ("fuzzy", True)
    ]
    out = run("query", "library", sentence).out
    assert "86% " in out and "⟦للأطفال⟧" in out and "⟦enfants⟧" in out and "exact" not in out


def test_either_language_is_answered(library):
    (match,) = library.query(ROWS[4][1])
    assert (match.text, match.lang, match.source, match.pass_name) == (
        ROWS[4][0],
        "ar-MA",
        (4,),
        "kept",
    )
    (similar,) = library.similar(ROWS[4][1].replace("livre", "disque"))
    assert (similar.target_text, similar.differences[0].target) == (ROWS[4][0], ("كتاب",))
    with pytest.raises(LanguageError, match="no text in de"):
        library.query("Buch", lang="de")
    with pytest.raises(SettingsError, match="up to 1"):
        library.similar("livre", min_similarity=75)


def test_two_languages_in_one_script_are_told_by_their_words():
    english = Text.from_sentences(["Save the open file", "Close the window"], "en")
    french = Text.from_sentences(["Enregistrer le fichier ouvert", "Fermer la fenêtre"], "fr")
    with Corpus.create("menu", english, french, keep_pairs=True) as corpus:
        assert corpus.similar("Fermer la porte")[0].target_text == "Close the window"
        assert corpus.similar("Close the door")[0].target_text == "Fermer la fenêtre"


@pytest.mark.parametrize(
    ("text", "count"), [("L'eau : 1,5 % — enfin !", 3), ("我爱你 ok。", 4), ("…", 0)]
)
def test_words_are_counted_as_for_a_quote(text, count):
    assert word_count(text) == count
