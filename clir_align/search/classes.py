"""Groups the sentences that a search finds into weighted classes of identical intersections."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from clir_align.analysis.full.compounds import NAME_PART
from clir_align.search.entries import ENTITIES, TERMS, Entry
from clir_align.search.postings import idf

Run = tuple[int, int]  # Consecutive words, from a start up to an end.
Compound = tuple[int, ...]  # Words of the query, in order; one word too.
Intersection = tuple[Compound, ...]  # The query's words that a sentence has, as maximal compounds.
Positions = Callable[[str, str], dict[int, list[int]]]  # Of a field's term, in each sentence.
# Pairs of the query's words that can form a compound, and whether it takes a dependency.
Bonds = Mapping[tuple[int, int], bool]


class Wanted(NamedTuple):
    """A term, a phrase or an entity of the index, which stands for a run of the query's words."""

    words: Run
    term: str
    weight: float
    field: str = TERMS


class Occurrence(NamedTuple):
    """A run of the query's words, found at a run of a sentence's content words."""

    words: Run
    places: Run
    weight: float


def bonds_of(query: Entry) -> dict[tuple[int, int], bool]:
    """Pair each word with its head, and with a neighbour that is in another noun phrase."""
    bonds, phrases = {}, list(range(len(query.terms)))
    for head, at, relation in query.dependencies:
        bonds[min(head, at), max(head, at)] = relation != NAME_PART
        phrases = [phrases[head] if each == phrases[at] else each for each in phrases]
    apart = (at for at, (left, right) in enumerate(pairwise(phrases)) if left != right)
    return {(at, at + 1): False for at in apart} | bonds


def occurrences(wanted: Iterable[Wanted], positions: Positions) -> dict[int, list[Occurrence]]:
    """Return what each sentence has of the query."""
    found = defaultdict(list)
    for words, term, weight, field in wanted:
        first, *rest = (positions(field, part) for part in term.split(" "))
        for number, places in first.items():
            for at in places:
                if field == ENTITIES and at - 1 not in places:
                    end = next(end for end in range(at, places[-1] + 2) if end not in places)
                    found[number].append(Occurrence(words, (at, end), weight))
                elif field == TERMS and all(
                    at + step in other.get(number, ()) for step, other in enumerate(rest, 1)
                ):
                    found[number].append(Occurrence(words, (at, at + len(rest) + 1), weight))
    return found


def intersection(
    found: Sequence[Occurrence], bonds: Bonds, arcs: set[tuple[int, int]] | None
) -> Intersection:
    """Join the words that belong together both in the query and in the sentence.

    Args:
        arcs: The sentence's dependencies. None, if its language has no grammar: neighbours join.
    """
    groups = [{at} for at in range(len(found))]
    by_word = defaultdict(list)
    for at, occurrence in enumerate(found):
        for word in range(*occurrence.words):
            by_word[word].append(at)
    for (left, right), is_strict in bonds.items():
        for one, other in product(by_word[left], by_word[right]):
            first, second = found[one].places, found[other].places
            touch = first[1] == second[0] or second[1] == first[0]
            depend = arcs and not arcs.isdisjoint(product(range(*first), range(*second)))
            if depend or (touch and (arcs is None or not is_strict)):
                for at in (joined := groups[one] | groups[other]):
                    groups[at] = joined
    sets = {frozenset(word for at in group for word in range(*found[at].words)) for group in groups}
    return tuple(sorted(tuple(sorted(own)) for own in sets if not any(own < each for each in sets)))


def class_weights(
    sizes: Mapping[Intersection, int], bonds: Bonds, sentences: int
) -> dict[Intersection, float]:
    """Add up the idf of a class's words and compounds. A compound counts once for each word."""

    def parts(compounds: Intersection) -> set[Compound]:
        pairs = {pair for pair in bonds for words in compounds if set(pair) <= set(words)}
        return {(word,) for words in compounds for word in words} | pairs | set(compounds)

    frequencies: Counter[Compound] = Counter()
    for part in {part for compounds in sizes for part in parts(compounds)}:
        for compounds, size in sizes.items():
            frequencies[part] += size * any(set(part) <= set(words) for words in compounds)
    own = dict(zip(frequencies, idf(sentences, np.array([*frequencies.values()])), strict=True))
    return {
        each: sum(len(part) * float(own[part]) for part in sorted(parts(each))) for each in sizes
    }


def strength(found: Sequence[Occurrence]) -> float:
    """Rank a sentence within its class: by how surely its words stand for the query's."""
    best: dict[int, float] = {}
    for words, _, weight in found:
        for word in range(*words):
            best[word] = max(weight, best.get(word, 0.0))
    return sum(best.values())
