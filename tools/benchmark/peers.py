"""Other aligners beside us, as whole processes with warm caches and no dictionary of theirs."""

import importlib.util
import sys
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path

import clir_align
from tools.benchmark.harness import Bench, Table, header, measure
from tools.reference import LANGUAGES

SETS = ("monde-diplomatique", "baf", "novel", "text-berg", "shuffled-book")
_RUNS = 3  # The fastest counts.
_GALECHURCH = """
import galechurch, pathlib, sys
for source, target, out in zip(*[iter(map(pathlib.Path, sys.argv[1:]))] * 3):
    sides = (path.read_text("utf-8").removesuffix("\\n").split("\\n") for path in (source, target))
    beads = galechurch.align(*sides, max_block_size=10**9)
    out.write_text("\\n".join(beads.to_pharaoh_lines()))
"""

Job = tuple[Path, Path, Path]  # A source, a target, and the file for their beads.


def comparison(bench: Bench) -> Table:
    """Give each peer's time as a multiple of ours."""
    peers: dict[str, Callable[[list[Job]], float]] = {}
    if bench.hunalign:
        peers["hunalign"] = partial(run_hunalign, bench, ())
        peers["hunalign -realign"] = partial(run_hunalign, bench, ("-realign",))
    if importlib.util.find_spec("galechurch"):
        peers["galechurch"] = _galechurch
    yield from header("Set", "Aligner", "Strict F1", "Seconds", "Our time over theirs")
    for name in SETS:
        folder, langs = bench.data / "sentences" / name, LANGUAGES[name]
        jobs = [
            (
                gold.with_suffix(f".{langs[0]}.txt"),
                gold.with_suffix(f".{langs[1]}.txt"),
                bench.scratch / f"{gold.stem}.beads",
            )
            for gold in sorted(folder.glob("*.gold"))
        ]
        times: dict[str, list[float]] = {peer: [] for peer in ("clir-align", *peers)}
        scores = {}
        for _ in range(_RUNS):  # In turns, so that a busy machine slows all alike.
            scores["clir-align"], run = bench.align(folder, langs)
            times["clir-align"].append(run.seconds)
            for peer, align in peers.items():
                times[peer].append(align(jobs))
                scores[peer] = clir_align.evaluate(folder, bench.scratch)
        for peer, seconds in times.items():
            ratio = f"{min(times['clir-align']) / min(seconds):.2f}" * (peer in peers)
            yield name, peer, f"{scores[peer].strict.f1:.3f}", f"{min(seconds):.1f}", ratio
        for _, _, out in jobs:
            out.unlink(missing_ok=True)


def _galechurch(jobs: list[Job]) -> float:
    return measure(
        sys.executable, "-c", _GALECHURCH, *(path for job in jobs for path in job)
    ).seconds


def run_hunalign(bench: Bench, options: tuple[str, ...], jobs: list[Job]) -> float:
    """Write the beads of each job, and return the seconds that all took."""
    assert bench.hunalign is not None
    empty, seconds = bench.scratch / "empty.dic", 0.0
    empty.touch()
    for source, target, out in jobs:
        files = empty, source.resolve(), target.resolve()
        # It leaves a log in the folder that it runs in.
        run = measure(bench.hunalign.resolve(), *options, *files, cwd=bench.scratch)
        rungs = [list(map(int, line.split()[:2])) for line in run.output.splitlines()]
        beads = (
            f"{list(range(top, bottom))}:{list(range(left, right))}\n"
            for (top, left), (bottom, right) in pairwise(rungs)
        )
        out.write_text("".join(beads), encoding="utf-8")
        seconds += run.seconds
    return seconds
