"""python -m tools.benchmark DATA [PART...] [--hunalign EXECUTABLE] [--release PYTHON]"""

import argparse
import tempfile
from pathlib import Path

from clir_align.storage import RESOURCES
from tools.benchmark import (
    analysis,
    corpora,
    daily,
    expressions,
    free_text,
    kills,
    memories,
    memory_tools,
    methods,
    names,
    orders,
    peers,
    review,
    scale,
    sets,
    translation,
    words,
)
from tools.benchmark.harness import CLIR_ALIGN, Bench, measure

PARTS = {
    "sets": [sets.accuracy],
    "scripts": [free_text.scripts, free_text.clause_cuts],
    "honesty": [free_text.amendments, free_text.unrelated],
    "methods": [methods.side_by_side, methods.kraif_anchors],
    "orders": [orders.rebuilt_sets],
    "peers": [peers.comparison],
    "scale": [scale.growth],
    "cluster": [scale.cluster],
    "million": [scale.million_pairs],
    "release": [daily.beside_release],
    "updates": [daily.updates],
    "kills": [kills.survival],
    "memories": [memories.reading],
    "check": [memory_tools.checking],
    "fuzzy": [memory_tools.lookup],
    "multilingual": [memory_tools.three_languages],
    "queries": [corpora.answers],
    "analysis": [analysis.held_out, analysis.entities],
    "names": [names.spellings, names.gains],
    "words": [words.links],
    "cascade": [expressions.cascade],
    "expressions": [expressions.expressions],
    "translation": [translation.bleu],
    "review": [review.long_document],
}


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the reference data")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default, all")
    parser.add_argument("--hunalign", type=Path, help="its executable, to run beside us")
    parser.add_argument("--release", type=Path, help="the Python of another release, to run too")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    measure(*CLIR_ALIGN, "align", RESOURCES / "example")  # Compiles the kernels.
    for table in (table for part in arguments.parts or PARTS for table in PARTS[part]):
        with tempfile.TemporaryDirectory() as scratch:
            release = arguments.release and arguments.release.absolute()
            for row in table(
                Bench(arguments.data.absolute(), Path(scratch), arguments.hunalign, release)
            ):
                print(f"| {' | '.join(row)} |", flush=True)
        print()


if __name__ == "__main__":
    main()
