"""A sentence as the words and marks that an edit distance counts."""

import functools
import hashlib
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, count

import numpy as np
import regex

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.tokens import UNSPACED, normalise
from clir_align.compiled import Ints, offsets_of
from clir_align.memories.numbers import DIGITS

# A token's row: hashes of how it is written, of that without case, vowel marks or the seat of
# hamza, and of its lemma; and its weight.
FORM, SPELLING, LEMMA, WEIGHT = range(4)
WORD, MARK = 100, 25

# Without spaces, each character is a word, as it is to CAT tools. `l'` is one too.
TOKEN = regex.compile(
    rf"""(?V1){DIGITS}
    | [{UNSPACED}&&\p{{L}}]\p{{M}}*
    | [\p{{L}}--{UNSPACED}][[\p{{L}}--{UNSPACED}]\p{{M}}\p{{Cf}}]*(?:['’](?=\p{{L}}))?
    | [^\s\p{{Cf}}]""".replace("\n    | ", "|")
)
_COUNTED = regex.compile(rf"(?V1)[{UNSPACED}&&\p{{L}}]|[\p{{L}}\p{{N}}][^\s{UNSPACED}]*")
_HAMZA = str.maketrans("ؤئة", "ءءه")  # And a ta marbuta without its dots.
_CACHED_TYPES = 400_000


def numbered_tokens(sentences: Sequence[str]) -> tuple[list[str], Ints, Ints]:
    """Return the distinct tokens, the number of each in the sentences, and where those start."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    rows = [list(map(numbers.__getitem__, TOKEN.findall(text))) for text in sentences]
    return list(numbers), np.fromiter(chain(*rows), np.int32), offsets_of(list(map(len, rows)))


def token_rows(tokens: Sequence[str], lang: str) -> Ints:
    """Return a row for each token."""
    rows = b"".join([_row(token, lang) for token in tokens])
    return np.frombuffer(bytearray(rows), "<i8").reshape(-1, WEIGHT + 1)


def spelling(token: str) -> str:
    """Return what two tokens share if they are the same word, typed otherwise."""
    return normalise(token).lower().translate(_HAMZA)


def hashed(text: str) -> bytes:
    """Return eight bytes that stand for a text."""
    return hashlib.blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).digest()


def word_count(sentence: str) -> int:
    """Count the words as for a quote: between spaces, or by the character where there are none."""
    return len(_COUNTED.findall(sentence))


@functools.lru_cache(_CACHED_TYPES)
def _row(token: str, lang: str) -> bytes:
    lemma, weight = spelling(token), WORD if token[0].isalnum() else MARK
    if token[0].isdecimal():
        lemma = "0"
    elif weight == WORD:
        analyser = analyser_for(lang)
        terms = [word.term for word in analyser.analyse_chunk(token)[0]]
        lemma = spelling(
            max(terms, key=lambda term: (analyser.is_content(term), len(term)), default=token)
        )
    keys = (hashed(f"{weight}{each}") for each in (token, spelling(token), lemma))
    return b"".join(keys) + weight.to_bytes(8, "little")
