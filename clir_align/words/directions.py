"""One direction of the word model: how often words lack a link, and how their links jump."""

import numpy as np

from clir_align.analysis.full.tagger import TAGS
from clir_align.compiled import Floats, Ints
from clir_align.words.hmm import MAX_WORDS, Direction
from clir_align.words.parallel import Side

# Chosen on the three reference sets, whole and in pieces of five pairs.
_UNLINKED = 0.15  # The weight of coming from nothing.
_TAG_SIGHTINGS = 3.0  # How many times a word is taken to be unlinked as often as its tag is.
_FAR = 10  # Longer jumps share one count.
_SHARED_JUMPS = 50.0  # Each tag's counts start from this many jumps of all tags.
_KEPT_PRIOR = 0.5  # The share of the jumps' first weights that training leaves alone.

_JUMP_SIZES = np.arange(-MAX_WORDS, MAX_WORDS + 2)
_FIRST_JUMPS = (1.0 + abs(_JUMP_SIZES - 1)) ** -1.5
_FIRST_JUMPS /= _FIRST_JUMPS.sum()


class DirectionModel:
    """One direction's tables, and the sums from which they are estimated again."""

    def __init__(self, side: Side, cuts: Ints) -> None:
        self.ids, self.tags, self.cuts = side.terms.ids, side.tagged.tags, cuts
        self.counts, self.by_tag = side.terms.counts, np.bincount(self.tags, minlength=len(TAGS))
        self.totals: Floats = np.zeros(len(self.counts))
        self._shares = (self.counts / max(len(self.ids), 1)).astype(np.float32)
        self._jumps = np.tile(_FIRST_JUMPS, (len(TAGS) + 1, 1))  # The last row ends a sentence.
        self._alone: tuple[Floats, Floats] | None = None  # By term, and the rate by tag.

    def words(self, part: slice) -> slice:
        """Return where the words of some segments lie."""
        return slice(self.cuts[part.start], self.cuts[part.stop])

    def unlinked(self, part: slice, places: Ints, values: Floats) -> Floats:
        """Return how far each word of a part lacks a link."""
        words = self.words(part)
        linked = np.bincount(places - words.start, values, words.stop - words.start)
        return np.asarray(np.maximum(1 - linked, 0))

    def direction(self, part: slice, alone: Floats) -> Direction:
        """Return what the kernel needs of a part, given how far each word last lacked a link."""
        ids, tags, rates = self.ids[self.words(part)], self.tags[self.words(part)], np.ones(1)
        if self._alone is not None:
            by_term, by_tag = self._alone
            elsewhere = np.maximum(by_term[ids] - alone, 0) + _TAG_SIGHTINGS * by_tag[tags]
            rates = (
                elsewhere
                / (self.counts[ids] - 1 + _TAG_SIGHTINGS)
                * len(self.ids)
                / (by_tag @ self.by_tag)
            )
        tables = self.totals, self._shares, _UNLINKED * self._shares[ids] * rates, self._jumps
        offsets = self.cuts[part.start : part.stop + 1] - self.cuts[part.start]
        return Direction(ids, tags, offsets, *(each.astype(np.float32) for each in tables))

    def maximise(self, by_term: Floats, by_tag: Floats, jumps: Floats | None) -> None:
        """Take in how often each term and each tag lacks a link, and the counts of jumps."""
        self._alone = by_term, (by_tag + 1) / (self.by_tag + 2)
        if jumps is not None:
            counts = jumps * self._jumps + _FIRST_JUMPS / _SHARED_JUMPS
            counts[-1] = counts.sum(axis=0)
            counts += _SHARED_JUMPS * counts[-1] / counts[-1].sum()
            for far in (_JUMP_SIZES >= _FAR, _JUMP_SIZES <= -_FAR):
                shape = _FIRST_JUMPS[far] / _FIRST_JUMPS[far].sum()
                counts[:, far] = counts[:, far].sum(axis=1, keepdims=True) * shape
            learned = counts / counts.sum(axis=1, keepdims=True)
            self._jumps = (1 - _KEPT_PRIOR) * learned + _KEPT_PRIOR * _FIRST_JUMPS
