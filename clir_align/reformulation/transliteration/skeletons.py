"""A word's forms without affixes, and their consonant skeletons, under which it is indexed."""

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

from clir_align.analysis.tokens import is_arabic, strip_accents
from clir_align.reformulation.transliteration.rules import rules
from clir_align.reformulation.transliteration.symbols import fold

ARABIC, LATIN, TIFINAGH = "arabic", "latin", "tifinagh"
LONGEST_WORD = 30  # Letters. A longer token is no name.
_VOWELS = str.maketrans("", "", "aiu")
_DOUBLED = re.compile(r"(.)(?=\1)")
_MIN_STEM = 3  # Letters.
_MIN_NAME, _MIN_LOANWORD = 2, 3  # Consonants, of a Latin word with a capital and without one.
# Log odds against each reading, chosen on scattered sentences of parallel texts.
_PREFIX, _SUFFIX, _NO_CAPITAL = 2.0, 2.0, 3.0
_CACHED_WORDS = 200_000  # Bounds memory on a stream of documents.


class Form(NamedTuple):
    """A word's letters, and the evidence that it costs to read them so."""

    skeleton: str
    letters: str
    doubt: float


def script_of(word: str) -> str:
    """Return the script of a token; nothing if names are not matched in it."""
    if word < "\u0250" or "\u1e00" <= word < "\u1f00":
        return LATIN
    return ARABIC if is_arabic(word) else TIFINAGH if "\u2d30" <= word < "\u2d80" else ""


def romanise(word: str) -> str:
    """Write Tifinagh in Latin letters."""
    table = rules("sounds")[TIFINAGH]
    return "".join(table.get(letter, letter) for letter in word)


def sounds_of(letters: str, script: str) -> tuple[str, ...]:
    """Return the one or two rough readings of Arabic letters, or of lower-case Latin ones."""
    pattern, first, second = _sound_rules(script)
    parts = pattern.findall(letters)
    usual = "".join(map(first.__getitem__, parts))
    if second.keys().isdisjoint(parts):
        return (usual,)
    return usual, "".join(map(second.get, parts, map(first.__getitem__, parts)))


def undoubled(sounds: str) -> str:
    """Return `anaba` for `annaba`."""
    return _DOUBLED.sub("", sounds)


@functools.lru_cache(_CACHED_WORDS)
def forms_of(word: str) -> tuple[Form, ...]:
    """Return the forms in which a normalised token may be a name or a loanword."""
    script, shortest = script_of(word), _MIN_NAME
    if not script or len(word) > LONGEST_WORD:
        return ()
    if script == LATIN:
        is_common = word[:1].islower()
        shortest = _MIN_LOANWORD if is_common else _MIN_NAME
        stems = [(strip_accents(word.lower().replace("ç", "s")), _NO_CAPITAL * is_common)]
    else:
        stems = list(_stems(fold(word) if script == ARABIC else romanise(word), script))
    return tuple(
        Form(skeleton, letters, doubt)
        for letters, doubt in stems
        for sounds in sounds_of(letters, ARABIC if script == ARABIC else LATIN)
        if len(skeleton := undoubled(sounds.translate(_VOWELS))) >= shortest
    )


def _stems(word: str, script: str) -> Iterator[tuple[str, float]]:
    prefixes, suffixes = _affixes(script)
    for prefix in filter(word.startswith, prefixes):
        for suffix in filter(word.endswith, suffixes):
            if len(stem := word[len(prefix) : len(word) - len(suffix)]) >= _MIN_STEM:
                yield stem, _PREFIX * bool(prefix) + _SUFFIX * bool(suffix)


@functools.cache
def _affixes(script: str) -> tuple[list[str], list[str]]:
    affixes = rules("sounds")["affixes"][script]
    return ["", *affixes["prefixes"].split()], ["", *fold(affixes["suffixes"]).split()]


@functools.cache
def _sound_rules(script: str) -> tuple[re.Pattern[str], dict[str, str], dict[str, str]]:
    table = {letters: sounds.split("|") for letters, sounds in rules("sounds")[script].items()}
    pattern = re.compile("|".join(sorted(table, key=len, reverse=True)))
    first = {letters: sounds[0] for letters, sounds in table.items()}
    return pattern, first, {letters: each[1] for letters, each in table.items() if each[1:]}
