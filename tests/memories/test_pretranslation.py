import zipfile

import openpyxl
import pytest
from lxml import etree
from translate.storage import xliff

from clir_align import Corpus, OutputError, Text, read_bitext
from tests.memories.test_checking import ROWS

NEW = "=سافر الطبيب إلى المكتبة <b>البعيدة</b> بالقطار."
DOCUMENT = [
    ROWS[0][0],
    ROWS[4][0].replace("20", "35"),
    ROWS[2][0].replace("المطالعة", "الأطفال"),
    NEW,
    NEW,
]


@pytest.fixture
def document(tmp_path):
    (tmp_path / "new.ar.txt").write_text("\n\n".join(DOCUMENT), "utf-8")
    return tmp_path / "new.ar.txt"


def test_matches_states_and_bands(library, document, tmp_path):
    (tmp_path / "terms.tsv").write_text("ar\tfr\nقطار\tTrain express\n", "utf-8")
    library.add_dictionary(tmp_path / "terms.tsv")
    library.reindex()
    done = library.translate(document)
    assert [(each.target_text, each.state, each.band) for each in done] == [
        (ROWS[0][1], "exact", "100"),
        (ROWS[4][1].replace("20", "35"), "review", "95-99"),
        (ROWS[2][1], "review", "75-84"),
        ("", "new", "none"),
        ("", "new", "repetitions"),
    ]
    assert done.words == {
        "repetitions": 6,
        "100": 7,
        "95-99": 10,
        "85-94": 0,
        "75-84": 6,
        "none": 6,
    }
    assert "lecture" in done.suggestions[2].note
    assert {("قطار", "Train express"), ("المكتبة", "bibliothèque")} <= set(
        done.suggestions[3].terms
    )
    assert [each.state for each in library.translate(document, min_similarity=0.97)][1:3] == [
        "review",
        "new",
    ]


@pytest.mark.parametrize(
    ("stored", "target", "new", "expected"),
    [
        (
            "It costs 1,250.50 euros",
            "Cela coûte 1 250,50 euros",
            "It costs 13,400.75 euros",
            "Cela coûte 13\u202f400,75 euros",
        ),
        ("From 3 to 5 days", "De 3 à 5 jours", "From 5 to 8 days", "De 5 à 8 jours"),
        (
            "Install version 2.5 now",
            "Installez la version 2.5",
            "Install version 3.1 now",
            "Installez la version 3.1",
        ),
        (
            "Wait 5 more days",
            "Attendez ٥ jours de plus",
            "Wait 12 more days",
            "Attendez ١٢ jours de plus",
        ),
        (
            "Wait 5 more days",
            "Attendez cinq jours de plus",
            "Wait 6 more days",
            "Attendez cinq jours de plus",
        ),
    ],
)
def test_numbers_are_put_right_in_the_manner_of_the_translation(stored, target, new, expected):
    texts = Text.from_sentences([stored], "en"), Text.from_sentences([target], "fr")
    with Corpus.create("numbers", *texts, keep_pairs=True) as corpus:
        (found,) = corpus.translate(Text.from_sentences([new], "en"))
    assert (found.target_text, found.state) == (expected, "review")


def test_a_stored_text_is_all_exact_in_both_directions(example):
    with Corpus.create("news", *example) as corpus:
        beads = [bead for bead in next(corpus.alignments()) if bead.is_paired]
        found = [
            [each.target_text for each in corpus.translate(path) if each.state == "exact"]
            for path in example
        ]
    assert found == [[bead.target_text for bead in beads], [bead.source_text for bead in beads]]


def test_each_format_holds_the_same_text(library, document, tmp_path, run):
    for name in ("out.xlf", "out.xlsx", "out.docx"):
        result = run("translate", "library", document, "-o", tmp_path / name)
        assert result.out.splitlines()[1].split() == ["repetitions", "1", "6", "17%"]
    expected = [(each.source_text, each.target_text) for each in library.translate(document)]
    units = xliff.xlifffile.parsefile(str(tmp_path / "out.xlf")).units
    assert [(unit.source, unit.target) for unit in units] == expected
    assert [unit.isfuzzy() for unit in units[:3]] == [False, True, True]
    assert units[1].getalttrans()[0].target == ROWS[4][1]
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(row[0], row[1] or "") for row in sheet.values][1:] == expected
    assert sheet["A5"].data_type == "s" and sheet["D3"].value == 97
    sides = (
        [each.text for each in side.sentences]
        for side in read_bitext(tmp_path / "out.docx", lines=True)
    )
    assert list(zip(*sides, strict=True)) == expected
    with zipfile.ZipFile(tmp_path / "out.docx") as package:
        assert "97%, review" in etree.fromstring(package.read("word/comments.xml")).itertext()


def test_the_document_is_never_replaced(library, document, tmp_path):
    library.translate(document, tmp_path / "two.docx")
    with pytest.raises(OutputError, match="one of the inputs"):
        library.translate(tmp_path / "two.docx", tmp_path / "two.docx", lang="ar")
