import re
from pathlib import Path

import pytest

import clir_align

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_python_examples_run(page, example, monkeypatch, capsys):
    monkeypatch.chdir(example[0].parent)
    for code in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL):
        exec(code, {})
    assert "Les oasis face à la soif" in capsys.readouterr().out


def test_every_public_name_is_documented():
    page = (ROOT / "docs/library.md").read_text("utf-8")
    for name in set(clir_align.__all__) - {"__version__"}:
        assert getattr(clir_align, name) and f"`{name}" in page


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_pages(page):
    links = re.findall(r"\]\(([\w/.-]+\.md)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
