"""The rest of the product in the browser, by keyboard and by mouse."""

import shutil

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from clir_align import Corpus
from tests import synthetic
from tests.review.pages import MARKUP, button, open_example


@pytest.fixture
def folder(example, tmp_path):
    (tmp_path / "reports").mkdir()
    for name in ("one", "two"):
        for path in example:
            shutil.copy(path, tmp_path / "reports" / path.name.replace("article", name))
    shutil.copy(example[1], tmp_path / "reports" / "alone.fr.txt")
    return tmp_path / "reports"


def test_a_folder_or_many_files_with_a_glossary(page, serve, folder, tmp_path, hands):
    (tmp_path / "terms.tsv").write_text("ar\tfr\nواحة\tpalmeraie\n", "utf-8")
    page.goto(serve().address)
    hands.activate(page.locator("summary"))
    if hands.by_mouse:
        page.get_by_label("A folder").set_input_files(folder)
    else:
        page.get_by_label("Many files").set_input_files(list(folder.iterdir()))
    page.get_by_label("A glossary").set_input_files(tmp_path / "terms.tsv")
    hands.activate(button(page, "Align"))
    expect(page.locator("#documents option")).to_have_text(["one", "two"])
    name = "reports" if hands.by_mouse else "documents"
    expect(page.locator("#notices")).to_have_text(f"No partner for: {name}/alone.fr.txt.")
    assert [each.name for each in Corpus(name).info().dictionaries] == ["terms.tsv"]


def test_long_work_shows_its_progress_and_is_cancelled(page, serve, tmp_path, hands):
    for seed in range(150):
        synthetic.write_pair(tmp_path / "many", f"part{seed}", synthetic.meanings(100, seed))
    page.goto(serve().address)
    page.locator("[webkitdirectory]").set_input_files(tmp_path / "many")
    page.locator("summary").click()
    page.get_by_label("Each line").check()
    button(page, "Align").click()
    expect(page.locator("progress[value]")).to_be_visible()
    hands.use("Cancel", "Enter")
    expect(page.locator("#status")).to_have_text("Cancelled.")
    assert Corpus.names() == []


def test_a_dropped_memory_is_checked(page, serve, example):
    rows = [
        f"ارتفع السعر {n} مرات في سنة 19{n}0.\tLe prix a monté {n} fois en 19{n}0."
        for n in range(3, 9)
    ]
    content = "\n".join(["ar\tfr", *rows, "ولد سنة 1912.\tIl est né en 1987."])
    page.goto(serve().address)
    script = """text => {
        const all = new DataTransfer();
        all.items.add(new File([text], "old.tsv"));
        return all;
    }"""
    page.dispatch_event("main", "drop", {"dataTransfer": page.evaluate_handle(script, content)})
    page.get_by_label("It is a memory").check()
    button(page, "Align").click()
    expect(page.locator(".doubtful .problem", has_text="numbers")).to_contain_text("1987")


def test_look_up_and_pretranslate(page, serve, example, hands):
    open_example(page, serve, example)
    hands.use("Tools", "d")
    expect(page.get_by_label("A sentence, in either")).to_be_focused()
    page.keyboard.type("فهل تستطيع الواحات أن تصمد 2030؟")
    hands.use("Look up", "Enter")
    expect(page.locator("#answers .hit").first).to_contain_text(
        "Les oasis peuvent-elles résister ?"
    )
    page.get_by_label("A document to pre-translate").set_input_files(example[0])
    page.get_by_label("Format of the pre").select_option("xlsx")
    with page.expect_download() as download:
        hands.activate(button(page, "Pre-translate"))
    with download.value.path().open("rb") as file:
        assert "Les oasis face à la soif" in list(openpyxl.load_workbook(file).active.values)[1]
    assert download.value.suggested_filename == "article.ar.xlsx"
    expect(page.locator("#counts")).to_contain_text("100: ")


def test_a_glossary_and_the_term_list(page, serve, example, tmp_path, hands):
    for path, words in zip(example, ("تمور المجهول", "Les dattes Boufeggous"), strict=True):
        more = "".join(f"\n\n{words} {n}." for n in (1971, 1982, 1993))
        path.write_text(path.read_text("utf-8") + more, "utf-8")
    (tmp_path / "terms.tsv").write_text(f"ar\tfr\nواحة\tpalmeraie\nبئر\t{MARKUP}\n", "utf-8")
    open_example(page, serve, example)
    hands.use("Tools", "d")
    page.get_by_label("A glossary").set_input_files(tmp_path / "terms.tsv")
    hands.activate(button(page, "Add it"))
    expect(page.locator("#notices")).to_contain_text("Reindexed")
    expect(page.locator(".current")).to_be_visible()
    hands.use("Tools", "d")
    hands.activate(button(page, "List the terms"))
    hands.activate(page.get_by_label("Accept المجهول = Boufeggous"), "Space")
    with page.expect_navigation():
        hands.activate(button(page, "Accept the ticked"))
    with Corpus.open("article") as corpus:
        assert [corpus.lookup(word)[0].origin for word in ("واحة", "Boufeggous")] == [
            "terms.tsv",
            "added-pairs",
        ]


def test_keywords_in_context(page, serve, example, hands):
    open_example(page, serve, example)
    hands.use("Search", "f")
    page.get_by_label("Words to search for").fill('"في')
    hands.use("Find", "Enter")
    expect(page.locator("#results")).to_contain_text("does not close")
    page.get_by_label("Words to search for").fill("*واح* NOT fr:soif NOT 1999")
    page.get_by_label("Order of the lines").select_option("left")
    keywords = page.locator(".kwic .own mark")
    expect(keywords.first).to_contain_text("واح")
    expect(page.locator(".kwic .other mark").first).to_have_text("oasis")
    boxes = [each.bounding_box() for each in keywords.all()]
    assert len(boxes) > 1 and len({round(box["x"] + box["width"] / 2) for box in boxes}) == 1
    assert page.locator(".kwic .own > span").first.bounding_box()["x"] > boxes[0]["x"]
    with page.expect_download() as download:
        hands.activate(button(page, "Export csv"))
    assert len(download.value.path().read_text("utf-8").splitlines()) == len(boxes) + 1
    hands.activate(page.locator(".kwic").first)
    expect(page.locator(".current")).to_contain_text("oasis")


def test_why_lists_content_words_only(page, serve, example):
    open_example(page, serve, example)
    page.locator("#s3").click()
    page.keyboard.press("w")
    expect(page.locator("#why td[lang=fr]")).to_contain_text(["oasis", "résister"])
    assert not {"Les", "أن", "?"} & set(page.locator("#why td").all_inner_texts())


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_fault(page, serve, flawed, scheme):
    faults = []

    def check(shown):
        expect(page.locator(shown).first).to_be_visible()
        found = Axe().run(page).response["violations"]
        faults.extend(
            (each["id"], each["nodes"][0]["html"])
            for each in found
            if each["impact"] in ("serious", "critical")
        )

    page.emulate_media(color_scheme=scheme)
    flawed[1].write_text(
        "Un\n\nTome 9\n\nAnnexe\n\nIndex\n\n" + flawed[1].read_text("utf-8"), "utf-8"
    )
    server = serve(*flawed)
    page.goto(server.address.partition("corpora")[0])
    page.locator("summary").click()
    check(".drop")
    page.goto(server.address + "#s3")
    expect(page.locator(".current")).to_be_visible()
    for key, shown in (
        ("w", "#why td"),
        ("t", "textarea"),
        ("d", "#tools"),
        ("v", "#corrections"),
        ("e", "#export"),
        ("h", "#help"),
    ):
        page.keyboard.press(key)
        check(shown)
        page.keyboard.press("Escape")
    page.keyboard.press("f")
    page.get_by_label("Words to search for").fill("puits")
    page.keyboard.press("Enter")
    check(".kwic")
    assert faults == []
