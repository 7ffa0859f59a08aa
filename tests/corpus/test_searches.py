import pytest

from clir_align import ClirAlignWarning, Corpus, Text

SENTENCES = [
    "La gestion coûte cher, les ressources baissent et l'eau manque.",
    "L'eau est rare.",
    "La gestion des ressources en eau est difficile.",
    "La gestion des ressources humaines ignore l'eau.",
    "Les ressources en eau diminuent.",
    "La gestion des ressources forestières protège les ressources en eau.",
    "Ils cultivent des pommes de terre.",
    "Sa bagnole est rouge.",
    "Le 11 septembre 2001, 3 000 000 de visiteurs attendaient.",
    "Nous suivons les prix actuels du blé.",
]


@pytest.fixture
def french():
    return Corpus.create("fr", Text.from_sentences(SENTENCES, "fr"))


def marked(text, highlights):
    return [text[start:end] for start, end in highlights]


@pytest.mark.parametrize("words", ["إدارة موارد المياه", "gestion des ressources en eau"])
def test_classes_rank_compounds_above_their_scattered_words(french, words):
    a, b, c = (word for word in words.split() if word not in ("des", "en"))
    assert [(found.terms, found.hits[0].rank) for found in french.search(words)] == [
        ((f"{a}_{b}_{c}",), 2),
        ((f"{a}_{b}", f"{b}_{c}"), 5),
        ((f"{a}_{b}", c), 3),
        ((f"{b}_{c}",), 4),
        ((a, b, c), 0),
        ((c,), 1),
    ]


@pytest.mark.parametrize(
    ("words", "terms", "found"),
    [
        ("11 أيلول/سبتمبر", "11_أيلول_سبتمبر", ["11", "septembre", "2001"]),
        ("ثلاثة ملايين", "ثلاثة_ملايين", ["3 000 000"]),
        ("سعر القمح", "سعر_القمح", ["prix", "blé"]),
    ],
)
def test_entities_and_compounds_meet_however_they_are_written(french, words, terms, found):
    best = french.search(words)[0]
    assert (best.terms, marked(best.hits[0].text, best.hits[0].highlights)) == ((terms,), found)


def test_neighbours_that_do_not_depend_on_each_other_are_no_compound():
    corpus = Corpus.create("x", Text.from_sentences(["Sans ressources, l'eau manque."], "fr"))
    assert corpus.search("ressources en eau")[0].terms == ("ressources", "eau")


def test_a_hit_is_highlighted_and_has_its_translation_beside_it(news):
    (found,) = news.search("puits", limit=1)
    hit = found.hits[0]
    assert (found.count, hit.lang, hit.rank, hit.aligned_ranks) == (2, "fr", 3, (2,))
    assert marked(hit.text, hit.highlights) == ["puits"]
    assert marked(hit.aligned_text, hit.aligned_highlights) == ["آبار"]


def test_a_word_finds_the_phrase_that_translates_it(french):
    hit = french.search("البطاطس")[0].hits[0]
    assert marked(hit.text, hit.highlights) == ["pommes", "terre"]


def test_synonyms_widen_a_search_in_both_languages(french, tmp_path):
    assert french.search("voiture") == []
    (tmp_path / "synonyms.txt").write_text("voiture, bagnole\n")
    french.add_dictionary(tmp_path / "synonyms.txt", synonyms=True)
    french.reindex()
    assert [french.search(word)[0].hits[0].rank for word in ("voiture", "سيارة")] == [7, 7]


@pytest.mark.parametrize("words", ["terms rare^2", "(rare~ TO ]", "Rare ? not-or", "xx:rare"])
def test_words_without_operators_are_no_syntax(french, words):
    assert [hit.rank for found in french.search(words) for hit in found.hits] == [1]


def test_a_malformed_query_still_gives_a_program_its_words(french):
    with pytest.warns(ClirAlignWarning, match="does not close"):
        assert french.search('"rare') == french.search("rare")
