"""Groups the sentences that a search finds into weighted classes of identical intersections."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

Run = tuple[int, int]  # Consecutive words, from a start up to an end.
Intersection = tuple[Run, ...]  # The query's words that a sentence has, as maximal compounds.
Positions = Callable[[str], dict[int, list[int]]]


class Wanted(NamedTuple):
    """A term or a phrase of the index, which stands for a run of the query's words."""

    words: Run
    term: str
    weight: float


class Occurrence(NamedTuple):
    """A run of the query's words, found at a run of a sentence's content words."""

    words: Run
    places: Run
    weight: float


def occurrences(wanted: Iterable[Wanted], positions: Positions) -> dict[int, list[Occurrence]]:
    """Return what each sentence has of the query."""
    found = defaultdict(list)
    for words, term, weight in wanted:
        first, *rest = map(positions, term.split(" "))
        for number, places in first.items():
            for at in places:
                if all(at + step in other.get(number, ()) for step, other in enumerate(rest, 1)):
                    found[number].append(Occurrence(words, (at, at + len(rest) + 1), weight))
    return found


def intersection(found: Sequence[Occurrence]) -> Intersection:
    """Join the words that are neighbours in the query and, in either order, in the sentence."""
    by_start = defaultdict(list)
    for occurrence in found:
        by_start[occurrence.words[0]].append(occurrence)
    seen = {(occurrence.words, occurrence.places) for occurrence in found}
    growing = list(seen)
    while growing:
        (start, end), (left, right) = growing.pop()
        for words, places, _ in by_start.get(end, ()):
            longer = (start, words[1]), (min(left, places[0]), max(right, places[1]))
            if (places[0] == right or places[1] == left) and longer not in seen:
                seen.add(longer)
                growing.append(longer)
    kept: list[Run] = []
    for start, end in sorted({words for words, _ in seen}, key=lambda run: (run[0], -run[1])):
        if not kept or end > kept[-1][1]:
            kept.append((start, end))
    return tuple(kept)


def class_weight(runs: Intersection, idf: Sequence[float]) -> float:
    """Weigh each word once, and again for each further word of a compound that it is in."""
    words = {word for run in runs for word in range(*run)}
    compounds = sum((end - start - 1) * sum(idf[start:end]) for start, end in runs)
    return sum(idf[word] for word in words) + compounds


def strength(found: Sequence[Occurrence]) -> float:
    """Rank a sentence within its class: by how surely its words stand for the query's."""
    best: dict[int, float] = {}
    for words, _, weight in found:
        for word in range(*words):
            best[word] = max(weight, best.get(word, 0.0))
    return sum(best.values())
