"""Accuracy on reordered and scattered texts, rebuilt with other seeds, proportions and pairs."""

from itertools import chain

from tools.benchmark.harness import Bench, Table, header
from tools.rebuild import Unit, cut_into, parallel_units, save, scattered, shuffled, units_of
from tools.reference import LANGUAGES, load_set

_CHAPTER = 80  # Beads.
# Where the beads come from, and the share of them that each side has alone.
_SHUFFLED = (
    ("monde-diplomatique", (0.13, 0.13)),
    ("monde-diplomatique", (0.3, 0.3)),
    ("monde-diplomatique", (0.0, 0.8)),
    ("baf", (0.13, 0.13)),
    ("novel", (0.13, 0.13)),
    ("ntrex de-fr", (0.13, 0.13)),
)
_SCATTERED = (
    ("monde-diplomatique", (0.25, 0.25)),
    ("monde-diplomatique", (0.4, 0.4)),
    ("monde-diplomatique", (0.0, 0.0)),
    ("flores ar-en", (0.25, 0.25)),
    ("ntrex de-fr", (0.25, 0.25)),
    ("baf", (0.25, 0.25)),
    ("novel", (0.25, 0.25)),
)


def rebuilt_sets(bench: Bench) -> Table:
    """Shuffle chapters and align with no option; scatter sentences and use `--order free`."""
    yield from header("Rebuilt from", "Moved", "Source only", "Target only", "Strict F1")
    for seed, (origin, only) in enumerate(_SHUFFLED + _SCATTERED):
        langs, units = _units(bench, origin)
        is_free, folder = seed >= len(_SHUFFLED), bench.scratch / str(seed)
        if is_free:
            save(scattered(units, langs, seed, only), folder)
        else:
            save(shuffled(cut_into(units, _CHAPTER), langs, seed, only), folder)
        scores, _ = bench.align(folder, langs, *("--order", "free") * is_free)
        moved = "sentences" if is_free else "chapters"
        yield origin, moved, *(f"{share:.0%}" for share in only), f"{scores.strict.f1:.3f}"


def _units(bench: Bench, origin: str) -> tuple[tuple[str, str], list[Unit]]:
    if origin in LANGUAGES:
        return LANGUAGES[origin], list(chain(*map(units_of, load_set(bench.data, origin))))
    name, source, target = origin.replace("-", " ").split()
    return (source, target), parallel_units(bench.data, name, (source, target))
