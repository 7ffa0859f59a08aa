"""The quick score: how much likelier Latin letters are as a spelling of Arabic ones than by chance.

It sums over every path of the transducer, whose rules here keep only their place in the word.
"""

import functools
import math
from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from clir_align.compiled import Floats, Ints, kernel, offsets_of
from clir_align.reformulation.transliteration.contexts import LATIN, PLACES
from clir_align.reformulation.transliteration.rules import (
    EDGE,
    FOLDER,
    LETTER_WEIGHTS,
    parse_row,
    read_rows,
    rules,
)
from clir_align.reformulation.transliteration.transducer import rule_key

# The probability of a letter that no rule accounts for, on either side, and of an unseen bigram.
UNEXPLAINED = 0.001
_LATIN_LETTERS = EDGE + ascii_lowercase


class Tables(NamedTuple):
    """The rules as the kernel reads them. Letters are numbered from 1, and 0 is any other.

    Attributes:
        trie: The output that an output and one more Latin letter make; 0, the empty one, if none.
        outputs: Each output's probability, by Arabic letter and by its place in the word.
        bigrams: The log probability of a Latin letter after another; 0 is also a word's edge.
        numbers: The number of each code point up to the end of the Arabic block.
    """

    trie: Ints
    outputs: Floats
    bigrams: Floats
    numbers: Ints


def evidence(arabic: Sequence[str], latin: Sequence[str]) -> Floats:
    """Return the log likelihood ratio of each pair of folded Arabic and lower-case Latin words."""
    trie, outputs, bigrams, numbers = tables()
    return _evidence(*_packed(arabic, numbers), *_packed(latin, numbers), trie, outputs, bigrams)


@functools.cache
def tables() -> Tables:
    """Load the weights."""
    rows, letters = read_rows(FOLDER / LETTER_WEIGHTS), list(rules()["letters"])
    nodes, cells = {"": 0}, []
    for number, letter in enumerate(letters, 1):
        for place, name in enumerate(PLACES):
            row = rows.get(rule_key(letter, name)) or rows.get(rule_key(letter, "middle"), "")
            for output, weight in parse_row(row).items():
                for size in range(1, len(output) + 1):
                    nodes.setdefault(output[:size], len(nodes))
                cells.append((number, place, nodes[output], math.exp(weight)))
    outputs = np.zeros((len(letters) + 1, len(PLACES), len(nodes)))
    outputs[:, :, 0] = UNEXPLAINED
    for number, place, node, probability in cells:
        outputs[number, place, node] += probability
    trie = np.zeros((len(nodes), len(_LATIN_LETTERS)), np.int32)
    for output, node in list(nodes.items())[1:]:
        trie[nodes[output[:-1]], _LATIN_LETTERS.index(output[-1])] = node
    after = [parse_row(rows.get(rule_key(LATIN, letter), "")) for letter in _LATIN_LETTERS]
    bigrams = [[row.get(each, math.log(UNEXPLAINED)) for each in _LATIN_LETTERS] for row in after]
    numbers = np.zeros(0x700, np.int32)
    for alphabet in letters, ascii_lowercase:
        numbers[list(map(ord, alphabet))] = range(1, len(alphabet) + 1)
    return Tables(trie, outputs, np.array(bigrams), numbers)


def _packed(words: Sequence[str], numbers: Ints) -> tuple[Ints, Ints]:
    points = np.frombuffer("".join(words).encode("utf-32-le", "surrogatepass"), np.uint32)
    return offsets_of(list(map(len, words))), numbers.take(points, mode="clip")


@kernel
def _evidence(
    arabic_offsets: Ints,
    arabic: Ints,
    latin_offsets: Ints,
    latin: Ints,
    trie: Ints,
    outputs: Floats,
    bigrams: Floats,
) -> Floats:
    """Run the forward algorithm on each pair. `reach[j]` is the probability of `j` letters."""
    ratios = np.empty(len(arabic_offsets) - 1)
    for pair in range(len(ratios)):
        word = arabic[arabic_offsets[pair] : arabic_offsets[pair + 1]]
        spelling = latin[latin_offsets[pair] : latin_offsets[pair + 1]]
        reach, chance, last = np.ones(len(spelling) + 1), 0.0, 0
        for j in range(len(spelling)):
            reach[j + 1] = reach[j] * UNEXPLAINED
            chance, last = chance + bigrams[last, spelling[j]], spelling[j]
        for i in range(len(word)):
            own = outputs[word[i], 0 if i == 0 else 2 if i == len(word) - 1 else 1]
            for j in range(len(spelling), -1, -1):  # Backwards, so that one row serves for two.
                before, node = reach[j], 0
                reach[j] *= own[0]
                for end in range(j, len(spelling)):
                    node = trie[node, spelling[end]]
                    if node == 0:
                        break
                    reach[end + 1] += before * own[node]
            for j in range(len(spelling)):
                reach[j + 1] += reach[j] * UNEXPLAINED
        ratios[pair] = np.log(reach[-1]) - chance - bigrams[last, 0]
    return ratios
