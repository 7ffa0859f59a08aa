"""Print accuracy, time and peak memory for each reference set: python -m tools.benchmark DATA"""

import argparse
import tempfile
from pathlib import Path

import clir_align
from clir_align.storage import RESOURCES
from tools.measure import CLIR_ALIGN, measure
from tools.reference import LANGUAGES

CASES = (
    ("monde-diplomatique",),
    ("monde-diplomatique", "--method", "passes"),
    ("monde-diplomatique", "--no-builtin-dict"),
    ("baf",),
    ("novel",),
    ("text-berg",),
    ("shuffled-book",),
)


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sentences/")
    arguments = parser.parse_args()
    measure(*CLIR_ALIGN, "align", RESOURCES / "example")  # Compiles the kernels.
    print("| Set | Strict F1 | Lax F1 | Exact pass precision | Seconds | Peak MB |")
    print("|---|---|---|---|---|---|")
    for name, *options in CASES:
        folder, (source, target) = arguments.data / "sentences" / name, LANGUAGES[name]
        with tempfile.TemporaryDirectory() as out:
            command = "align", folder, "--lines", "-s", source, "-t", target, *options
            runs = [measure(*CLIR_ALIGN, *command, "--format", "jsonl", "-o", out) for _ in "12"]
            scores = clir_align.evaluate(folder, out)
        print(
            f"| {' '.join([name, *options])} | {scores.strict.f1:.3f} | {scores.lax.f1:.3f} "
            f"| {scores.by_pass['exact'].precision:.3f} "
            f"| {runs[-1].seconds:.1f} | {runs[-1].megabytes:.0f} |"
        )


if __name__ == "__main__":
    main()
