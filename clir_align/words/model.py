"""Trains the word model on the corpus itself, with the cascade's evidence as its priors."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from clir_align.analysis.full.readings import UNTAGGED
from clir_align.analysis.full.tagger import TAGS
from clir_align.compiled import Bools, Floats, Ints, offsets_of
from clir_align.reformulation.cooccurrences import MIN_BEADS, Tokens, cooccurrences
from clir_align.words.directions import DirectionModel
from clir_align.words.hmm import MAX_WORDS, STEPS, Posteriors, Table, expect, slots_of
from clir_align.words.links import Links
from clir_align.words.parallel import Parallel
from clir_align.workers import Progress, Workers

# Chosen on the three reference sets, whole and in pieces of five pairs.
_PLAIN_ROUNDS, _HMM_ROUNDS = 3, 4
_LARGE = 500_000  # Words of a side. So much text needs one round less of each kind.
_NEGLIGIBLE, _NEGLIGIBLE_IF_LARGE = 0.001, 0.02  # Posteriors. Those that are kept fill the memory.
_PRIOR_COUNT = 15.0  # A dictionary entry is worth as much as this many sightings.
_SMOOTHING = 6.0  # Sightings of each term that are spread over all words, by their tags.
_TAG_PRIOR = 8.0  # The first affinity of two tags is worth as much as this many links.

_RELATED = 0.0002  # Two terms that meet less, for how common they are, are not learned.
_PART = 500_000  # Pairs of words. A part's size is fixed, so that sums do not depend on threads.
_FEWER = 4  # Times as many determiners, from which the other language is taken to lack articles.
_DETERMINER, _NUMBER, _NOUN, _UNTAGGED = map(TAGS.index, ("DET", "NUM", "NOUN", UNTAGGED))
_IS_OPEN = np.isin(TAGS, ["ADJ", "ADV", "NOUN", "NUM", "PROPN", "VERB", "X"])
# A content word seldom translates a function word, and often a word of its own category.
_FIRST_AFFINITIES = np.where(_IS_OPEN[:, None] == _IS_OPEN, 1, 0.2) + np.eye(len(TAGS))


def model_links(parallel: Parallel, workers: Workers, progress: Progress | None = None) -> Links:
    """Return the links that the trained model finds likelier than not."""
    return trained(parallel, workers, progress).links(0, len(parallel))


def trained(parallel: Parallel, workers: Workers, progress: Progress | None = None) -> "Model":
    """Train one model on all the pairs, a part at a time."""
    model = Model(parallel)
    plain = _PLAIN_ROUNDS - model.is_large
    rounds = plain + _HMM_ROUNDS - model.is_large
    for turn in range(1, rounds + 1):
        model.step(workers, turn > plain, turn == rounds)
        if progress:
            progress(turn, rounds)
    return model


class Model:
    """Holds a count for each related pair of terms, and the likely links of each sentence."""

    def __init__(self, parallel: Parallel) -> None:
        self._parallel, self.is_large = parallel, len(parallel.source.terms.ids) >= _LARGE
        self._affinities: Floats = _FIRST_AFFINITIES
        self._sides = source, target = list(
            map(DirectionModel, (parallel.source, parallel.target), _segments(parallel))
        )
        met = cooccurrences(
            Tokens(source.ids, source.cuts),
            Tokens(target.ids, target.cuts),
            parallel.priors,
            _RELATED,
            with_slots=False,
        )
        edges = np.append(0, np.flatnonzero(np.diff(met.starts[:-1] // _PART)) + 1).tolist()
        self._parts = [slice(*own) for own in pairwise([*edges, len(met.starts) - 1])]
        self._sizes = np.diff(met.starts[[*edges, -1]]).tolist()
        self._posteriors = [_room(part, 0) for part in self._parts]
        rows, columns, beads, priors = met.rows[1:], met.columns[1:], met.beads[1:], met.priors[1:]
        self._keys = np.full(1 << (len(rows) * 3 // 2 + 1).bit_length(), -1, np.int64)
        slots = slots_of(self._keys, _keys_of(rows, columns), True)
        dice = (beads >= MIN_BEADS) * beads**2 / (source.counts[rows] + target.counts[columns]) / 2
        self._counts = np.zeros(len(self._keys), np.float32)
        self._counts[slots], listed = dice, np.flatnonzero(priors)
        self._priors = slots[listed], _PRIOR_COUNT * priors[listed] ** 2
        self._prior_totals = []
        for side, terms in zip(self._sides, (rows, columns), strict=True):
            side.totals += np.bincount(terms, dice, len(side.totals))
            self._prior_totals.append(np.bincount(terms[listed], self._priors[1], len(side.totals)))

    def step(self, workers: Workers, use_jumps: bool, is_last: bool) -> None:
        """Run a round of expectation and maximisation. The last counts each link once."""
        self._counts[self._priors[0]] += self._priors[1]
        for side, totals in zip(self._sides, self._prior_totals, strict=True):
            side.totals += totals
        table = Table(
            self._keys,
            self._counts,
            self._affinities.astype(np.float32),
            _SMOOTHING,
            _NEGLIGIBLE_IF_LARGE if self.is_large else _NEGLIGIBLE,
        )
        counts, sums = np.zeros_like(self._counts), list[Any]()
        tasks = ((at, table, use_jumps, is_last) for at in range(len(self._parts)))
        for slots, values, own in workers.map(self._expect, tasks):
            np.add.at(counts, slots, np.ones_like(values) if is_last else values)
            sums = list(map(np.add, sums, own)) if sums else own
        counts[self._keys < 0] = 0
        self._counts, by_tags = counts, sums[0].reshape(len(TAGS), -1) + 1e-3
        chance = np.outer(by_tags.sum(axis=1), by_tags.sum(axis=0)) / by_tags.sum()
        self._affinities = (by_tags + _TAG_PRIOR * _FIRST_AFFINITIES) / (chance + _TAG_PRIOR)
        for side, (jumps, totals, *alone) in zip(self._sides, (sums[1:5], sums[5:]), strict=True):
            side.totals = totals
            side.maximise(alone[0], alone[1], jumps if use_jumps else None)

    def links(self, first: int, last: int) -> Links:
        """Return the links of some pairs. Places are counted from their first words."""
        sides = self._parallel.source, self._parallel.target
        start, end = sides[0].terms.offsets[[first, last]]
        spans = map(self._sides[0].words, self._parts)
        parts = [at for at, own in enumerate(spans) if own.start <= end and start <= own.stop]
        found = list(map(np.concatenate, zip(*map(self._found, parts), strict=True)))
        source, target, values = (each[(start <= found[0]) & (found[0] < end)] for each in found)
        reasons = self._reasons(source, target)
        kept = np.flatnonzero(~self._is_stray_article((source, target), reasons))
        places = source[kept] - start, target[kept] - sides[1].terms.offsets[first]
        return Links(*places, values[kept], [reasons[at] for at in kept.tolist()])

    def _is_stray_article(self, places: tuple[Ints, Ints], reasons: list[str]) -> Bools:
        """Articles that the other language has no word for meet its particles often."""
        counts = [side.by_tag[_DETERMINER] for side in self._sides]
        side = int(counts[1] > counts[0])
        if (
            counts[1 - side] * _FEWER >= counts[side]
            or self._sides[1 - side].by_tag[_UNTAGGED] > self._sides[1 - side].by_tag[_NOUN]
        ):
            return np.zeros(len(reasons), np.bool_)
        own, other = (self._sides[at].tags[places[at]] for at in (side, 1 - side))
        is_guessed = np.isin(reasons, ["learned", "category", "position"])
        return np.asarray(
            is_guessed & (own == _DETERMINER) & ~np.isin(other, [_DETERMINER, _NUMBER])
        )

    def _found(self, at: int) -> tuple[Ints, Ints, Floats]:
        """Return the source words, the target words and the posteriors of a part's links."""
        (offsets, links), part = self._posteriors[at], self._parts[at]
        cells, values = (
            (links // STEPS).astype(np.int32),
            (links % STEPS).astype(np.float32) / STEPS,
        )
        segments = np.repeat(np.arange(part.start, part.stop), np.diff(offsets))
        top, left = (side.cuts[segments] for side in self._sides)
        rows, columns = np.divmod(cells, self._sides[1].cuts[segments + 1] - left)
        return top + rows, left + columns, values

    def _expect(self, at: int, table: Table, *stage: bool) -> tuple[Ints, Floats, list[Floats]]:
        """Replace a part's posteriors. Return their slots and values, and what each side sums."""
        part, (*places, values) = self._parts[at], self._found(at)
        source, target = (
            side.direction(part, side.unlinked(part, own, values))
            for side, own in zip(self._sides, places, strict=True)
        )
        new = _room(part, self._sizes[at])
        jumps = expect(source, target, table, self._posteriors[at], new, *stage)
        self._posteriors[at] = Posteriors(new.offsets, new.links[: new.offsets[-1]].copy())
        *places, values = self._found(at)
        ids, tags = (
            [getattr(side, name)[own] for side, own in zip(self._sides, places, strict=True)]
            for name in ("ids", "tags")
        )
        sums = [np.bincount(tags[0].astype(int) * len(TAGS) + tags[1], values, len(TAGS) ** 2)]
        for number, (side, own) in enumerate(zip(self._sides, (source, target), strict=True)):
            alone, size = side.unlinked(part, places[number], values), len(side.totals)
            sums += jumps[number], np.bincount(ids[number], values, size)
            sums += np.bincount(own.ids, alone, size), np.bincount(own.tags, alone, len(TAGS))
        return (
            slots_of(table.keys, _keys_of(*ids), False),
            values,
            [each.astype(float) for each in sums],
        )

    def _reasons(self, source: Ints, target: Ints) -> list[str]:
        """Name a link's prior; or else say that it recurs; or else what speaks for it."""
        (one, other), links = self._sides, self._parallel.links
        kinds, ids = np.unique(_keys_of(one.ids[source], other.ids[target]), return_inverse=True)
        counts = self._counts[slots_of(self._keys, kinds, False)]
        names = [
            link.origin
            if (link := links[key >> 32].get(key & 0xFFFFFFFF))
            else "learned" * (seen > 1)
            for key, seen in zip(kinds.tolist(), counts.tolist(), strict=True)
        ]
        alike = one.tags[source] == other.tags[target]
        return [
            names[kind] or ("category" if same else "position")
            for kind, same in zip(ids.tolist(), alike.tolist(), strict=True)
        ]


def _keys_of(source: Ints, target: Ints) -> Ints:
    return source.astype(np.int64) << 32 | target


def _room(part: slice, size: int) -> Posteriors:
    offsets = np.zeros(part.stop - part.start + 1, np.int64)
    return Posteriors(offsets, np.empty(size, np.uint32))


def _segments(parallel: Parallel) -> Iterator[Ints]:
    """Cut both sides of a pair that is too long into the same number of equal pieces."""
    both = parallel.source.terms.offsets, parallel.target.terms.offsets
    pieces = np.maximum(-(-np.maximum(*map(np.diff, both)) // MAX_WORDS), 1)
    ranks = np.repeat(np.arange(len(pieces)), pieces)
    steps = np.arange(len(ranks)) - offsets_of(pieces)[ranks]
    for offsets in both:
        starts = offsets[ranks] + np.diff(offsets)[ranks] * steps // pieces[ranks]
        yield np.append(starts, offsets[-1])
