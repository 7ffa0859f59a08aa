"""The rounds: align, learn from the confident beads of all pairs, and align again."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from clir_align.compiled import Ints
from clir_align.model import Alignment, BeadScorer
from clir_align.reformulation.bitext import Bitext
from clir_align.reformulation.learning import Learned, learn
from clir_align.sentences.assembly import alignment_of
from clir_align.sentences.decoder.bead_features import Weights, default_weights
from clir_align.sentences.found_beads import SETTLED, FoundBeads, confident_share
from clir_align.sentences.round_state import RoundOptions, RoundState
from clir_align.sentences.single_round import run_round
from clir_align.sentences.text_pair import TextPair
from clir_align.settings import OWN_METHODS, Settings
from clir_align.workers import Result, Workers

# Without neighbours to vouch for a pair, the first rounds find less to learn from.
_ROUNDS, _FREE_ROUNDS = 2, 6
# With no dictionary, each round may find more blocks. Rounds go on while confident beads grow so.
_GROWTH, _MOST_ROUNDS = 1.25, 6


def learning_rounds(settings: Settings) -> int:
    """Return the number of rounds that are planned before the last one."""
    if settings.method not in OWN_METHODS:
        return 0
    return settings.learn * (_FREE_ROUNDS if settings.order == "free" else _ROUNDS)


@dataclass
class Aligner:
    """Learns from some pairs of texts, and then aligns those or any others. Pairs go by name.

    Attributes:
        scorer: The user's, for the last round.
        learned: The word translations. `learn` adds those of its pairs.
        found: The beads of each pair in the latest learning round.
    """

    settings: Settings
    workers: Workers = field(default_factory=Workers)
    weights: Weights = field(default_factory=default_weights)
    scorer: BeadScorer | None = None
    learned: Learned | None = None
    found: dict[str, FoundBeads] = field(default_factory=dict)

    def learn(
        self, pairs: Mapping[str, TextPair], advance: Callable[[], None] = lambda: None
    ) -> None:
        """Run the learning rounds, and call `advance` after each pair of each planned one."""
        options = RoundOptions(self.settings, self.weights, self.workers.jobs, is_last=False)
        planned, share, known = learning_rounds(self.settings), 0.0, self.learned
        for number in range(1, max(planned, _MOST_ROUNDS * bool(planned)) + 1):
            found, examples = [], []
            for beads, example in self._run(_learning_round, pairs.items(), options):
                found.append(beads)
                examples += [example] if len(example[1]) else []
                if number <= planned:
                    advance()
            if not examples:
                break
            self.learned = learn(examples, self.workers.jobs)
            self.learned = known.plus(self.learned) if known else self.learned
            self.found = dict(zip(pairs, found, strict=True))
            before, share = share, confident_share(found)
            is_settled = self.settings.order != "free" and share >= SETTLED
            if is_settled or (number >= planned and share < _GROWTH * before):
                break  # Another round would learn from nearly the same beads.

    def align(self, pairs: Iterable[tuple[str, TextPair]]) -> Iterator[Alignment]:
        """Run the last round on each pair, as it comes."""
        options = RoundOptions(self.settings, self.weights, self.workers.jobs, self.scorer)
        return self._run(_last_round, pairs, options)

    def _run(
        self,
        task: Callable[[RoundState], Result],
        pairs: Iterable[tuple[str, TextPair]],
        options: RoundOptions,
    ) -> Iterator[Result]:
        learned = self.workers.share(self.learned)
        tasks = ((task, pair, options, learned, self.found.get(name)) for name, pair in pairs)
        return self.workers.map(_with_state, tasks)


def align_pairs(
    pairs: Sequence[TextPair], settings: Settings, weights: Weights | None = None
) -> list[Alignment]:
    """Run all the rounds on pairs that are in memory."""
    aligner = Aligner(settings, weights=weights or default_weights())
    named = {str(place): pair for place, pair in enumerate(pairs)}
    aligner.learn(named)
    return list(aligner.align(named.items()))


def _with_state(task: Callable[[RoundState], Result], *parts: Any) -> Result:
    """A cluster finds the values that it keeps only where they are a task's own arguments."""
    return task(RoundState(*parts))


def _learning_round(state: RoundState) -> tuple[FoundBeads, tuple[Bitext, Ints]]:
    found = run_round(state)
    return found, (state.pair.bitext, found.confident_spans())


def _last_round(state: RoundState) -> Alignment:
    return alignment_of(state.pair, run_round(state))
