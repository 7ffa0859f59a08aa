"""Which content words of a pair have a partner, and what that says of each stretch of it."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Ints, Rows, kernel, offsets_of

_WEAKEST = 0.2  # Of the links that count.
_NEARNESS = 0.2  # How much of its strength a link loses from one end of a pair to the other.
_STRENGTHS, _FREQUENCIES = (0.2, 0.45, 0.7), (0.003, 0.02, 0.1)  # Edges of the kinds of term.
_PRIOR_TOKENS, _FIRST_RATES = 10.0, (0.6, 0.05)  # Of being linked in a good pair, and by chance.
_STRAY = 0.15  # The share of links that may be anywhere.
_DRIFT, _PRIOR_LINKS = 0.12, 20.0  # The mean distance of the others from the diagonal, at first.


class Linked(NamedTuple):
    """The content tokens of one side of some pairs, one pair after another.

    Attributes:
        places: Where each is in its sentence, from 0 to 1.
        partners: The same for the token that it is linked to; -1 if it has none.
    """

    offsets: Ints
    terms: Ints
    places: Floats
    partners: Floats


class Coverage:
    """How often, and how near the diagonal, the words of a memory's good pairs are linked."""

    def __init__(self, terms: tuple[Terms, Terms], strengths: csr_array, good: Ints) -> None:
        self._links = Rows.of(strengths)
        self._tokens = [_content_tokens(each) for each in terms]
        self._sizes = len(terms[1].vocabulary)
        kinds = _kinds(strengths, terms[1]), _kinds(strengths.T.tocsr(), terms[0])
        true = self.link(good)
        chance = self.link(np.column_stack([good[:, 0], np.roll(good[:, 1], len(good) // 3 + 1)]))
        self._gains = []
        for side, own in enumerate(kinds):
            found, expected = (
                _rates(each[side], own, first * (own >= len(_FREQUENCIES) + 1) + 0.01)
                for each, first in zip((true, chance), _FIRST_RATES, strict=True)
            )
            expected = np.minimum(expected, found)
            self._gains.append(np.log([(1 - found) / (1 - expected), found / expected]).T.copy())
        distances = abs(true[0].places - true[0].partners)[true[0].partners >= 0]
        drift = np.median(distances) / np.log(2) if len(distances) else 0.0
        self._drift = (drift * len(distances) + _DRIFT * _PRIOR_LINKS) / (
            len(distances) + _PRIOR_LINKS
        )

    def link(self, pairs: Ints) -> tuple[Linked, Linked]:
        """Link the words of each pair one to one, the strongest first."""
        tokens, rows = self._tokens, np.ascontiguousarray(pairs)
        source, target = _link(tokens[0], tokens[1], self._links, self._sizes, rows)
        return source, target

    def scores(self, linked: Linked, side: int, stretches: Floats) -> tuple[Floats, Floats]:
        """Return the evidence of the words, and of their places, in all but each stretch."""
        gains = self._gains[side][linked.terms, (linked.partners >= 0).astype(np.int64)]
        return _scores(linked, gains, stretches, float(self._drift))


def _content_tokens(terms: Terms) -> Rows:
    """The values are places in the sentence."""
    ranks, kept = terms.token_ranks(), terms.is_content[terms.ids]
    places = (np.arange(len(ranks)) - terms.offsets[ranks] + 0.5) / np.diff(terms.offsets)[ranks]
    return Rows(offsets_of(kept)[terms.offsets], terms.ids[kept].astype(np.int32), places[kept])


def _kinds(strengths: csr_array, other: Terms) -> Ints:
    """Class terms by their strongest link, and by how common their translations are."""
    strongest = strengths.max(axis=1).toarray().ravel()
    frequency = (strengths > _WEAKEST) @ other.counts / len(other)
    kinds = np.digitize(strongest, _STRENGTHS) * (len(_FREQUENCIES) + 1)
    return np.asarray(kinds + np.digitize(frequency, _FREQUENCIES))


def _rates(linked: Linked, kinds: Ints, first: Floats) -> Floats:
    size, own = kinds.max() + 1, kinds[linked.terms]
    found, seen = np.bincount(own, linked.partners >= 0, size), np.bincount(own, None, size)
    return np.asarray((found[kinds] + _PRIOR_TOKENS * first) / (seen[kinds] + _PRIOR_TOKENS))


@kernel
def _side(tokens: Rows, ranks: Ints) -> Linked:
    offsets = np.zeros(len(ranks) + 1, np.int64)
    for at, rank in enumerate(ranks):
        offsets[at + 1] = offsets[at] + tokens.offsets[rank + 1] - tokens.offsets[rank]
    terms, places = np.empty(offsets[-1], np.int32), np.empty(offsets[-1])
    for at, rank in enumerate(ranks):
        for step in range(offsets[at + 1] - offsets[at]):
            terms[offsets[at] + step] = tokens.ids[tokens.offsets[rank] + step]
            places[offsets[at] + step] = tokens.values[tokens.offsets[rank] + step]
    return Linked(offsets, terms, places, np.full(offsets[-1], -1.0))


@kernel
def _link(source: Rows, target: Rows, links: Rows, size: int, pairs: Ints) -> tuple[Linked, Linked]:
    one, other = _side(source, pairs[:, 0]), _side(target, pairs[:, 1])
    latest, earlier = np.full(size, -1), np.empty(len(other.terms), np.int64)
    for pair in range(len(pairs)):
        for j in range(other.offsets[pair], other.offsets[pair + 1]):
            earlier[j], latest[other.terms[j]] = latest[other.terms[j]], j
        found = [(0.0, 0, 0) for _ in range(0)]
        for i in range(one.offsets[pair], one.offsets[pair + 1]):
            for link in range(links.offsets[one.terms[i]], links.offsets[one.terms[i] + 1]):
                j = latest[links.ids[link]] if links.values[link] > _WEAKEST else -1
                while j >= other.offsets[pair]:
                    loss = _NEARNESS * abs(one.places[i] - other.places[j])
                    found.append((links.values[link] * (loss - 1), i, j))
                    j = earlier[j]
        found.sort()
        for _, i, j in found:
            if one.partners[i] < 0 and other.partners[j] < 0:
                one.partners[i], other.partners[j] = other.places[j], one.places[i]
    return one, other


@kernel
def _scores(
    linked: Linked, gains: Floats, stretches: Floats, drift: float
) -> tuple[Floats, Floats]:
    shape = len(linked.offsets) - 1, len(stretches)
    words, places = np.zeros(shape), np.zeros(shape)
    for pair in range(shape[0]):
        for stretch in range(shape[1]):
            start, end = stretches[stretch, 0], stretches[stretch, 1]
            for at in range(linked.offsets[pair], linked.offsets[pair + 1]):
                place = linked.places[at]
                if start <= place < end:
                    continue
                words[pair, stretch] += gains[at]
                if linked.partners[at] >= 0:
                    expected = (place - (end - start) * (place >= end)) / (1 - end + start)
                    density = np.exp(-abs(linked.partners[at] - expected) / drift) / (2 * drift)
                    places[pair, stretch] += np.log(_STRAY + (1 - _STRAY) * density)
    return words, places
