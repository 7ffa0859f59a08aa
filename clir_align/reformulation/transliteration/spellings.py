"""A name in Arabic script to its ranked spellings in Latin letters."""

import functools
import heapq
import re
import warnings
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from clir_align.errors import ClirAlignWarning, InputError, SettingsError
from clir_align.reformulation.transliteration.attested import folded, reweighted
from clir_align.reformulation.transliteration.rules import FOREIGN, rules
from clir_align.reformulation.transliteration.symbols import (
    Reading,
    readings_of,
    units_of,
    words_of,
)
from clir_align.reformulation.transliteration.transducer import Transducer, default_transducer

CONVENTIONS = "both", "french", "english"
# These two keep the work for one name to seconds, and its weights within a float.
_MOST_SPELLINGS = 1000
_LONGEST_NAME = 200
# Paths in the beam. A spelling that is in a word list can rise from far down.
_MIN_WIDTH, _PATHS_PER_SPELLING = 150, 3
_SEPARATORS = re.compile(r"([- ])[- ]+")


@dataclass(frozen=True)
class Spelling:
    """One way to write a name in Latin letters.

    Attributes:
        text: Capitalised, without accents, apostrophes or digits.
        weight: Its probability among all the spellings of the name, from 0 to 1.
    """

    text: str
    weight: float


def transliterate(
    name: str, *, top: int = 10, convention: str = "both", known: Iterable[str] = ()
) -> list[Spelling]:
    """Return the likely Latin spellings of a name in Arabic script, best first.

    Args:
        name: One word or several, with or without vowels. It may be a foreign name.
        top: The most spellings to return, up to 1,000.
        convention: `french` (Rachid), `english` (Rashid) or `both`.
        known: Spellings that the user has met, which then come first if they fit the name.
    """
    check_options(top, convention)
    if len(name) > _LONGEST_NAME:
        raise InputError(
            f"The name has {len(name):,} characters: give one of at most {_LONGEST_NAME}."
        )
    words, others = words_of(name)
    if len("".join(words)) > _LONGEST_NAME:  # A ligature can stand for a whole phrase.
        raise InputError(f"The name has too many letters: give one of at most {_LONGEST_NAME}.")
    if not words:
        fault = f"'{name}' has no Arabic letter" if name.strip() else "The name is empty"
        raise InputError(f"{fault}: give a name in Arabic script.")
    if others:
        message = f"Left '{others}' out of '{name}': only Arabic letters are transliterated."
        warnings.warn(message, ClirAlignWarning, stacklevel=2)
    return spell(words, top, convention, default_transducer(), _folded(frozenset(known)))


@functools.lru_cache(1)
def _folded(known: frozenset[str]) -> frozenset[str]:
    return frozenset(folded(word) for each in known for word in each.split())


def check_options(top: int, convention: str) -> None:
    """Refuse what `transliterate` cannot take."""
    if not 1 <= top <= _MOST_SPELLINGS:
        raise SettingsError(f"The number of spellings is {top}: give 1 to {_MOST_SPELLINGS}.")
    if convention not in CONVENTIONS:
        raise SettingsError(f"There is no convention '{convention}': use {', '.join(CONVENTIONS)}.")


def spell(
    words: list[str], top: int, convention: str, transducer: Transducer, known: Container[str] = ()
) -> list[Spelling]:
    """Spell each unit of a name, and join the best spellings. All the units vote for the style."""
    width = max(_MIN_WIDTH, _PATHS_PER_SPELLING * top)
    units = list(map(readings_of, units_of(words)))
    votes = [transducer.styles(readings[0]) for readings in units]
    styles = {style: fmean(vote[style] for vote in votes) for style in votes[0]}
    styles = _within(CONVENTIONS[1:] if convention == "both" else [convention], styles)
    found = {"": 1.0}
    for readings in units:
        own = _best(
            reweighted(_spell_unit(readings, styles, width, transducer), styles[FOREIGN], known),
            width,
        )
        # The pair of ranks i and j has i * j pairs at least as good as itself.
        joined = {
            f"{start} {end}".strip(): weight * other
            for rank, (start, weight) in enumerate(found.items(), 1)
            for end, other in own[: width // rank]
        }
        found = dict(_best(joined, width))
    return [Spelling(text.title(), weight) for text, weight in _best(found, top)]


def _within(conventions: Sequence[str], styles: dict[str, float]) -> dict[str, float]:
    """Give each convention an equal share. That of foreign names stays.

    A name's letters hint at its bearer's country, but not at the language it is being written for.
    """
    native, shares = sum(styles[s] for s in styles if s != FOREIGN), {FOREIGN: styles[FOREIGN]}
    for convention in conventions:
        own = [s for s in styles if rules()["styles"][s].get("convention") == convention]
        scale = native / len(conventions) / sum(styles[style] for style in own)
        shares |= {style: styles[style] * scale for style in own}
    return shares


def _spell_unit(
    readings: list[Reading], styles: dict[str, float], width: int, transducer: Transducer
) -> dict[str, float]:
    found: dict[str, float] = defaultdict(float)
    for reading in readings:
        for text, probability in transducer.spell(reading, styles, width).items():
            if tidy := _SEPARATORS.sub(r"\1", text).strip("- "):
                found[tidy] += probability / len(readings)
    return found


def _best(weights: dict[str, float], count: int) -> list[tuple[str, float]]:
    return heapq.nsmallest(count, weights.items(), key=lambda item: (-item[1], item[0]))
