"""Universal Dependencies treebanks, with each word placed in its sentence's text."""

import gzip
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import conllu

from clir_align.analysis.full.results import Token

LANGUAGES = "ar", "fr", "en", "de"
_BLOCK = 20  # Neighbouring sentences share their names and topics, so they are kept out together.
_FOLDS = 5


class Gold(NamedTuple):
    """A treebank's word. A contraction such as `du` is one word, with its first part's tag."""

    start: int
    end: int
    tag: str
    number: int
    head: int


class Tree(NamedTuple):
    """A sentence as it is written, and its words."""

    text: str
    words: list[Gold]


def read_treebank(data: Path, lang: str) -> list[Tree]:
    """Read a language's treebank from the data folder."""
    with gzip.open(next((data / "treebanks").glob(f"{lang}-*")), "rt", encoding="utf-8") as lines:
        return [_tree(sentence) for sentence in conllu.parse_incr(lines)]


def split(trees: Sequence[Tree], fold: int = 0) -> tuple[list[Tree], list[Tree]]:
    """Return the sentences to train on, and the fifth that is kept out."""
    parts: tuple[list[Tree], list[Tree]] = [], []
    for rank, tree in enumerate(trees):
        parts[rank // _BLOCK % _FOLDS == fold].append(tree)
    return parts


def overlapping(spans: Sequence[Gold | Token], others: Sequence[Gold | Token]) -> Iterator[int]:
    """Yield, for each span, which of the others covers most of it."""
    for span in spans:
        shares = [min(span.end, other.end) - max(span.start, other.start) for other in others]
        yield shares.index(max(shares))


def _tree(sentence: conllu.TokenList) -> Tree:
    text, words, contracted = "", [], 0
    by_id = {row["id"]: row for row in sentence}
    for row in sentence:
        parts = [row]
        if isinstance(row["id"], tuple):
            if row["id"][1] != "-":
                continue  # An empty node.
            parts = [by_id[number] for number in range(row["id"][0], row["id"][2] + 1)]
            contracted = row["id"][2]
        elif row["id"] <= contracted:
            continue
        if "".join(part["form"] for part in parts) != row["form"]:
            parts = [conllu.Token(parts[0], form=row["form"])]
        for part in parts:
            place = len(text), len(text) + len(part["form"])
            words.append(Gold(*place, part["upos"], part["id"], part["head"]))
            text += part["form"]
        text += " " * ((row["misc"] or {}).get("SpaceAfter") != "No")
    return Tree(text, words)
