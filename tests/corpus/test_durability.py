"""Nothing is lost: real processes that are killed, run out of room, or work at the same time."""

import contextlib
import json
import pickle
import shutil
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest

from clir_align import ClirAlignWarning, Corpus, CorpusError

resource = pytest.importorskip("resource")
FIXTURES = Path(__file__).parent / "fixtures"
COMMAND = [sys.executable, "-m", "clir_align"]
# Runs a command, and waits for a line on standard input when it comes to a given function.
PAUSED = """
import pydoc, sys
from clir_align.cli import main
home, _, name = sys.argv[1].rpartition(".")
real = getattr(pydoc.locate(home), name)
def pause(*arguments):
    print("paused", flush=True)
    sys.stdin.readline()
    setattr(pydoc.locate(home), name, real)
    return real(*arguments)
setattr(pydoc.locate(home), name, pause)
main(sys.argv[2:])
"""
WRITING_BEADS = "clir_align.corpus.store.records.write_alignment"


@contextlib.contextmanager
def paused(function, *arguments):
    command = [sys.executable, "-c", PAUSED, function, *arguments]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"paused\n"
            yield process
        finally:
            process.kill()


@pytest.fixture
def more(example, tmp_path):
    """The arguments that index a second document."""
    return "index", "news", *(shutil.copy(p, tmp_path / f"more{p.name[7:]}") for p in example)


def contents():
    with Corpus.open("news") as corpus:
        return list(corpus.alignments()), corpus.search("puits"), corpus.query(rank=3)


@pytest.mark.parametrize(
    ("step", "documents"),
    [
        ("clir_align.corpus.store.records.write_terms", 1),
        (WRITING_BEADS, 1),
        ("clir_align.corpus.store.word_indexes.write_index", 1),
        ("clir_align.corpus.store.database.Draft.publish", 1),
        ("clir_align.corpus.store.word_indexes.publish", 2),
    ],
)
def test_a_kill_leaves_one_whole_version(news, more, run, step, documents):
    before = contents()
    with paused(step, *more):
        pass
    alignments, classes, matches = contents()
    assert (alignments[0], matches[0].text) == (before[0][0], before[2][0].text)
    assert (len(alignments), classes[0].count) == (documents, 2 * documents)
    assert run(*more).status == 0 and len(contents()[0]) == 2


@pytest.mark.parametrize("room", [-100_000, 0, 8192])
def test_a_full_disk_leaves_the_old_corpus(news, more, index_dir, room):
    before, limit = contents(), (index_dir / "news" / "corpus.sqlite").stat().st_size + room
    for path in more[2:]:
        path.write_text(path.read_text(encoding="utf-8") * 20, encoding="utf-8")
    result = subprocess.run(
        [*COMMAND, *more],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode == 2 and result.stderr.count("\n") == 1
    assert "the corpus is as it was" in result.stderr and contents() == before


def test_readers_work_during_a_reindex_and_a_second_writer_is_told(news, more, run, index_dir):
    before, early = contents(), Corpus.open("news")
    with paused(WRITING_BEADS, "reindex", "news", "--all") as writer:
        shutil.rmtree(index_dir / "news" / "whoosh")
        assert contents() == before
        for arguments in (more, ("corpus", "remove", "news")):
            status, _, err = run(*arguments)
            assert status == 2 and "Another process is updating" in err
        writer.communicate(b"\n")
        assert writer.returncode == 0
    assert run(*more).status == 0
    assert (list(early.alignments()), early.search("puits")) == before[:2]


class Tripwire:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


@pytest.mark.parametrize("fault", ["pickle", "cut", "missing", "seal"])
def test_a_damaged_index_is_rebuilt_and_never_unpickled(news, index_dir, tmp_path, run, fault):
    before, folder = run("search", "news", "puits"), index_dir / "news" / "whoosh" / "fr"
    table = next(folder.glob("*.toc"))
    if fault == "pickle":
        data, payload = table.read_bytes(), pickle.dumps(Tripwire(tmp_path / "tripped"), 2)
        start = data.index(b"\x80")
        table.write_bytes(data[:start] + payload + data[start + len(payload) :])
    elif fault == "cut":
        next(folder.glob("*.pst")).write_bytes(b"")
    elif fault == "missing":
        shutil.rmtree(folder.parent)
    else:
        (folder / "seal.json").write_text("[]")
    after = run("search", "news", "puits")
    assert after.out == before.out and "Rebuilding" in after.err
    assert run("search", "news", "puits") == before and not (tmp_path / "tripped").exists()


def test_an_index_that_another_user_sealed_is_rebuilt(news, run, tmp_path, monkeypatch):
    before = run("search", "news", "puits")
    monkeypatch.setenv("CLIR_ALIGN_CACHE_DIR", str(tmp_path / "their cache"))
    after = subprocess.run([*COMMAND, "search", "news", "puits"], capture_output=True, text=True)
    assert after.stdout == before.out and "Rebuilding" in after.stderr


def test_a_newer_format_is_refused_and_left_alone(news, more, run, index_dir):
    store = index_dir / "news" / "corpus.sqlite"
    with contextlib.closing(sqlite3.connect(store)) as file, file:
        assert all(
            json.loads(row[0]) is not None for row in file.execute("SELECT value FROM corpus")
        )
        file.execute("UPDATE corpus SET value = '99' WHERE key = 'format'")
    content = store.read_bytes()
    for arguments in (more, ("query", "news", "x"), ("reindex", "news")):
        status, _, err = run(*arguments)
        assert status == 2 and "has format 99" in err and "upgrade" in err
    assert store.read_bytes() == content


def test_a_damaged_store_is_named(news, index_dir):
    store = index_dir / "news" / "corpus.sqlite"
    store.write_bytes(store.read_bytes()[:50_000])
    with pytest.raises(CorpusError, match="is damaged"):
        contents()


def test_format_1_opens_whole(index_dir):
    """The fixture was stored by the first release, and must never be made again."""
    shutil.copytree(FIXTURES / "format-1", index_dir / "old")
    corpus = Corpus.open("old")
    with pytest.warns(ClirAlignWarning, match="stale"):
        (alignment,) = corpus.alignments()
    assert (len(alignment.source), len(alignment.target), len(alignment)) == (18, 20, 17)
    assert (alignment[9].source, alignment[9].target) == ((10,), (9, 10, 11))
    for _ in range(2):
        assert corpus.query(rank=0)[0].text == "Les oasis face à la soif"
        assert {hit.document for hit in corpus.search("آبار")[0].hits} == {"article", "memo"}
        assert corpus.search("forage")[0].count == 3
        assert corpus.lookup("واحة")[0].origin == "terms.tsv"
        corpus.reindex()
    assert not corpus.info().stale


@pytest.mark.parametrize("fault", ["pickle", "cut"])
def test_a_damaged_cache_is_rebuilt_and_never_unpickled(news, index_dir, tmp_path, run, fault):
    before = run("query", "news", "هل تستطيع الواحات أن تعيش؟")
    paths = list((index_dir / "news" / "cache").iterdir())
    for path in paths:
        payload = pickle.dumps(Tripwire(tmp_path / "tripped")) if fault == "pickle" else b""
        path.write_bytes(path.read_bytes()[:64] + payload)
    assert run("query", "news", "هل تستطيع الواحات أن تعيش؟") == before
    assert paths and not (tmp_path / "tripped").exists()


def test_the_file_at_rest_is_a_full_backup(news, more, run, index_dir):
    with Corpus.open("news"):  # A reader keeps the update in the log for a while.
        assert run(*more).status == 0
    news.confirm([0, 1], [0], document="more")
    before, saved = contents(), (index_dir / "news" / "corpus.sqlite").read_bytes()
    shutil.rmtree(index_dir / "news")
    (index_dir / "news").mkdir()
    (index_dir / "news" / "corpus.sqlite").write_bytes(saved)
    assert contents() == before


def test_random_kills_leave_the_old_corpus_or_the_new(compiled, tmp_path):
    code = (
        "import sys; from tools.benchmark.kills import outcomes; print(*outcomes(sys.argv[1], 9))"
    )
    command = [sys.executable, "-c", code, tmp_path]
    found = subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True).split()
    assert len(found) == 9 and set(found) <= {"old", "new"}
