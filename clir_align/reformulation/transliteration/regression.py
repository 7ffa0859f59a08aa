"""For training: the weights that one symbol's contexts give to its outputs."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.compiled import Floats, offsets_of
from clir_align.reformulation.transliteration.contexts import ALWAYS

# The rate and the penalty were chosen on the development names.
_EPOCHS, _BATCH = 6, 128
_AVERAGED = 3  # The last epochs, whose mean is steadier than any one.
_RATE = 0.18
_SPARSITY = 0.9  # The L1 penalty for each epoch. It sets the size of the table.
_MIN_CONTEXT = 4  # Sightings. A rarer context would only remember a name.
_MIN_OUTPUT = 3
_MIN_WEIGHT = 0.15


class Sighting(NamedTuple):
    """A symbol's output in one name, the contexts that held, and how much the name counts."""

    output: str
    contexts: Sequence[str]
    weight: float


def fit_symbol(
    sightings: Sequence[Sighting], allowed: Sequence[str]
) -> dict[str, dict[str, float]]:
    """Fit a multinomial logistic regression, and return the weights that are not negligible.

    The `allowed` outputs stay possible, as if seen once, however rare they are in the sightings.
    """
    seen = Counter(each.output for each in sightings).most_common()
    outputs = [output for output, count in seen if count >= min(_MIN_OUTPUT, seen[0][1])]
    numbers = {output: number for number, output in enumerate(outputs)}
    kept = [each for each in sightings if each.output in numbers]
    counts = Counter(context for each in kept for context in each.contexts)
    common = [c for c, count in counts.items() if count >= _MIN_CONTEXT or c == ALWAYS]
    columns = {context: column for column, context in enumerate(common)}
    held = [[columns[c] for c in each.contexts if c in columns] for each in kept]
    ids = np.concatenate(held)
    table = csr_array((np.ones(len(ids), np.float32), ids, offsets_of(list(map(len, held)))))
    wanted = np.zeros((len(kept), len(outputs)), np.float32)
    wanted[range(len(kept)), [numbers[each.output] for each in kept]] = [s.weight for s in kept]

    # Descent starts from the outputs' frequencies, so a rare one needs no weights against it.
    frequencies = np.log(wanted.sum(axis=0) / wanted.sum())
    weights = _descend(table, wanted, frequencies)
    rows = {
        context: {outputs[at]: float(row[at]) for at in np.flatnonzero(abs(row) >= _MIN_WEIGHT)}
        for context, row in zip(common, weights, strict=True)
    }
    always = (frequencies + weights[columns[ALWAYS]]).tolist()
    rows[ALWAYS] = dict(zip(outputs, always, strict=True))
    for output in allowed:
        rows[ALWAYS].setdefault(output, -float(np.log(wanted.sum())))
    return {context: row for context, row in rows.items() if row}


def _descend(table: csr_array, wanted: Floats, start: Floats) -> Floats:
    """Minimise the log loss by FTRL-Proximal (McMahan and others, 2013), which leaves zeros."""
    chance = np.random.default_rng(0)
    pull, squares = np.zeros((2, table.shape[1], wanted.shape[1]), np.float32)
    ends = []
    for epoch in range(1, _EPOCHS + 1):
        order = chance.permutation(len(wanted))
        for batch in np.array_split(order, len(order) // _BATCH + 1):
            part = table[batch]
            used, ids = np.unique(part.indices, return_inverse=True)
            part = csr_array((part.data, ids, part.indptr), shape=(len(batch), len(used)))
            before = squares[used]
            weights = _weights(pull[used], before, epoch)
            odds = np.exp(part @ weights + start)
            expected = odds * (wanted[batch].sum(axis=1) / odds.sum(axis=1))[:, None]
            gradient = part.T @ (expected - wanted[batch])
            squares[used] = after = before + gradient**2
            pull[used] += gradient - (np.sqrt(after) - np.sqrt(before)) / _RATE * weights
        ends.append(_weights(pull, squares, epoch))
    return np.where(ends[-1], np.mean(ends[-_AVERAGED:], axis=0), 0)


def _weights(pull: Floats, squares: Floats, epoch: int) -> Floats:
    limit = _SPARSITY * epoch
    return np.asarray((pull.clip(-limit, limit) - pull) * _RATE / (1 + np.sqrt(squares)))
