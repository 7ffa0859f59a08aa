"""The daily commands, beside another release or in a corpus of another size."""

import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import clir_align
from clir_align.storage import RESOURCES
from tools.benchmark.harness import CLIR_ALIGN, Bench, Run, Table, header, measure
from tools.benchmark.words import bitext_of
from tools.rebuild import cut_into, in_documents, large, save, shuffled, units_of

_SMALL, _LARGE, _QUERIES = 5000, 100_000, 5000  # Sentences a side.
_RUNS = 3  # Of a short command. The fastest counts.
_WORDS = "ressources", "en", "eau"
_EDIT = "import clir_align; clir_align.Corpus('c').confirm([0, 1], [0], document='part00001')"


class Installed(NamedTuple):
    """A release's interpreter, and the folder that holds its corpora and its cache."""

    python: Path
    folder: Path

    def run(self, *arguments: str | Path, feed: str = "", is_first: bool = False) -> Run:
        """Run its command. A first run has empty caches."""
        caches = self.folder / ("empty" if is_first else "caches")
        variables = {"CLIR_ALIGN_CACHE_DIR": str(caches)}
        if is_first:
            shutil.rmtree(caches, ignore_errors=True)
            variables["NUMBA_CACHE_DIR"] = str(caches)
        self.folder.mkdir(exist_ok=True)
        command = self.python, *CLIR_ALIGN[1:], *arguments
        return measure(*command, feed=feed, cwd=self.folder, env=os.environ | variables)


def beside_release(bench: Bench) -> Table:
    """Run each piece of work in both releases, in turns."""
    if not bench.release:
        return
    both = [
        Installed(bench.release, bench.scratch / "then"),
        Installed(Path(sys.executable), bench.scratch / "now"),
    ]
    articles, example = bench.data / "sentences" / "monde-diplomatique", RESOURCES / "example"
    texts, queries = _large_folder(bench, _LARGE)
    hansards = "words", bitext_of(bench, "hansards"), "-s", "en", "-t", "fr", "-o", "links"
    for each in both:  # Fills the caches.
        each.run("index", "example", example)
        each.run("query", "example", queries[0])
        each.run("words", bench.data / "words" / "hansards" / "bitext.txt", *hansards[2:])

    def row(label: str, work: Callable[[Installed], Run], runs: int = _RUNS) -> tuple[str, ...]:
        turns = [list(map(work, both)) for _ in range(runs)]
        then, now = (min(own, key=lambda run: run.seconds) for own in zip(*turns, strict=True))
        ratios = now.seconds / then.seconds, now.megabytes / then.megabytes
        return (
            label,
            f"{now.seconds:.1f}",
            f"{ratios[0]:.2f}",
            f"{now.megabytes:.0f}",
            f"{ratios[1]:.2f}",
        )

    def index_and_search(each: Installed) -> Run:
        shutil.rmtree(each.folder / "indexes")
        built = each.run("index", "c", articles, "--lines")
        return built._replace(seconds=built.seconds + each.run("search", "c", *_WORDS).seconds)

    def align(each: Installed) -> Run:
        shutil.rmtree(each.folder / "beads", ignore_errors=True)
        return each.run("align", articles, "--lines", "--format", "jsonl", "-o", "beads")

    yield from header("Work", "Seconds", "Of the release's", "Peak MB", "Of the release's")
    yield row(
        "The first run, caches empty", lambda each: each.run("align", example, is_first=True), 2
    )
    yield row("`align` the articles", align)
    yield row("`index` them, and a first `search`", index_and_search, 1)
    yield row("One `search`", lambda each: each.run("search", "c", *_WORDS))
    yield row("One `query`", lambda each: each.run("query", "c", queries[0]))
    yield row(
        f"`index` {_LARGE:,} sentences a side",
        lambda each: each.run("index", "large", texts, "--lines"),
        1,
    )
    feed = "\n".join(queries)
    yield row(
        f"{_QUERIES:,} new queries on them",
        lambda each: each.run("query", "large", "--json", feed=feed),
        1,
    )
    yield row("`words` on hansards", lambda each: each.run(*hansards), 1)
    gold = bench.data / "words" / "hansards" / "gold.txt"
    for label, scores in (
        (
            "F1 of the articles",
            [clir_align.evaluate(articles, each.folder / "beads").strict for each in both],
        ),
        (
            "F1 of hansards",
            [clir_align.evaluate_words(gold, each.folder / "links") for each in both],
        ),
    ):
        print(f"{label}: {scores[1].f1:.4f}, and the release's {scores[0].f1:.4f}", file=sys.stderr)


def updates(bench: Bench) -> Table:
    """Edit a bead, and add an article, in a small corpus and in a large one."""
    folder, times = bench.data / "sentences" / "monde-diplomatique", []
    articles = zip(
        *(sorted(folder.glob(f"*.{lang}.txt"))[:_RUNS] for lang in ("ar", "fr")), strict=True
    )
    commands = [(*CLIR_ALIGN, "index", "c", *pair, "--lines") for pair in articles]
    for size in (_SMALL, _LARGE):
        texts = _large_folder(bench, size)[0]
        measure(*CLIR_ALIGN, "index", "c", texts, "--lines", cwd=texts.parent)
        kinds = [(sys.executable, "-c", _EDIT)] * _RUNS, commands
        times.append(
            [min(measure(*each, cwd=texts.parent).seconds for each in kind) for kind in kinds]
        )
    yield from header("Update", f"Seconds in {_SMALL:,} sentences", f"In {_LARGE:,}, times that")
    for label, small, big in zip(("An edit", "Adding an article"), *times, strict=True):
        yield label, f"{small:.1f}", f"{big / small:.2f}"


def _large_folder(bench: Bench, size: int) -> tuple[Path, list[str]]:
    """Return a folder of documents, and sentences of their kind that are not in them."""
    units, folder = (
        units_of(large(bench.data, size + _QUERIES)),
        bench.scratch / str(size) / "texts",
    )
    stored, others = cut_into(units, size)
    for part in in_documents(shuffled([stored], ("ar", "fr"), 0, (0, 0))):
        save(part, folder, part.name)
    return folder, [source[0] for source, _ in others]
