"""How much better a span of sentences explains the words of a sentence than chance does.

For each token `t` of the sentence, and the `n` tokens `s` of the span:
`log(1 - λ + λ · Σ p(t|s) / (n + 2) / q(t))`, where `q(t)` is the mean of `p(t|s)` over the given
text. A span drawn at random thus gains nothing. The trust `λ` is estimated from beads.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Ints, Rows, kernel, offsets_of

_TRUST = 0.5  # λ until beads tell, for a word that can be translated wherever it occurs.
_MOST_TRUST = 0.9
_LEAST_SCALE = 0.7  # Of the default. A text that proves still less is no translation.
_STEPS = 3  # Of expectation maximisation.
# Tokens that the default trust is worth for a kind of term, and the kind's trust for one term.
_KIND_PRIOR, _TERM_PRIOR = 30.0, 6.0
_EXTRA_TOKENS = 2.0
_SMOOTHING = 50.0  # Tokens added to a text, since in a short one every word looks frequent.
_EDGE, _EDGE_GIVEN = 7, 10  # Tokens at an end of a sentence, and those that explain them.
_FLUSH = 32  # Factors that a product takes without overflow.


class WordModel(NamedTuple):
    """One direction: the terms of the given text explain those of the other."""

    given_ids: Ints
    given_offsets: Ints
    ids: Ints
    offsets: Ints
    translations: Rows
    floor: Floats  # 1 - λ
    gain: Floats  # λ / q(t)


class WordScores(NamedTuple):
    """Scores of a sentence, given the span of `k + 1` sentences that ends with sentence `g`.

    They are at `values[base[g - first] + sentence, k]`. The same row of `edges` compares only
    the first words of the sentence and of `g`, and then only their last words.
    """

    first: int
    base: Ints
    values: Floats
    edges: Floats


def word_model(
    given: Terms, explained: Terms, translations: csr_array, spans: Ints
) -> tuple[WordModel, Floats]:
    """Fit one direction to some beads, from p(explained term | given term).

    Args:
        spans: Rows of (given start, given end, explained start, explained end).

    Returns:
        The model, and each bead's score under it.
    """
    counts, expected = explained.counts, translations.T @ given.counts
    coverage = np.minimum(1, expected / np.maximum(counts, 1))
    rarity = (len(given.ids) + _SMOOTHING) / np.maximum(expected, 1e-6)
    arrays = given.ids, given.offsets, explained.ids, explained.offsets
    model = WordModel(*arrays, Rows.of(translations), 1 - coverage, rarity)
    terms, shares = _shares(model, np.ascontiguousarray(spans))
    ratios = shares * rarity[terms]
    trust = _fitted_trust(_TRUST * coverage, explained.is_content.astype(np.int64), terms, ratios)
    running = np.append(0, np.cumsum(np.log1p(trust[terms] * (ratios - 1))))
    ends = offsets_of(np.diff(explained.offsets[spans[:, 2:]])[:, 0])
    return model._replace(floor=1 - trust, gain=trust * rarity), np.diff(running[ends])


def token_scores(model: WordModel, spans: Ints) -> Floats:
    """Return the score of each explained token of some beads, one bead after another."""
    terms, shares = _shares(model, np.ascontiguousarray(spans))
    return np.asarray(np.log(model.floor[terms] + model.gain[terms] * shares))


def _fitted_trust(default: Floats, kinds: Ints, terms: Ints, ratios: Floats) -> Floats:
    """Find how often each kind of term has its translation in the bead, and then each term."""
    seen, trust = np.bincount(terms, minlength=len(default)), default
    for _ in range(_STEPS):
        own = trust[terms]
        found = np.bincount(terms, own * ratios / (1 - own + own * ratios), len(default))
        scale = (np.bincount(kinds, found) + _KIND_PRIOR) / (
            np.bincount(kinds, default * seen) + _KIND_PRIOR
        )
        trust = np.minimum(default * np.maximum(scale, _LEAST_SCALE)[kinds], _MOST_TRUST)
    # One token is left out of each term's count: no bead confirms itself.
    others = np.maximum(seen - 1, 0)
    trust = (found * others / np.maximum(seen, 1) + _TERM_PRIOR * trust) / (others + _TERM_PRIOR)
    return np.asarray(np.minimum(trust, _MOST_TRUST))


@kernel
def _shares(model: WordModel, spans: Ints) -> tuple[Ints, Floats]:
    """Return each explained token of the beads, and its `Σ p(t|s) / (n + 2)`."""
    size = (model.offsets[spans[:, 3]] - model.offsets[spans[:, 2]]).sum()
    terms, shares, done = np.zeros(size, np.int64), np.zeros(size), 0
    mass, links = np.zeros(len(model.floor), np.float32), model.translations
    for bead in range(len(spans)):
        start, end = model.given_offsets[spans[bead, 0]], model.given_offsets[spans[bead, 1]]
        for term in model.given_ids[start:end]:
            for link in range(links.offsets[term], links.offsets[term + 1]):
                mass[links.ids[link]] += links.values[link]
        for term in model.ids[model.offsets[spans[bead, 2]] : model.offsets[spans[bead, 3]]]:
            terms[done], shares[done] = term, mass[term] / (end - start + _EXTRA_TOKENS)
            done += 1
        for term in model.given_ids[start:end]:
            for link in range(links.offsets[term], links.offsets[term + 1]):
                mass[links.ids[link]] = 0
    return terms, shares


def word_scores(model: WordModel, first: int, low: Ints, high: Ints, longest: int) -> WordScores:
    """Score sentences `low[r]` up to `high[r]` against the spans ending with `first + r`."""
    offsets = offsets_of(high - low)
    edges = _score_edges(model, first, low, offsets)
    return WordScores(first, offsets[:-1] - low, _score(model, first, low, offsets, longest), edges)


@kernel
def _score_edges(model: WordModel, first: int, low: Ints, offsets: Ints) -> Floats:
    values = np.zeros((offsets[-1], 2), np.float32)
    mass, links = np.zeros(len(model.floor), np.float32), model.translations
    for row in range(len(low)):
        for edge in range(2):
            start, end = model.given_offsets[first + row], model.given_offsets[first + row + 1]
            size = min(end - start, _EDGE_GIVEN)
            start = end - size if edge else start
            for term in model.given_ids[start : start + size]:
                for link in range(links.offsets[term], links.offsets[term + 1]):
                    mass[links.ids[link]] += links.values[link] / (size + _EXTRA_TOKENS)
            for cell in range(offsets[row], offsets[row + 1]):
                sentence = low[row] + cell - offsets[row]
                left, right = model.offsets[sentence], model.offsets[sentence + 1]
                count = min(right - left, _EDGE)
                left, product = right - count if edge else left, 1.0
                for at in range(left, left + count):
                    term = model.ids[at]
                    product *= model.floor[term] + model.gain[term] * mass[term]
                values[cell, edge] = np.log(product)
            for term in model.given_ids[start : start + size]:
                for link in range(links.offsets[term], links.offsets[term + 1]):
                    mass[links.ids[link]] = 0
    return values


@kernel
def _catch_up(mass: Floats, seen: Ints, term: int, rank: int) -> None:
    """Shift a term's sums over spans, from the sentence last seen to the one at `rank`."""
    lag = rank - seen[term]
    for k in range(mass.shape[1] - 1, -1, -1):
        mass[term, k] = mass[term, k - lag] if k >= lag else 0.0
    seen[term] = rank


@kernel
def _score(model: WordModel, first: int, low: Ints, offsets: Ints, longest: int) -> Floats:
    values = np.zeros((offsets[-1], longest), np.float32)
    mass = np.empty((len(model.floor), longest), np.float32)
    seen = np.full(len(model.floor), -longest, np.int32)
    share, product = np.zeros(longest), np.zeros(longest)
    links = model.translations
    for row in range(len(low)):
        rank = first + row
        for term in model.given_ids[model.given_offsets[rank] : model.given_offsets[rank + 1]]:
            for link in range(links.offsets[term], links.offsets[term + 1]):
                other = links.ids[link]
                if seen[other] != rank:
                    _catch_up(mass, seen, other, rank)
                for k in range(longest):
                    mass[other, k] += links.values[link]
        for k in range(longest):
            tokens = model.given_offsets[rank + 1] - model.given_offsets[max(rank - k, 0)]
            share[k] = 1 / (tokens + _EXTRA_TOKENS)
        for cell in range(offsets[row], offsets[row + 1]):
            sentence = low[row] + cell - offsets[row]
            end = model.offsets[sentence + 1]
            for start in range(model.offsets[sentence], end, _FLUSH):
                product[:], unexplained = 1.0, 1.0
                for at in range(start, min(start + _FLUSH, end)):
                    term = model.ids[at]
                    if rank - seen[term] >= longest:
                        unexplained *= model.floor[term]
                        continue
                    if seen[term] != rank:
                        _catch_up(mass, seen, term, rank)
                    for k in range(longest):
                        product[k] *= (
                            model.floor[term] + model.gain[term] * mass[term, k] * share[k]
                        )
                for k in range(longest):
                    values[cell, k] += np.log(product[k] * unexplained)
    return values
