import contextlib
import json
import random
import shutil
import sqlite3
from pathlib import Path

import pytest

from clir_align import (
    ClirAlignWarning,
    Corpus,
    CorpusError,
    InputError,
    SettingsError,
    Text,
    read_text,
)
from clir_align.corpus.editing.editor import Editor, StaleEditError
from clir_align.sentences.editing import edits


@pytest.fixture
def corpus(example):
    with Corpus.create("news", *example) as made:
        yield made


@pytest.fixture
def editor(corpus, index_dir):
    with contextlib.closing(Editor(index_dir / "news", None)) as opened:
        yield opened


def beads(corpus, confirmed=False):
    corpus.close()
    (alignment,) = corpus.alignments()
    return [(bead.source, bead.target) for bead in alignment if bead.confirmed or not confirmed]


def test_the_decoder_realigns_around_a_confirmed_bead(corpus):
    corpus.confirm([2], [2])
    corpus.confirm([5], [6])
    corpus.confirm([10], [9, 10])
    corpus.confirm([14], [15, 16])
    assert ((15,), (17,)) in beads(corpus) and len(beads(corpus, confirmed=True)) == 4


def test_one_mend_puts_a_shifted_stretch_right(corpus, editor):
    right = editor.state.beads
    shifted = [
        ((11,), (), 0.9, "unaligned"),
        *(((at + 1,), (at + 1,), 0.95, "exact") for at in (11, 12, 13)),
    ]
    wrong = [*right[:10], *shifted, ((), (15,), 0.9, "unaligned"), *right[14:]]
    mended = editor.realigner.around(wrong, {((11,), (12,))}, [((11,), (12,))])
    assert [bead[:2] for bead in mended] == [bead[:2] for bead in right]


def test_a_released_bead_is_the_decoders_again(corpus, editor):
    before = beads(corpus)
    editor.fix([((2,), (2,))])
    editor.release([((2,), (2,))])
    assert (beads(corpus), beads(corpus, confirmed=True)) == (before, [])


def test_confirmed_beads_survive_a_reindex_and_a_dictionary_change(corpus):
    corpus.confirm([0], [1])
    corpus.confirm([4], [])
    after_edits = beads(corpus)
    corpus.add_entry("عطش", "soif")
    corpus.reindex(everything=True)
    assert beads(corpus, confirmed=True) == [((0,), (1,)), ((4,), ())]
    assert beads(corpus)[-9:] == after_edits[-9:]


def test_they_follow_their_sentences_into_a_new_version(corpus, example):
    corpus.confirm([2], [2])
    corpus.confirm([17], [19])
    text = "Reportage\n\n" + example[1].read_text("utf-8")
    example[1].write_text(text.replace("de la pluie.", "du ciel."), "utf-8")
    with pytest.warns(ClirAlignWarning, match="1 confirmed bead"):
        corpus.index(*example)
    assert beads(corpus, confirmed=True) == [((2,), (3,))]
    example[1].write_text(text, "utf-8")
    corpus.index(*example)
    assert beads(corpus, confirmed=True) == [((2,), (3,)), ((17,), (20,))]


def test_shelved_beads_are_stored_as_the_format_says(corpus, example, index_dir):
    corpus.confirm([0], [0])
    example[1].write_text(example[1].read_text("utf-8").replace("la soif", "la faim"), "utf-8")
    with pytest.warns(ClirAlignWarning, match="1 confirmed bead"):
        corpus.index(*example)
    with contextlib.closing(sqlite3.connect(index_dir / "news" / "corpus.sqlite")) as database:
        [(value,)] = database.execute("SELECT value FROM corpus WHERE key = 'shelved/article'")
    assert json.loads(value) == [[["الواحات في مواجهة العطش"], ["Les oasis face à la soif"]]]


def test_an_edit_on_an_older_version_is_refused(corpus, editor):
    assert editor.realigner
    corpus.confirm([0], [0])
    with pytest.raises(StaleEditError):
        editor.fix(edits.unpaired(((0,), (0,))))
    assert beads(corpus, confirmed=True) == [((0,), (0,))]


def test_an_edit_that_cannot_be_saved_changes_nothing(corpus, editor, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    before = editor.state
    monkeypatch.setattr("clir_align.corpus.store.database.Draft.publish", full)
    with pytest.raises(CorpusError, match="No space"):
        editor.fix([((0,), (1,))])
    assert (editor.state, editor.history, beads(corpus, confirmed=True)) == (before, (0, 0), [])


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        ([18], [0], "0 to 17"),
        ([-1], [0], "0 to 17"),
        ([0, 2], [0], "follow"),
        ([1, 0], [0], "follow"),
        ([], [], "no sentence"),
    ],
)
def test_an_impossible_bead_is_refused(corpus, source, target, cause):
    with pytest.raises(SettingsError, match=cause):
        corpus.confirm(source, target)


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_each_sentence_is_in_one_bead(example, index_dir, seed):
    draw = random.Random(seed)
    rows = [[each.text for each in read_text(path).sentences] for path in example]
    for row in rows * 3:
        row.insert(draw.randrange(len(row)), "")
    corpus = Corpus.create("x", *map(Text.from_sentences, rows, ("ar", "fr")))
    editor = Editor(index_dir / "x", None)
    first = editor.state
    for _ in range(60):
        now = [bead[:2] for bead in editor.state.beads]
        at, side = draw.randrange(len(now) - 1), draw.randrange(2)
        edit, *arguments = draw.choice(
            [
                (edits.merged, now[at], now[at + 1]),
                (edits.merged, now[at], draw.choice(now)),
                (edits.split, now[at], side, None, editor.texts),
                (edits.moved, now[at], now[at + 1], side, True),
                (edits.moved, now[at + 1], now[at], side, False),
                (edits.unpaired, now[at]),
                (None,),
            ]
        )
        with contextlib.suppress(SettingsError):
            editor.fix(edit(*arguments)) if edit else editor.release([now[at]])
        assert editor.state.confirmed <= {bead[:2] for bead in editor.state.beads}
        for side, row in enumerate(rows):
            assert sorted(rank for bead in editor.state.beads for rank in bead[side]) == [
                *range(len(row))
            ]
    last = editor.state
    while editor.history[0]:
        editor.step(True)
    assert editor.state == first
    while editor.history[1]:
        editor.step(False)
    corpus.reindex(everything=True)
    assert set(beads(corpus, confirmed=True)) == last.confirmed
    assert sorted(rank for bead in beads(corpus) for rank in bead[1]) == [*range(len(rows[1]))]


def test_single_entries_are_added_and_removed(corpus):
    corpus.add_entry(" زاكورة ", "Zagora")
    assert corpus.reindex().causes == ("added-pairs was added",)
    assert corpus.lookup("زاكورة")[0].origin == "added-pairs" and not corpus.info().stale
    corpus.remove_entry("زاكورة", "Zagora")
    corpus.reindex()
    assert "added-pairs" not in {each.origin for each in corpus.lookup("زاكورة")}
    with pytest.raises(InputError, match="content words"):
        corpus.add_entry("", "Zagora")
    with pytest.raises(InputError, match="wrong way round"):
        corpus.add_entry("Zagora", "زاكورة")
    with pytest.raises(CorpusError, match="was not added"):
        corpus.remove_entry("زاكورة", "Zagora")


@pytest.mark.filterwarnings("ignore:.*stale")
@pytest.mark.parametrize(
    ("fixture", "confirmed"), [("format-1", []), ("format-2", [((2,), (2,)), ((), (3,))])]
)
def test_a_corpus_of_each_format_takes_edits(index_dir, fixture, confirmed):
    """The fixtures were stored by releases, and must never be made again."""
    shutil.copytree(Path(__file__).parent / "fixtures" / fixture, index_dir / "old")
    corpus = Corpus.open("old")
    assert beads(corpus, confirmed=True) == confirmed
    corpus.confirm([17], [19])
    corpus.reindex(everything=True)
    assert beads(corpus, confirmed=True) == [*confirmed, ((17,), (19,))]
    assert corpus.info().format == 3
    assert corpus.lookup("واحة")[0].origin == ("added-pairs" if confirmed else "terms.tsv")


def test_a_lookup_starts_with_the_word_itself(corpus):
    found = [each.source for each in corpus.lookup("donnée")]
    assert found[0] == "donnée" and "donner" in found
