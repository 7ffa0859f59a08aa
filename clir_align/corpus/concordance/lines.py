"""A query's occurrences as keywords in context, or as a result class, with their translations."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import regex

from clir_align.analysis.tokens import UNSPACED, token_spans
from clir_align.compiled import Ints
from clir_align.corpus.concordance.matching import Matching
from clir_align.corpus.concordance.translations import linked_words
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.results import ConcordanceLine, Hit, ResultClass
from clir_align.corpus.snapshot import Snapshot
from clir_align.errors import SettingsError
from clir_align.languages.scripts import is_right_to_left
from clir_align.memories.fuzzy.tokens import TOKEN
from clir_align.memories.results import Span
from clir_align.search.postings import idf

SORTS = {"text": None, "left": -1, "match": 0, "right": 1}
_WORD = regex.compile(r"[\p{L}\p{N}](?:\S*[\p{L}\p{N}\p{M}])?")

Found = tuple[int, Ints]  # A side, and some occurrences in one of its sentences.


class Lines(NamedTuple):
    """The first lines of a concordance, and the number of all."""

    lines: list[ConcordanceLine]
    total: int


def concordance_lines(
    snapshot: Snapshot,
    prepared: Prepared,
    words: str,
    lang: str | None,
    sort: str,
    limit: int | None,
) -> Lines:
    """Left and right are as they are seen, so in Arabic the next word is on the left."""
    if sort not in SORTS:
        raise SettingsError(f"The lines cannot be sorted by '{sort}': give {', '.join(SORTS)}.")
    found: list[Found] = []
    for side, rows in Matching(snapshot, prepared, words, lang).occurrences(only_keywords=True):
        if (direction := SORTS[sort]) is not None:
            direction *= -1 if is_right_to_left(snapshot.manifest.langs[side]) else 1
            rows = prepared.forms(side).sorted_by(rows, direction)
        found += ((side, row) for row in rows[:, None])
    lines = [
        ConcordanceLine(
            hit.document,
            hit.lang,
            hit.rank,
            hit.text[:start],
            hit.text[start:end],
            hit.text[end:],
            hit.aligned_text,
            hit.aligned_highlights,
        )
        for hit in _hits(snapshot, prepared, found[:limit])
        for start, end in hit.highlights
    ]
    return Lines(lines, len(found))


def query_classes(
    snapshot: Snapshot, prepared: Prepared, words: str, lang: str | None, limit: int
) -> list[ResultClass]:
    """Return the sentences as one class, if there are any."""
    found = [
        (side, own)
        for side, rows in Matching(snapshot, prepared, words, lang).occurrences(only_keywords=False)
        for own in np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
    ]
    if not found:
        return []
    weight = idf(sum(each[-1] for each in snapshot.starts), np.array([len(found)]))[0]
    hits = tuple(_hits(snapshot, prepared, found[:limit]))
    return [ResultClass((words.strip(),), round(float(weight), 2), len(found), hits)]


def _hits(snapshot: Snapshot, prepared: Prepared, found: Sequence[Found]) -> Iterator[Hit]:
    places = [(side, *snapshot.place(side, int(rows[0, 0]))) for side, rows in found]
    beads = [snapshot.beads_by_rank(name, side).get(rank) for side, name, rank in places]
    texts = [
        (snapshot.text(name, 0).join(bead[0]), snapshot.text(name, 1).join(bead[1]))
        if bead
        else ("", "")
        for (_, name, _), bead in zip(places, beads, strict=True)
    ]
    links = _linked_spans(snapshot, list(dict.fromkeys(filter(all, texts))))
    for (side, name, rank), (_, rows), bead, pair in zip(places, found, beads, texts, strict=True):
        text = snapshot.text(name, side)
        tokens = [each.span() for each in TOKEN.finditer(text.sentences[rank].text)]
        runs = (rows[:, 1:] - prepared.forms(side).offsets[rows[0, 0]]).tolist()
        marks = tuple((tokens[first][0], tokens[stop - 1][1]) for first, stop in runs)
        own, aligned = (bead[:2][side], bead[:2][1 - side]) if bead else ((), ())
        before = text.join(each for each in own if each < rank)
        shift = len(before) + bool(before)
        translations = {
            link[1 - side]
            for link in links.get(pair, ())
            for start, end in marks
            if link[side][0] < end + shift and start + shift < link[side][1]
        }
        yield Hit(
            name,
            text.lang,
            rank,
            text.sentences[rank].text,
            marks,
            aligned,
            pair[1 - side],
            tuple(sorted(translations)),
        )


def _linked_spans(
    snapshot: Snapshot, pairs: list[tuple[str, str]]
) -> dict[tuple[str, str], list[tuple[Span, Span]]]:
    if not pairs:
        return {}
    spans = [[list(_words(text)) for text in pair] for pair in pairs]
    source, target = (
        [
            [pair[side][start:end] for start, end in own[side]]
            for pair, own in zip(pairs, spans, strict=True)
        ]
        for side in (0, 1)
    )
    linked = linked_words(snapshot, list(zip(source, target, strict=True)))
    return {
        pair: [(one[link.source], other[link.target]) for link in words.links]
        for pair, (one, other), words in zip(pairs, spans, linked, strict=True)
    }


def _words(text: str) -> Iterator[Span]:
    """Yield the words and the marks around them, so that a highlight holds no mark."""
    for chunk in regex.finditer(rf"{_WORD.pattern}|\S", text):
        if regex.search(UNSPACED, chunk[0]):
            yield from (
                (chunk.start() + start, chunk.start() + end)
                for _, start, end in token_spans(chunk[0])
            )
        else:
            yield chunk.span()
