"""What the parts of the benchmark share: running a command, and measuring the whole process."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import clir_align
from clir_align.evaluation.scores import Evaluation

CLIR_ALIGN = (sys.executable, "-m", "clir_align")

Table = Iterator[tuple[str, ...]]


class Run(NamedTuple):
    """What a command printed, and what it took."""

    output: str
    seconds: float
    megabytes: float


class Bench(NamedTuple):
    """The reference data, an empty folder, and hunalign if it was given."""

    data: Path
    scratch: Path
    hunalign: Path | None

    def align(self, folder: Path, langs: tuple[str, str], *options: str) -> tuple[Evaluation, Run]:
        """Align a set with the command, and score it against its `.gold` files."""
        with tempfile.TemporaryDirectory(dir=self.scratch) as out:
            command = "align", str(folder), "--lines", "-s", langs[0], "-t", langs[1], *options
            run = measure(*CLIR_ALIGN, *command, "--format", "jsonl", "-o", out)
            return clir_align.evaluate(folder, out), run


def header(*titles: str) -> Table:
    """Yield the first two rows of a table."""
    yield titles
    yield ("---",) * len(titles)


def measure(*command: str | Path, feed: str = "") -> Run:
    """Run a command to its end, with `feed` on its standard input. Unix only."""
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8") as given,
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output,
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as errors,
    ):
        given.write(feed)
        given.seek(0)
        began = time.perf_counter()
        process = subprocess.Popen(command, stdin=given, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
        unit = 1e6 if sys.platform == "darwin" else 1e3
        return Run(output.read(), seconds, usage.ru_maxrss / unit)
