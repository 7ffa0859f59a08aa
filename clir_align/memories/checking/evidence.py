"""Measures how well a source and a target translate each other, as wholes and part by part."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Ints, offsets_of
from clir_align.memories.checking.coverage import Coverage, Linked
from clir_align.memories.checking.lengths import LengthModel
from clir_align.reformulation.bitext import Translations
from clir_align.search.matching import usual_ratio
from clir_align.sentences.anchors.sure_matches import spans_of
from clir_align.sentences.decoder.boundaries import ENDINGS
from clir_align.sentences.decoder.word_scores import token_scores, word_model
from clir_align.sentences.text_pair import TextPair

# Words come in clusters and are counted in two ways, so that each proves less than it would alone.
_WORDS, _BOTH_SIDES = 0.5, 0.35
_SLACK = 4.0  # Characters added to each length.
_EDGE = 6  # Tokens at an end of a segment.
_CHUNK = 10_000  # Pairs that are measured at once.
# The stretches that may lack a translation, as shares of a segment: its end, start or middle.
_SHARES = np.linspace(0.25, 0.85, 13)
_STARTS = 1 - _SHARES, 0 * _SHARES, (1 - _SHARES) / 2
_STRETCHES = np.vstack([np.column_stack([start, start + _SHARES]) for start in _STARTS])
_STRETCH_ODDS = np.log(np.repeat([0.6, 0.3, 0.1], len(_SHARES)) / len(_SHARES))
_MARKS = ".?!", ",;:", '"', "()"


class Measures(NamedTuple):
    """What is known of some pairs.

    Attributes:
        odds: The log odds of each fault against a good pair, from words and lengths alone.
        stretches: For each side, the start and the end of what most likely lacks a translation,
            as shares of its length.
    """

    odds: Floats
    features: Floats
    stretches: Floats
    covered: Floats  # The log odds that the words of each side are translated in the other.


class _Side(NamedTuple):
    """What one side's words tell: for the pair as a whole, and for each stretch as left out."""

    whole: Floats
    without: Floats
    features: list[Floats]


class _Words:
    """IBM Model 1 in each direction, and links one to one, on one table of translations."""

    def __init__(self, terms: tuple[Terms, Terms], translations: Translations, good: Ints) -> None:
        self._terms, spans = terms, spans_of(good)
        self._models = (
            word_model(terms[1], terms[0], translations.backward, spans[:, [2, 3, 0, 1]])[0],
            word_model(terms[0], terms[1], translations.forward, spans)[0],
        )
        self._coverage = Coverage(terms, translations.strengths, good)

    def sides(self, pairs: Ints) -> list[_Side]:
        return [self._side(pairs, *each) for each in enumerate(self._coverage.link(pairs))]

    def _side(self, pairs: Ints, side: int, linked: Linked) -> _Side:
        scores = token_scores(self._models[side], spans_of(pairs if side else pairs[:, ::-1]))
        sizes = np.diff(self._terms[side].offsets)[pairs[:, side]]
        running, starts = np.append(0, np.cumsum(scores)), offsets_of(sizes)[:-1]

        def between(first: Ints, last: Ints) -> Floats:
            return np.asarray(running[(starts + last.T).T] - running[(starts + first.T).T])

        whole, edge = between(0 * sizes, sizes), np.minimum(sizes, _EDGE)
        inside = between(*np.rint(sizes[:, None] * _STRETCHES.T[:, None]).astype(np.int64))
        words, places = self._coverage.scores(linked, side, np.vstack([(0, 0), _STRETCHES]))
        gains = -inside, words[:, 1:] - words[:, :1], places[:, 1:] - places[:, :1]
        sums = (
            whole,
            words[:, 0],
            places[:, 0],
            between(0 * edge, edge),
            between(sizes - edge, sizes),
        )
        features = [*map(_damped, sums), whole / (sizes + 4), words[:, 0] / (sizes + 4)]
        features += (_damped(_over_stretches(each)) for each in gains)
        return _Side(sums[0] + sums[1] + sums[2], gains[0] + gains[1] + gains[2], features)


class PairModel:
    """Words, lengths and marks, as they are in the good pairs of a memory.

    Args:
        translations: For each fold of the units. A unit's fold is its number, modulo theirs.
    """

    def __init__(self, pair: TextPair, translations: Sequence[Translations], good: Ints) -> None:
        self._terms = source, target = pair.bitext.source, pair.bitext.target
        self._words = [
            _Words(self._terms, own, good[good[:, 0] % len(translations) == fold])
            for fold, own in enumerate(translations)
        ]
        self._model = LengthModel.fitted(
            *self._lengths(good), usual_ratio(source.lang, target.lang)
        )
        self._shapes = _shapes(source), _shapes(target)
        self._endings = [each.endings[each.kind_of] for each in pair.boundaries]
        seen = np.ones((len(ENDINGS),) * 2) + np.eye(len(ENDINGS))
        np.add.at(seen, (self._endings[0][good[:, 0]], self._endings[1][good[:, 1]]), 1)
        self._agreement = [np.log(seen / seen.sum(axis=at, keepdims=True)) for at in (0, 1)]

    def measure(self, pairs: Ints, folds: Ints) -> Measures:
        """Measure rows of (source, target), each with the translations of its fold."""
        groups = [
            (words, rows[at : at + _CHUNK])
            for fold, words in enumerate(self._words)
            for rows in [np.flatnonzero(folds == fold)]
            for at in range(0, max(len(rows), 1), _CHUNK)
        ]
        parts = (self._measure(pairs[rows], words) for words, rows in groups)
        order = np.argsort(np.concatenate([rows for _, rows in groups]))
        return Measures(*(np.concatenate(each)[order] for each in zip(*parts, strict=True)))

    def _measure(self, pairs: Ints, words: _Words) -> Measures:
        (source, target), sides, model = self._lengths(pairs), words.sides(pairs), self._model
        fit, error, kept = (
            model.likelihood(source, target),
            model.error(source, target),
            1 - np.diff(_STRETCHES).T,
        )
        shorter = (
            model.likelihood(source[:, None] * kept, target[:, None]),
            model.likelihood(source[:, None], target[:, None] * kept),
        )
        parts = [
            own - fit[:, None] + _WORDS * side.without
            for own, side in zip(shorter, sides, strict=True)
        ]
        unrelated = (
            model.by_chance(source, target) - fit - _BOTH_SIDES * (sides[0].whole + sides[1].whole)
        )
        odds = np.column_stack([unrelated, *map(_over_stretches, parts)])
        columns = [
            error,
            abs(error),
            np.log1p(abs(error)),
            np.log(source * target),
            *_damped(odds).T,
        ]
        columns += [*sides[0].features, *sides[1].features, *self._surface(pairs)]
        stretches = [_STRETCHES[(each + _STRETCH_ODDS).argmax(axis=1)] for each in parts]
        return Measures(
            odds,
            np.column_stack(columns).astype(np.float32),
            np.stack(stretches, axis=1),
            np.column_stack([side.whole for side in sides]),
        )

    def _surface(self, pairs: Ints) -> list[Floats]:
        endings = self._endings[0][pairs[:, 0]], self._endings[1][pairs[:, 1]]
        difference = self._shapes[1][pairs[:, 1]] - self._shapes[0][pairs[:, 0]]
        excess = np.log1p(np.maximum([difference, -difference], 0))
        return [*(table[endings] for table in self._agreement), *excess[0].T, *excess[1].T]

    def _lengths(self, pairs: Ints) -> tuple[Floats, Floats]:
        source, target = (self._terms[at].lengths[pairs[:, at]] + _SLACK for at in (0, 1))
        return source, target


def _over_stretches(scores: Floats) -> Floats:
    return np.asarray(np.logaddexp.reduce(scores + _STRETCH_ODDS, axis=1))


def _damped(values: Floats) -> Floats:
    return np.asarray(2 * np.arcsinh(values / 2))


def _shapes(terms: Terms) -> Floats:
    """Count each sentence's inner marks, and tell if it has half a pair or stops at a stop word."""
    ranks, size = terms.token_ranks(), len(terms)
    is_word = np.array([term[0].isalnum() for term in terms.vocabulary])[terms.ids]
    last = np.zeros(size, np.int64)
    last[ranks[is_word]] = np.flatnonzero(is_word)
    is_inner = np.arange(len(ranks)) < last[ranks]
    kinds = [np.array([term in marks for term in terms.vocabulary])[terms.ids] for marks in _MARKS]
    inner = [np.bincount(ranks[own & is_inner], minlength=size) for own in kinds[:2]]
    paired = [np.bincount(ranks[own], minlength=size) for own in kinds[2:]]
    halves = (paired[0] % 2) | (paired[1] % 2)
    return np.column_stack([*inner, *paired, halves, ~terms.is_content[terms.ids[last]]]).astype(
        float
    )
