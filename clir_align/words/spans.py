"""Runs of content words, and the pairs of them that the word links allow."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from clir_align.analysis.full.tagger import TAGS
from clir_align.compiled import Bools, Ints, offsets_of
from clir_align.words.links import Links
from clir_align.words.ngrams import number_ngrams
from clir_align.words.parallel import Side

MAX_SPAN = 4  # Content words.
_MAX_GAP = 3  # Function words between two content words of a span: `chef de l'État`.
_JOINING = "ADP", "DET", "PART", "X"
_NOWHERE = np.iinfo(np.int32).max


class Spans:
    """One side's content words. A span is the index of its first one, and their number.

    Attributes:
        places: Each content word's place among all the words.
        numbers: Item `[size - 1, first]` is the same for spans of the same terms, or -1 where a
            mark, a pronoun, a conjunction or a number is in the way.
    """

    def __init__(self, side: Side) -> None:
        self.side, words = side, side.tagged.words
        is_lettered = np.array([word.term[0].isalpha() for word in words], bool)[side.tagged.ids]
        is_hyphen = np.array([not word.counted for word in words], bool)[side.tagged.ids]
        # The number of `COVID-19` or `G7` is part of its word.
        after = np.where(
            np.roll(is_hyphen, 1),
            np.roll(is_lettered, 2),
            np.roll(is_lettered & side.is_content, 1),
        )
        is_glued = side.is_word & ~is_lettered & after & (np.diff(side.tokens, prepend=-1) == 0)
        is_content = side.is_content & (is_lettered | is_glued)
        joins = is_hyphen | (is_lettered & self.tagged_as(_JOINING))
        self.places = np.flatnonzero(is_content)
        breaks = np.cumsum(~(is_content | joins))[self.places] + side.ranks[self.places]
        breaks += np.cumsum(np.diff(self.places, prepend=0) > _MAX_GAP + 1)
        self.numbers = number_ngrams(side.terms.ids[self.places], breaks, MAX_SPAN)
        self.is_glued = is_glued[self.places]
        for last, row in enumerate(self.numbers):
            row[self.is_glued | np.roll(self.is_glued, -last - 1)] = -1
        self.indexes = np.where(is_content, np.cumsum(is_content) - 1, -1)

    @cached_property
    def counts(self) -> Ints:
        """How often each number occurs."""
        return np.bincount(self.numbers[self.numbers >= 0])

    def tagged_as(self, tags: tuple[str, ...]) -> Bools:
        """Tell which of all the words have one of these tags."""
        return np.isin(self.side.tagged.tags, [TAGS.index(tag) for tag in tags])


def span_pairs(source: Spans, target: Spans, links: Links) -> Ints:
    """Return the pairs of spans that hold a link, and that no link between content words leaves.

    Each row has the source's first word and size, the target's, and the words with no link.
    One of the two spans, at least, begins and ends with a linked word.
    """
    ends = np.stack([source.indexes[links.source], target.indexes[links.target]])
    # A word such as `السيد` has its translation, `M.`, outside any span: it cannot pad one.
    is_taken = [
        np.isin(np.arange(len(side.places)), np.setdiff1d(own[other < 0], own[other >= 0]))
        for side, own, other in zip((source, target), ends, ends[::-1], strict=True)
    ]
    ends = ends[:, (ends >= 0).all(axis=0)]
    forward = list(_projected(source, target, ends))
    backward = [rows[:, [2, 3, 0, 1, 4]] for rows in _projected(target, source, ends[::-1])]
    rows = np.concatenate(forward + backward)
    for side in (0, 1):
        first, size = rows[:, 2 * side], rows[:, 2 * side + 1]
        rows = rows[~(is_taken[side][first] | is_taken[side][first + size - 1])]
    spans = rows[:, [0, 2]] * MAX_SPAN + rows[:, [1, 3]] - 1
    keys = spans[:, 0] * MAX_SPAN * len(target.places) + spans[:, 1]
    return rows[np.unique(keys, return_index=True)[1]]


def _projected(own: Spans, other: Spans, ends: Ints) -> Iterator[Ints]:
    """Pair each span of one side with the least span that holds its words' partners."""
    size = len(own.places)
    lowest, highest = np.full(size + MAX_SPAN, _NOWHERE), np.full(size + MAX_SPAN, -1)
    np.minimum.at(lowest, ends[0], ends[1])
    np.maximum.at(highest, ends[0], ends[1])
    degrees = (
        np.bincount(ends[0], minlength=size),
        np.bincount(ends[1], minlength=len(other.places)),
    )
    linked, alone = (
        [offsets_of(each) for each in degrees],
        [offsets_of(each == 0) for each in degrees],
    )
    low, high = lowest[:size], highest[:size]
    for length in range(1, MAX_SPAN + 1):
        last = slice(length - 1, length - 1 + size)
        low, high = np.minimum(low, lowest[last]), np.maximum(high, highest[last])
        first = np.flatnonzero(
            (own.numbers[length - 1] >= 0) & (high >= 0) & (high - low < MAX_SPAN)
        )
        start, stop = low[first], high[first] + 1
        is_closed = (
            linked[0][first + length] - linked[0][first] == linked[1][stop] - linked[1][start]
        )
        unlinked = alone[0][first + length] - alone[0][first] + alone[1][stop] - alone[1][start]
        rows = np.stack([first, np.full(len(first), length), start, stop - start, unlinked], axis=1)
        yield rows[is_closed & (other.numbers[stop - start - 1, start] >= 0)]
