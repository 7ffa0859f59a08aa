import re

from playwright.sync_api import expect
from translate.storage.tmx import tmxfile

from clir_align import Corpus, Text, align, write
from tests.review.pages import MARKUP, open_example, press, ranks


def test_upload_mend_restart_reindex_and_export(page, serve, run, flawed, tmp_path):
    server = serve()
    page.goto(server.address)
    for side, path in zip(("source", "target"), flawed, strict=True):
        page.set_input_files(f"[name={side}]", path)
    page.get_by_role("button", name="Align").click()
    expect(page.locator(".current")).to_be_visible()
    assert ranks(page, "#s3") == [[4], [5, 6]]

    press(page, *["ArrowDown"] * 3, "ArrowRight", "s")
    assert ranks(page, ".current") == [[4], [5]]
    server.kill()

    (tmp_path / "terms.tsv").write_text("ar\tfr\nصمد\tlire\nواحة\tmerci\n", "utf-8")
    run("dict", "add", "article", tmp_path / "terms.tsv")
    page.goto(serve("article").address)
    page.get_by_role("button", name="Reindex", exact=True).click()
    expect(page.locator("#notices")).to_contain_text("Reindexed")
    page.keyboard.press("e")
    page.get_by_label("Only the confirmed").check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    memory = {
        unit.source: unit.target for unit in tmxfile.parsefile(str(download.value.path())).units
    }
    assert memory["فهل تستطيع الواحات أن تصمد؟"] == "Les oasis peuvent-elles résister ?"


def test_each_edit_by_key_or_mouse_and_its_undoing(page, serve, example):
    open_example(page, serve, example)
    before = page.locator("#beads").inner_text()
    press(page, "ArrowDown", "m")
    assert ranks(page, ".current") == [[2, 3], [2, 3, 4]]
    page.locator("#s1 [lang=ar] [data-n='3']").click()
    page.get_by_role("button", name="Split").click()
    expect(page.locator("#s2.confirmed")).to_be_visible()
    assert ranks(page, "#s2") == [[3], [3, 4]]
    press(page, "ArrowDown", "ArrowRight", "Shift+ArrowDown")
    assert ranks(page, "#s3") == [[4], [4, 5]]
    press(page, "u")
    assert (ranks(page, "#s2"), ranks(page, "#t2")) == ([[3], []], [[], [3]])
    press(page, "p", "ArrowDown", "p")
    assert ranks(page, ".current.confirmed") == [[3], [3]]
    for _ in range(5):
        press(page, "Control+z")
    assert page.locator("#beads").inner_text() == before
    press(page, "y")
    expect(page.locator("#tally")).to_contain_text("1 confirmed")


def test_one_key_and_the_map_lead_to_a_doubtful_bead(page, serve, flawed):
    open_example(page, serve, flawed)
    page.keyboard.press("n")
    expect(page.locator(".current.doubtful .state")).to_contain_text("?")
    press(page, "Enter")
    expect(page.locator(".current .state")).to_have_text("✓fixed")
    box = page.locator(".map svg").bounding_box()
    page.mouse.click(box["x"] + 5, box["y"] + box["height"] - 5)
    expect(page.locator(".current")).to_have_id("s17")


def test_a_stale_tab_is_refused(page, serve, example):
    open_example(page, serve, example)
    other = page.context.new_page()
    other.goto(page.url)
    expect(other.locator(".current")).to_be_visible()
    press(other, "Enter")
    page.keyboard.press("u")
    expect(page.locator("#status")).to_contain_text("changed in another tab")
    page.reload()
    assert ranks(page, "#s0.confirmed") == [[1], [1]]


def test_a_word_lights_its_translation_and_a_bead_says_why(page, serve, example):
    open_example(page, serve, example)
    page.locator("#s0 [lang=fr]").hover()
    page.locator("#s0 span", has_text="soif").hover()
    expect(page.locator(".lit")).to_have_text(["العطش", "soif"])
    page.keyboard.press("w")
    expect(page.locator("#why tr", has_text="soif")).to_contain_text("builtin")


def test_concordance_and_a_new_entry(page, serve, example):
    open_example(page, serve, example)
    page.keyboard.press("f")
    page.get_by_label("Words to search for").fill("puits")
    page.keyboard.press("Enter")
    expect(page.locator(".spread tr").nth(1)).to_contain_text(re.compile(r"آبار\s*2 ×"))
    assert page.locator(".own rect").count() == 2
    assert set(page.locator(".hit mark").all_inner_texts()) >= {"puits", "آبار"}
    page.locator(".hit a").last.click()
    expect(page.locator(".current")).to_contain_text("puits")
    page.get_by_role("button", name="Search").click()
    page.get_by_role("button", name="Add…").click()
    page.keyboard.press("Enter")
    expect(page.locator("#notices")).to_contain_text("Reindexed")
    with Corpus.open("article") as corpus:
        assert corpus.lookup("آبار")[0].origin == "added-pairs"


def test_markup_is_shown_as_text(page, serve, example):
    page.goto(serve().address)
    for side, path in zip(("source", "target"), example, strict=True):
        content = f"{MARKUP} 1914 ".encode() + path.read_bytes()
        file = {"name": f"{MARKUP}{path.name}", "mimeType": "text/plain", "buffer": content}
        page.set_input_files(f"[name={side}]", file)
    page.get_by_role("button", name="Align").click()
    expect(page.locator(".current")).to_be_visible()
    expect(page.locator(".names")).to_contain_text(MARKUP)
    page.keyboard.press("w")
    expect(page.locator("#why")).to_contain_text("1914")
    press(page, "Enter")
    page.keyboard.press("f")
    page.get_by_label("Words to search for").fill(f"1914 {MARKUP}")
    page.keyboard.press("Enter")
    expect(page.locator(".hit").first).to_contain_text(MARKUP)
    expect(page.locator("#s0")).to_contain_text(MARKUP)
    assert page.locator("img").count() == 0


def test_the_exported_page_stands_alone(page, flawed, tmp_path):
    texts = [Text.from_sentences([f"{MARKUP} 12", "2001"], lang, MARKUP) for lang in ("ar", "fr")]
    write([align(*flawed), align(*texts)], tmp_path / "view.html")
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "view.html").as_uri())
    assert len(requests) == 1 and page.locator("script, img, button").count() == 0
    expect(page.locator("#d1-s0")).to_contain_text(MARKUP)
    expect(page.locator("#s0")).to_have_css("display", "grid")
    expect(page.locator("#s0 [lang=ar]")).to_have_css("direction", "rtl")
    page.locator(".doubt").first.click()
    expect(page.locator(".doubtful:target")).to_be_visible()
