import random
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clir_align import (
    ClirAlignWarning,
    Text,
    WordSettings,
    align,
    align_words,
    evaluate_words,
    extract_lexicon,
)
from clir_align.analysis.full.tagging import tag_chunks
from clir_align.settings import WORD_METHODS
from clir_align.words import model


def linked(pairs, langs=("ar", "fr"), **settings):
    texts = map(Text.from_sentences, zip(*pairs, strict=True), langs)
    return list(align_words(*texts, settings=WordSettings(**settings)))


def reasons(each):
    return {(each.source[one], each.target[other]): why for one, other, why, _ in each.links}


def test_the_cascade_goes_from_the_dictionary_to_names_to_categories():
    (found,) = linked(
        [("زار غارنر المدينة يزركش", "Garner visite la ville blorguait")], method="cascade"
    )
    assert (
        reasons(found).items()
        >= {("غارنر", "Garner"): "name", ("المدينة", "ville"): "builtin"}.items()
    )
    (found,) = linked(
        [("Le gouvernement a une zunchette", "The government has a blorg")],
        ("fr", "en"),
        method="cascade",
        builtin_dict=False,
    )
    assert reasons(found) == {
        ("gouvernement", "government"): "cognate",
        ("zunchette", "blorg"): "category",
    }


def test_transliteration_can_be_left_out():
    (found,) = linked([("زار غارنر المدينة", "Garner visite la ville")], translit=False)
    assert "name" not in reasons(found).values()


@pytest.mark.parametrize(("between", "wanted"), [(3, True), (4, False)])
def test_the_cascade_looks_three_content_words_away(between, wanted):
    (found,) = linked([("ماء", "11 de " * between + "eau")], method="cascade")
    assert (("ماء", "eau") in reasons(found)) == wanted


def test_a_compound_that_translates_word_for_word_is_a_group():
    (found,) = linked(
        [("تتناقص موارد المياه", "Les ressources en eau diminuent")], method="cascade"
    )
    assert found.groups == (((1, 2), (1, 3), "compound"),)


def test_a_multiword_entry_links_all_its_words(tmp_path):
    (tmp_path / "terms.tsv").write_text("ar\tfr\nبطاطا\tpomme de terre\n", "utf-8")
    texts = Text.from_sentences(["بطاطا"], "ar"), Text.from_sentences(["pommes de terre"], "fr")
    settings = WordSettings(method="cascade", builtin_dict=False)
    (found,) = align_words(*texts, dictionaries=[tmp_path / "terms.tsv"], settings=settings)
    assert reasons(found)["بطاطا", "terre"] == "terms.tsv" and len(found.links) == 2


@pytest.fixture
def mirrored():
    """Two made-up languages with no word in common, in opposite orders."""
    draw = random.Random(0)
    words = ["".join(draw.choices("bcdfg", k=4)) for _ in range(60)]
    cipher = str.maketrans("bcdfg", "αβγδε")
    rows = [draw.sample(sorted(set(words)), 8) for _ in range(200)]
    return [(" ".join(row), " ".join(reversed(row)).translate(cipher)) for row in rows]


def test_the_model_learns_unknown_words_in_another_order(mirrored):
    for found in linked(mirrored, ("eu", "el")):
        assert [link[:3] for link in found.links] == [(at, 7 - at, "learned") for at in range(8)]


def test_one_model_learns_from_all_the_parts(mirrored, monkeypatch):
    monkeypatch.setattr(model, "_PART", 100)  # No word recurs in so little.
    for found in linked(mirrored, ("eu", "el")):
        assert [link[:3] for link in found.links] == [(at, 7 - at, "learned") for at in range(8)]


def test_threads_do_not_change_the_result(example):
    alignment = align(*example)
    one, many = (list(align_words(alignment, jobs=jobs)) for jobs in (1, 3))
    assert one == many and len(one) == sum(bead.is_paired for bead in alignment)


@pytest.mark.parametrize("method", WORD_METHODS)
def test_empty_and_very_long_pairs_keep_their_lines(method):
    numbers = " ".join(map(str, range(1200)))
    pairs = [("", "eau"), (numbers, numbers), ("ماء", "eau"), ("ماء", "")]
    with pytest.warns(ClirAlignWarning) as caught:
        found = linked(pairs, method=method)
    assert [bool(each.links) for each in found] == [False, True, True, False]
    assert "empty side (line 1, 4)" in str(caught[0].message) and "(line 2)" in str(
        caught[1].message
    )


LINES = st.text("aéB l'-.,1ـَوالكتب \u200f\ufefb", max_size=25)


@given(st.lists(st.tuples(LINES, LINES), max_size=4), st.sampled_from(WORD_METHODS))
def test_any_text_gives_links_between_its_own_tokens(pairs, method):
    texts = [
        Text.from_sentences([pair[at] for pair in pairs], lang)
        for at, lang in enumerate(("ar", "fr"))
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", ClirAlignWarning)
        found = list(align_words(*texts, settings=WordSettings(method=method)))
        entries = extract_lexicon(*texts, min_count=1)
    assert all(0 < entry.forward <= 1 and entry.source and entry.target for entry in entries)
    for (source, target), each in zip(pairs, found, strict=True):
        assert (list(each.source), list(each.target)) == (source.split(), target.split())
        assert all(i < len(each.source) and j < len(each.target) for i, j, _, _ in each.links)


@pytest.mark.parametrize(
    ("name", "langs", "floor"),
    [("monde-diplomatique", ("ar", "fr"), 0.9), ("alibi", ("fr", "en"), 0.93)],
)
def test_accuracy(data, name, langs, floor):
    folder = data / "words" / name
    found = align_words(folder / "bitext.txt", source_lang=langs[0], target_lang=langs[1])
    assert evaluate_words(folder / "gold.txt", found).f1 >= floor


def test_the_cascades_window_follows_the_links():
    pair = ("ماء 1 2 3 مدينة", "11 12 13 eau 14 15 1 2 3 16 17 ville")
    (found,) = linked([pair], method="cascade")
    assert reasons(found)["مدينة", "ville"] == "builtin"


def test_an_expression_that_is_seen_once_is_a_group():
    pairs = [
        ("Le chat dort .", "The cat sleeps ."),
        ("Il sortit de la maison .", "He went out of the house ."),
    ]
    for method in ("hmm", "ilp"):
        found = linked(pairs, ("fr", "en"), method=method)[1]
        assert any({1} <= set(one) and {1, 2} <= set(other) for one, other, _ in found.groups)
    assert not any(each.groups for each in linked(pairs, ("fr", "en"), groups=False))


def test_no_arabic_particle_stands_for_a_french_article(example):
    articles = {"le", "la", "les", "un", "une"}
    for each in align_words(align(*example)):
        assert not [
            (one, other)
            for (one, other), why in reasons(each).items()
            if other.lower() in articles and one in ("أن", "على", "قد", "وقد") and why != "builtin"
        ]


def test_tokens_are_counted_past_sixteen_bits():
    assert tag_chunks([["eau"] * 33_000], "fr").chunks.tolist() == list(range(33_000))
