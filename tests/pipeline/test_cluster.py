"""A real scheduler and real workers, on loopback."""

import json
import socket
import subprocess
import sys
import time

import pytest

import clir_align
from clir_align import SettingsError
from clir_align.pipeline import cluster, documents
from tests import synthetic

distributed = pytest.importorskip("distributed")
LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


@pytest.fixture
def dask(tmp_path):
    """The scheduler's address, and the processes of its two workers."""
    processes, file = [], tmp_path / "scheduler.json"

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK, "--scheduler-file", file]
        processes.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))

    try:
        start("scheduler", "--port", "0")
        for _ in range(2):
            start("worker", "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path)
        deadline = time.monotonic() + 60
        while not file.exists() and time.monotonic() < deadline:
            time.sleep(0.1)
        with distributed.Client(scheduler_file=str(file), timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield json.loads(file.read_text())["address"], processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_that_loses_a_worker_gives_the_local_result(dask, tmp_path, monkeypatch):
    (address, workers), folder = dask, tmp_path / "texts"
    for seed in range(16):
        synthetic.write_pair(folder, f"part{seed}", synthetic.meanings(40, seed))
    monkeypatch.setattr(documents, "SAMPLE_SIZE", 50_000)  # Some documents are not in the sample.

    def progress(done, total):
        if done == total // 3:
            workers[0].kill()

    found = list(clir_align.align_folder(folder, lines=True, scheduler=address, progress=progress))
    assert workers[0].poll() is not None and len(found) == 16
    assert found == list(clir_align.align_folder(folder, lines=True))


def test_no_scheduler_is_a_clear_error(example, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECTING", 1)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(SettingsError, match="No Dask scheduler answers"):
            list(clir_align.align_folder(example[0].parent, scheduler=address))
