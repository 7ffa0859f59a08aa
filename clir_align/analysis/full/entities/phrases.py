"""Listed phrases, and the keys under which tokens meet them.

A key joins touching tokens again, so that a phrase is found however its words were cut.
"""

import functools
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from pyarabic.araby import ALEF, LAM

from clir_align.analysis.full.results import Token
from clir_align.analysis.tokens import is_arabic, normalise, strip_accents

HYPHEN = "-"
_CACHED_FORMS = 200_000  # Bounds memory on a stream of documents.
_CHOICE = re.compile(r"\(([^()]*)\)")
_SEPARATOR = re.compile(r",\s|\n")
_ELIDED_ARTICLE = re.compile(rf"\b{LAM}{LAM}")


@functools.lru_cache(_CACHED_FORMS)
def fold(form: str) -> str:
    """Return a normalised form without case and accents."""
    return form if is_arabic(form) else strip_accents(form.casefold())


def entries(text: str) -> Iterator[str]:
    """Yield the entries of a list that commas or lines separate."""
    return filter(None, map(str.strip, _SEPARATOR.split(text)))


def listed(text: str) -> Iterator[str]:
    """Yield the phrases of a list, with every choice spelt out."""
    return (phrase for entry in entries(text) for phrase in choices(entry))


def choices(entry: str) -> Iterator[str]:
    """Yield `afin de` and `afin d'` for `afin (de|d')`, in the order of the choices."""
    for parts in product(*(part.split("|") for part in _CHOICE.split(entry))):
        yield " ".join("".join(parts).split())


def words_of(phrase: str) -> list[str]:
    """Return a phrase's normalised words. A hyphen counts as a space."""
    return normalise(phrase).replace(HYPHEN, " ").split()


def phrase_keys(phrase: str) -> set[str]:
    """Return the keys that a phrase's tokens may give."""
    key = " ".join(map(fold, words_of(phrase))).replace("' ", "'")
    # A token gets back the letter that its article loses after the preposition.
    return {key, _ELIDED_ARTICLE.sub(LAM + ALEF + LAM, key)} - {""}


def prefixes_of(keys: Iterable[str]) -> frozenset[str]:
    """Return every start of every key."""
    return frozenset(key[:end] for key in keys for end in range(1, len(key) + 1))


def touches(tokens: Sequence[Token], place: int) -> bool:
    """Tell whether there is a token at this place with no space before it."""
    return 0 < place < len(tokens) and tokens[place - 1].end == tokens[place].start


def inside_word(tokens: Sequence[Token], place: int) -> bool:
    """Tell whether a token goes on with the written word before it, as a pronoun suffix does."""
    return (
        touches(tokens, place)
        and tokens[place].form[:1].isalpha()
        and tokens[place - 1].form[-1:].isalpha()
    )


def following(tokens: Sequence[Token], stop: int) -> tuple[int, str]:
    """Return the place of a phrase's next token, and what stands before that token in a key."""
    if tokens[stop - 1].end == tokens[stop].start:
        if tokens[stop].form == HYPHEN and stop + 1 < len(tokens):
            return stop + 1, " "
        return stop, ""
    return stop, "" if tokens[stop - 1].form[-1:] == "'" else " "
