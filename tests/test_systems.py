"""What differs on Windows, on a Mac and in other set-ups, as far as any system can show it."""

import os
import shutil
import sqlite3
import subprocess
import sys
import time
from pathlib import Path, PureWindowsPath
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest

import clir_align
from clir_align import Corpus, CorpusError, Text, storage
from clir_align.analysis.analyser import analyser_for
from clir_align.export.output_folder import OutputFolder
from clir_align.export.registry import format_for
from clir_align.export.writing import Writer
from clir_align.languages.scripts import is_right_to_left
from clir_align.review import server
from clir_align.review.routes import create_app
from tests.open_files import open_files

FINGERPRINTS = """
from clir_align.pipeline.fingerprints import release_fingerprint
from clir_align.search.entries import entries_fingerprint
print(release_fingerprint(), entries_fingerprint("ar"))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="open files are counted in /proc")
def test_a_thousand_edits_leave_open_files_and_the_disk_flat(example, index_dir):
    Corpus.create("c", *example).close()
    client, seen = create_app(None).test_client(), []
    version = client.get("/corpora/c/").text.partition('data-version="')[2].partition('"')[0]
    for number in range(1000):
        fields = {"action": "confirm", "bead": "s3", "version": version}
        if number % 2:
            fields["action"] = "release"
        elif number % 10 == 0:
            fields |= {"action": "correct", "side": 1, "sentence": 1, "text": f"Oasis {number:04}"}
        version = client.post("/corpora/c/edit", data=fields).json["version"]
        if number in (399, 999):
            size = sum(path.stat().st_size for path in index_dir.rglob("*"))
            seen.append(([each for each in open_files() if str(index_dir) in each], size))
    assert seen[0][0] == seen[1][0] and len(seen[0][0]) < 10 and seen[1][1] <= seen[0][1] + 16_384


@pytest.mark.skipif(sys.platform != "linux", reason="open files are counted in /proc")
def test_replacing_an_open_file_of_a_corpus_is_noticed(example, index_dir, open_replacements):
    with Corpus.create("c", *example) as corpus:
        corpus.search("eau")
        (index_dir / "c" / "corpus.sqlite").unlink()
    assert {Path(each).name for each in open_replacements} == {"corpus.sqlite"}
    open_replacements.clear()


def test_a_network_path_has_no_host_in_its_address(tmp_path):
    class Share(PureWindowsPath):
        def absolute(self):
            return self

    assert (
        storage.sqlite_uri(Share(r"\\server\a b\c.sqlite"), "x")
        == "file:////server/a%20b/c.sqlite?x"
    )
    assert storage.sqlite_uri(Share(r"C:\c.sqlite"), "x") == "file:///C%3A/c.sqlite?x"
    sqlite3.connect(storage.sqlite_uri(tmp_path / "é #%.db", "mode=rwc"), uri=True).close()
    assert (tmp_path / "é #%.db").exists()


def test_a_clone_with_other_line_ends_has_the_same_fingerprints(tmp_path):
    root = Path(__file__).parents[1]
    for name in ("clir_align", "resources"):
        shutil.copytree(root / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    for path in filter(Path.is_file, tmp_path.rglob("*")):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    ours, theirs = (
        subprocess.check_output([sys.executable, "-c", FINGERPRINTS], cwd=at)
        for at in (root, tmp_path)
    )
    assert ours == theirs


@pytest.mark.parametrize("encoding", ["cp1252", "cp1256"])
def test_an_old_console_gets_utf_8_and_no_file_is_read_by_its_code_page(
    example, compiled, encoding
):
    command = (
        sys.executable,
        "-X",
        "warn_default_encoding",
        "-W",
        "error::EncodingWarning:clir_align",
        "-m",
        "clir_align",
    )
    variables = os.environ | {"PYTHONIOENCODING": encoding}
    for arguments in (("index", "c", *example), ("query", "c")):
        done = subprocess.run(
            [*command, *arguments],
            env=variables,
            input="الواحات في مواجهة العطش".encode(),
            capture_output=True,
        )
        assert done.returncode == 0 and b"clir_align" not in done.stderr
    assert "العطش" in done.stdout.decode() and "→ Les oasis face à la soif" in done.stdout.decode()


def test_names_that_windows_forbids(tmp_path, monkeypatch, compiled):
    monkeypatch.setattr(storage, "_IS_WINDOWS", True)
    texts = [Text.from_sentences(["1 2"], lang) for lang in ("ar", "fr")]
    output, alignment = (
        OutputFolder(tmp_path, Writer(format_for("tsv"), 0)),
        clir_align.align(*texts),
    )
    names = ["loi 12:3?", "loi 12*3?", "Aux/con.x", "console"]
    written = [
        output.write(clir_align.Alignment(*texts, alignment.beads, name))[0] for name in names
    ]
    assert [path.relative_to(tmp_path).as_posix() for path in written] == [
        "loi 12_3_.tsv",
        "loi 12_3_-2.tsv",
        "Aux_/con_.x.tsv",
        "console.tsv",
    ]
    with pytest.raises(CorpusError, match="device"):
        Corpus("NUL")


def test_two_names_of_one_file_lose_no_document(tmp_path, compiled):
    if not (tmp_path.parent / tmp_path.name.upper()).exists():  # This disk tells cases apart.
        (tmp_path / "law.tsv").symlink_to(tmp_path / "Law.tsv")
    output = OutputFolder(tmp_path, Writer(format_for("tsv"), 0))
    for name in ("Law", "law"):
        found = clir_align.align(
            *(Text.from_sentences([f"{name} 12"], lang) for lang in ("en", "fr"))
        )
        output.write(clir_align.Alignment(found.source, found.target, found.beads, name))
    assert [
        (tmp_path / name).read_text("utf-8").count("Law") > 0 for name in ("Law.tsv", "law-2.tsv")
    ] == [True, False]


def test_a_snap_browser_can_read_the_page_that_leads_to_the_server(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr("webbrowser.open", opened.append)
    (tmp_path / "snap").mkdir()
    with server._opened_in_browser("http://127.0.0.1:1/secret/"):
        while not opened:
            time.sleep(0.01)
        page = Path(url2pathname(urlsplit(opened[0]).path))
        assert page.parents[1] == tmp_path and page.parent.name[0] != "."
        assert "secret" in page.read_text("utf-8") and "secret" not in opened[0]
    assert not page.parent.exists()


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("hr", "psa pas"),
        ("bs", "psa pas"),
        ("sr", "kućama kuća"),
        ("fil", "kumain kain"),
        ("nb", "bøker bok"),
        ("arz", "الكتاب كتاب"),
        ("ary", "المدارس مدرسة"),
    ],
)
def test_each_code_of_a_language_gets_its_lemmas(lang, words):
    assert len(set(analyser_for(lang).terms(words))) == 1


def test_a_dialect_has_all_that_arabic_has(example):
    def result(lang):
        (sentence,) = clir_align.analyze("إدارة موارد المياه في مصر سنة 2001", lang)
        alignment = clir_align.align(*example, source_lang=lang)
        return sentence.tokens, sentence.entities, sentence.compounds, alignment.beads

    assert result("arz") == result("ar")


def test_direction_comes_from_the_script():
    assert all(
        map(is_right_to_left, ["ar", "arz", "arq", "aeb", "ku-Arab", "pa-PK", "he", "dv", "fa-AF"])
    )
    assert not any(map(is_right_to_left, ["fr", "ku", "ar-Latn", "sh", "und", ""]))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("terms.tsv", "en\tnb\nweir\tdemning\n"),
        ("terms.tsv", "de\tnb\ten\nWehr\tdemning\tweir\n"),
        ("en-nb.tsv", "weir\tdemning\n"),
        (
            "terms.tbx",
            "<martif><termEntry>"
            + "".join(
                f'<langSet xml:lang="{lang}"><term>{term}</term></langSet>'
                for lang, term in (("de", "Wehr"), ("nb-NO", "demning"), ("en", "weir"))
            )
            + "</termEntry></martif>",
        ),
    ],
)
def test_a_bokmal_glossary_serves_norwegian(tmp_path, name, content):
    (tmp_path / name).write_text(content, "utf-8")
    texts = Text.from_sentences(["The weir."], "en"), Text.from_sentences(["En demning."], "no")
    with Corpus.create("c", *texts, dictionaries=[tmp_path / name]) as corpus:
        assert corpus.lookup("weir")[0].origin == name
