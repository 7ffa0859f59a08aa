"""Semmar and Marchand's integer programme, which segments and links a pair in one step."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import coo_array

Fragment = tuple[int, int]  # The words from a start up to a stop.
NOTHING: Fragment = (0, 0)  # Covers no word. A fragment that is linked to it is untranslated.


class Candidate(NamedTuple):
    """A link that the programme may choose. `weight` is the logarithm of its score."""

    source: Fragment
    target: Fragment
    weight: float


class Solution(NamedTuple):
    """The chosen links, or None if no answer was found in time."""

    links: list[Candidate] | None
    is_optimal: bool


def solve(candidates: Sequence[Candidate], sizes: tuple[int, int], time_limit: float) -> Solution:
    """Maximise the sum of the chosen links' weights, for sentences of these numbers of words.

    The variables are the paper's: an A for each link, then an E or an F for each fragment.
    """
    fragments = dict.fromkeys((side, each[:2][side]) for each in candidates for side in (0, 1))
    columns = {fragment: at for at, fragment in enumerate(fragments, len(candidates))}
    rows: list[tuple[dict[int, int], float, float]] = []  # Coefficients, least and most.
    covers: list[list[dict[int, int]]] = [[{} for _ in range(size)] for size in sizes]
    reaches = {column: {column: -1} for column in columns.values()}
    for (side, (start, stop)), column in columns.items():
        for word in covers[side][start:stop]:
            word[column] = 1
    for link, (source, target, _) in enumerate(candidates):
        ends = columns[0, source], columns[1, target]
        reaches[ends[0]][link] = reaches[ends[1]][link] = 1
        # (5) A link needs both of its fragments. The paper writes the sum of these two rows, which
        # allows the same integers, but leaves the solver a much looser relaxation.
        rows += [({link: 1, end: -1}, -np.inf, 0) for end in ends]
    rows += [(word, 1, 1) for side in covers for word in side]  # (1, 2) A word has one fragment.
    rows += [(reach, 0, np.inf) for reach in reaches.values()]  # (3, 4) A fragment has a link.

    costs = np.array([-each.weight for each in candidates] + [0.0] * len(columns))
    cells = [(at, *cell) for at, (row, _, _) in enumerate(rows) for cell in row.items()]
    places, variables, values = np.array(cells, np.int32).T
    matrix = coo_array((values, (places, variables)), shape=(len(rows), len(costs)))
    result = milp(
        costs,
        constraints=LinearConstraint(matrix, *np.array([row[1:] for row in rows]).T),
        integrality=1,
        bounds=(0, 1),
        options={"time_limit": time_limit, "mip_rel_gap": 0},
    )
    if result.x is None:
        return Solution(None, False)
    chosen = np.flatnonzero(result.x[: len(candidates)] > 0.5).tolist()
    return Solution([candidates[at] for at in chosen], bool(result.success))
