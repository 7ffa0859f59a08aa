"""Which sentences hold which content terms, and how much each term tells."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Rows


class Postings(NamedTuple):
    """An inverted index in memory. The values of both tables are the terms' idf weights."""

    by_sentence: Rows
    by_term: Rows
    idf: Floats
    weights: Floats  # Of each sentence: the sum over its terms.


def idf(sentence_count: int, frequencies: np.ndarray) -> Floats:
    """Return the inverse document frequency, smoothed to stay above zero in a short text."""
    return np.asarray(np.log1p(sentence_count / np.maximum(frequencies, 1)), np.float32)


def index_terms(terms: Terms) -> Postings:
    """Index the content terms of a text."""
    content = terms.is_content[terms.ids]
    places = terms.token_ranks()[content], terms.ids[content]
    shape = len(terms), len(terms.vocabulary)
    table = csr_array((np.ones(len(places[0]), np.float32), places), shape=shape)
    weights = idf(len(terms), np.bincount(table.indices, minlength=shape[1]))
    table.data = weights[table.indices]
    sums = table.sum(axis=1).astype(np.float32)
    return Postings(Rows.of(table), Rows.of(table.T.tocsr()), weights, sums)
