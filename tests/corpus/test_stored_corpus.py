"""A corpus's life cycle: indexing, changing dictionaries, and reindexing."""

import shutil

import pytest

import clir_align
from clir_align import ClirAlignWarning, Corpus, CorpusError, InputError, LanguageError, Settings
from clir_align.corpus import freshness
from clir_align.corpus.store import records
from clir_align.pipeline import documents
from tests import synthetic


@pytest.fixture
def folder(tmp_path):
    for seed, name in enumerate("abc"):
        synthetic.write_pair(tmp_path / "texts", name, synthetic.meanings(40, seed))
    return tmp_path / "texts"


@pytest.mark.parametrize("sample_size", [documents.SAMPLE_SIZE, 1])
def test_a_corpus_has_the_beads_of_its_files(folder, monkeypatch, sample_size):
    monkeypatch.setattr(documents, "SAMPLE_SIZE", sample_size)
    stored = list(Corpus.create("c", folder, lines=True).alignments())
    assert stored == list(clir_align.align_folder(folder, lines=True)) and len(stored) == 3


def test_indexing_again_redoes_only_what_changed(folder, index_dir):
    corpus = Corpus.create("c", folder, lines=True)
    before, file = list(corpus.alignments()), (index_dir / "c" / "corpus.sqlite").stat()
    assert corpus.index(folder, lines=True).unchanged == ("a", "b", "c")
    assert (index_dir / "c" / "corpus.sqlite").stat().st_mtime_ns == file.st_mtime_ns

    synthetic.write_pair(folder, "b", synthetic.meanings(30, 8))
    synthetic.write_pair(folder, "d", synthetic.meanings(20, 9))
    done = corpus.index(folder, lines=True)
    assert (done.added, done.changed, done.unchanged) == (("d",), ("b",), ("a", "c"))
    after = list(corpus.alignments())
    assert after[::2] == before[::2]
    assert after[1::2] == list(clir_align.align_folder(folder, lines=True))[1::2]
    common = corpus.search(synthetic.word(1, 0), limit=999)[0].hits
    assert max(hit.rank for hit in common if hit.document == "b") < 30
    assert {hit.document for hit in common} == set("abcd")


def test_another_document_of_the_same_name_replaces_nothing(folder, tmp_path):
    corpus = Corpus.create("c", folder, source_lang="zu", lines=True)
    other = synthetic.write_pair(tmp_path / "elsewhere", "a", synthetic.meanings(10, 7))
    with pytest.warns(ClirAlignWarning, match="this one is a-2"):
        corpus.index(*other, lines=True)
    assert corpus.index(*other, lines=True).unchanged == ("a-2",)
    corpus.remove_document("b")
    assert corpus.info().documents == ("a", "a-2", "c")


def test_documents_that_do_not_fit_are_refused(news, example):
    with pytest.raises(LanguageError, match="is in fr-ar, and the corpus in ar-fr"):
        news.index(*example[::-1])
    with pytest.raises(InputError, match="give both files"):
        news.index(example[1])
    assert news.info().source_sentences == 18


def test_editing_a_dictionary_and_reindexing_changes_an_answer(tmp_path):
    meanings = [list(range(start, start + 8)) for start in range(100, 420, 8)]
    target = synthetic.write_pair(tmp_path, "t", meanings)[1]
    terms = synthetic.write_dictionary(tmp_path / "terms.zu-yo.tsv", range(200, 420))
    corpus = Corpus.create("c", target, source_lang="zu", lines=True, dictionaries=[terms])
    sentence = synthetic.text(meanings, 0).sentences[1].text
    assert corpus.query(sentence) == []

    synthetic.write_dictionary(terms, range(100, 420))
    with pytest.warns(ClirAlignWarning, match="terms.zu-yo.tsv has changed.*clir-align reindex c"):
        assert Corpus.open("c").query(sentence) == []
    assert corpus.reindex().causes == ("terms.zu-yo.tsv has changed",)
    (match,) = corpus.query(sentence)
    assert match.target == (1,) and {term.origin for term in match.terms} == {terms.name}
    assert not corpus.reindex().causes and not corpus.info().stale


def test_reindexing_counts_the_beads_that_changed(tmp_path):
    meanings = synthetic.meanings(40)
    files = synthetic.write_pair(tmp_path, "t", meanings, meanings[20:] + meanings[:20])
    corpus, terms = Corpus.create("c", *files, lines=True), tmp_path / "terms.tsv"
    corpus.add_dictionary(synthetic.write_dictionary(terms))
    done = corpus.reindex()
    assert (done.realigned, done.beads_changed) == (("t",), 40)
    wanted = clir_align.align(*files, lines=True, dictionaries=[terms])
    assert next(corpus.alignments()).beads == wanted.beads
    corpus.remove_dictionary("terms.tsv")
    assert corpus.reindex().causes == ("terms.tsv was removed",)
    assert next(corpus.alignments()).beads == clir_align.align(*files, lines=True).beads


def test_a_change_realigns_only_the_documents_that_it_reaches(folder, tmp_path):
    synthetic.write_pair(folder, "d", [[5000, 1, 2], [3, 4, 5000]])
    corpus = Corpus.create("c", folder, lines=True, settings=Settings(learn=False))
    for number, realigned in ((6000, ()), (5000, ("d",))):
        corpus.add_dictionary(synthetic.write_dictionary(tmp_path / "t.zu-yo.tsv", [number]))
        assert corpus.reindex().realigned == realigned


def test_a_new_analyser_makes_a_corpus_stale(news, monkeypatch):
    monkeypatch.setattr(freshness, "analyser_fingerprint", lambda lang: "next")
    assert news.info().stale == ("the analyser has changed",)
    assert news.reindex().realigned == ("article",)
    assert not news.info().stale and news.search("oasis")


def test_a_corpus_works_when_moved_and_its_files_are_gone(example, tmp_path, index_dir):
    terms = example[0].with_name("terms.tsv")
    terms.write_text("بطيخ\tmelon d'eau\n", encoding="utf-8")
    Corpus.create("news", *example, dictionaries=[terms])
    shutil.rmtree(terms.parent)
    index_dir.rename(tmp_path / "moved")
    corpus = Corpus.open("news", index_dir=tmp_path / "moved")
    assert corpus.reindex(everything=True).beads_changed == 0
    assert corpus.query(rank=3)[0].target == (4,) and corpus.search("puits")
    assert corpus.lookup("البطيخ")[0].origin == "terms.tsv"
    assert [each.state for each in corpus.info().dictionaries] == ["file gone"]


def test_a_dictionary_that_fits_no_pair_leaves_the_corpus_usable(news, tmp_path):
    (tmp_path / "half.tsv").write_text("en\tfr\nwater\teau\n")
    with pytest.warns(ClirAlignWarning, match="to chain it with"):
        news.add_dictionary(tmp_path / "half.tsv")
    with pytest.raises(InputError, match="to chain it with"):
        news.reindex()
    (tmp_path / "other.tsv").write_text("ar\ten\nمويه\twater\n", encoding="utf-8")
    news.add_dictionary(tmp_path / "other.tsv")
    news.reindex()
    assert ("eau", "other.tsv+half.tsv") in [(t.target, t.origin) for t in news.lookup("مويه")]


@pytest.mark.parametrize("name", ["", ".", "..", "../x", "a/b", "/tmp/x", "a\\b", "a\n", ".lock"])
def test_a_name_cannot_lead_outside_the_index_folder(name):
    with pytest.raises(CorpusError, match="cannot name a corpus"):
        Corpus(name)


def test_remove_deletes_only_a_corpus(news, example, index_dir):
    (index_dir / "link").symlink_to(index_dir / "news")
    for name, file in (("notes", "todo.txt"), ("other", "corpus.sqlite"), ("news", "mine.txt")):
        (index_dir / name).mkdir(exist_ok=True)
        (index_dir / name / file).write_text("keep")
    for name in ("notes", "other", "link", "missing"):
        with pytest.raises(CorpusError):
            Corpus(name).remove()
    with pytest.raises(CorpusError, match="holds other files"):
        Corpus.create("notes", *example)
    news.remove()
    left = {path.relative_to(index_dir).as_posix() for path in index_dir.glob("[!l]*/*")}
    assert left == {"notes/todo.txt", "other/corpus.sqlite", "news/mine.txt"}


def test_a_small_addition_reads_no_other_document(folder, tmp_path, monkeypatch):
    corpus, read, real = Corpus.create("c", folder, lines=True), set(), records.read_text
    monkeypatch.setattr(records, "read_text", lambda *given: read.add(given[1]) or real(*given))
    synthetic.write_pair(tmp_path / "new", "d", synthetic.meanings(20, 9))
    corpus.index(tmp_path / "new", lines=True)
    assert read == {"d"}
    added = list(corpus.alignments())[-1]
    assert [(bead.source, bead.target) for bead in added] == [((at,), (at,)) for at in range(20)]
