"""Memories with known faults, made from references. `check` spoils its examples otherwise."""

import random
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tools.rebuild import parallel_units, units_of
from tools.reference import LANGUAGES, load_set

GOOD = "good"
_FAULTS = "unrelated", "neighbour", "start", "middle", "end", "next", "half", "copy", "number"
_SIZE, _RUN = 2000, 20  # Units of a memory, and of a shifted stretch.
_PARALLEL = {
    "ntrex ar-fr": ("ntrex", ("ar", "fr")),
    "ntrex en-de": ("ntrex", ("en", "de")),
    "flores ar-en": ("flores", ("ar", "en")),
    "flores tzm-fr": ("flores", ("tzm", "fr")),
}
_BEADS = "baf", "novel", "chinese-literature", "arabic-law"


class Memory(NamedTuple):
    """Units, and the fault of each."""

    name: str
    langs: tuple[str, str]
    pairs: list[tuple[str, str]]
    faults: list[str]


def clean_memories(data: Path) -> Iterator[Memory]:
    """Yield the first distinct pairs of several sets."""
    sets = {
        name: (langs, parallel_units(data, own, langs)) for name, (own, langs) in _PARALLEL.items()
    }
    for name in _BEADS:
        sets[name] = (
            LANGUAGES[name],
            [unit for each in load_set(data, name) for unit in units_of(each)],
        )
    for name, (langs, units) in sets.items():
        joined = ((" ".join(source), " ".join(target)) for source, target in units)
        pairs = list(
            {one: (one, other) for one, other in joined if one and other and one != other}.values()
        )
        yield Memory(name, langs, pairs[:_SIZE], [GOOD] * len(pairs[:_SIZE]))


def spoiled(memory: Memory, share: float, seed: int = 0) -> Memory:
    """Spoil about this share of the targets, a fifth of them by shifting stretches."""
    chance, targets = random.Random(seed), [target for _, target in memory.pairs]
    new, faults = list(targets), list(memory.faults)
    starts = range(0, len(targets) - _RUN, _RUN)
    for start in chance.sample(starts, round(len(starts) * share / 5)):
        own, by = targets[start : start + _RUN], chance.randint(1, 3)
        new[start : start + _RUN], faults[start : start + _RUN] = (
            own[by:] + own[:by],
            ["shifted"] * _RUN,
        )
    for at in range(len(targets) - 1):
        if faults[at] == GOOD and chance.random() < share * 0.9:
            fault = chance.choice(_FAULTS)
            text = _spoil(fault, memory.pairs[at], targets[at + 1], chance.choice(targets), chance)
            if text and text != targets[at]:
                new[at], faults[at] = text, fault
    pairs = [(source, target) for (source, _), target in zip(memory.pairs, new, strict=True)]
    return memory._replace(pairs=pairs, faults=faults)


def _spoil(
    fault: str, pair: tuple[str, str], following: str, other: str, chance: random.Random
) -> str:
    source, target = pair
    words = target.split()
    size, shared = len(words), set(re.findall(r"\d+", source))
    numbers = [each for each in re.finditer(r"\d+", target) if each[0] in shared]
    if fault == "number" and numbers:
        number = chance.choice(numbers)
        other = str(int(number[0]) + chance.randint(1, 9))
        return target[: number.start()] + other + target[number.end() :]
    kept = {
        "start": words[size // 2 :],
        "middle": words[: size // 4] + words[size * 3 // 4 :],
        "end": words[: size // 2],
        "half": words[: size // 2] + other.split()[-(size // 2) :],
    }
    whole = {
        "unrelated": other,
        "neighbour": following,
        "next": f"{target} {following}",
        "copy": source,
    }
    return " ".join(kept[fault]) if fault in kept and size >= 8 else whole.get(fault, "")
