import openpyxl
import pytest
from translate.storage.tbx import tbxfile

from clir_align import Corpus, LexiconEntry, Termbase, Text, extract_lexicon, write_lexicon
from clir_align.dictionaries.reader import read_glossary

PAIRS = [
    ("اجتمع مجلس الأمن في المدينة.", "Le Conseil de sécurité s'est réuni dans la ville."),
    ("كتب غارنر لمجلس الأمن.", "Garner a écrit au Conseil de sécurité."),
    ("زار غارنر مجلس الأمن.", "Garner a visité le Conseil de sécurité."),
    ("أعطى الرئيس للمدينة زنبركة.", "Le président a donné à la ville une zunchette."),
    ("رأى الطفل زنبركة.", "L'enfant a vu une zunchette."),
    ("باع التاجر مدرسته.", "Le commerçant a vendu son école."),
    ("فتح الوزير مدرسته.", "Le ministre a ouvert son école."),
    ("رأى الوزير المدينة.", "Le ministre a vu la cité."),
]
TEXTS = [
    Text.from_sentences([pair[at] for pair in PAIRS], lang) for at, lang in enumerate(("ar", "fr"))
]


@pytest.fixture(scope="module")
def found():
    return extract_lexicon(*TEXTS)


def test_an_entry_has_forms_lemmas_probabilities_and_an_example(found):
    by_target = {entry.target: entry for entry in found}
    assert len(by_target) == len(found)
    assert by_target["Conseil de sécurité"] == LexiconEntry(
        *("مجلس الأمن", "Conseil de sécurité", "compound", 3, 1.0, 1.0),
        *("مجلس أمن", "conseil sécurité", *PAIRS[0], False),
    )
    city = by_target["ville"]
    assert (city.source, city.kind, city.forward, city.backward) == ("المدينة", "word", 0.667, 1)
    assert (by_target["Garner"].kind, by_target["école"].source) == ("name", "مدرسة")
    assert found.entries[0].target == "Conseil de sécurité"


def test_new_keeps_what_the_dictionaries_lack():
    assert {entry.target for entry in extract_lexicon(*TEXTS, new=True)} == {"Garner", "zunchette"}


def test_the_minimum_count():
    assert "cité" in {entry.target for entry in extract_lexicon(*TEXTS, min_count=1)}
    assert [entry.count for entry in extract_lexicon(*TEXTS, min_count=4)] == []


@pytest.mark.parametrize("suffix", ["tsv", "csv", "xlsx", "tbx"])
def test_what_is_written_is_a_dictionary(found, suffix, tmp_path):
    write_lexicon(found, path := tmp_path / f"terms.{suffix}")
    assert read_glossary(path, "ar", "fr").entries == [(e.source, e.target) for e in found]


def test_text_stays_text(tmp_path):
    entry = LexiconEntry("=1+1", "a <b> [c]|", "word", 2, 0.5, 0.25, "x", "y", "@A1", "\x00&", True)
    for name in ("tsv", "xlsx", "tbx", "moses"):
        write_lexicon(Termbase("en", "fr", (entry,)), tmp_path / f"t.{name}")
    assert (tmp_path / "t.tsv").read_text("utf-8").splitlines()[1].startswith(" =1+1\ta <b>")
    cell = openpyxl.load_workbook(tmp_path / "t.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    (unit,) = tbxfile.parsefile(str(tmp_path / "t.tbx")).units
    assert (unit.source, unit.target) == (entry.source, entry.target)
    assert (tmp_path / "t.moses").read_text(
        "utf-8"
    ) == "=1+1 ||| a &lt;b&gt; &#91;c&#93;&#124; ||| 0.25 0.5\n"


def test_extract_correct_add_and_reindex(run, tmp_path):
    Corpus.create("news", *TEXTS).close()
    path = tmp_path / "terms.tsv"
    assert run("lexicon", "--corpus", "news", "--new", "-o", path).err == "Found 1 word, 1 name.\n"
    path.write_text(path.read_text("utf-8").replace("\tGarner\tname", "\tGarnier\tname"), "utf-8")
    assert run("dict", "add", "news", path).status == run("reindex", "news").status == 0
    with Corpus.open("news") as corpus:
        assert (corpus.lookup("زنبركة")[0].origin, corpus.lookup("غارنر")[0].target) == (
            "terms.tsv",
            "garnier",
        )
        assert [entry.target for entry in corpus.extract_lexicon(new=True)] == ["Garner"]
    assert "is one of the inputs" in run("lexicon", "--corpus", "news", "-o", path).err


def test_a_name_keeps_its_number_and_its_first_letter():
    nouns = {
        "المدينة": "ville",
        "المدرسة": "école",
        "الحرب": "guerre",
        "الماء": "eau",
        "البحر": "mer",
    }
    names = {"ووهان": "Wuhan", "كوفيد-19": "COVID-19"}
    arabic = [f"{noun} في {name} ." for noun in nouns for name in names] * 2
    french = [f"La {noun} à {name} ." for noun in nouns.values() for name in names.values()] * 2
    found = extract_lexicon(Text.from_sentences(arabic, "ar"), Text.from_sentences(french, "fr"))
    pairs = {(entry.source, entry.target) for entry in found}
    assert names.items() <= pairs
    assert not {"COVID", "19"} & {target for _, target in pairs}


def test_the_full_moses_table_has_four_scores_links_and_counts(tmp_path):
    rows = [(f"موارد المياه {n}", f"ressources en eau {n}") for n in range(3)] + [
        ("المياه", "pluies")
    ]
    found = extract_lexicon(*map(Text.from_sentences, zip(*rows, strict=True), ("ar", "fr")))
    write_lexicon(found, tmp_path / "table", "moses-full")
    lines = [line.split(" ||| ") for line in (tmp_path / "table").read_text("utf-8").splitlines()]
    scores, links, counts = next(line[2:] for line in lines if line[1] == "ressources en eau")
    assert (links, counts) == ("0-0 1-2", "3 3 3")
    assert (
        list(map(float, scores.split()))[:3] == [1, 1, 1] and 0 < float(scores.split()[3]) <= 0.75
    )
