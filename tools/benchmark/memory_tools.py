"""How right the tools for memories are: checking, fuzzy lookup, and three languages."""

import random
import time
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import clir_align
from clir_align import Text, read_bitext, read_text
from clir_align.memories.fuzzy.distance import edit_table
from clir_align.memories.fuzzy.index import FuzzyIndex, Segments
from clir_align.memories.fuzzy.tokens import TOKEN, WEIGHT, token_rows
from clir_align.model import Ranks
from tools.benchmark.harness import Bench, Table, header
from tools.rebuild import large
from tools.spoiled import GOOD, Memory, clean_memories, spoiled

_SPOILED = 0.2
_UNITS, _QUERIES, _BY_BRUTE_FORCE = 100_000, 1000, 40
_MERGED, _REMOVED = 0.1, 0.05  # Of the lines of each language.


def checking(bench: Bench) -> Table:
    """Check the given spoiled memory, the same shuffled, and others that we spoil."""
    yield from header("Memory", "Units", "F1", "Good units flagged", "Seconds")
    for memory in _spoiled_memories(bench):
        sides = map(Text.from_sentences, zip(*memory.pairs, strict=True), memory.langs)
        began = time.perf_counter()
        flagged = np.array(
            [bool(unit.problems) for unit in clir_align.check(next(sides), next(sides))]
        )
        seconds, is_bad = time.perf_counter() - began, np.array(memory.faults) != GOOD
        f1 = 2 * (flagged & is_bad).sum() / (flagged.sum() + is_bad.sum())
        yield (
            memory.name,
            f"{len(flagged):,}",
            f"{f1:.3f}",
            f"{flagged[~is_bad].mean():.2%}",
            f"{seconds:.1f}",
        )


def _spoiled_memories(bench: Bench) -> Iterator[Memory]:
    source, target = read_bitext(bench.data / "memories/dirty.tmx", lines=True)
    faults = (bench.data / "memories/dirty.gold").read_text("utf-8").split()
    pairs = [(source.join([rank]), target.join([rank])) for rank in range(len(source))]
    yield (dirty := Memory("dirty.tmx", (source.lang, target.lang), pairs, faults))
    order = random.Random(0).sample(range(len(pairs)), len(pairs))
    yield Memory(
        "dirty.tmx, shuffled",
        dirty.langs,
        [pairs[at] for at in order],
        [faults[at] for at in order],
    )
    yield from (spoiled(memory, _SPOILED) for memory in clean_memories(bench.data))


def lookup(bench: Bench) -> Table:
    """Change up to a fifth of a stored sentence's words, and look it up."""
    yield from header("Language", "It is the first match", "As by brute force", "Lookups a second")
    reference = large(bench.data, _UNITS)
    for text in (reference.source, reference.target):
        chance, sentences = random.Random(0), [each.text for each in text.sentences]
        index = FuzzyIndex.of(sentences, text.lang)
        segments = Segments(index, np.arange(len(sentences))[:, None] + np.arange(2))
        ranks = chance.sample(range(len(sentences)), _QUERIES)
        changed = (_changed(sentences[rank], sentences, chance) for rank in ranks)
        queries = [token_rows(TOKEN.findall(each), text.lang) for each in changed]
        segments.similar(queries[0], 50)
        began = time.perf_counter()
        found = [segments.similar(query, 50).tolist() for query in queries]
        rate = len(found) / (time.perf_counter() - began)
        first = np.mean(
            [bool(own) and own[0][0] == rank for own, rank in zip(found, ranks, strict=True)]
        )
        stored = np.split(index.types[index.tokens], index.offsets[1:-1])
        same = sum(
            sorted(found[at]) == brute_force(queries[at], stored, 50)
            for at in range(_BY_BRUTE_FORCE)
        )
        yield text.lang, f"{first:.1%}", f"{same} of {_BY_BRUTE_FORCE}", f"{rate:,.0f}"


def brute_force(query: np.ndarray, stored: Sequence[np.ndarray], least: int) -> list[list[int]]:
    """Measure a query against every stored sentence."""
    found, own = [], query[:, WEIGHT].sum()
    for number, other in enumerate(stored):
        longer = max(own, other[:, WEIGHT].sum(), 1)
        if (percentage := 100 * (longer - edit_table(query, other)[-1, -1]) // longer) >= least:
            found.append([number, int(percentage)])
    return found


def _changed(sentence: str, others: list[str], chance: random.Random) -> str:
    words = sentence.split()
    for _ in range(len(words) // 5):
        at, new = chance.randrange(len(words)), chance.choice(chance.choice(others).split())
        words[at : at + 1] = chance.choice([[], [new], [new, words[at]]])
    return " ".join(words)


def three_languages(bench: Bench) -> Table:
    """Merge and remove lines of NTREX at random, in each language apart."""
    yield from header("Languages", "First with second", "First with third", "All three")
    for langs in (("ar", "fr", "en"), ("en", "de", "fr")):
        chance, texts, groups = random.Random(0), [], []
        for lang in langs:
            whole = read_text(bench.data / f"parallel/ntrex.{lang}.txt", lines=True)
            groups.append(_regrouped(len(whole), chance))
            texts.append(Text.from_sentences(map(whole.join, groups[-1]), lang))
        scores = [
            _f1(
                [(bead.source, bead.target) for bead in clir_align.align(texts[0], texts[at])],
                [groups[0], groups[at]],
            )
            for at in (1, 2)
        ]
        (found,) = clir_align.align_multilingual(texts)
        scores.append(_f1([unit.ranks for unit in found], groups))
        yield ", ".join(langs), *(f"{score:.3f}" for score in scores)


def _regrouped(size: int, chance: random.Random) -> list[list[int]]:
    groups: list[list[int]] = []
    for line in (line for line in range(size) if chance.random() >= _REMOVED):
        is_merged = groups and groups[-1][-1] == line - 1 and chance.random() < _MERGED
        groups.append([*groups.pop(), line] if is_merged else [line])
    return groups


def _f1(found: Sequence[Sequence[Ranks]], groups: list[list[list[int]]]) -> float:
    """Strict F1 over the units that have two languages or more."""
    edges = np.array([(own[0], line) for side in groups for own in side for line in own])
    graph = coo_array((np.ones(len(edges)), edges.T), shape=[edges.max() + 1] * 2)
    labels = connected_components(graph, directed=False)[1]
    gold: dict[int, list[Ranks]] = {}
    for number, side in enumerate(groups):
        for rank, own in enumerate(side):
            gold.setdefault(labels[own[0]], [()] * len(groups))[number] += (rank,)
    one, other = (
        {tuple(unit) for unit in units if sum(map(bool, unit)) > 1}
        for units in (found, gold.values())
    )
    return 2 * len(one & other) / (len(one) + len(other))
