"""Counts the spans that translate each other, and keeps those that read as terms."""

import math
from collections.abc import Iterator
from itertools import chain, product
from typing import NamedTuple

import numpy as np

from clir_align.analysis.tokens import is_arabic
from clir_align.compiled import Ints
from clir_align.errors import SettingsError
from clir_align.words.links import Links
from clir_align.words.parallel import Parallel
from clir_align.words.phrasing import Phrase, Phrasing
from clir_align.words.results import LexiconEntry
from clir_align.words.spans import Spans, span_pairs

# These were set by reading the entries of Arabic-French and French-English corpora.
_MIN_SHARE = 0.1  # Of the occurrences of at least one side, that the other translates.
_MIN_UNEVEN = 0.25  # The same, of both sides, where one has more words,
_MIN_UNLINKED = 0.7  # and where a word seldom has a link.
_NESTED = 0.8  # A phrase that is inside a longer one this often is only a part of it.
_MIN_EXPRESSION = 3  # Sightings of a phrase that no grammar vouches for.
_EXAMPLE_SIZE = 20  # Words. The example is the pair nearest to it.
_PHRASES = "name", "noun"


class _Seen(NamedTuple):
    """Where two spans were linked: rows of `span_pairs`."""

    rows: Ints
    forward: float
    backward: float


def check_min_count(min_count: int) -> None:
    """Refuse what `lexicon_entries` cannot take."""
    if min_count < 1:
        raise SettingsError(f"The minimum count is {min_count}: give 1 or more.")


def lexicon_entries(parallel: Parallel, links: Links, min_count: int) -> list[LexiconEntry]:
    """Rank the entries by their count outside longer ones, times their probabilities' mean."""
    spans = Spans(parallel.source), Spans(parallel.target)
    phrasings = Phrasing(spans[0]), Phrasing(spans[1])
    ranked: list[tuple[float, LexiconEntry]] = []
    inside: dict[tuple[int, int], int] = {}  # The count of the entry that each is a part of.
    for key, seen in _counted(spans, links, min_count):
        rows = seen.rows
        source, target = _described(phrasings, rows)
        if not (kind := _kind(source, target, len(rows))):
            continue
        is_multiword = rows[0, 1] + rows[0, 3] > 2
        if is_multiword and 2 * inside.get(key, 0) >= len(rows):
            continue
        for part in _parts(spans, rows[0]):
            inside[part] = max(len(rows), inside.get(part, 0))
        distances = abs(phrasings[0].sentence_sizes(rows[:, 0]) - _EXAMPLE_SIZE)
        example = rows[distances.argmin()]
        known = parallel.lexicon.entry(source.term, parallel.source.terms.lang).translations
        entry = LexiconEntry(
            source=source.form,
            target=target.form,
            kind=kind,
            count=len(rows),
            forward=float(f"{seen.forward:.3g}"),
            backward=float(f"{seen.backward:.3g}"),
            source_lemma=source.lemma,
            target_lemma=target.lemma,
            source_example=phrasings[0].example(example[0]),
            target_example=phrasings[1].example(example[2]),
            new=target.term not in dict(known),
        )
        free = max(len(rows) - inside.get(key, 0), 1)
        ranked.append((free * math.sqrt(seen.forward * seen.backward), entry))
    ranked.sort(key=lambda each: (-each[0], each[1].source, each[1].target))
    return list(_distinct([entry for _, entry in ranked]))


def _counted(
    spans: tuple[Spans, Spans], links: Links, min_count: int
) -> Iterator[tuple[tuple[int, int], _Seen]]:
    """Yield the pairs of spans that go together often enough, the longest first."""
    rows = span_pairs(*spans, links)
    numbers = [spans[at].numbers[rows[:, 2 * at + 1] - 1, rows[:, 2 * at]] for at in (0, 1)]
    order = np.lexsort((*numbers, -rows[:, 1] - rows[:, 3]))
    rows, keys = rows[order], np.stack(numbers)[:, order]
    edges = np.append(np.flatnonzero(np.diff(keys, prepend=-1).any(axis=0)), len(rows))
    for at in np.flatnonzero(np.diff(edges) >= min_count).tolist():
        own, (source, target) = rows[edges[at] : edges[at + 1]], keys[:, edges[at]].tolist()
        # One span may be paired with two overlapping runs of a repeated word.
        count = min(len(set(own[:, 0].tolist())), len(set(own[:, 2].tolist())))
        shares = count / spans[0].counts[source], count / spans[1].counts[target]
        is_unlinked = 2 * np.count_nonzero(own[:, 4]) > len(own)
        least = _MIN_UNLINKED if is_unlinked else _MIN_UNEVEN * (own[0, 1] != own[0, 3])
        if count >= min_count and max(shares) >= _MIN_SHARE and min(shares) >= least:
            yield (source, target), _Seen(own[:count], *shares)


def _described(phrasings: tuple[Phrasing, Phrasing], rows: Ints) -> list[Phrase]:
    def both(beside_fixed: bool) -> list[Phrase]:
        spans = ((rows[:, 2 * side], int(rows[0, 2 * side + 1])) for side in (0, 1))
        return [
            each.describe(*span, beside_fixed) for each, span in zip(phrasings, spans, strict=True)
        ]

    phrases = both(False)
    return both(True) if any(phrase.shape == "fixed" for phrase in phrases) else phrases


def _parts(spans: tuple[Spans, Spans], row: Ints) -> Iterator[tuple[int, int]]:
    """Yield the pairs of spans inside an entry, of which one hardly occurs outside it."""
    inner = []
    for side, first, size in zip(spans, row[[0, 2]], row[[1, 3]], strict=True):
        whole = side.numbers[size - 1, first]
        numbers = (side.numbers[at, first : first + size - at].tolist() for at in range(size))
        is_bound = {n: side.counts[whole] >= _NESTED * side.counts[n] for n in chain(*numbers)}
        inner.append(is_bound | {int(whole): False})
    return ((one, other) for one, other in product(*inner) if inner[0][one] or inner[1][other])


def _kind(source: Phrase, target: Phrase, count: int) -> str:
    """Name the kind of an entry, or give nothing if it does not read as a term."""
    shapes = {source.shape, target.shape} - {"word"}
    if "nominal" in shapes:  # Tags are often wrong: a sound phrase opposite vouches for it.
        is_vouched = shapes.intersection(_PHRASES) and count >= _MIN_EXPRESSION
        shapes = shapes - {"nominal"} | (set() if is_vouched else {""})
    has_capitals = not (source.form.islower() or target.form.islower())
    # Names are often tagged wrongly on one side.
    if has_capitals and source.name_share + target.name_share >= 1:
        return "name" if "" not in shapes or shapes.intersection(_PHRASES) else ""
    if "" in shapes:
        return ""
    if not shapes:
        return "word"
    if shapes <= {*_PHRASES, "unparsed"} and shapes != {"unparsed"}:
        return "compound"
    return "expression" if count >= _MIN_EXPRESSION else ""


def _distinct(entries: list[LexiconEntry]) -> Iterator[LexiconEntry]:
    """Keep the first of the entries that read the same, as forms or as lemmas."""
    seen: set[tuple[str, ...]] = set()
    for entry in entries:
        keys = {
            ("form", entry.source.lower(), entry.target.lower()),
            ("lemma", entry.source_lemma.lower(), entry.target_lemma.lower()),
        }
        # The analyser leaves a clitic on an unknown word: `لكوفيد` repeats `كوفيد`.
        source, target = (form[is_arabic(form) :].lower() for form in (entry.source, entry.target))
        if keys.isdisjoint(seen) and (entry.kind != "name" or ("form", source, target) not in seen):
            yield entry
        seen |= keys
