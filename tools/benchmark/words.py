"""Word links against their references and beside eflomal, and the integer programme."""

import gzip
import json
import shutil
import sys
from pathlib import Path

from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import clir_align
from clir_align.evaluation.links import Marked, read_links
from clir_align.settings import SCORES
from tools.benchmark.harness import CLIR_ALIGN, Bench, Run, Table, header, measure

SETS = {"monde-diplomatique": ("ar", "fr"), "hansards": ("en", "fr"), "alibi": ("fr", "en")}
_CASCADE = "--method", "cascade"

Group = tuple[set[int], set[int]]


def links(bench: Bench) -> Table:
    """Link each set, with its unlabelled pairs. eflomal's two directions are intersected."""
    figures = "Precision", "Recall", "F1", "Error rate", "Seconds", "Peak MB"
    yield from header("Set", "Aligner", *figures)
    eflomal = shutil.which("eflomal-align", path=Path(sys.executable).parent)
    for name, (source, target) in SETS.items():
        bitext, out = bitext_of(bench, name), bench.scratch / "links"
        command = *CLIR_ALIGN, "words", bitext, "-s", source, "-t", target, "-o", out
        measure(*command)  # Fills the caches.
        plain = [(*_CASCADE, "--no-translit")] * (source == "ar")
        for options in [(), ("--no-builtin-dict",), _CASCADE, *plain]:
            run = measure(*command, *options)
            yield name, " ".join(["clir-align", *options]), *_figures(bench, name, out, run)
        if eflomal:
            run = _run_eflomal(eflomal, bitext, out)
            yield name, "eflomal", *_figures(bench, name, out, run)


def expressions(bench: Bench) -> Table:
    """Solve each pair of alibi. The start of the command counts in its speed."""
    titles = "Multiword links", "That agree", "Multiword recall", "Word precision", "Word recall"
    yield from header("Score", *titles, "Pairs a second")
    folder, out = bench.data / "words" / "alibi", bench.scratch / "links.json"
    gold = read_links(folder / "gold.txt")
    for score in SCORES:
        options = "-s", "fr", "-t", "en", "--method", "ilp", "--score", score, "-o", out
        run = measure(*CLIR_ALIGN, "words", folder / "bitext.txt", *options)
        found = [
            [(set(group["source"]), set(group["target"])) for group in json.loads(line)["groups"]]
            for line in out.read_text("utf-8").splitlines()
        ]
        right = [
            [g for g in own if agrees(g, marked)] for own, marked in zip(found, gold, strict=True)
        ]
        recalled = [
            any(unit[0] <= group[0] and unit[1] <= group[1] for group in own)
            for own, marked in zip(right, gold, strict=True)
            for unit in _multiword_units(marked)
        ]
        words, total = clir_align.evaluate_words(folder / "gold.txt", out), sum(map(len, found))
        shares = (
            sum(map(len, right)) / total,
            sum(recalled) / len(recalled),
            words.precision,
            words.recall,
        )
        yield (
            score,
            f"{total:,}",
            *(f"{each:.3f}" for each in shares),
            f"{len(gold) / run.seconds:.0f}",
        )


def agrees(group: Group, reference: Marked) -> bool:
    """Tell whether a reference link lies inside a group, and no sure link leaves it."""
    ends = [(one in group[0], other in group[1], sure) for (one, other), sure in reference.items()]
    return any(a and b for a, b, _ in ends) and not any(a != b and sure for a, b, sure in ends)


def _multiword_units(reference: Marked) -> list[Group]:
    """Return the sets of more than two tokens that a reference's links, possible too, connect."""
    if not reference:
        return []
    size = max(map(max, reference)) + 1
    rows, columns = zip(*((one, size + other) for one, other in reference), strict=True)
    graph = coo_array(([1] * len(rows), (rows, columns)), shape=(2 * size, 2 * size))
    labels = connected_components(graph, directed=False)[1]
    units: dict[int, Group] = {}
    for one, other in reference:
        source, target = units.setdefault(labels[one], (set(), set()))
        source.add(one)
        target.add(other)
    return [unit for unit in units.values() if len(unit[0]) + len(unit[1]) > 2]


def bitext_of(bench: Bench, name: str) -> Path:
    """Write a set's pairs, and then its unlabelled ones, to one file."""
    folder, path = bench.data / "words" / name, bench.scratch / f"{name}.txt"
    more = b"".join(gzip.decompress(each.read_bytes()) for each in folder.glob("unlabelled.txt.gz"))
    path.write_bytes((folder / "bitext.txt").read_bytes() + more)
    return path


def _run_eflomal(executable: str, bitext: Path, out: Path) -> Run:
    files = out.with_suffix(".forward"), out.with_suffix(".reverse")
    run = measure(executable, "-i", bitext, "-f", files[0], "-r", files[1], "--overwrite")
    both = zip(*(path.read_text().splitlines() for path in files), strict=True)
    out.write_text("".join(" ".join({*a.split()} & {*b.split()}) + "\n" for a, b in both))
    return run


def _figures(bench: Bench, name: str, out: Path, run: Run) -> list[str]:
    score = clir_align.evaluate_words(bench.data / "words" / name / "gold.txt", out)
    shares = score.precision, score.recall, score.f1, score.error_rate
    return [*(f"{share:.3f}" for share in shares), f"{run.seconds:.1f}", f"{run.megabytes:.0f}"]
