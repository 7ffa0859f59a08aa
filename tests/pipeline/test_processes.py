"""Worker processes, as copies of this one and as new interpreters."""

import operator
import os
import subprocess
import sys

import pytest

import clir_align
from clir_align import SettingsError
from clir_align.pipeline import processes
from tests import synthetic

# A process with threads, as pytest may be, does not fork.
FORKING = """
import sys
from clir_align.cli import main
from clir_align.pipeline import processes
processes._WORTH_FORKING = 0
assert processes._can_fork()
main(sys.argv[1:])
"""


@pytest.fixture
def folder(tmp_path):
    for seed in range(4):
        synthetic.write_pair(tmp_path / "texts", f"part{seed}", synthetic.meanings(40, seed))
    return tmp_path / "texts"


@pytest.fixture
def spawning(monkeypatch):
    monkeypatch.setattr(processes, "_can_fork", lambda: False)
    monkeypatch.setattr(processes, "_WORTH_STARTING", 0)


def test_new_interpreters_give_the_result_of_one_thread(folder, spawning):
    one, two = (list(clir_align.align_folder(folder, lines=True, jobs=jobs)) for jobs in (1, 2))
    assert one == two and len(one) == 4


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_copies_give_the_result_of_one_thread(folder, run):
    arguments = "align", folder, "--lines", "--format", "jsonl", "--jobs"
    forked = subprocess.check_output([sys.executable, "-c", FORKING, *arguments, "2"])
    assert forked.decode() == run(*arguments, 1).out != ""


def test_values_stay_in_the_processes_and_errors_come_back(spawning):
    with processes.started(2) as workers:
        kept, shared = [workers.keep(abs, -each) for each in range(5)], workers.share(10)
        assert list(workers.map(operator.add, ((each, shared) for each in kept))) == [
            10,
            11,
            12,
            13,
            14,
        ]
        assert os.getpid() not in set(workers.map(os.getpid, [()] * 4))
        with pytest.raises(ZeroDivisionError):
            list(workers.map(abs, [(workers.keep(operator.mod, 1, 0),)]))


def test_a_process_that_dies_is_a_clear_error(spawning):
    with processes.started(2) as workers, pytest.raises(SettingsError, match="--jobs 1"):
        list(workers.map(os._exit, [(1,)]))
