"""Compounds that translate word for word, and the dictionaries' multiword entries."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from clir_align.compiled import Ints
from clir_align.words.links import Found, Links
from clir_align.words.parallel import Parallel, Side
from clir_align.words.results import WordGroup

_COMPLETED = 0.5  # The confidence of a link that completes a compound.

Phrases = dict[int, dict[str, list[list[int]]]]  # The places of each phrase, by sentence.


def completed_compounds(parallel: Parallel, links: Links) -> Links:
    """Where two heads are linked, and each has one dependent without a link, link those."""
    partners = links.partners(parallel, 0), links.partners(parallel, 1)
    lone = _lone_dependents(parallel.source, partners[0])
    other = _lone_dependents(parallel.target, partners[1])
    heads = np.flatnonzero((lone >= 0) & (partners[0] >= 0))
    heads = heads[(other[partners[0][heads]] >= 0) & (partners[1][partners[0][heads]] == heads)]
    found = zip(lone[heads].tolist(), other[partners[0][heads]].tolist(), strict=True)
    return links.plus((*pair, _COMPLETED, "compound") for pair in found)


def _lone_dependents(side: Side, partners: Ints) -> Ints:
    """Return each word's only unlinked dependent, or -1."""
    free = np.flatnonzero((side.heads >= 0) & (partners < 0))
    lone = np.full(len(partners), -1)
    lone[side.heads[free]] = free
    return np.where(np.bincount(side.heads[free], minlength=len(lone)) == 1, lone, -1)


def compound_groups(parallel: Parallel, links: Links) -> dict[int, list[WordGroup]]:
    """Return, by sentence, the two-word compounds whose words are linked to those of another."""
    source, target, partners = parallel.source, parallel.target, links.partners(parallel, 0)
    words = np.flatnonzero(source.heads >= 0)
    pairs = np.stack([words, source.heads[words]])
    pairs = pairs[:, (partners[pairs] >= 0).all(axis=0)]
    pairs = pairs[:, (target.heads[partners[pairs]] == partners[pairs][::-1]).any(axis=0)]
    sides = (
        np.sort(source.tagged.chunks[pairs], 0),
        np.sort(target.tagged.chunks[partners[pairs]], 0),
    )
    groups = defaultdict(list)
    for rank, *both in zip(
        source.ranks[pairs[0]].tolist(), *(s.T.tolist() for s in sides), strict=True
    ):
        one, other = (tuple(dict.fromkeys(tokens)) for tokens in both)
        groups[rank].append(WordGroup(one, other, "compound"))
    return groups


def completed_entries(parallel: Parallel, links: Links) -> Links:
    """Link the words left over in a multiword entry, if both of its sides are in the pair."""
    return links.plus(_entry_links(parallel, links))


def _entry_links(parallel: Parallel, links: Links) -> Iterator[Found]:
    source, target, lexicon = parallel.source, parallel.target, parallel.lexicon
    phrases: tuple[Phrases, Phrases] = defaultdict(dict), defaultdict(dict)
    finders = lexicon.source_phrases, lexicon.target_phrases
    for side, finder, found in zip((source, target), finders, phrases, strict=True):
        for name, places in finder.find(side.terms):
            found[int(side.ranks[places[0]])].setdefault(name, []).append(places)
    partners = links.partners(parallel, 0).tolist(), links.partners(parallel, 1).tolist()
    for rank in sorted(phrases[0].keys() | phrases[1].keys()):
        ours, theirs = _units(source, rank, phrases[0]), _units(target, rank, phrases[1])
        for term in ours if rank in phrases[1] else phrases[0][rank]:
            for translation, link in lexicon.entry(term, source.terms.lang).translations:
                if translation in theirs and " " in term + translation:
                    for both in product(ours[term], theirs[translation]):
                        yield from ((*pair, *link) for pair in _left_over(*both, partners))


def _units(side: Side, rank: int, phrases: Phrases) -> dict[str, list[list[int]]]:
    span, units = side.span(rank), dict(phrases.get(rank, {}))
    for place, number in enumerate(side.terms.ids[span].tolist(), span.start):
        units.setdefault(side.terms.vocabulary[number], []).append([place])
    return units


def _left_over(
    source: list[int], target: list[int], partners: tuple[list[int], list[int]]
) -> list[tuple[int, int]]:
    """Pair the unlinked words, unless a word is linked outside the entry."""
    if any(partners[0][one] not in (-1, *target) for one in source):
        return []
    if any(partners[1][other] not in (-1, *source) for other in target):
        return []
    free = (
        [at for at in source if partners[0][at] < 0],
        [at for at in target if partners[1][at] < 0],
    )
    pairs = list(product(free[0] or source, free[1] or target)) if any(free) else []
    for one, other in pairs:
        partners[0][one], partners[1][other] = other, one
    return pairs
