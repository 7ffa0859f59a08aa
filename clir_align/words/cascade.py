"""Semmar and Saadane's cascade (2014): dictionary, then cognates and names, then category."""

import functools
from bisect import bisect
from collections.abc import Callable, Iterator

import numpy as np

from clir_align.analysis.full.readings import UNTAGGED
from clir_align.analysis.full.tagger import TAGS
from clir_align.reformulation.cognates.measures import (
    are_simard_cognates,
    are_winkler_cognates,
    plain,
)
from clir_align.words.links import Found, Links
from clir_align.words.parallel import Parallel, Side

WINDOW = 3  # Content words on either side: the paper's conditions [1] and [2].
_SPELLED = "identical", "cognate", "name"
_COGNATE, _CATEGORY = 0.7, 0.5  # The confidence that these steps' links are given.

Evidence = tuple[float, str] | None
Step = Callable[[int, int], Evidence]  # Judges the places of two words.


def cascade_links(parallel: Parallel) -> Links:
    """Link content words one to one, by the first step that accepts them."""
    source, target = parallel.source, parallel.target
    source_ids, target_ids = source.terms.ids.tolist(), target.terms.ids.tolist()
    source_tags, target_tags = source.tagged.tags.tolist(), target.tagged.tags.tolist()

    def dictionary(one: int, other: int) -> Evidence:
        link = parallel.links[source_ids[one]].get(target_ids[other])
        return link if link and link.origin not in _SPELLED else None

    def spelling(one: int, other: int) -> Evidence:
        terms = source.terms.vocabulary[source_ids[one]], target.terms.vocabulary[target_ids[other]]
        link = parallel.links[source_ids[one]].get(target_ids[other])
        return link or ((_COGNATE, "cognate") if _are_cognates(*terms) else None)

    def category(one: int, other: int) -> Evidence:
        same = source_tags[one] == target_tags[other] != TAGS.index(UNTAGGED)
        return (_CATEGORY, "category") if same else None

    return Links.of(
        link
        for rank in range(len(parallel))
        for link in _linked(
            _content(source, rank), _content(target, rank), [(dictionary, spelling), (category,)]
        )
    )


def _content(side: Side, rank: int) -> list[int]:
    span = side.span(rank)
    return list((np.flatnonzero(side.is_content[span]) + span.start).tolist())


def _linked(
    source: list[int], target: list[int], stages: list[tuple[Step, ...]]
) -> Iterator[Found]:
    """A stage's steps are repeated while they find links, since each link moves the windows.

    Within a step, the strongest evidence goes first, and then the nearest words.
    """
    partners, taken = dict[int, int](), set[int]()
    for steps in stages:
        size = -1
        while size < (size := len(partners)):
            for step in steps:
                offers = [
                    (-evidence[0], distance, i, j, evidence[1])
                    for distance, i, j in _windows(partners, len(source), len(target))
                    if (evidence := step(source[i], target[j]))
                ]
                for cost, _, i, j, reason in sorted(offers):
                    if i not in partners and j not in taken:
                        partners[i] = j
                        taken.add(j)
                        yield source[i], target[j], -cost, reason


def _windows(partners: dict[int, int], height: int, width: int) -> Iterator[tuple[int, int, int]]:
    """Pair each free word with those near where the link before it, or the one after it, leads."""
    linked, taken = sorted(partners), set(partners.values())
    for i in range(height):
        if i not in partners:
            at = bisect(linked, i)
            centres = {i + partners[each] - each for each in linked[max(at - 1, 0) : at + 1]} | (
                {i} if not at else set()
            )
            near = {
                j
                for centre in centres
                for j in range(max(centre - WINDOW, 0), min(centre + WINDOW + 1, width))
            }
            yield from ((min(abs(j - each) for each in centres), i, j) for j in near - taken)


@functools.lru_cache(200_000)
def _are_cognates(one: str, other: str) -> bool:
    words = plain(one), plain(other)
    return one.isalpha() and (are_simard_cognates(*words) or are_winkler_cognates(*words))
