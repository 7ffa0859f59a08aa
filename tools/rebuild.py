"""Makes reordered and partial texts from references that are in order."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path

from clir_align.evaluation.scores import Key
from clir_align.model import Text
from clir_align.reading.texts import read_text
from tools.reference import Reference, load_set

_SHORT = range(30, 140)  # Characters.

Unit = tuple[list[str], list[str]]  # The sentences of one bead.


def units_of(reference: Reference) -> list[Unit]:
    """Return a reference's beads with their sentences."""
    source, target = reference.source.sentences, reference.target.sentences
    return [
        ([source[rank].text for rank in left], [target[rank].text for rank in right])
        for left, right in reference.gold
    ]


def parallel_units(data: Path, name: str, langs: Sequence[str]) -> list[Unit]:
    """Return the lines of a line-parallel set."""
    sides = (read_text(data / f"parallel/{name}.{lang}.txt", lang, lines=True) for lang in langs)
    lines = zip(*(side.sentences for side in sides), strict=True)
    return [([source.text], [target.text]) for source, target in lines]


def cut_into(units: list[Unit], size: int) -> list[list[Unit]]:
    """Return chapters of this many beads."""
    return [units[at : at + size] for at in range(0, len(units), size)]


def shuffled(
    chapters: list[list[Unit]], langs: Sequence[str], seed: int, only: tuple[float, float]
) -> Reference:
    """Put the chapters in another order on each side. `only` is the share that each has alone."""
    chance, count = random.Random(seed), len(chapters)
    order = chance.sample(range(count), count)
    kept = order[: count - round(only[1] * count)], order[round(only[0] * count) :]
    orders = [
        [(at, bead) for at in chance.sample(side, len(side)) for bead in range(len(chapters[at]))]
        for side in kept
    ]
    return _assembled(chapters, langs, orders)


def scattered(
    units: list[Unit], langs: Sequence[str], seed: int, only: tuple[float, float]
) -> Reference:
    """Shuffle the distinct 1-1 beads one by one."""
    singles = {left[0]: (left, right) for left, right in units if len(left) == len(right) == 1}
    return shuffled(cut_into(list(singles.values()), 1), langs, seed, only)


def large(data: Path, size: int) -> Reference:
    """Return an Arabic-French text in which each sentence joins two short real ones, only once."""
    langs, chance = ("ar", "fr"), random.Random(0)
    units = [unit for each in load_set(data, "monde-diplomatique") for unit in units_of(each)]
    for name in ("flores", "ntrex", "tico19"):
        units += parallel_units(data, name, langs)
    singles = {left[0]: right[0] for left, right in units if len(left) == len(right) == 1}
    short = [pair for pair in singles.items() if len(pair[1]) in _SHORT]
    joined: list[Unit] = []
    for number in chance.sample(range(len(short) ** 2), size):
        first, second = (short[at] for at in divmod(number, len(short)))
        source, target = (f"{a.rstrip('.')}, {b}" for a, b in zip(first, second, strict=True))
        joined.append(([source], [target]))
    return shuffled([joined], langs, 0, (0, 0))


def in_documents(reference: Reference, size: int = 500) -> Iterator[Reference]:
    """Cut a text that is in order into documents of this many beads."""
    langs = reference.source.lang, reference.target.lang
    for number, units in enumerate(cut_into(units_of(reference), size)):
        yield shuffled([units], langs, 0, (0, 0))._replace(name=f"part{number:05}")


def save(reference: Reference, folder: Path, name: str = "text") -> list[Path]:
    """Write a reference as the sets are written, and return its two texts."""
    folder.mkdir(parents=True, exist_ok=True)
    gold = "".join(f"{list(left)}:{list(right)}\n" for left, right in reference.gold)
    (folder / f"{name}.gold").write_text(gold, encoding="utf-8")
    paths = []
    for text in (reference.source, reference.target):
        paths.append(folder / f"{name}.{text.lang}.txt")
        paths[-1].write_text("".join(f"{s.text}\n" for s in text.sentences), encoding="utf-8")
    return paths


def _assembled(
    chapters: list[list[Unit]], langs: Sequence[str], orders: list[list[tuple[int, int]]]
) -> Reference:
    texts, ranks = [], []
    for side, order in enumerate(orders):
        sentences: list[str] = []
        ranks.append(dict[tuple[int, int], tuple[int, ...]]())
        for chapter, bead in order:
            own = chapters[chapter][bead][side]
            ranks[side][chapter, bead] = tuple(range(len(sentences), len(sentences) + len(own)))
            sentences += own
        texts.append(Text.from_sentences(sentences, langs[side]))
    gold: list[Key] = []
    for place in ranks[0] | ranks[1]:
        left, right = ranks[0].get(place, ()), ranks[1].get(place, ())
        alone: list[Key] = [((rank,), ()) for rank in left] + [((), (rank,)) for rank in right]
        gold += [(left, right)] if left and right else alone
    return Reference("rebuilt", texts[0], texts[1], gold)
