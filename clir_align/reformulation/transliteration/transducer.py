"""The weighted transducer: each symbol is rewritten by the rules whose contexts hold."""

import functools
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from clir_align.compiled import Floats
from clir_align.reformulation.transliteration.contexts import (
    ALWAYS,
    STYLE,
    Place,
    State,
    advance,
    places_of,
    state_contexts,
    style_contexts,
)
from clir_align.reformulation.transliteration.rules import (
    CONTEXT_WEIGHTS,
    FOLDER,
    parse_row,
    read_rows,
)
from clir_align.reformulation.transliteration.symbols import Reading, assimilate

_CACHED_ROWS = 100_000  # Bounds memory on a stream of names.

Paths = dict[tuple[State, str], float]  # The probability of each state and text written so far.


class Transducer:
    """An output's probability is the softmax of the weights that its contexts give it."""

    def __init__(self, rows: Mapping[str, str]) -> None:
        self._rows = rows
        self._outputs = functools.cache(self._read_outputs)
        self._weights = functools.lru_cache(_CACHED_ROWS)(self._read_weights)

    def styles(self, reading: Reading) -> dict[str, float]:
        """Return the probability of each style, which tells a foreign name from an Arabic one."""
        odds = np.exp(self._sum(STYLE, style_contexts(reading)), dtype=np.float64)
        return dict(zip(self._outputs(STYLE), (odds / odds.sum()).tolist(), strict=True))

    def spell(self, reading: Reading, styles: Mapping[str, float], width: int) -> dict[str, float]:
        """Return lower-case spellings with their probabilities, by a beam of `width` paths."""
        paths = {(State(style), ""): share for style, share in styles.items()}
        for place in places_of(reading):
            paths = self._step(paths, place, width)
        spellings: dict[str, float] = defaultdict(float)
        for (_, text), probability in paths.items():
            spellings[assimilate(text)] += probability
        return spellings

    def _step(self, paths: Paths, place: Place, width: int) -> Paths:
        symbol, before = place.symbol, list(paths)
        outputs = list(self._outputs(symbol))
        states = {state: at for at, state in enumerate(dict.fromkeys(key[0] for key in before))}
        rows = [self._weights(symbol, c) for state in states for c in state_contexts(state, place)]
        weights = np.concatenate(rows).reshape(len(states), -1, len(outputs)).sum(axis=1)
        odds = np.exp(weights + self._sum(symbol, place.contexts), dtype=np.float64)
        odds /= odds.sum(axis=1, keepdims=True)
        so_far = np.fromiter(paths.values(), np.float64, len(paths))
        scores = (odds[[states[state] for state, _ in before]] * so_far[:, None]).ravel()
        best = np.argpartition(-scores, min(width, len(scores)) - 1)[:width]
        after: Paths = defaultdict(float)
        for at, probability in zip(best.tolist(), scores[best].tolist(), strict=True):
            (state, text), output = before[at // len(outputs)], outputs[at % len(outputs)]
            after[advance(state, output), text + output] += probability
        return after

    def _sum(self, symbol: str, contexts: Iterable[str]) -> Floats:
        return np.asarray(np.add.reduce([self._weights(symbol, each) for each in contexts]))

    def _read_outputs(self, symbol: str) -> dict[str, int]:
        return {each: at for at, each in enumerate(parse_row(self._rows[rule_key(symbol, ALWAYS)]))}

    def _read_weights(self, symbol: str, context: str) -> Floats:
        outputs = self._outputs(symbol)
        weights = np.zeros(len(outputs), np.float32)
        for output, weight in parse_row(self._rows.get(rule_key(symbol, context), "")).items():
            weights[outputs[output]] = weight
        return weights


def rule_key(symbol: str, context: str) -> str:
    """Return the first cell of a rule's row."""
    return f"{symbol}/{context}"


@functools.cache
def default_transducer() -> Transducer:
    """Return the transducer with the packaged weights."""
    return Transducer(read_rows(FOLDER / CONTEXT_WEIGHTS))
