"""`clir-align evaluate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

import clir_align
from clir_align.cli import options
from clir_align.export.plain import json_line
from clir_align.export.table import printable


def evaluate(
    gold: Annotated[Path, Argument(help="Reference beads, or a folder of NAME.gold.")],
    found: Annotated[Path, Argument(help="A beads or jsonl file, or a folder of them.")],
    as_json: options.AsJson = False,
) -> None:
    """Score an alignment against a reference: overall, by bead shape and by pass."""
    result = clir_align.evaluate(gold, found)
    scores = {"strict": result.strict, "lax": result.lax}
    scores |= {f"shape {shape}": score for shape, score in result.by_shape.items()}
    scores |= {f"pass {name}": result.by_pass[name] for name in sorted(result.by_pass)}
    if as_json:
        fields = "precision", "recall", "f1", "found", "wanted"
        rows = {name: {key: getattr(s, key) for key in fields} for name, s in scores.items()}
        print(json_line(rows), end="")
        return
    print(f"{'':16}{'precision':>10}{'recall':>8}{'F1':>8}{'found':>8}{'reference':>11}")
    for name, score in scores.items():
        print(
            f"{printable(name):16}{score.precision:10.3f}{score.recall:8.3f}{score.f1:8.3f}"
            f"{score.found:8}{score.wanted:11}"
        )
    if not result.by_pass:
        print("For scores by pass, align with --format jsonl.")
