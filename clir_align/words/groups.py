"""Expressions, even those seen once: a word with no link joins a neighbour, by their grammar."""

from collections import defaultdict
from itertools import product

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from clir_align.analysis.full.tagger import TAGS
from clir_align.compiled import Bools, Ints, concatenated_ranges, offsets_of
from clir_align.words.fragments import MAX_FRAGMENT
from clir_align.words.links import Links
from clir_align.words.parallel import Parallel, Side
from clir_align.words.results import WordGroup

_BY_POSITION = 0.4  # The confidence of a link across a gap.
# A word with no link joins the one before (-1) or after it (1), by the first rule that has its
# tag and that neighbour's. They were chosen on the three references of word links.
_RULES = (
    ("ADP PART", 1, "NOUN VERB ADV ADJ"),
    ("ADV", 1, "ADJ ADV AUX"),
    ("ADP ADV PART", -1, "VERB ADV ADP AUX"),
    ("DET", 1, "NOUN PROPN ADJ PRON NUM DET"),
    ("AUX", 1, "VERB AUX PART ADV ADJ"),
    ("PRON ADV", 1, "VERB AUX PRON"),
    ("PRON", 1, "NOUN ADJ ADV"),
    ("ADP", 1, "DET PRON PROPN NUM ADP"),
    ("PRON", -1, "ADP DET"),
    ("NOUN", -1, "DET ADP PRON ADJ VERB"),
    ("VERB", 1, "ADV VERB ADP NOUN ADJ"),
)


def with_gap_links(parallel: Parallel, links: Links) -> Links:
    """Link the content words that are left on both sides, between the same two links."""
    source, target = parallel.source, parallel.target
    rows = _gaps(parallel, links).tolist()
    words = (
        (np.flatnonzero(source.is_content[a:b]) + a, np.flatnonzero(target.is_content[c:d]) + c)
        for a, b, c, d in rows
    )
    return links.plus(
        (*pair, _BY_POSITION, "expression") for own in words for pair in product(*own)
    )


def expression_groups(
    parallel: Parallel, links: Links, fragments: Ints | None = None
) -> dict[int, list[WordGroup]]:
    """Return, by sentence, the groups that have several tokens on a side.

    Args:
        fragments: Pairs of spans that are known to be one: rows of two starts and stops.
    """
    sides, size = (parallel.source, parallel.target), len(parallel.source.ranks)
    spans = _gaps(parallel, links)
    spans = spans if fragments is None else np.vstack([spans, fragments])
    spans[:, 2:] += size
    ends = links.source, links.target
    edges = [np.stack([ends[0], ends[1] + size]), spans[:, ::2].T]
    for side, own, shift, (starts, stops) in zip(
        sides, ends, (0, size), (spans[:, :2].T, spans[:, 2:].T), strict=True
    ):
        inner = concatenated_ranges(starts, stops - starts - 1)
        edges += np.stack([inner, inner + 1]), _joins(side, _is_free(side, own)) + shift
    total, pairs = size + len(sides[1].ranks), np.hstack(edges)
    graph = coo_array((np.ones(pairs.shape[1], bool), tuple(pairs)), shape=(total, total))
    count, labels = connected_components(graph, directed=False)
    members = [
        _members(side, own, count)
        for side, own in zip(sides, np.split(labels, [size]), strict=True)
    ]
    sizes = np.array([np.diff(offsets) for offsets, _, _ in members])
    wanted = np.flatnonzero(
        sizes.all(axis=0) & (sizes.sum(axis=0) > 2) & (sizes.max(axis=0) <= MAX_FRAGMENT)
    )
    (tops, ours, ranks), (lefts, theirs, _) = ([each.tolist() for each in own] for own in members)
    groups = defaultdict(list)
    for at in wanted.tolist():
        tokens = tuple(ours[tops[at] : tops[at + 1]]), tuple(theirs[lefts[at] : lefts[at + 1]])
        groups[ranks[tops[at]]].append(WordGroup(*tokens, "expression"))
    return groups


def _is_free(side: Side, linked: Ints) -> Bools:
    return np.asarray(side.is_word & (np.bincount(linked, minlength=len(side.ranks)) == 0))


def _members(side: Side, labels: Ints, count: int) -> tuple[Ints, Ints, Ints]:
    """Return where each group starts among some tokens, those tokens, and their sentences."""
    words = np.flatnonzero(side.is_word)
    keys = labels[words].astype(np.int64) * (len(labels) + 1) + side.tokens[words]
    words = words[np.unique(keys, return_index=True)[1]]
    return (
        offsets_of(np.bincount(labels[words], minlength=count)),
        side.tagged.chunks[words],
        side.ranks[words],
    )


def _joins(side: Side, is_free: Bools) -> Ints:
    """Pair free words with a neighbour, and each word with the first of its token."""
    tags, words = side.tagged.tags, np.flatnonzero(is_free)
    steps = np.zeros(len(words), int)
    for own, step, theirs in _RULES:
        near = np.clip(words + step, 0, len(tags) - 1)
        fits = (
            (near != words)
            & np.isin(tags[words], _numbers(own))
            & np.isin(tags[near], _numbers(theirs))
        )
        steps[
            fits & side.is_word[near] & (side.ranks[near] == side.ranks[words]) & (steps == 0)
        ] = step
    spoken = np.flatnonzero(side.is_word)
    mates = np.stack([spoken[:-1], spoken[1:]])[:, np.diff(side.tokens[spoken]) == 0]
    return np.hstack([np.stack([words, words + steps]), mates])


def _numbers(tags: str) -> list[int]:
    return list(map(TAGS.index, tags.split()))


def _gaps(parallel: Parallel, links: Links) -> Ints:
    """Pair the runs of free words that hold a content word, and lie beside the same link."""
    source, target = parallel.source, parallel.target
    ours, theirs = _runs(source, links.source), _runs(target, links.target)
    by_edge = np.full((2, len(target.ranks) + 2), -1)
    by_edge[0, theirs[:, 0]] = by_edge[1, theirs[:, 1]] = np.arange(len(theirs))
    partners = np.append(links.partners(parallel, 0), -1)
    before, after = partners[ours[:, 0] - 1], partners[ours[:, 1]]
    one, other = np.where(before >= 0, by_edge[0, before + 1], -1), by_edge[1, after]
    found = np.where((one == other) | (one < 0), other, np.where(other < 0, one, -1))
    rows = np.hstack([ours[found >= 0], theirs[found[found >= 0]]])
    rows = rows[source.ranks[rows[:, 0]] == target.ranks[rows[:, 2]]]
    return np.asarray(rows[np.unique(rows[:, 2], return_index=True)[1]])


def _runs(side: Side, linked: Ints) -> Ints:
    is_free = _is_free(side, linked)
    keys = np.where(is_free, side.ranks, -1)
    edges = np.flatnonzero(np.diff(keys, prepend=-2, append=-2))
    runs = np.column_stack([edges[:-1], edges[1:]])
    has_content = np.diff(offsets_of(side.is_content)[runs]).ravel() > 0
    is_short = runs[:, 1] - runs[:, 0] <= MAX_FRAGMENT
    return np.asarray(runs[is_free[runs[:, 0]] & has_content & is_short])
