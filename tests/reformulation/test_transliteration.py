import re
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clir_align import ClirAlignWarning, InputError, SettingsError, transliterate
from clir_align.reformulation.transliteration.segmenting import segment
from clir_align.reformulation.transliteration.spellings import spell
from clir_align.reformulation.transliteration.symbols import readings_of
from clir_align.reformulation.transliteration.transducer import Transducer
from tools.benchmark.names import flores, free_order_f1, unseen_names
from tools.fit_transliteration import Name, context_rows, examples_of, fold_of, shares_found
from tools.reference import load_set


def texts(name, **options):
    return [spelling.text for spelling in transliterate(name, **options)]


def test_the_papers_table():
    assert {"Abdul Rashid", "Abdel Rachid", "Abderrachid"} <= set(texts("عبد الرشيد"))
    assert "Abd Al-Rashid" in texts("عبد الرشيد", top=25)
    assert {"Abd Al-Rachid", "Abd Al Rashid", "Abdar-Rashid"} <= set(texts("عبد الرشيد", top=1000))


@pytest.mark.parametrize(
    ("name", "convention", "wanted"),
    [
        ("عبد الرشيد", "french", "Abdel Rachid"),
        ("عبد الرشيد", "english", "Abdul Rashid"),
        ("غارنر", "french", "Garner"),
        ("غارنر", "english", "Garner"),
        ("ابن خلدون", "both", "Ibn Khaldoun"),
        ("أبوبكر", "both", "Abu Bakr"),
        ("نور الدين", "french", "Noureddine"),
        ("جمال عبد الناصر", "english", "Jamal Abdel Nasser"),
        ("ڤيكتور هوغو", "both", "Victor Hugo"),
    ],
)
def test_known_spellings(name, convention, wanted):
    assert wanted in texts(name, convention=convention)


def test_what_looks_like_a_joined_particle_may_be_none():
    assert {text[:3] for text in texts("أبولينير")} >= {"Abu", "Apo"}


def test_conventions():
    assert texts("شوقي", top=1, convention="french")[0].startswith("Ch")
    assert texts("شوقي", top=1, convention="english")[0].startswith("Sh")


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("مُحَمَّدٌ", "محمد"),
        ("مُحَمَّدًا", "محمد"),
        ("محمداً", "محمد"),
        ("\u200fمحـــمد", "محمد"),
        ("ﻣﺤﻤﺪ", "محمد"),
        ("عبدالرشيد", "عبد الرشيد"),
        ("نورالدين", "نور الدين"),
        ("«بن-علي»", "بن علي"),
    ],
)
def test_ways_of_typing_a_name(typed, plain):
    assert transliterate(typed) == transliterate(plain)


def test_only_a_sun_letter_assimilates_the_article():
    assert "Ash-Shams" in texts("الشمس", top=200)
    assert not [text for text in texts("القمر", top=200) if re.match(r"[AE][qk]-", text)]


@given(st.text("ابتلعدنوهيةءأًّپ -x", min_size=1, max_size=12), st.integers(1, 20))
def test_spellings_are_ranked_and_normalised(name, top):
    with warnings.catch_warnings(action="ignore", category=ClirAlignWarning):
        found = transliterate(f"ب{name}", top=top)
    weights = [each.weight for each in found]
    assert 0 < len({each.text for each in found}) == len(found) <= top
    assert weights == sorted(weights, reverse=True) and weights[-1] > 0 and sum(weights) <= 1
    assert all(re.fullmatch(r"[A-Z][a-z]*([- ][A-Z][a-z]*)*", each.text) for each in found)


@pytest.mark.parametrize("name", ["", "  ", "Garner", "١٢", "َ", "ب" * 201, "ﷺ" * 100])
def test_what_is_no_name(name):
    with pytest.raises(InputError):
        transliterate(name)


@pytest.mark.parametrize("options", [{"top": 0}, {"top": 1001}, {"convention": "german"}])
def test_bad_options(options):
    with pytest.raises(SettingsError):
        transliterate("علي", **options)


def test_other_letters_are_left_out_with_a_warning():
    with pytest.warns(ClirAlignWarning, match="Left 'II' out"):
        assert texts("حسن II") == texts("حسن")


def test_training_cuts_spellings_and_leaves_out_translations():
    pairs = [(["الشام"], "ash-sham"), (["باريس"], "paris"), (["مصر"], "egypt")]
    assert segment([(readings_of(words)[0], latin) for words, latin in pairs]) == [
        ["a~-", "sh", "a", "m"],
        ["p", "a", "r", "i", "s"],
        None,
    ]


def test_training_learns_a_convention():
    habits = {"maghreb": "ch", "mashriq": "sh"}
    names = [Name("شام", f"{sound}am", style, 1) for style, sound in habits.items()] * 50
    names += [Name("شام", "scham", "foreign", 1)] * 5
    transducer = Transducer(context_rows(examples_of(names)))
    assert spell(["ماش"], 1, "french", transducer)[0].text == "Mach"
    assert spell(["ماش"], 1, "english", transducer)[0].text == "Mash"


def test_a_name_is_held_out_however_it_is_typed():
    assert len({fold_of(Name(each, "", "", 1)) for each in ("أبو حمزة", "ابوحمزه")}) == 1


@pytest.mark.parametrize(("title", "floor"), [("foreign-check", 0.55), ("people, held out", 0.7)])
def test_unseen_names(data, title, floor):
    assert shares_found(unseen_names(data)[title], transliterate)[1] >= floor


def test_scattered_sentences_with_no_lexicon(data):
    assert free_order_f1(load_set(data, "scattered")[0], builtin=False, names=True) >= 0.9


def test_tifinagh_gains_from_names(data):
    assert free_order_f1(flores(data, "tzm"), builtin=False, names=True) >= 0.45
