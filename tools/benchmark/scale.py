"""Time and memory, from the help screen to one very long pair and a large folder."""

import resource
from collections import Counter
from string import ascii_lowercase

from tools.benchmark.harness import CLIR_ALIGN, Bench, Table, header, measure
from tools.benchmark.words import bitext_of
from tools.rebuild import in_documents, large, save

_SIZE = 130_000  # Sentences a side.
_LANGS = "ar", "fr"
_CLUSTER_SIZE = 40_000
_COPIES = ascii_lowercase[:20]  # Of hansards, each with its letter.


def growth(bench: Bench) -> Table:
    """Compare each large input with a tenth of it."""
    yield from header("Input", "Strict F1", "Seconds", "Times a tenth of it", "Peak MB")
    folder = bench.data / "sentences" / "monde-diplomatique"
    article = [min(folder.glob(f"*.{lang}.txt")) for lang in _LANGS]
    for label, arguments in (("--help", ["--help"]), ("one article", ["align", *article])):
        run = min((measure(*CLIR_ALIGN, *map(str, arguments)) for _ in "123"), key=lambda r: r[1])
        yield label, "", f"{run.seconds:.2f}", "", f"{run.megabytes:.0f}"
    for label, whole in (("one pair", _SIZE), ("a folder", 2 * _SIZE)):
        tenth = 0.0
        for size in (whole // 10, whole):
            folder, text = bench.scratch / str(size), large(bench.data, size)
            for part in [text] if label == "one pair" else in_documents(text):
                save(part, folder, part.name)
            del text
            scores, run = bench.align(folder, _LANGS)
            ratio, tenth = f"{run.seconds / tenth:.1f}" if tenth else "", run.seconds
            figures = f"{scores.strict.f1:.3f}", f"{run.seconds:.1f}", ratio, f"{run.megabytes:.0f}"
            yield f"{label}, {size:,} sentences a side", *figures


def cluster(bench: Bench) -> Table:
    """Align a folder on one Dask worker and on two, each of one thread, on this machine."""
    from distributed import LocalCluster

    for part in in_documents(large(bench.data, _CLUSTER_SIZE)):
        save(part, bench.scratch / "texts", part.name)
    yield from header("Run", "Seconds", "Of one worker's", "Seconds of work in the command itself")
    first = 0.0
    for size in (1, 2):
        with LocalCluster(
            n_workers=size,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        ) as running:
            option = "--scheduler", running.scheduler_address
            bench.align(
                bench.data / "sentences" / "monde-diplomatique", _LANGS, *option
            )  # Warms them.
            before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
            seconds = bench.align(bench.scratch / "texts", _LANGS, *option)[1].seconds
            own = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        first = first or seconds
        yield f"{size} of Dask's workers", f"{seconds:.1f}", f"{seconds / first:.2f}", f"{own:.1f}"
    seconds = bench.align(bench.scratch / "texts", _LANGS)[1].seconds
    yield "No cluster", f"{seconds:.1f}", f"{seconds / first:.2f}", ""


def million_pairs(bench: Bench) -> Table:
    """Link copies of hansards. Each spells the rare words its own way, so the vocabulary grows."""
    lines = bitext_of(bench, "hansards").read_text("utf-8").splitlines()
    counts, path = Counter(word for line in lines for word in line.split()), bench.scratch / "all"
    rare = {word for word, count in counts.items() if count == 1 and word.isalpha()}
    with path.open("w", encoding="utf-8") as out:
        for letter in _COPIES:
            for line in lines:
                print(*(letter * (word in rare) + word for word in line.split()), file=out)
    run = measure(*CLIR_ALIGN, "words", path, "-s", "en", "-t", "fr", "-o", bench.scratch / "links")
    yield from header("Pairs", "Seconds", "Peak MB")
    yield f"{len(lines) * len(_COPIES):,}", f"{run.seconds:.0f}", f"{run.megabytes:.0f}"
