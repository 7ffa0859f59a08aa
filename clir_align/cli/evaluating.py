"""`clir-align evaluate`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

from typer import Argument

import clir_align
from clir_align.cli import options
from clir_align.evaluation.scores import Score
from clir_align.export.plain import json_line
from clir_align.export.table import printable

_FIELDS = "precision", "recall", "f1", "found", "wanted"


def evaluate(
    gold: Annotated[
        Path, Argument(help="Reference beads or word links, or a folder of NAME.gold.")
    ],
    found: Annotated[Path, Argument(help="What `align` or `words` wrote, or a folder of it.")],
    as_json: options.AsJson = False,
) -> None:
    """Score an alignment of sentences, or of words, against a reference."""
    from clir_align.evaluation.links import holds_links

    if holds_links(gold):
        _show_links(gold, found, as_json)
        return
    result = clir_align.evaluate(gold, found)
    scores = {"strict": result.strict, "lax": result.lax}
    scores |= {f"shape {shape}": score for shape, score in result.by_shape.items()}
    scores |= {f"pass {name}": result.by_pass[name] for name in sorted(result.by_pass)}
    if as_json:
        rows = {name: {key: getattr(s, key) for key in _FIELDS} for name, s in scores.items()}
        print(json_line(rows), end="")
        return
    _show_scores(scores)
    if not result.by_pass:
        print("For scores by pass, align with --format jsonl.")


def _show_links(gold: Path, found: Path, as_json: bool) -> None:
    score = clir_align.evaluate_words(gold, found)
    if as_json:
        print(
            json_line({"links": {key: getattr(score, key) for key in (*_FIELDS, "error_rate")}}),
            end="",
        )
        return
    _show_scores({"links": score})
    print(f"Alignment error rate: {score.error_rate:.3f}")


def _show_scores(scores: Mapping[str, Score]) -> None:
    print(f"{'':16}{'precision':>10}{'recall':>8}{'F1':>8}{'found':>8}{'reference':>11}")
    for name, score in scores.items():
        print(
            f"{printable(name):16}{score.precision:10.3f}{score.recall:8.3f}{score.f1:8.3f}"
            f"{score.found:8}{score.wanted:11}"
        )
