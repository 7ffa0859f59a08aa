"""The rounds: align, learn from the confident beads of all pairs, and align again."""

from collections.abc import Callable, Sequence

from clir_align.reformulation.learning import Learned, learn
from clir_align.sentences.pairing import Pair, Pairing, pair_sentences
from clir_align.sentences.scoring import Weights, default_weights
from clir_align.settings import Settings

_LEARNING_ROUNDS = 2

Progress = Callable[[int, int], None]  # Steps done, and steps in all.


def align_pairs(
    pairs: Sequence[Pair],
    settings: Settings,
    progress: Progress | None = None,
    weights: Weights | None = None,
) -> tuple[list[Pairing], Learned | None]:
    """Align pairs of texts in the same two languages. Return also what was learned from them."""
    weights = weights or default_weights()
    rounds = 1 + _LEARNING_ROUNDS * settings.learn
    found = [Pairing.nothing(pair.size) for pair in pairs]
    learned = None
    for number in range(rounds):
        examples = [(p.bitext, f.confident_spans()) for p, f in zip(pairs, found, strict=True)]
        if examples := [example for example in examples if len(example[1])]:
            learned = learn(examples)
        elif number:
            break
        for at, pair in enumerate(pairs):
            found[at] = pair_sentences(pair, settings, weights, learned, found[at])
            if progress:
                progress(number * len(pairs) + at + 1, rounds * len(pairs))
    return found, learned
