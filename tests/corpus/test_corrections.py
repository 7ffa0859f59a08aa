"""Changes to a stored text, anchors, and their undoing."""

import contextlib
import random
import re

import pytest

from clir_align import ClirAlignWarning, Corpus, SettingsError, write
from clir_align.markup import CLOSES, OPENS, Code, reworded
from tests import synthetic
from tests.reading.memories.builders import CASES


def sentences(text):
    return [each.text for each in text.sentences]


def sides(alignment):
    return [(bead.source, bead.target) for bead in alignment]


def test_a_correction_reaches_search_and_queries_and_no_file(news, example):
    files = [path.read_bytes() for path in example]
    assert news.search("soif") and news.query(rank=0)
    with news.edit() as editor:
        editor.confirm([0], [0])
        editor.correct("target", 0, "Les oasis face au khamsin")
        assert editor.alignment()[0].confirmed
    assert (
        news.search("khamsin")[0].hits[0].text
        == news.query(rank=0)[0].text
        == "Les oasis face au khamsin"
    )
    assert not news.concordance("=soif") and [path.read_bytes() for path in example] == files
    assert news.index(*example).unchanged == ("article",)
    with news.edit() as editor:
        (correction,) = editor.corrections()
        assert correction.original == ("Les oasis face à la soif",)
        editor.restore(correction)
    assert news.query(rank=0)[0].text == "Les oasis face à la soif"


def test_a_cut_and_a_join_realign_their_neighbours(news, example):
    (right,) = news.alignments()
    with news.edit() as editor:
        editor.join("target", 0)
        assert sides(editor.alignment())[0] == ((0, 1), (0,))
        editor.correct("target", 0, *sentences(right.target)[:2])
        assert sides(editor.alignment()) == sides(right) and not editor.corrections()


def test_corrections_follow_a_new_version_or_wait_for_their_sentence(news, example):
    with news.edit() as editor:
        editor.correct("target", 0, "Les oasis", "face à la soif")
        editor.leave_out(target=[20])
        editor.confirm([0], [0, 1])
    text = "Reportage\n\n" + example[1].read_text("utf-8")
    example[1].write_text(text.replace("de la pluie.", "du ciel."), "utf-8")
    with pytest.warns(ClirAlignWarning, match="1 correction"):
        news.index(*example)
    (found,) = news.alignments()
    assert sentences(found.target)[:3] == ["Reportage", "Les oasis", "face à la soif"]
    assert [(b.source, b.target) for b in found if b.confirmed] == [((0,), (1, 2))] and len(
        found.target
    ) == 22
    example[1].write_text(text, "utf-8")
    news.index(*example)
    assert len(next(news.alignments()).target) == 21


def test_an_anchor_aligns_all_between_its_sentences_again(tmp_path):
    meanings = synthetic.meanings(150, 3)
    corpus = Corpus.create("c", *synthetic.write_pair(tmp_path, "a", meanings), lines=True)
    with corpus.edit() as editor:
        right = sides(editor.alignment())
        editor.pin(30, 110)
        assert ((30,), (110,)) in sides(editor.alignment()) and ((70,), (70,)) not in sides(
            editor.alignment()
        )
        editor.pin(30, 30)
        assert sides(editor.alignment()) == right


def test_a_long_passage_that_is_restored_is_aligned_again(tmp_path):
    corpus = Corpus.create(
        "c", *synthetic.write_pair(tmp_path, "a", synthetic.meanings(150, 3)), lines=True
    )
    with corpus.edit() as editor:
        right = sides(editor.alignment())
        editor.leave_out(range(10, 140), range(10, 140))
        assert sides(editor.alignment()) == right[:20]
        for correction in editor.corrections():
            editor.restore(correction)
        assert sides(editor.alignment()) == right


def test_tags_stay_beside_their_words():
    bold = Code("bpt", OPENS), Code("ept", CLOSES)
    parts = "Cliquez sr ", bold[0], "Enregistrer", bold[1], "."
    assert reworded(parts, "Cliquez sur Enregistrer.") == ("Cliquez sur ", *parts[1:])


def test_a_kept_memory_is_corrected_with_its_tags_and_loses_whole_units(tmp_path):
    corpus = Corpus.create("m", CASES / "tags-and-properties.tmx", keep_pairs=True)

    def units():
        write(list(corpus.alignments()), tmp_path / "out.tmx")
        corpus.close()
        return re.findall("<tu .*?</tu>", (tmp_path / "out.tmx").read_text("utf-8"), re.S)

    first = units()
    with corpus.edit() as editor:
        editor.correct("target", 0, f"Ainsi : {editor.alignment()[0].target_text}")
        editor.leave_out(target=[1])
        with pytest.raises(SettingsError, match="Kept units"):
            editor.join("source", 0)
        corpus.reindex(everything=True)
        assert (
            [each.replace("Ainsi : ", "") for each in units()] == [first[0], *first[2:]] != units()
        )
        editor.restore(editor.corrections()[0])
        assert units()[1:] == first[1:]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda editor: editor.correct("target", 0, " "), "leave it out"),
        (lambda editor: editor.correct("target", 0, "a", ""), "between two words"),
        (lambda editor: editor.correct("fr", 0, "a"), "source or target"),
        (lambda editor: editor.join("source", 17), "last sentence"),
        (lambda editor: editor.leave_out(range(18)), "no sentence on one side"),
        (lambda editor: editor.leave_out([18]), "0 to 17"),
        (lambda editor: editor.undo(), "nothing to undo"),
    ],
)
def test_an_impossible_edit_is_refused(news, edit, cause):
    with news.edit() as editor, pytest.raises(SettingsError, match=cause):
        edit(editor)


def edit_at_random(draw, editor, texts):
    """Make an edit, and the same in two plain lists."""
    name, side = draw.choice([("source", 0), ("target", 1)])
    own, beads = texts[side], sides(editor.alignment())
    rank = draw.randrange(len(own) - 1)
    match draw.choice(["correct", "cut", "join", "leave", "confirm", "range", "pin"]):
        case "correct":
            editor.correct(name, rank, wording := f"{own[rank]} {draw.random():.3f}")
            own[rank] = wording
        case "cut":
            editor.correct(name, rank, *(halves := own[rank].partition(" ")[::2]))
            own[rank : rank + 1] = halves
        case "join":
            editor.join(name, rank)
            own[rank : rank + 2] = [" ".join(own[rank : rank + 2])]
        case "leave":
            editor.leave_out(**{name: [rank]})
            del own[rank]
        case "confirm":
            editor.confirm(*draw.choice(beads))
        case "range":
            editor.confirm_beads(range(at := draw.randrange(len(beads) - 2), at + 3))
        case "pin":
            editor.pin(*(draw.randrange(len(each)) for each in texts))


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_undos_restarts_and_reindexes_lose_nothing(news, seed):
    draw, editor = random.Random(seed), news.edit()

    def seen():
        found = editor.alignment()
        for side, text in enumerate((found.source, found.target)):
            assert sorted(rank for bead in sides(found) for rank in bead[side]) == [
                *range(len(text))
            ]
        fixed = {(bead.source, bead.target) for bead in found if bead.confirmed}
        return [sentences(found.source), sentences(found.target)], fixed, editor.corrections()

    first, past, future = editor.alignment(), [], []
    for _ in range(70):
        before, chance = seen(), draw.random()
        if chance < 0.1:
            editor.close()
            editor = news.edit()
            assert seen() == before
        elif chance < 0.2:
            news.reindex(everything=True)
            assert seen() == before
        elif chance < 0.45:
            source, sink, step = draw.choice(
                [(past, future, editor.undo), (future, past, editor.redo)]
            )
            if source:
                step()
                sink.append(before)
                assert seen() == source.pop()
        else:
            texts, beads = seen()[0], editor.alignment().beads
            if chance < 0.5 and before[2]:
                editor.restore(draw.choice(before[2]))
            else:
                with contextlib.suppress(SettingsError):
                    edit_at_random(draw, editor, texts)
                assert seen()[0] == texts
            if (seen(), editor.alignment().beads) != (before, beads):
                past, future = [*past, before], []
    for _ in past:
        editor.undo()
    assert editor.alignment() == first
    editor.close()
