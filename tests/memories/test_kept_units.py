import re
import shutil

import pytest
from lxml import etree
from translate.storage import tmx as toolkit_tmx
from translate.storage import xliff as toolkit_xliff

from clir_align import Corpus, InputError, align, write
from clir_align.corpus.editing.editor import Editor
from clir_align.review.routes import create_app
from tests.memories.test_checking import ROWS, memory
from tests.reading.builders import docx
from tests.reading.memories.builders import CASES, saved, tmx, xliff_1

pytestmark = pytest.mark.filterwarnings("ignore::clir_align.ClirAlignWarning")
TAGGED = CASES / "tags-and-properties.tmx"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def content(element):
    """All that an element says. Only inside a segment does white space count."""
    is_inline = any(each.tag == "seg" for each in (element, *element.iterancestors()))
    attributes = {XML_LANG if key == "lang" else key: value for key, value in element.items()}
    children = [(content(each), (each.tail or "") * is_inline) for each in element]
    return (
        element.tag,
        attributes,
        (element.text or "") if is_inline or not children else "",
        children,
    )


def parsed(path):
    return etree.parse(path, etree.XMLParser(remove_comments=True, resolve_entities=False))


def assert_nothing_lost(path, out):
    with Corpus.create("kept", path, keep_pairs=True) as corpus:
        corpus.reindex(everything=True)
        write(corpus.alignments(), out)
        write(corpus.alignments(), out.with_suffix(".xlf"))
        corpus.remove()
    before, after = parsed(path), parsed(out)
    assert list(map(content, after.iter("tu"))) == list(map(content, before.iter("tu")))
    assert content(after.find("header"))[1::2] == content(before.find("header"))[1::2]
    count = len(list(before.iter("tu")))
    assert len(toolkit_tmx.tmxfile.parsefile(str(out)).units) == count
    assert len(toolkit_xliff.xlifffile.parsefile(str(out.with_suffix(".xlf"))).units) == count


@pytest.mark.parametrize("name", ["tags-and-properties", "regions", "sub", "two", "variant"])
def test_a_memory_comes_out_as_it_went_in(tmp_path, name):
    path = CASES / f"{name}.tmx"
    with Corpus.create("kept", path, keep_pairs=True) as corpus:
        write(corpus.alignments(), tmp_path / "out.tmx")
    assert list(map(content, parsed(tmp_path / "out.tmx").iter("tu"))) == list(
        map(content, parsed(path).iter("tu"))
    )


def test_the_import_kit_loses_nothing_and_stays_valid(tmp_path, data):
    dtd, kit = etree.DTD(data / "formats/tmx14.dtd"), sorted(data.glob("formats/*.tmx"))
    assert len(kit) > 10
    for path in [*kit, TAGGED]:
        assert_nothing_lost(path, tmp_path / "out.tmx")
        assert dtd.validate(parsed(tmp_path / "out.tmx")), (path, dtd.error_log)


def test_realigned_units_keep_their_ids_dates_and_tags(tmp_path):
    write(align(TAGGED), tmp_path / "out.tmx")
    for old, new in zip(
        parsed(TAGGED).iter("tu"), parsed(tmp_path / "out.tmx").iter("tu"), strict=True
    ):
        assert dict(new.items()) == dict(old.items()) and new.find("prop").text == "Library"
        assert list(map(content, new.iter("tuv"))) == list(map(content, old.iter("tuv")))


def test_xliff_keeps_its_ids_notes_states_and_tags(tmp_path):
    sides = '<source>Press <g id="1">Save</g><x id="2"/> now.</source>'
    sides += '<target state="final">Appuyez sur <g id="1">Enregistrer</g><x id="2"/>.</target>'
    path = tmp_path / "in.xlf"
    path.write_text(
        xliff_1(f'<trans-unit id="save" resname="menu">{sides}<note>Short</note></trans-unit>'),
        "utf-8",
    )
    with Corpus.create("kept", path, keep_pairs=True) as corpus:
        write(corpus.alignments(), tmp_path / "out.xlf")
    text = re.sub(r">\n\s*<", "><", (tmp_path / "out.xlf").read_text("utf-8"))
    assert 'id="save" resname="menu"' in text and f"{sides}<note>Short</note>" in text


def test_tags_are_never_terms(library):
    assert library.search("bpt") == library.search("b") == []
    assert library.query(ROWS[0][0])[0].text == ROWS[0][1]


@pytest.mark.parametrize("is_stored", [False, True])
def test_bold_and_links_become_tags_on_request(tmp_path, run, is_stored):
    bold = "<w:r><w:rPr><w:b/></w:rPr><w:t>library</w:t></w:r>"
    runs = f'<w:r><w:t xml:space="preserve">The </w:t></w:r>{bold}'
    runs += '<w:r><w:t xml:space="preserve"> opens at nine.</w:t></w:r>'
    (tmp_path / "a.en.docx").write_bytes(docx(f"<w:p>{runs}</w:p>"))
    (tmp_path / "a.fr.html").write_text(
        '<p>La <b>bibliothèque</b> ouvre à <a href="x">neuf</a> heures.</p>', "utf-8"
    )
    given = tmp_path / "a.en.docx", tmp_path / "a.fr.html"
    assert "bpt" not in run("align", *given, "--format", "tmx").out
    if is_stored:
        run("index", "tagged", *given, "--tags")
    out = run(
        "align", *(["--corpus", "tagged"] if is_stored else [*given, "--tags"]), "--format", "tmx"
    ).out
    tags = etree.fromstring(out.encode()).iter("bpt")
    assert [(each.get("x"), each.get("type"), each.tail) for each in tags] == [
        ("1", "bold", "library"),
        ("1", "bold", "bibliothèque"),
        ("2", "link", "neuf"),
    ]


@pytest.mark.parametrize("keep", [False, True])
def test_long_units_are_cut_and_aligned_within(tmp_path, keep):
    units = [
        [(lang, " ".join(row[at] for row in own)) for at, lang in enumerate(("ar", "fr"))]
        for own in (ROWS[:3], ROWS[3:])
    ]
    path = saved(tmp_path, tmx(*units, source="ar").replace("<tu>", '<tu tuid="long">', 1))
    with Corpus.create("cut", path, split="sentences", keep_pairs=keep) as corpus:
        (alignment,) = corpus.alignments()
    assert [[bead.source_text, bead.target_text] for bead in alignment] == ROWS
    write(alignment, tmp_path / "out.tmx")
    assert [each.get("tuid") for each in parsed(tmp_path / "out.tmx").iter("tu")][:4] == [
        "long-1",
        "long-2",
        "long-3",
        None,
    ]


def test_flagged_units_are_the_doubtful_ones_and_show_their_problem(tmp_path, index_dir):
    wrong = ROWS[1][0].replace("5", "7") + " فقط", ROWS[1][1]
    path = memory(tmp_path, zip(*ROWS, wrong, ("كلمة وحيدة", ""), strict=True), ("ar", "fr"))
    with Corpus.create("kept", path, keep_pairs=True) as corpus:
        (alignment,) = corpus.alignments()
    assert [bead.source for bead in alignment if bead.confidence < 0.9] == [(6,), (7,)]
    page = create_app(index_dir).test_client().get("/corpora/kept/").text
    assert re.findall(r'"problem"><b>(\w+)', page) == ["numbers", "untranslated"]


def test_an_edit_outlives_reindex_and_releasing_it_restores_the_units(library, index_dir):
    before = next(library.alignments()).beads
    library.confirm([1], [2])
    library.reindex(everything=True)
    pairs = [bead.source + bead.target for bead in next(library.alignments()) if bead.is_paired]
    assert pairs == [(0, 0), (1, 2), (3, 3), (4, 4), (5, 5)]
    editor = Editor(index_dir / "library", None)
    editor.release([((1,), (2,))])
    editor.close()
    library.close()
    assert next(library.alignments()).beads == before


def test_a_folder_of_memories_and_a_changed_note(tmp_path):
    (tmp_path / "all/2024").mkdir(parents=True)
    path = shutil.copy(TAGGED, tmp_path / "all/2024/desk.tmx")
    corpus = Corpus("all")
    assert corpus.index(tmp_path / "all", keep_pairs=True).added == ("2024/desk",)
    assert corpus.index(tmp_path / "all", keep_pairs=True).unchanged == ("2024/desk",)
    path.write_text(path.read_text("utf-8").replace("Library", "Museum"), "utf-8")
    assert corpus.index(tmp_path / "all", keep_pairs=True).changed == ("2024/desk",)


def test_texts_of_other_lengths_are_no_pairs(example):
    example[1].write_text("Une seule ligne.", "utf-8")
    with pytest.raises(InputError, match="not pairs"):
        Corpus.create("kept", *example, keep_pairs=True)
