"""Sentences to tagged tokens."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from clir_align.analysis.full.readings import Word, pieces, token_of
from clir_align.analysis.full.results import Token
from clir_align.analysis.full.tagger import TAGS, Tagger, guessed_tag, tagger_for
from clir_align.analysis.tokens import spaced_chunks
from clir_align.compiled import Ints, concatenated_ranges, offsets_of

_BATCH = 5000  # Sentences.
_MOST_SHORT = np.iinfo(np.int16).max


class Tagged(NamedTuple):
    """The tokens of many sentences, as arrays.

    Attributes:
        ids: Each token's place in `words`.
        offsets: Where each sentence's tokens start, and where the last one's end.
        chunks: Which of its sentence's chunks each token is in.
        tags: Each token's place in `TAGS`.
    """

    words: list[Word]
    ids: Ints
    offsets: Ints
    chunks: Ints
    tags: Ints


def tag_chunks(rows: Sequence[Sequence[str]], lang: str, tagger: Tagger | None = None) -> Tagged:
    """Tag sentences that are already cut at their spaces."""
    numbers: dict[Word, int] = defaultdict(count().__next__)
    columns: list[list[Ints]] = [[], [], [], []]
    for first in range(0, max(len(rows), 1), _BATCH):
        part = _tag_batch(list(rows[first : first + _BATCH]), lang, tagger)
        ids: Ints = np.array([numbers[word] for word in part.words], np.int32)[part.ids]
        for column, own in zip(columns, (ids, np.diff(part.offsets), *part[3:]), strict=True):
            column.append(own)
    ids, sizes, chunks, tags = (np.concatenate(columns.pop(0)) for _ in range(len(columns)))
    return Tagged(list(numbers), ids, offsets_of(sizes), chunks, tags)


def _tag_batch(rows: Sequence[Sequence[str]], lang: str, tagger: Tagger | None) -> Tagged:
    types: dict[str, int] = defaultdict(count().__next__)
    row_offsets = offsets_of([len(row) for row in rows])
    occurrences = np.fromiter(map(types.__getitem__, chain.from_iterable(rows)), np.int32)
    numbers: dict[Word, int] = defaultdict(count().__next__)
    by_type = [[numbers[word] for _, _, word in pieces(chunk, lang)] for chunk in types]
    type_sizes = np.array(list(map(len, by_type)), np.int64)
    sizes = type_sizes[occurrences]
    places = concatenated_ranges(offsets_of(type_sizes)[occurrences], sizes)
    ids = np.fromiter(chain.from_iterable(by_type), np.int32)[places]
    ranks = np.arange(len(occurrences)) - np.repeat(row_offsets[:-1], np.diff(row_offsets))
    words, offsets = list(numbers), offsets_of(sizes)[row_offsets]
    if tagger := tagger or tagger_for(lang):
        tags = tagger.tag(words, ids, offsets)
    else:
        tags = np.array([guessed_tag(word, lang) for word in words], np.int8)[ids]
    ranks = ranks.astype(np.int16 if ranks.max(initial=0) < _MOST_SHORT else np.int32)
    return Tagged(words, ids, offsets, np.repeat(ranks, sizes), tags)


def tagged(
    sentences: Sequence[str], lang: str, tagger: Tagger | None = None, is_brief: bool = False
) -> Iterator[list[Token]]:
    """Yield the tokens of each sentence, with offsets into it. Brief ones have no lemma."""
    for first in range(0, len(sentences), _BATCH):
        rows = [list(spaced_chunks(sentence)) for sentence in sentences[first : first + _BATCH]]
        found = _tag_batch([[chunk for chunk, _ in row] for row in rows], lang, tagger)
        tags = map(TAGS.__getitem__, found.tags.tolist())
        for row in rows:
            yield [
                Token(
                    chunk[start:end],
                    at + start,
                    at + end,
                    word.form,
                    word.term,
                    "",
                    next(tags),
                    (),
                    word.known,
                )
                if is_brief
                else token_of(word, next(tags), chunk[start:end], at + start, lang)
                for chunk, at in row
                for start, end, word in pieces(chunk, lang)
            ]
