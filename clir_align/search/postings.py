"""Which sentences hold which content terms, and how much each term tells."""

from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Rows

_SHORT_SENTENCE = 8.0  # In idf weight. Keeps one shared word from making a perfect match.


class Postings(NamedTuple):
    """An inverted index in memory. The values of both tables are the terms' idf weights."""

    by_sentence: Rows
    by_term: Rows
    idf: Floats
    norms: Floats  # Of each sentence: they make up for its length.


def idf(sentence_count: int, frequencies: np.ndarray) -> Floats:
    """Return the inverse document frequency, smoothed to stay above zero in a short text."""
    return np.asarray(np.log1p(sentence_count / np.maximum(frequencies, 1)), np.float32)


def index_terms(terms: Terms) -> Postings:
    """Index the content terms of a text."""
    content, width = terms.is_content[terms.ids], max(len(terms.vocabulary), 1)
    keys = np.sort(terms.token_ranks()[content].astype(np.int64) * width + terms.ids[content])
    ranks, ids = np.divmod(keys[np.diff(keys, prepend=-1) > 0], width)
    weights = idf(len(terms), np.bincount(ids, minlength=len(terms.vocabulary)))
    table = Rows(
        np.searchsorted(ranks, np.arange(len(terms) + 1)), ids.astype(np.int32), weights[ids]
    )
    sums = np.bincount(ranks, table.values, len(terms)).astype(np.float32)
    return Postings(
        table, table.transposed(len(weights)), weights, (sums + _SHORT_SENTENCE) ** -0.5
    )
