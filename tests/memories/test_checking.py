import json
import random

import openpyxl
import pytest
from translate.storage import tmx as toolkit

from clir_align import OutputError, SettingsError, Text, check, read_bitext
from tests import synthetic
from tests.reading.memories.builders import CASES, saved, tmx

ROWS = [line.split("\t") for line in (CASES / "expected.tsv").read_text("utf-8").splitlines()]


def made_up(count=1200):
    meanings = synthetic.meanings(count)
    return [[each.text for each in synthetic.text(meanings, side).sentences] for side in (0, 1)]


def memory(folder, sides, langs=synthetic.LANGS):
    units = (list(zip(langs, pair, strict=True)) for pair in zip(*sides, strict=True))
    return saved(folder, tmx(*units, source=langs[0]))


def kinds(units):
    return {unit.unit: [each.kind for each in unit.problems] for unit in units if unit.problems}


def rows(path):
    sides = ([each.text for each in side.sentences] for side in read_bitext(path, lines=True))
    return list(zip(*sides, strict=True))


@pytest.mark.parametrize("seed", [None, 1])
def test_faults_of_meaning_are_learned_from_the_memory_in_any_order(seed):
    source, target = made_up()
    cut, longer = [at for at in range(400, 1200) if len(target[at].split()) >= 16][:2]
    target[7], target[300], target[301] = made_up(1300)[1][-1], target[301], target[300]
    target[cut] = " ".join(target[cut].split()[:8])
    target[longer] += " " + " ".join(made_up(1300)[1][-3:-1])
    order = list(range(1200)) if seed is None else random.Random(seed).sample(range(1200), 1200)
    texts = (
        Text.from_sentences([side[at] for at in order], lang)
        for side, lang in zip((source, target), synthetic.LANGS, strict=True)
    )
    units = check(*texts)
    found = {order[at]: own for at, own in kinds(units).items()}
    expected = {
        7: ["unrelated"],
        300: ["shifted"],
        301: ["shifted"],
        cut: ["missing"],
        longer: ["added"],
    }
    assert found.items() >= expected.items() and len(found) <= len(expected) + 3
    assert units[order.index(300)].problems[0].other == order.index(301)
    assert source[cut].split()[-2] in units[order.index(cut)].problems[0].detail
    assert all((unit.score < 0.5) == unit.is_bad for unit in units)


@pytest.mark.parametrize(
    ("unit", "kind", "detail"),
    [
        (
            (ROWS[1][0].replace("5", "7") + " فقط", ROWS[1][1]),
            "numbers",
            "has 7 where the target has 5",
        ),
        (("أين قاعة الأطفال في المكتبة؟",) * 2, "untranslated", "copy of the source"),
        (("أين قاعة الأطفال في المكتبة؟", ""), "untranslated", "target is empty"),
        (
            ("أين قاعة الأطفال؟", "Где находится детский зал нашей городской библиотеки?"),
            "language",
            "Russian",
        ),
        (
            ("تفتح <ph>&lt;img/&gt;</ph>القاعة صباحا.", "La salle ouvre le matin."),
            "tags",
            "lacks <img>",
        ),
        (ROWS[2], "duplicate", "unit 3"),
        (
            (ROWS[2][0], "Manger et boire sont interdits dans la salle de lecture."),
            "rival",
            ROWS[2][1],
        ),
    ],
)
def test_each_fault_of_form_is_named(tmp_path, unit, kind, detail):
    units = check(memory(tmp_path, zip(*ROWS, unit, strict=True), ("ar", "fr")))
    (problem,) = units[-1].problems
    assert problem.kind == kind and detail in problem.detail
    assert not any(each.is_bad for each in units[:-1])


def test_a_term_that_departs_from_the_glossary_is_advice(tmp_path):
    (tmp_path / "terms.tsv").write_text("ar\tfr\nغرامة\tpénalité\nمكتبة\tbibliothèque\n", "utf-8")
    units = check(CASES / "tags-and-properties.tmx", dictionaries=[tmp_path / "terms.tsv"])
    assert kinds(units) == {4: ["term"]} and not units[4].is_bad
    assert "pénalité" in units[4].problems[0].detail


def test_cleaning_and_mending_lose_nothing(tmp_path, run):
    source, target = made_up()
    stray = made_up(1300)[1][-1]
    shifted = [*target[:100], stray, *target[100:119], *target[120:]]
    path = memory(tmp_path, (source, shifted))
    before, given = path.read_bytes(), rows(path)
    outputs = "--clean", tmp_path / "c.tmx", "--mend", tmp_path / "m.tmx", "-o", tmp_path / "r.xlsx"
    result = run("check", path, "--json", *outputs)
    lines = list(map(json.loads, result.out.splitlines()))
    assert result.status == 0 and path.read_bytes() == before
    assert [line["unit"] for line in lines] == list(range(1200))
    assert set(lines[0]) == {"unit", "id", "score", "problems"}
    assert set(rows(tmp_path / "c.removed.tmx")) >= set(given[100:120])
    assert sorted(rows(tmp_path / "c.tmx") + rows(tmp_path / "c.removed.tmx")) == sorted(given)
    true = list(zip(source, target, strict=True))
    assert rows(tmp_path / "m.tmx") == true[:119] + true[120:]
    assert rows(tmp_path / "m.removed.tmx") == [given[100], given[119]]
    assert (
        toolkit.tmxfile.parsefile(str(tmp_path / "m.removed.tmx"))
        .units[0]
        .getnotes()
        .startswith("shifted")
    )
    sheet = openpyxl.load_workbook(tmp_path / "r.xlsx").active
    assert (source[100], stray, "shifted", 101) in [(*row[:2], *row[3:5]) for row in sheet.values]


def test_text_stays_text_in_the_report(tmp_path):
    path = memory(tmp_path, (["&lt;script&gt;ماذا يحدث هنا"], ["=1+1 &lt;b&gt;"]), ("ar", "fr"))
    check(path, report=tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "&lt;script&gt;" in page and "<script>" not in page
    check(path, report=tmp_path / "r.xlsx")
    assert openpyxl.load_workbook(tmp_path / "r.xlsx").active["B2"].data_type == "s"


@pytest.mark.parametrize(
    ("outputs", "error", "cause"),
    [
        ({"clean": "memory.tmx"}, OutputError, "one of the inputs"),
        ({"clean": "a.tmx", "mend": "a.removed.tmx"}, OutputError, "its own path"),
        ({"mend": "a.ladder"}, OutputError, "cannot hold a memory"),
        ({"report": "a.pdf"}, SettingsError, "xlsx"),
    ],
)
def test_a_bad_output_is_refused_before_anything_is_written(tmp_path, outputs, error, cause):
    path = memory(tmp_path, zip(*ROWS, strict=True), ("ar", "fr"))
    with pytest.raises(error, match=cause):
        check(path, **{key: tmp_path / name for key, name in outputs.items()})
    assert list(tmp_path.iterdir()) == [path]


def test_tables_and_units_with_two_translations_are_checked():
    assert len(check(CASES / "expected.tsv", source_lang="ar", target_lang="fr")) == len(ROWS)
    assert len(check(CASES / "two.tmx")) == (CASES / "two.tmx").read_text("utf-8").count("</tu>")
