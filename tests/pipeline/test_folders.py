"""Folder runs: streaming, resuming, threads, and pairing by content."""

import shutil
import subprocess
import sys

import pytest

import clir_align
from clir_align import ClirAlignWarning
from clir_align.pipeline import documents, inputs
from tests import synthetic

NAMES = [f"part{number}" for number in range(6)]


@pytest.fixture
def folder(tmp_path):
    for seed, name in enumerate(NAMES):
        synthetic.write_pair(tmp_path / "texts", name, synthetic.meanings(30 + seed, seed))
    return tmp_path / "texts"


def names(folder, **options):
    return [each.name for each in clir_align.align_folder(folder, lines=True, **options)]


def test_results_do_not_depend_on_the_jobs(folder):
    synthetic.write_pair(folder, "long", synthetic.meanings(700, 9))
    runs = [list(clir_align.align_folder(folder, lines=True, jobs=jobs)) for jobs in (1, 2, 5)]
    alone = [clir_align.align(*sorted(folder.glob("long*")), jobs=jobs) for jobs in (1, 3)]
    assert runs[0] == runs[1] == runs[2] and alone[0] == alone[1]


def test_a_large_folder_is_read_as_it_is_aligned(folder, monkeypatch):
    monkeypatch.setattr(documents, "SAMPLE_SIZE", 1)
    read, real = [], inputs.read_text
    monkeypatch.setattr(inputs, "read_text", lambda *a, **k: read.append(a) or real(*a, **k))
    alignments = clir_align.align_folder(folder, lines=True, jobs=1)
    assert next(alignments).name == NAMES[0] and len(read) <= 6
    assert len(list(alignments)) == 5 and len(read) == 12


def test_a_killed_run_resumes(folder, tmp_path):
    script = (
        "import clir_align, os, sys\n"
        "for each in clir_align.align_folder(sys.argv[1], lines=True, output=sys.argv[2]):\n"
        "    if each.name == 'part2': os.kill(os.getpid(), 9)"
    )
    assert subprocess.call([sys.executable, "-c", script, folder, tmp_path / "out"])
    assert names(folder, output=tmp_path / "out") == NAMES[3:]
    assert names(folder, output=tmp_path / "whole") == NAMES
    for path in (tmp_path / "whole").iterdir():
        assert path.read_bytes() == (tmp_path / "out" / path.name).read_bytes()


def test_a_pair_is_finished_only_if_its_fingerprints_agree(folder, tmp_path):
    out = tmp_path / "out"
    assert (names(folder, output=out), names(folder, output=out)) == (NAMES, [])
    synthetic.write_pair(folder, "part0", synthetic.meanings(25, 77))
    (out / "part1.tsv").write_text("cut short")
    (out / "part2.tsv").unlink()
    (folder / "part3.zu.txt").touch()
    with pytest.warns(ClirAlignWarning, match="part1.tsv was changed"):
        assert names(folder, output=out) == NAMES[:3]
    assert [path.read_text() for path in out.glob("*~")] == ["cut short"]
    assert names(folder, output=out, min_confidence=0.5) == NAMES
    for count in (10, 20):
        terms = synthetic.write_dictionary(tmp_path / "terms.zu-yo.tsv", range(count))
        assert names(folder, output=out, min_confidence=0.5, dictionaries=[terms]) == NAMES


def test_two_parallel_folders_keep_their_sub_folders(run, example, tmp_path):
    for path, side in zip(example, ("originals", "translations"), strict=True):
        (tmp_path / side / "2024").mkdir(parents=True)
        shutil.copy(path, tmp_path / side / "2024" / "oasis.txt")
    status, _, err = run(
        "align", tmp_path / "originals", tmp_path / "translations", "-o", tmp_path / "out"
    )
    assert status == 0 and "16 pairs" in err and (tmp_path / "out/2024/oasis.tsv").exists()


def test_pairing_by_content_leaves_out_what_has_no_translation(folder, tmp_path):
    for number, name in enumerate(NAMES):
        (folder / f"{name}.yo.txt").rename(folder / f"scan{number * 5 % 7}.yo.txt")
    (folder / "part0.zu.txt").unlink()
    (folder / "scan5.yo.txt").unlink()
    shutil.copy(folder / "part2.zu.txt", folder / "twin.zu.txt")
    options = {
        "source_lang": "zu",
        "dictionaries": [synthetic.write_dictionary(tmp_path / "d.tsv")],
    }
    with pytest.warns(
        ClirAlignWarning, match="No partner.*scan0|twin.zu.txt begins and ends like"
    ) as notices:
        found = list(clir_align.align_folder(folder, lines=True, pair_by="content", **options))
    assert "part1.zu.txt" in str(notices[-1].message)
    assert [(each.name, each.target.name) for each in found] == [
        (f"part{number}", f"scan{number * 5 % 7}.yo.txt") for number in range(2, 6)
    ]
