"""Multiword expressions: prunes each pair's fragments, scores them, and solves its programme."""

import math
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from clir_align.compiled import Bools, Ints
from clir_align.errors import ClirAlignWarning
from clir_align.settings import WordSettings
from clir_align.words.fragments import (
    MAX_FRAGMENT,
    Cooccurrences,
    cooccurrence_score,
    dictionary_score,
)
from clir_align.words.links import Found, Links
from clir_align.words.parallel import Parallel
from clir_align.words.programme import NOTHING, Candidate, Fragment, Solution, solve
from clir_align.workers import Workers

_UNTRANSLATED = 0.02  # The score of a word's link to nothing. A weaker link is pruned.
_MIN_UNSUPPORTED = 0.1  # The least score of a fragment with a word that the model left unlinked,
_MIN_SIGHTINGS = 2  # and the fewest other pairs that must have it with the same translation.
_REACH = 4  # Words between the two parts of an expression such as `play ... role`.
_CERTAIN = -1e-6  # Even a perfect link costs a little, so that none is chosen without need.
_MAX_WORDS = 1000  # Of a sentence. A longer one keeps the model's links.

Partners = list[list[int]]  # For each word of a sentence, the words that the model links it to.


class _Pair(NamedTuple):
    """A sentence pair. Its words are counted from `starts`."""

    starts: tuple[int, int]
    partners: tuple[Partners, Partners]
    is_word: tuple[list[bool], list[bool]]
    is_content: tuple[list[bool], list[bool]]
    listed: Bools | None


def expression_links(
    parallel: Parallel,
    guide: Links,
    settings: WordSettings,
    workers: Workers,
    progress: Callable[[int, int], None] | None = None,
) -> tuple[Links, Ints]:
    """Return the links and fragments that the programme chooses, of those `guide` allows."""
    counts = Cooccurrences(parallel)
    by_rank: dict[int, list[Found]] = defaultdict(list)
    for link in zip(*(column.tolist() for column in guide[:3]), guide.reasons, strict=True):
        by_rank[int(parallel.source.ranks[link[0]])].append(link)

    def work(rank: int) -> tuple[list[Found], list[Candidate], bool]:
        links = by_rank[rank]
        pair = _pair(parallel, rank, links, settings.score == "dictionary")
        chosen, is_optimal = _solve(pair, counts, settings.time_limit)
        if chosen is None:
            return links, [], False
        found = [
            Candidate(*_placed(pair, each.source, each.target), each.weight)
            for each in chosen
            if NOTHING not in each[:2]
        ]
        return list(_word_links(found, links)), found, is_optimal

    rows: list[Found] = []
    fragments, late, ranks = [], 0, sorted(by_rank)
    for done, (links, own, is_optimal) in enumerate(workers.map(work, zip(ranks))):
        rows += links
        fragments += [(*each.source, *each.target) for each in own]
        late += not is_optimal
        if progress:
            progress(done + 1, len(ranks))
    if late:
        notice = (
            f"{late:,} pair(s) were too long or not solved in time, and have the best links found."
        )
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    return Links.of(rows), np.array(fragments, np.int64).reshape(-1, 4)


def _pair(parallel: Parallel, rank: int, links: list[Found], with_dictionary: bool) -> _Pair:
    source, target = parallel.source, parallel.target
    rows, columns = source.span(rank), target.span(rank)
    is_word = source.is_word[rows].tolist(), target.is_word[columns].tolist()
    partners: tuple[Partners, Partners] = [[] for _ in is_word[0]], [[] for _ in is_word[1]]
    for one, other, _, _ in links:
        partners[0][one - rows.start].append(other - columns.start)
        partners[1][other - columns.start].append(one - rows.start)
    listed = None
    if with_dictionary and max(map(len, is_word)) <= _MAX_WORDS:
        terms = target.terms.ids[columns].tolist()
        entries = (parallel.links[term] for term in source.terms.ids[rows].tolist())
        listed = np.array([[term in entry for term in terms] for entry in entries])
    is_content = source.is_content[rows].tolist(), target.is_content[columns].tolist()
    return _Pair((rows.start, columns.start), partners, is_word, is_content, listed)


def _solve(pair: _Pair, counts: Cooccurrences, time_limit: float) -> Solution:
    height, width = map(len, pair.partners)
    if max(height, width) > _MAX_WORDS:
        return Solution(None, False)
    alone = math.log(_UNTRANSLATED)
    candidates = [Candidate((at, at + 1), NOTHING, alone) for at in range(height)]
    candidates += [Candidate(NOTHING, (at, at + 1), alone) for at in range(width)]
    offers = {*_fragments(pair, 0), *((one, other) for other, one in _fragments(pair, 1))}
    for source, target in sorted(offers):
        if (score := _score(pair, source, target, counts)) > _UNTRANSLATED:
            candidates.append(Candidate(source, target, min(math.log(score), _CERTAIN)))
    return solve(candidates, (height, width), time_limit)


def _fragments(pair: _Pair, side: int) -> Iterator[tuple[Fragment, Fragment]]:
    """Pair one side's fragments with those that hold their links, and no link from elsewhere."""
    own, other = pair.partners[side], pair.partners[1 - side]
    for start, linked in enumerate(own):
        yield from (((start, start + 1), (at, at + 1)) for at in linked or _near(pair, side, start))
        reached: list[int] = []
        for stop in range(start + 1, min(start + MAX_FRAGMENT, len(own)) + 1):
            if not pair.is_word[side][stop - 1]:
                break
            reached += own[stop - 1]
            first, last = min(reached, default=0), max(reached, default=-1) + 1
            if 0 < last - first <= MAX_FRAGMENT and all(pair.is_word[1 - side][first:last]):
                sources = (at for each in other[first:last] for at in each)
                if all(start <= at < stop for at in sources):
                    yield (start, stop), (first, last)


def _near(pair: _Pair, side: int, word: int) -> list[int]:
    """An unlinked content word may share the translation of a neighbour, if that is one too."""
    neighbours = pair.partners[side][max(word - _REACH, 0) : word + _REACH + 1]
    found = [at for linked in neighbours for at in linked if pair.is_content[1 - side][at]]
    return found if pair.is_content[side][word] else []


def _score(pair: _Pair, source: Fragment, target: Fragment, counts: Cooccurrences) -> float:
    both, either = counts.elsewhere(*_placed(pair, source, target))
    is_supported = all(pair.partners[0][slice(*source)]) and all(pair.partners[1][slice(*target)])
    if not is_supported and (both < _MIN_SIGHTINGS or both < _MIN_UNSUPPORTED * either):
        return 0.0
    if pair.listed is None:
        return cooccurrence_score(both, either)
    # What the dictionary translates word for word counts as seen once more. A run of words that
    # no other pair has is still no expression.
    inside = pair.listed[slice(*source), slice(*target)]
    is_listed = inside.any(axis=0).all() and inside.any(axis=1).all()
    entry = int(is_listed and (both > 0 or inside.size == 1))
    seen = cooccurrence_score(both + entry, either + entry)
    return seen and seen * dictionary_score(pair.listed, source, target)


def _placed(pair: _Pair, source: Fragment, target: Fragment) -> tuple[Fragment, Fragment]:
    top, left = pair.starts
    return (source[0] + top, source[1] + top), (target[0] + left, target[1] + left)


def _word_links(chosen: list[Candidate], guide: list[Found]) -> Iterator[Found]:
    """Inside two fragments, keep the model's links, and link any other word to all."""
    for source, target, weight in chosen:
        rows, columns = range(*source), range(*target)
        inner = [link for link in guide if link[0] in rows and link[1] in columns]
        linked = {link[0] for link in inner}, {link[1] for link in inner}
        yield from inner
        for one, other in product(rows, columns):
            if one not in linked[0] or other not in linked[1]:
                yield one, other, math.exp(weight), "expression"
