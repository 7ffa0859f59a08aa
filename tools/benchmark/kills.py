"""Kills updates at random moments, and looks at what is left. Unix only."""

import multiprocessing
import random
import shutil
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from pathlib import Path

from clir_align import Corpus
from clir_align.storage import RESOURCES, StrPath
from tools.benchmark.harness import Bench, Table, header

_KILLS = 200
_LATE = 1.15  # Of an update's time: some kills come while it tidies up.


def survival(bench: Bench) -> Table:
    """Count the outcomes."""
    found = Counter(outcomes(bench.scratch, _KILLS))
    yield from header("Kills", "The old corpus, whole", "The new one, whole", "Anything else")
    yield str(_KILLS), *(str(found[each]) for each in ("old", "new", "neither"))


def outcomes(scratch: StrPath, kills: int) -> Iterator[str]:
    """Kill `index`, `reindex` and an edit in turn. Each runs in a copy of this process."""
    folder, chance = Path(scratch), random.Random(0)
    example = [RESOURCES / "example" / f"article.{lang}.txt" for lang in ("ar", "fr")]
    more = [shutil.copy(path, folder / path.name.replace("article", "more")) for path in example]
    (folder / "terms.tsv").write_text("ar\tfr\nواحة\tpalmeraie\n", encoding="utf-8")
    Corpus.create("first", *example, index_dir=folder).add_dictionary(folder / "terms.tsv")
    corpus = Corpus("copy", index_dir=folder)

    def run(update: Callable[[], object], seconds: float | None) -> float:
        shutil.rmtree(folder / "copy", ignore_errors=True)
        shutil.copytree(folder / "first", folder / "copy")
        process, began = (
            multiprocessing.get_context("fork").Process(target=update),
            time.monotonic(),
        )
        process.start()
        process.join(seconds)
        process.kill()
        process.join()
        return time.monotonic() - began

    run(lambda: None, None)
    old, cases = _contents(corpus), []
    for update in (
        lambda: corpus.index(*more),
        corpus.reindex,
        lambda: corpus.confirm([0, 1], [0]),
    ):
        cases.append((update, run(update, None), new := _contents(corpus)))
        assert new != old
    for update, seconds, new in islice(cycle(cases), kills):
        run(update, chance.uniform(0, _LATE * seconds))
        found = _contents(corpus)
        corpus.add_entry("بئر", "puits")  # It must take a writer again.
        yield "old" if found == old else "new" if found == new else "neither"


def _contents(corpus: Corpus) -> list[object]:
    with corpus, warnings.catch_warnings(action="ignore"):
        answers = corpus.search("puits"), corpus.query(rank=0), corpus.lookup("واحة")
        return [*corpus.alignments(), *answers, corpus.info().stale]
