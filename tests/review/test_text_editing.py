"""Mending the text in the browser, by keyboard and by mouse."""

import re

import pytest
from playwright.sync_api import expect
from translate.storage.tmx import tmxfile

from tests.review.pages import MARKUP, button, open_example, ranks, saved

TYPED = f"واحات Zagora 2024 في {MARKUP} =1+1"
TITLES = ["Ministère", "Direction 7", "Dossier 4411", "Tome XII", "Imprimerie nationale"]


@pytest.fixture
def titled(example):
    example[1].write_text("\n\n".join([*TITLES, example[1].read_text("utf-8")]), "utf-8")
    return example


def exported(page):
    page.keyboard.press("e")
    with page.expect_download() as download:
        button(page, "Download").click()
    return [
        (unit.source, unit.target) for unit in tmxfile.parsefile(str(download.value.path())).units
    ]


def put_cursor_before(page, words):
    page.locator("textarea").evaluate(
        "(box, words) => { box.selectionStart = box.selectionEnd = box.value.indexOf(words) }",
        words,
    )


def test_correct_cut_join_and_restore(page, serve, example, hands):
    open_example(page, serve, example)
    first = page.locator("#s0 [lang=ar] p")
    original = first.inner_text()
    hands.use("Edit text", "t")
    page.keyboard.press("Control+a")
    page.keyboard.type(TYPED)
    hands.edit("Save", "Enter")
    expect(first).to_have_text(TYPED)
    assert page.locator("img").count() == 0 and exported(page)[0][0] == TYPED
    page.keyboard.press("Escape")

    hands.use("Edit text", "t")
    expect(page.locator(".original")).to_contain_text(original)
    put_cursor_before(page, "2024")
    hands.edit("Cut at the cursor", "Control+Enter")
    expect(page.locator("[lang=ar] > [data-n='1']")).to_have_text("واحات Zagora")
    if hands.by_mouse:
        hands.use("Edit text", "t")
    hands.edit("Join with the next", "Shift+J")
    expect(first).to_have_text(TYPED)

    hands.use("Edit text", "t")
    with saved(page):
        hands.activate(button(page, "Restore"))
    expect(first).to_have_text(original)


def test_a_refused_edit_keeps_what_was_typed(page, serve, example):
    open_example(page, serve, example)
    page.keyboard.press("t")
    page.locator("textarea").fill(TYPED)
    page.keyboard.press("Control+Enter")
    expect(page.locator("#status")).to_contain_text("between two words")
    expect(page.locator("textarea")).to_have_value(TYPED)


def test_a_run_is_one_row_that_is_left_out_and_comes_back(page, serve, titled, hands):
    server = serve(*titled)
    page.goto(server.address)
    expect(page.locator(".run.current")).to_contain_text("5 sentences with no translation")
    expect(page.get_by_text("Tome XII")).to_be_hidden()
    page.locator(".fold").click() if hands.by_mouse else page.keyboard.press("o")
    hands.choose("fr", 4)
    hands.edit("Leave out", "l")
    expect(page.locator(".run")).to_contain_text("4 sentences")
    hands.edit("Leave out", "l")
    assert ranks(page, ".current") == [[1], [1]]
    server.kill()

    page.goto(serve("article").address)
    expect(page.locator(".current")).to_be_visible()
    hands.edit("Undo", "z")
    hands.use("Corrections", "v")
    expect(page.locator("#corrections del")).to_have_text(["Tome XII"])
    with saved(page):
        hands.activate(button(page, "Restore"))
    expect(page.locator(".run p")).to_have_text(TITLES)


def test_a_range_is_confirmed_and_left_out(page, serve, example, hands):
    open_example(page, serve, example)
    for name, key, confirmed in (("Confirm", "Enter", 4), ("Leave out", "l", 0)):
        hands.choose("ar", 4)
        if hands.by_mouse:
            page.locator("#s0").click(modifiers=["Shift"])
        else:
            page.keyboard.press("r")
            hands.choose("ar", 1)
        expect(page.locator(".ranged")).to_have_count(4)
        hands.edit(name, key)
        expect(page.locator(".confirmed")).to_have_count(confirmed)
    expect(page.locator("#tally")).to_contain_text("of 13 beads")


def test_an_anchor(page, serve, example, hands):
    open_example(page, serve, example)
    for number, crossing in ((9, 0), (2, 1)):
        hands.choose("ar", 2)
        hands.use("Anchor", "a")
        hands.choose("fr", number)
        hands.edit("Anchor", "a")
        assert ranks(page, "#s1.confirmed") == [[2], [number]]
        assert ranks(page, "#s3")[1] == [5] if crossing else ranks(page, "#s2")[1] != [3, 4]


def test_the_worst_pair_comes_first_and_the_count_falls(page, serve, flawed, hands):
    text = flawed[1].read_text("utf-8")
    flawed[1].write_text(text.replace("de la pluie.", "de la pluie. Vraiment ?"), "utf-8")
    open_example(page, serve, flawed)
    figures = sorted(
        int(each[1:-1])
        for each in page.locator(".doubtful:not(:has(.side:empty)) .state").all_text_contents()
    )
    expect(page.locator("#tally")).to_contain_text(f"{len(figures)} in pairs")
    for figure in figures:
        hands.use("Next doubt", "n")
        expect(page.locator(".current .state")).to_have_text(f"?{figure}%")
    hands.edit("Confirm", "Enter")
    expect(page.locator("#tally")).to_contain_text(f"{len(figures) - 1} in pairs")
    assert len(figures) > 1


def test_from_two_flawed_pdfs_to_a_checked_memory(page, serve, example, tmp_path):
    arabic, french = (path.read_text("utf-8").split("\n\n") for path in example)
    french = [
        each.replace("la soif", "la sofi").replace(
            "peuvent-elles résister", "peuvent-elles. Résister"
        )
        for each in french
    ]
    printer = page.context.new_page()
    for lang, direction, paragraphs in (("ar", "rtl", arabic), ("fr", "ltr", french)):
        title = "".join(f"<h1>{each}</h1>" for each in TITLES * (lang == "fr"))
        body = "".join(f"<p>{each}</p>" for each in paragraphs)
        style = "font-family: 'DejaVu Sans'; break-before: page"
        printer.set_content(f'{title}<div dir="{direction}" style="{style}">{body}</div>')
        printer.pdf(
            path=tmp_path / f"report.{lang}.pdf",
            margin=dict.fromkeys(["top", "left", "right"], "2cm"),
        )
    printer.close()

    page.goto(serve().address)
    page.set_input_files("[name=source]", tmp_path / "report.ar.pdf")
    page.set_input_files("[name=target]", tmp_path / "report.fr.pdf")
    button(page, "Align").click()
    page.locator("#beads").get_by_text("Ministère").click()
    with saved(page):
        button(page, "Leave out").click()
    page.locator("#beads").get_by_text("la sofi").click()
    page.keyboard.press("t")
    page.locator("textarea").fill("Les oasis face à la soif")
    with saved(page):
        page.keyboard.press("Enter")
    page.locator("#beads").get_by_text("peuvent-elles.").click()
    with saved(page):
        page.keyboard.press("Shift+J")
    page.keyboard.press("t")
    page.locator("textarea").fill("Les oasis peuvent-elles résister ?")
    with saved(page):
        page.keyboard.press("Enter")
    page.locator("#s0").click()
    page.locator(".bead").last.click(modifiers=["Shift"])
    with saved(page):
        page.keyboard.press("Enter")
    expect(page.locator("#tally")).to_contain_text(re.compile("0 in pairs, 0 in lone text"))
    expect(page.locator("#beads")).not_to_contain_text("Tome XII")
    memory = exported(page)
    assert (
        memory[0] == ("الواحات في مواجهة العطش", "Les oasis face à la soif") and len(memory) == 16
    )
    assert memory[3] == ("فهل تستطيع الواحات أن تصمد؟", "Les oasis peuvent-elles résister ?")
