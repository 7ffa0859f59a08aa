import pytest

from clir_align.analysis.analyser import analyser_for


@pytest.mark.parametrize(
    ("word", "terms"),
    [
        ("التعليم", "تعليم"),  # A verbal noun is not its verb.
        ("الأمطار", "مطر"),
        ("العصور", "عصر"),  # A broken plural that the dictionary does not list.
        ("الحكومتان", "حكومة"),
        ("يقولون", "قال"),
        ("استطاعت", "استطاع"),
        ("يستطيع", "استطاع"),
        ("يصلون", "وصل"),
        ("يدعو", "دعا"),
        ("يؤكد", "اكد"),
        ("مدرسه", "مدرس ه"),
        ("وبكتابها", "و ب كتاب ه"),
        ("سكان", "ساكن"),  # The future particle goes with the imperfect only.
        ("سيكون", "س كان"),
        ("الأهم", "اهم"),  # The article and a pronoun exclude each other.
        ("كلينتون", "كلينتون"),
        ("الزمبوليين", "زمبولي"),
    ],
)
def test_arabic_words_are_cut_and_lemmatised(word, terms):
    assert analyser_for("ar").terms(word) == terms.split()


def test_a_preposition_and_the_article_go_with_nouns_only():
    morphology = analyser_for("ar").morphology
    assert "VERB" in {reading.tag for reading in morphology.readings("كتب")}
    for word in ("بكتب", "الكتب"):
        assert "VERB" not in {reading.tag for reading in morphology.readings(word)}
