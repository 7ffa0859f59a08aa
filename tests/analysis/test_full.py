import unicodedata

import conllu
import numpy as np
import pycrfsuite
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clir_align
from clir_align.analysis.full.tagger import TAGS, Tagger
from clir_align.analysis.full.tagging import tagged
from clir_align.analysis.term_places import content_places
from clir_align.export.analyses import analysis_record, conllu_lines
from clir_align.search.entries import entry_list
from clir_align.storage import RESOURCES
from tools.benchmark.analysis import held_out_counts
from tools.fit_taggers import sentence_features, train
from tools.treebanks import Gold, Tree


def one(text, lang):
    (analysis,) = clir_align.analyze(text, lang)
    return analysis


def compounds(text, lang):
    return [each["lemma"] for each in analysis_record(one(text, lang))["compounds"]]


@pytest.mark.parametrize(
    ("lang", "text", "tokens"),
    [
        ("ar", "قرأ وسيكتبها للطلاب", "قرأ/VERB و/CCONJ س/PART يكتب/VERB ها/PRON ل/ADP لطلاب/NOUN"),
        ("fr", "L'eau vient du puits.", "L'/DET eau/NOUN vient/VERB du/ADP puits/NOUN ./PUNCT"),
        ("en", "They don't book a book", "They/PRON do/AUX n't/PART book/VERB a/DET book/NOUN"),
        ("de", "Der alte Hund schläft", "Der/DET alte/ADJ Hund/NOUN schläft/VERB"),
        ("es", "Vive Xqz, 12 años", "Vive/X Xqz/PROPN ,/PUNCT 12/NUM años/X"),
    ],
)
def test_tokens_and_tags(lang, text, tokens):
    assert [f"{token.text}/{token.tag}" for token in one(text, lang).tokens] == tokens.split()


def test_an_unknown_word_has_a_guessed_category():
    tokens = one("Ils blorguaient des zunchettes très flibuleuses.", "fr").tokens
    assert [token.tag for token in tokens if not token.known] == ["VERB", "NOUN", "ADJ"]


def test_the_lemma_follows_the_tag():
    tokens = one("Elle a reçu un reçu.", "fr").tokens
    assert (tokens[2].lemma, tokens[4].lemma) == ("recevoir", "reçu")


def test_an_unvowelled_word_has_each_of_its_readings():
    def readings(word):
        return [unicodedata.normalize("NFC", each) for each in one(word, "ar").tokens[0].readings]

    school, teacher = (unicodedata.normalize("NFC", each) for each in ("مَدْرَسَة", "مُدَرِّسَة"))
    assert readings("مدرسة")[:2] == [school, teacher]
    assert readings("مُدَرِّسة") == [teacher]


@pytest.mark.parametrize(
    ("lang", "text", "idiom"),
    [
        ("ar", "سافر في جمادى الأولى", "جمادى الأولى"),
        ("fr", "La culture des pommes de terre", "pomme de terre"),
    ],
)
def test_an_idiom_is_one_token(lang, text, idiom):
    last = one(text, lang).tokens[-1]
    assert (last.lemma, last.idiom, last.end) == (idiom, True, len(text))


@pytest.mark.parametrize(
    ("lang", "text", "found"),
    [
        ("ar", "إدارة موارد المياه", "إدارة_مورد إدارة_مورد_ماء مورد_ماء"),
        ("ar", "توزيع المياه الصالحة", "توزيع_ماء توزيع_ماء_صالح ماء_صالح"),
        (
            "fr",
            "la gestion durable des forêts",
            "gestion_durable gestion_forêt gestion_durable_forêt",
        ),
        ("en", "the clean water supply", "clean_supply clean_water_supply water_supply"),
        ("de", "die Verwaltung der alten Häuser", "Verwaltung_Haus Verwaltung_alt_Haus alt_Haus"),
        ("fr", "La gestion coûte, les ressources baissent", ""),
    ],
)
def test_compounds_come_in_pairs_and_whole(lang, text, found):
    assert compounds(text, lang) == found.split()


def test_offsets_point_into_the_original_text():
    text = "  قالَ: «وبالـــمدرسة ﻻ ١٢ ٥٠٠».\n\nثم ذهب."
    tokens = [token for each in clir_align.analyze(text, "ar") for token in each.tokens]
    written = ["قالَ", ":", "«", "و", "ب", "الـــمدرسة", "ﻻ", "١٢ ٥٠٠", "»", ".", "ثم", "ذهب", "."]
    assert [text[token.start : token.end] for token in tokens] == written


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.text("وبال مدرسةهَّـﻻﷺ١2,.'’-_lé́œA\t\u200f\u00a0…水\ud800"), st.sampled_from(["ar", "en"]))
def test_any_text_has_the_fast_path_s_terms_and_valid_conllu(text, lang):
    assert entry_list([text], lang)[0].terms == [each.term for each in content_places(text, lang)]
    for analysis in clir_align.analyze(text, lang):
        assert all(text[each.start : each.end] == each.text != "" for each in analysis.tokens)
        read = conllu.parse("".join(conllu_lines(analysis, 1)))
        assert sum(map(len, read)) == len(analysis.tokens)


def test_our_decoding_is_crfsuite_s(tmp_path):
    sentences = (RESOURCES / "example" / "article.fr.txt").read_text(encoding="utf-8").splitlines()
    trees = [
        Tree(text, [Gold(each.start, each.end, each.tag, 0, 0) for each in tokens])
        for text, tokens in zip(sentences, tagged(sentences, "fr"), strict=True)
    ]
    ours = Tagger(train(trees[::2], "fr", tmp_path / "model"), "fr")
    theirs = pycrfsuite.Tagger()
    with theirs.open(str(tmp_path / "model")):
        wanted = [tag for text in sentences for tag in theirs.tag(sentence_features(text, "fr"))]
    found = [token.tag for tokens in tagged(["", *sentences], "fr", ours) for token in tokens]
    assert set(found) <= set(TAGS)
    assert np.mean(np.array(found) == wanted) > 0.99  # Our weights are rounded.


@pytest.mark.parametrize(("lang", "floor"), [("ar", 0.91), ("fr", 0.94), ("en", 0.92)])
def test_accuracy_on_sentences_kept_out(data, tmp_path, lang, floor):
    counts = held_out_counts(data, lang, tmp_path)
    assert counts["tags"] / counts["words"] >= floor
    assert counts["headed"] / counts["found"] >= 0.85


@pytest.mark.parametrize(
    ("text", "value"), [("Il fait -5 %", "-5"), ("De 2-5 %", "5"), ("-5 % des voix", "5")]
)
def test_a_measure_keeps_its_sign(text, value):
    assert one(text, "fr").entities[-1].value == f"{value} percent"


def test_the_stop_of_an_abbreviation_is_no_noun():
    assert one("M. Dupont est arrivé.", "fr").tokens[1].tag == "PUNCT"
