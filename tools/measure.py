"""Runs a command, and measures the whole process."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

CLIR_ALIGN = (sys.executable, "-m", "clir_align")


class Run(NamedTuple):
    """What a command printed, and what it took."""

    output: str
    seconds: float
    megabytes: float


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
