"""For training: which Latin letters of an attested spelling each Arabic symbol stands for."""

import functools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from clir_align.reformulation.transliteration.rules import rules
from clir_align.reformulation.transliteration.symbols import (
    ASSIMILATED,
    Reading,
    assimilate,
    particle_spellings,
)

_ROUNDS = 4  # Of expectation and maximisation; the cuts hardly move after that.
_LONGEST_OUTPUT = 5  # Latin letters for one Arabic letter.
# First guesses, which make a vowel go with a vowel letter and not with the consonant before it.
_RARE_SOUND, _NO_SOUND, _SHORT_VOWEL, _SILENT = 0.5, 0.02, 0.2, 0.005

Rule = tuple[str, str]  # A symbol and its output.
Arc = tuple[int, int, Rule]  # From one length of the spelling to another.
Lattice = list[list[Arc]]  # The arcs of each symbol.


def segment(pairs: Sequence[tuple[Reading, str]]) -> list[list[str] | None]:
    """Return each pair's outputs, one a symbol; nothing where the rules cannot give the spelling.

    That leaves out translations, nicknames and most slips.
    """
    lattices = [_lattice(*pair) for pair in pairs]
    weights = {
        rule: _first_guess(rule) for each in lattices for arcs in each for _, _, rule in arcs
    }
    for _ in range(_ROUNDS):
        counts = dict.fromkeys(weights, 0.0)
        for lattice in filter(None, lattices):
            _count(lattice, weights, counts)
        totals: dict[str, float] = defaultdict(float)
        for (symbol, _), count in counts.items():
            totals[symbol] += count
        # The first guess keeps a voice, or each vowel would drift to the consonant before it.
        weights = {
            rule: count / totals[rule[0]] * _first_guess(rule) ** 0.5
            for rule, count in counts.items()
        }
    return [_best_path(lattice, weights) if lattice else None for lattice in lattices]


@functools.cache
def _first_guess(rule: Rule) -> float:
    """Return a rough weight, which is 0 if the rules do not allow this output."""
    symbol, output = rule
    if symbol in particle_spellings():
        return float(output in particle_spellings()[symbol])
    vowels, silent = f"[{rules()['latin_vowels']}]", "|".join(rules()["silent"].split())
    best = 0.0
    for rank, sound in enumerate(rules()["letters"][symbol].split()):
        pattern = f"({vowels}?){sound.strip('_')}({vowels}{{0,3}})({silent})?"
        if match := re.fullmatch(pattern, output):
            weight = _NO_SOUND if sound == "_" else _RARE_SOUND if rank else 1.0
            weight *= _SILENT ** (len(match[1]) + bool(match[3])) * _SHORT_VOWEL ** len(match[2])
            best = max(best, weight)
    return best


@functools.cache
def _arcs_of_letter(symbol: str, ahead: str) -> list[tuple[int, Rule]]:
    allowed = ((size, (symbol, ahead[:size])) for size in range(len(ahead) + 1))
    return [(size, rule) for size, rule in allowed if _first_guess(rule)]


def _arcs_of_particle(symbol: str, rest: str) -> Iterator[tuple[int, Rule]]:
    for output in particle_spellings()[symbol]:
        if ASSIMILATED not in output:
            if rest.startswith(output):
                yield len(output), (symbol, output)
        elif rest.startswith(output.partition(ASSIMILATED)[0]):
            for size in len(output), len(output) + 1:  # The consonant has one letter or two.
                if rest[size:] and assimilate(output + rest[size:]) == rest:
                    yield size, (symbol, output)


def _lattice(reading: Reading, spelling: str) -> Lattice:
    """Return the arcs that lie on a path through the whole spelling."""
    lattice: Lattice = []
    starts = {0}
    for symbol, _ in reading:
        lattice.append([])
        for start in sorted(starts):
            if symbol in particle_spellings():
                arcs = list(_arcs_of_particle(symbol, spelling[start:]))
            else:
                arcs = _arcs_of_letter(symbol, spelling[start : start + _LONGEST_OUTPUT])
            lattice[-1] += [(start, start + size, rule) for size, rule in arcs]
        starts = {end for _, end, _ in lattice[-1]}
    ends = {len(spelling)}
    for layer in reversed(lattice):
        layer[:] = [arc for arc in layer if arc[1] in ends]
        ends = {start for start, _, _ in layer}
    return lattice if ends else []


def _count(lattice: Lattice, weights: dict[Rule, float], counts: dict[Rule, float]) -> None:
    """Add the expected uses of each rule, by forward-backward."""
    forward: list[dict[int, float]] = [{0: 1.0}]
    for arcs in lattice:
        reached: dict[int, float] = defaultdict(float)
        for start, end, rule in arcs:
            reached[end] += forward[-1][start] * weights[rule]
        forward.append(reached)
    backward = {end: 1 / total if total else 0.0 for end, total in forward.pop().items()}
    for arcs, reached in zip(reversed(lattice), reversed(forward), strict=True):
        left: dict[int, float] = defaultdict(float)
        for start, end, rule in arcs:
            onward = weights[rule] * backward[end]
            left[start] += onward
            counts[rule] += reached[start] * onward
        backward = left


def _best_path(lattice: Lattice, weights: dict[Rule, float]) -> list[str]:
    best: dict[int, tuple[float, list[str]]] = {0: (1.0, [])}
    for arcs in lattice:
        reached: dict[int, tuple[float, list[str]]] = {}
        for start, end, rule in arcs:
            score = best[start][0] * weights[rule]
            if end not in reached or score > reached[end][0]:
                reached[end] = score, [*best[start][1], rule[1]]
        best = reached
    return max(best.values())[1]
