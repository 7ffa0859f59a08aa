"""Finds every stored segment within an edit distance of a sentence, and measures few others."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clir_align.compiled import Ints, concatenated_ranges, kernel, offsets_of
from clir_align.memories.fuzzy.distance import edit_table
from clir_align.memories.fuzzy.tokens import (
    LEMMA,
    SPELLING,
    WEIGHT,
    hashed,
    numbered_tokens,
    token_rows,
)

# The commonest tokens of a query are not looked up, but taken to match. They may weigh this
# share of what a match needs: more would let most segments through to be measured.
_UNREAD = 0.3


class FuzzyIndex(NamedTuple):
    """Sentences, as arrays that depend on nothing but their text.

    Attributes:
        types: The row of each distinct token, in order of spelling.
        tokens: The types of all sentences; each starts at its `offsets`.
        weights: That of all the tokens before each sentence.
        lemmas: In order. Each has its `sentences`, from its `starts` on.
        wordings: A hash of each sentence.
    """

    types: Ints
    tokens: Ints
    offsets: Ints
    weights: Ints
    lemmas: Ints
    starts: Ints
    sentences: Ints
    wordings: Ints

    @classmethod
    def of(cls, sentences: Sequence[str], lang: str) -> "FuzzyIndex":
        """Analyse each distinct token once."""
        written, ids, offsets = numbered_tokens(sentences)
        types = token_rows(written, lang)
        order = np.argsort(types[:, SPELLING], kind="stable")
        tokens = np.argsort(order).astype(np.int32)[ids]
        types, size = types[order], len(sentences) + 1
        lemmas, of_type = np.unique(types[:, LEMMA], return_inverse=True)
        ranks = np.repeat(np.arange(len(sentences)), np.diff(offsets))
        pairs = np.sort(of_type[tokens] * size + ranks)
        keys, held = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], size)
        starts = np.searchsorted(keys, np.arange(len(lemmas) + 1))
        weights = offsets_of(types[tokens, WEIGHT])[offsets]
        wordings = np.frombuffer(bytearray(b"".join(map(_wording, sentences))), "<i8")
        return cls(types, tokens, offsets, weights, lemmas, starts, held.astype(np.int32), wordings)

    def ranks_of(self, sentence: str) -> list[int]:
        """Return the sentences that differ from one in white space at most."""
        return list(
            np.flatnonzero(self.wordings == np.frombuffer(_wording(sentence), "<i8")[0]).tolist()
        )

    def frequencies(self, rows: Ints) -> Ints:
        """Return how many sentences have the lemma of each token."""
        first, last = (
            np.searchsorted(self.lemmas, rows[:, LEMMA], end) for end in ("left", "right")
        )
        return self.starts[last] - self.starts[first]


def _wording(sentence: str) -> bytes:
    return hashed(" ".join(sentence.split()))


class Segments:
    """Runs of an index's sentences, each matched as a whole. `spans` are rows of (start, end)."""

    def __init__(self, index: FuzzyIndex, spans: Ints) -> None:
        self._index, self._tokens = index, index.offsets[spans]
        self._spellings = np.ascontiguousarray(index.types[:, SPELLING])
        self._weights, sizes = np.diff(index.weights[spans]).ravel(), np.diff(spans).ravel()
        self._owners = np.full(len(index.offsets), len(spans), np.int32)
        self._owners[concatenated_ranges(spans[:, 0], sizes)] = np.repeat(
            np.arange(len(spans)), sizes
        )

    def rows(self, segment: int) -> Ints:
        """Return the tokens of a segment."""
        return self._index.types[self._index.tokens[slice(*self._tokens[segment])]]

    def similar(self, query: Ints, least: int) -> Ints:
        """Return (segment, percentage) for all that reach a percentage, best first."""
        index = self._index
        order = np.argsort(-index.frequencies(query), kind="stable")
        weights = query[order, WEIGHT]
        is_read = np.cumsum(weights) > _UNREAD * least / 100 * weights.sum()
        common = _common_weights(
            query[order[is_read]], index, self._spellings, self._owners, len(self._weights)
        )
        found = _measured(
            query, common, weights[~is_read].sum(), least, index, self._tokens, self._weights
        )
        return found[np.argsort(-found[:, 1], kind="stable")]


@kernel
def _common_weights(
    rows: Ints, index: FuzzyIndex, spellings: Ints, owners: Ints, size: int
) -> Ints:
    """Add up, for each segment, the weight of the tokens whose lemma or spelling it may have."""
    common = np.zeros(size + 1, np.int32)
    for row in rows:
        lemmas, at = [row[LEMMA]], np.searchsorted(spellings, row[SPELLING])
        while at < len(spellings) and spellings[at] == row[SPELLING]:
            if index.types[at, LEMMA] not in lemmas:
                lemmas.append(index.types[at, LEMMA])
            at += 1
        for lemma in lemmas:
            at = np.searchsorted(index.lemmas, lemma)
            if at < len(index.lemmas) and index.lemmas[at] == lemma:
                for sentence in index.sentences[index.starts[at] : index.starts[at + 1]]:
                    common[owners[sentence]] += row[WEIGHT]
    return common[:size]


@kernel
def _measured(
    query: Ints,
    common: Ints,
    unread: int,
    least: int,
    index: FuzzyIndex,
    tokens: Ints,
    weights: Ints,
) -> Ints:
    """Measure the segments that have enough in common: what is left over must all be edited."""
    found, size, own = np.empty((len(common), 2), np.int64), 0, query[:, WEIGHT].sum()
    for segment in range(len(common)):
        longer = max(own, weights[segment], 1)
        if 100 * min(common[segment] + unread, own, weights[segment]) >= max(least, 1) * longer:
            stored = index.types[index.tokens[tokens[segment, 0] : tokens[segment, 1]]]
            percentage = 100 * (longer - edit_table(query, stored)[-1, -1]) // longer
            if percentage >= least:
                found[size, 0], found[size, 1] = segment, percentage
                size += 1
    return found[:size]
