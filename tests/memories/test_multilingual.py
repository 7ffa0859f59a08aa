import csv

import pytest
from lxml import etree
from translate.storage import tmx

from clir_align import LanguageError, Text, align_multilingual, write
from tests.memories.test_checking import ROWS

ENGLISH = [
    "The library opens its doors at nine in the morning.",
    "Each reader may borrow 5 books for three weeks.",
    "Eating and drinking are forbidden in the reading room.",
    "The management runs workshops for children every Saturday.",
    "The reader pays a fine of 20 dirhams for each late book.",
    "The library is closed during the month of August.",
]
VERSIONS = {"ar": [row[0] for row in ROWS], "fr": [row[1] for row in ROWS], "en": ENGLISH}


def units(**changed):
    texts = [Text.from_sentences(lines, lang) for lang, lines in (VERSIONS | changed).items()]
    (found,) = align_multilingual(texts)
    return [unit.ranks for unit in found]


def saved(folder, name, langs=VERSIONS):
    folder.mkdir(exist_ok=True)
    for lang in langs:
        (folder / f"{name}.{lang}.txt").write_text("\n\n".join(VERSIONS[lang]), "utf-8")
    return [folder / f"{name}.{lang}.txt" for lang in langs]


def test_units_are_merged_only_as_far_as_a_language_requires():
    joined = [ENGLISH[0], f"{ENGLISH[1][:-1]}, and {ENGLISH[2].lower()}", *ENGLISH[3:]]
    assert units(en=joined)[:3] == [((0,),) * 3, ((1, 2), (1, 2), (1,)), ((3,), (3,), (2,))]


@pytest.mark.parametrize("lang", VERSIONS)
def test_a_passage_that_one_text_lacks_stays_paired_in_the_others(lang):
    found = units(**{lang: VERSIONS[lang][:3] + VERSIONS[lang][4:]})
    assert found[3] == tuple(() if each == lang else (3,) for each in VERSIONS) and len(found) == 6


def test_three_files_make_one_memory_or_table(tmp_path, run):
    files = saved(tmp_path, "a")
    (tmp_path / "terms.tsv").write_text("ar\ten\nورشة\tworkshop\n", "utf-8")
    for name in ("a.tmx", "a.csv", "a.html", "a.xlsx"):
        assert (
            "6 units in all"
            in run("align", *files, "-o", tmp_path / name, "--dict", tmp_path / "terms.tsv").err
        )
    expected = list(map(list, zip(*VERSIONS.values(), strict=True)))
    assert [
        [each.text for each in unit.iter("seg")]
        for unit in etree.parse(tmp_path / "a.tmx").iter("tu")
    ] == expected
    assert len(tmx.tmxfile.parsefile(str(tmp_path / "a.tmx")).units) == 6
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        assert [row[:3] for row in csv.reader(file)] == [list(VERSIONS), *expected]
    assert "for more, use tmx" in run("align", *files, "-o", tmp_path / "a.xlf").err
    assert "one of the inputs" in run("align", *files, "-o", files[2]).err


def test_a_folder_whose_documents_have_some_of_the_languages(tmp_path, run):
    folder = tmp_path / "texts"
    saved(folder, "a"), saved(folder, "b", ["fr", "en"]), saved(folder, "c", ["ar", "fr"])
    assert (
        "6 units in all the languages and 12 in some"
        in run("align", folder, "-o", tmp_path / "all.tmx").err
    )
    found = list(align_multilingual(folder, langs=["fr"]))
    assert [(each.name, [text.lang for text in each.texts]) for each in found] == [
        (name, ["fr", "ar", "en"]) for name in "abc"
    ]
    write(found, tmp_path / "again.tmx")
    assert len(etree.parse(tmp_path / "again.tmx").findall("body/tu")) == 18
    assert "12 pairs" in run("align", folder, "-s", "ar", "-t", "fr").err


def test_two_texts_in_one_language_are_refused(tmp_path):
    files = saved(tmp_path, "a")
    with pytest.raises(LanguageError, match="both seem to be in fr"):
        align_multilingual([*files, files[1]])
