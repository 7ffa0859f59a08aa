"""Word links against their references, and beside eflomal."""

import gzip
import shutil
import sys
from pathlib import Path

import clir_align
from clir_align.evaluation.links import read_links
from tools.benchmark.harness import CLIR_ALIGN, Bench, Run, Table, header, measure

SETS = {"monde-diplomatique": ("ar", "fr"), "hansards": ("en", "fr"), "alibi": ("fr", "en")}
EFLOMAL = shutil.which("eflomal-align", path=Path(sys.executable).parent)
_CASCADE = "--method", "cascade"


def links(bench: Bench) -> Table:
    """Link each set, with its unlabelled pairs. eflomal's two directions are intersected."""
    figures = "Precision", "Recall", "F1", "Error rate", "Seconds", "Peak MB"
    yield from header("Set", "Aligner", *figures)
    for name, (source, target) in SETS.items():
        bitext, out = bitext_of(bench, name), bench.scratch / "links"
        command = *CLIR_ALIGN, "words", bitext, "-s", source, "-t", target, "-o", out
        measure(*command)  # Fills the caches.
        plain = [(*_CASCADE, "--no-translit")] * (source == "ar")
        for options in [(), ("--no-builtin-dict",), _CASCADE, *plain]:
            run = measure(*command, *options)
            yield name, " ".join(["clir-align", *options]), *_figures(bench, name, out, run)
        if EFLOMAL:
            run, both = run_eflomal(bitext, out)
            out.write_text(
                "".join(" ".join(f"{i}-{j}" for i, j in one & other) + "\n" for one, other in both)
            )
            yield name, "eflomal", *_figures(bench, name, out, run)


def bitext_of(bench: Bench, name: str) -> Path:
    """Write a set's pairs, and then its unlabelled ones, to one file."""
    folder, path = bench.data / "words" / name, bench.scratch / f"{name}.txt"
    more = b"".join(gzip.decompress(each.read_bytes()) for each in folder.glob("unlabelled.txt.gz"))
    path.write_bytes((folder / "bitext.txt").read_bytes() + more)
    return path


def run_eflomal(bitext: Path, out: Path) -> tuple[Run, list[list[set[tuple[int, int]]]]]:
    """Return each pair's links in the two directions."""
    assert EFLOMAL
    files = out.with_suffix(".forward"), out.with_suffix(".reverse")
    run = measure(EFLOMAL, "-i", bitext, "-f", files[0], "-r", files[1], "--overwrite")
    return run, [list(map(set, both)) for both in zip(*map(read_links, files), strict=True)]


def _figures(bench: Bench, name: str, out: Path, run: Run) -> list[str]:
    score = clir_align.evaluate_words(bench.data / "words" / name / "gold.txt", out)
    shares = score.precision, score.recall, score.f1, score.error_rate
    return [*(f"{share:.3f}" for share in shares), f"{run.seconds:.1f}", f"{run.megabytes:.0f}"]
