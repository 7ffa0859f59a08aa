"""The rounds: align, learn from the confident beads of all pairs, and align again."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from clir_align.compiled import Ints
from clir_align.reformulation.bitext import Bitext
from clir_align.reformulation.learning import Learned, learn
from clir_align.sentences.pairing import pair_sentences
from clir_align.sentences.pairs import SETTLED, Pair, Pairing, confident_share
from clir_align.sentences.scoring import Weights, default_weights
from clir_align.settings import OWN_METHODS, Settings
from clir_align.workers import Workers

# Without neighbours to vouch for a pair, the first rounds find less to learn from.
_ROUNDS, _FREE_ROUNDS = 2, 6


class Lesson(NamedTuple):
    """What the rounds before the last one learned, and what they found in each pair."""

    learned: Learned | None
    found: Sequence[Pairing | None]


def learning_rounds(settings: Settings) -> int:
    """Return the number of rounds before the last one."""
    if settings.method not in OWN_METHODS:
        return 0
    return settings.learn * (_FREE_ROUNDS if settings.order == "free" else _ROUNDS)


def teach(
    pairs: Sequence[Pair],
    settings: Settings,
    weights: Weights,
    workers: Workers,
    advance: Callable[[], None] = lambda: None,
) -> Lesson:
    """Run the learning rounds, and call `advance` after each pair of each round."""
    lesson = Lesson(None, [None] * len(pairs))
    for _ in range(learning_rounds(settings)):
        shared = settings, weights, workers.jobs, workers.share(lesson.learned)
        tasks = ((pair, *shared, last) for pair, last in zip(pairs, lesson.found, strict=True))
        found, examples = [], []
        for pairing, example in workers.map(_practise, tasks):
            found.append(pairing)
            examples += [example] if len(example[1]) else []
            advance()
        if not examples:
            break
        lesson = Lesson(learn(examples, workers.jobs), found)
        if settings.order != "free" and confident_share(found) >= SETTLED:
            break  # Another round would learn from nearly the same beads.
    return lesson


def _practise(
    pair: Pair,
    settings: Settings,
    weights: Weights,
    jobs: int,
    learned: Learned | None,
    previous: Pairing | None,
) -> tuple[Pairing, tuple[Bitext, Ints]]:
    found = pair_sentences(pair, settings, weights, learned, previous, jobs, is_last=False)
    return found, (pair.bitext, found.confident_spans())


def align_pairs(
    pairs: Sequence[Pair], settings: Settings, weights: Weights | None = None
) -> tuple[list[Pairing], Learned | None]:
    """Run all the rounds on pairs that are in memory. Return also what was learned from them."""
    weights, workers = weights or default_weights(), Workers()
    learned, found = teach(pairs, settings, weights, workers)
    tasks = (
        (pair, settings, weights, learned, previous, workers.jobs)
        for pair, previous in zip(pairs, found, strict=True)
    )
    return list(workers.map(pair_sentences, tasks)), learned
