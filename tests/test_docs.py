import importlib.util
import re
import shlex
import shutil
from pathlib import Path

import pytest

import clir_align

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These need a cluster or a package of the system, and have tests of their own.
NOT_RUN = "--scheduler", "dict install"


def blocks(page):
    return re.findall(r"```(sh|python)\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.fixture
def readers_files(example, monkeypatch):
    """The files that the pages speak of, in the current folder."""
    monkeypatch.chdir(home := example[0].parent)
    shutil.copytree(home, home / "articles")
    for folder, path in zip(("arabic", "french"), example, strict=True):
        (home / folder).mkdir()
        shutil.copy(path, home / folder)
    for name in ("article.ar.docx", "article.fr.pdf"):
        shutil.copy(ROOT / "tests/reading/samples" / name, home)
    alignment = clir_align.align(*example)
    clir_align.write(alignment, "memory.tmx")
    for name in ("terms.tsv", "terms.xlsx"):
        clir_align.write_lexicon(clir_align.extract_lexicon(alignment), name)
    Path("article.en.txt").write_text("Can the oases hold out?\n")
    Path("reference.links").write_text("0-1 3-5\n")
    monkeypatch.setattr("clir_align.review.server.serve", lambda *_: None)


@pytest.mark.filterwarnings("ignore::clir_align.ClirAlignWarning")
@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: page.name)
def test_the_commands_and_the_code_run(page, readers_files, run):
    for kind, block in blocks(page):
        if kind == "python":
            exec(block, {})
        for line in block.splitlines() if kind == "sh" else ():
            words = shlex.split(line, comments=True)
            if words[:2] == ["python", "-m"]:
                assert importlib.util.find_spec(words[2]), line
            elif words[0] == "clir-align" and not any(part in line for part in NOT_RUN):
                assert (result := run(*words[1:])).status == 0, (line, result.err)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_commands_need_nothing_that_powershell_lacks(page):
    lines = [line for kind, block in blocks(page) if kind == "sh" for line in block.splitlines()]
    assert not [line for line in lines if re.search(r"""&&| < |^source |\\$|'[^']*"[^']*'""", line)]


def test_every_public_name_is_documented():
    page = (ROOT / "docs/library.md").read_text("utf-8")
    for name in set(clir_align.__all__) - {"__version__"}:
        assert getattr(clir_align, name) and f"`{name}" in page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_pages_and_headings(page):
    for link, heading in re.findall(r"\]\(([\w/.-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / link if link else page
        assert target.exists(), link
        if heading:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def test_the_architecture_names_modules_that_exist_once_each():
    text = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    modules = re.findall(r"`([\w/]+\.py)`", text)
    assert len(modules) == len(set(modules)) > 0
    assert [each for each in modules if not (ROOT / "clir_align" / each).is_file()] == []
