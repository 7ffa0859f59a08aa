"""An Arabic name as the transducer reads it: particles, the links between words, and letters."""

import functools
import re
import unicodedata
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from pyarabic import araby

from clir_align.reformulation.transliteration.rules import rules

SPACE = "_"
ASSIMILATED = "~"
_AL = araby.ALEF + araby.LAM
_INSIDE, _SUN = "_", "*"  # They mark the article's symbol: inside a name; before a sun letter.
_MIN_STEM = 2  # Letters after the article, or before a complement.
# The accusative's alef goes with its tanwin, which is typed on either side of it.
_CASE_ENDING = re.compile(f"(?:{araby.FATHATAN}{araby.SHADDA}?ا|ا{araby.FATHATAN})(?!\\w)")
_UNSOUNDED = "Mn", "Cf", "Lm"  # Vowel signs, invisible controls, the tatweel.


class Symbol(NamedTuple):
    """A letter, a particle or a link, and the variant of the letter if one was written."""

    name: str
    variant: str = ""


Reading = tuple[Symbol, ...]


def unvowelled(name: str) -> str:
    """Strip case endings and short vowels, so that every dialect's vowels can be generated."""
    text = _CASE_ENDING.sub("", unicodedata.normalize("NFKC", name))
    return "".join(char for char in text if unicodedata.category(char) not in _UNSOUNDED)


def fold(text: str) -> str:
    """Replace each variant of a letter by the letter."""
    return text.translate(_variants())


def words_of(name: str) -> tuple[list[str], str]:
    """Return a name's unvowelled Arabic words, and the letters and digits that are in none."""
    text, letters = unvowelled(name), rules()["letters"]
    kept = "".join(char if fold(char) in letters else " " for char in text)
    return kept.split(), "".join(c for c in text if c.isalnum() and fold(c) not in letters)


def units_of(words: list[str]) -> list[list[str]]:
    """Group the words that make one name, such as `عبد الرشيد` and `نور الدين`."""
    particles, complements = rules()["particles"], rules()["links"]["complements"].split()
    units: list[list[str]] = []
    for word in (part for joined in words for part in _parted(joined)):
        last = units[-1][-1] if units else ""
        if fold(last) in particles or last == _AL or (last and word in complements):
            units[-1].append(word)
        else:
            units.append([word])
    return units


def readings_of(unit: list[str]) -> list[Reading]:
    """Return a unit's symbols; twice if it may start with a joined particle, as `أبوبكر` does."""
    parted = _without_particle(unit[0])
    return [tuple(_symbols(words)) for words in [unit] + [parted + unit[1:]] * bool(parted)]


@functools.cache
def particle_spellings() -> dict[str, list[str]]:
    """Return what each symbol that is not a letter may be written as."""
    links = rules()["links"]
    parts = {name: particle["parts"] for name, particle in rules()["particles"].items()}
    parts |= {SPACE: links["space"], _AL + _SUN: links["article"]}
    parts[_AL] = [[each for each in part if each != ASSIMILATED] for part in links["article"]]
    parts |= {_INSIDE + name: links["space"] + parts[name] for name in (_AL, _AL + _SUN)}
    return {name: sorted(set(map("".join, product(*each)))) for name, each in parts.items()}


def assimilate(spelling: str) -> str:
    """Return `ash-sharif` for `a~-sharif`."""
    if ASSIMILATED not in spelling:
        return spelling
    consonant = "|".join([*rules()["digraphs"].split(), "[a-z]"])
    return re.sub(f"~([- ]?)({consonant})?", r"\2\1\2", spelling)


@functools.cache
def _variants() -> dict[int, str]:
    return {ord(each): letter for letter, row in rules()["variants"].items() for each in row}


def _without_particle(word: str) -> list[str]:
    for name, particle in rules()["particles"].items():
        if fold(word).startswith(name) and re.match(particle["joined"], word[len(name) :]):
            return [word[: len(name)], word[len(name) :]]
    return []


def _parted(word: str) -> list[str]:
    """Cut a word where it is certainly two."""
    if (parted := _without_particle(word)) and parted[1].startswith(_AL):
        return parted
    for complement in rules()["links"]["complements"].split():
        if word.endswith(complement) and len(word) - len(complement) > _MIN_STEM:
            return [word.removesuffix(complement), complement]
    return [word]


def _symbols(words: list[str]) -> Iterator[Symbol]:
    for place, word in enumerate(words):
        if word.startswith(_AL) and len(word) >= len(_AL) + _MIN_STEM:
            word = word.removeprefix(_AL)
            yield Symbol(_INSIDE * bool(place) + _AL + _SUN * (word[0] in rules()["sun_letters"]))
        elif place:
            yield Symbol(SPACE)
        if fold(word) in rules()["particles"]:
            yield Symbol(fold(word))
        else:
            yield from (Symbol(fold(char), char * (fold(char) != char)) for char in word)
