"""The contexts that a rule can depend on. A context's first letter says what kind it is."""

import functools
import re
from typing import NamedTuple

from clir_align.reformulation.transliteration.rules import EDGE, rules
from clir_align.reformulation.transliteration.symbols import Reading

STYLE = "^"  # The symbol whose output is the style of the whole name.
ALWAYS = ""  # The context that always holds. Its row lists all the outputs of a symbol.
PLACES = "first", "middle", "last"  # The only contexts that the quick score keeps.
LATIN = "latin"  # The symbol whose outputs are Latin letters, each in the context of the last.
_LONGEST_SHAPE = 7  # Symbols. Longer patterns of consonants and vowels seldom recur.
_REACH = 3  # Symbols that a rule sees ahead, and Latin letters that it sees behind.


class Place(NamedTuple):
    """A symbol, its contexts in the Arabic, the next symbol, and the kinds of the next two."""

    symbol: str
    contexts: list[str]
    following: str
    kinds: str


class State(NamedTuple):
    """What the transducer remembers: the style, the last letters, and the last two vowels."""

    style: str
    letters: str = EDGE
    vowel: str = EDGE
    earlier_vowel: str = EDGE


def places_of(reading: Reading) -> list[Place]:
    """Return each symbol with the contexts that do not depend on what is written."""
    names = [EDGE] * _REACH + [symbol.name for symbol in reading] + [EDGE] * _REACH
    kinds = list(map(_kind, names))
    places = []
    for at, (name, variant) in enumerate(reading, _REACH):
        before2, before, _, after, after2, after3 = names[at - 2 : at + 4]
        ahead = kinds[at + 1] + kinds[at + 2]
        contexts = [
            ALWAYS,
            f"a{after}",
            f"b{before}",
            f"c{after}{after2}",
            f"d{before}{after}",
            f"e{before2}{before}",
            f"f{after}{after2}{after3}",
            f"g{before}{after}{after2}",
            f"h{before2}{before}{after}",
            f"i{''.join(kinds[at - 2 : at + 4])}",
        ]
        if len(reading) <= _LONGEST_SHAPE:
            contexts.append(f"j{''.join(kinds[_REACH:at])}.{''.join(kinds[at + 1 : -_REACH])}")
        if variant:
            contexts.append(f"k{variant}")
        places.append(Place(name, contexts, after, ahead))
    return places


def state_contexts(state: State, place: Place) -> tuple[str, ...]:
    """Return the contexts that depend on what was written before."""
    style, letters, vowel, earlier = state
    initial = style[:3]
    return (
        f"s{initial}",
        f"t{initial}{place.following}",
        f"u{letters[-1:]}",
        f"y{letters[-2:]}",
        f"z{letters}",
        f"q{initial}{letters[-1:]}.{place.kinds}",
        f"v{vowel}.{place.kinds}",
        f"w{earlier}.{vowel}.{place.kinds[0]}",
        f"x{initial}{vowel}.{place.kinds[0]}",
    )


@functools.lru_cache(100_000)
def advance(state: State, output: str) -> State:
    """Return the state after an output."""
    vowel = "".join(re.findall(f"[{rules()['latin_vowels']}]", output))
    return State(
        state.style, (state.letters + output)[-_REACH:], vowel, state.vowel or state.earlier_vowel
    )


def style_contexts(reading: Reading) -> list[str]:
    """Return what tells where a name comes from: its runs of one to three symbols, and length."""
    names = [EDGE, *(symbol.name for symbol in reading), EDGE]
    runs = (names[at : at + size] for size in (1, 2, 3) for at in range(len(names) - size + 1))
    return [ALWAYS, f"n{len(reading)}", *dict.fromkeys("r" + "".join(run) for run in runs)]


def place_in_word(at: int, size: int) -> int:
    """Return the number, in `PLACES`, of a letter's place."""
    return (at > 0) + (0 < at == size - 1)


@functools.cache
def _kind(name: str) -> str:
    if name == EDGE or name in rules()["long_vowels"]:
        return name
    return "C" if name in rules()["letters"] else "P"
