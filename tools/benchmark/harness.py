"""What the parts of the benchmark share: running a command, and measuring the whole process."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import clir_align
from clir_align.evaluation.scores import Evaluation

CLIR_ALIGN = (sys.executable, "-m", "clir_align")
# A child's peak memory starts at its parent's, so a small process launches each command.
_LAUNCHER = """
import os, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print("", time.perf_counter() - began, usage.ru_maxrss, file=sys.stderr)
sys.exit(status != 0)
"""

Table = Iterator[tuple[str, ...]]


class Run(NamedTuple):
    """What a command printed, and what it took."""

    output: str
    seconds: float
    megabytes: float


class Bench(NamedTuple):
    """The reference data, an empty folder, and hunalign and another release's Python, if given."""

    data: Path
    scratch: Path
    hunalign: Path | None
    release: Path | None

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


def measure(
    *command: str | Path, feed: str = "", cwd: Path | None = None, env: dict[str, str] | None = None
) -> Run:
    """Run a command to its end, with `feed` on its standard input. Unix only."""
    launched = [sys.executable, "-S", "-c", _LAUNCHER, *command]
    result = subprocess.run(
        launched,
        input=feed,
        cwd=cwd,
        env=env,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stderr}")
    seconds, peak = map(float, result.stderr.split()[-2:])
    return Run(result.stdout, seconds, peak / (1e6 if sys.platform == "darwin" else 1e3))
