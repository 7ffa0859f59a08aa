"""The fixtures were stored by releases, and must never be made again."""

import re
import shutil
from pathlib import Path

import pytest

from clir_align import Corpus, write
from tests.reading.memories.builders import CASES

FIXTURES = Path(__file__).parent / "fixtures"
REGIONS = ["fr-CA", "fr-FR", "fr-FR"]
pytestmark = pytest.mark.filterwarnings("ignore:.*stale")


def tags(corpus):
    return [each.lang for alignment in corpus.alignments() for each in alignment.target.sentences]


def test_the_present_format_holds_kept_units(index_dir, tmp_path):
    shutil.copytree(FIXTURES / "format-3", index_dir / "old")
    with Corpus.open("old") as corpus:
        write(list(corpus.alignments())[-1], tmp_path / "out.tmx")
    given = (CASES / "tags-and-properties.tmx").read_text("utf-8")
    found = (tmp_path / "out.tmx").read_text("utf-8")
    assert re.findall("<tu .*?>|<seg>.*?</seg>", found) == re.findall(
        "<tu .*?>|<seg>.*?</seg>", given
    )


def test_a_sentence_keeps_its_tag():
    Corpus.create("regions", CASES / "regions.tmx").close()
    with Corpus.open("regions") as corpus:
        assert tags(corpus) == REGIONS


@pytest.mark.parametrize(
    ("number", "expected"), [(1, [None] * 20), (2, [None] * 20), (3, REGIONS + [None] * 6)]
)
def test_each_format_opens_and_becomes_the_present_one(index_dir, number, expected):
    shutil.copytree(FIXTURES / f"format-{number}", index_dir / "old")
    with Corpus.open("old") as corpus:
        assert (corpus.info().format, tags(corpus)) == (number, expected)
        before = [(each.source, each.target) for each in corpus.alignments()]
        corpus.reindex(everything=True)
        assert corpus.info().format == 3
        assert [(each.source, each.target) for each in corpus.alignments()] == before


def test_the_present_format_holds_corrections_and_their_history(index_dir):
    shutil.copytree(FIXTURES / "format-3", index_dir / "old")
    with Corpus("old").edit("regions") as editor:
        (correction,) = editor.corrections()
        assert correction.sentences == (f"Ainsi : {correction.original[0]}",)
        editor.redo()
        assert len(editor.alignment().source) == 2
        for _ in range(2):
            editor.undo()
        assert not editor.corrections() and editor.alignment()[1].confirmed
