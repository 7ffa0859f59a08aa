"""What word alignment gives. Tokens are what lies between spaces, and are counted from 0."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple


class WordLink(NamedTuple):
    """A source token, a target token, and why they are linked.

    Attributes:
        reason: A dictionary's name, `builtin`, `identical`, `cognate`, `name`, `learned`,
            `category`, `compound`, `expression` or `position`.
        confidence: Up to 1.
    """

    source: int
    target: int
    reason: str
    confidence: float


class WordGroup(NamedTuple):
    """Tokens that translate each other as a whole. `kind` is `compound` or `expression`."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    kind: str


@dataclass(frozen=True)
class WordAlignment:
    """The tokens of a sentence pair, and their links in order."""

    source: tuple[str, ...]
    target: tuple[str, ...]
    links: tuple[WordLink, ...]
    groups: tuple[WordGroup, ...]


@dataclass(frozen=True, slots=True)
class LexiconEntry:
    """A word or a phrase, and its translation.

    Attributes:
        source: The usual written form, without clitics.
        kind: `word`, `name`, `compound` or `expression`.
        count: How often the two were linked.
        forward: p(target | source): the share of the source's occurrences that are so translated.
        backward: p(source | target).
        source_lemma: The dictionary forms of its content words.
        new: Whether the dictionaries lack the pair.
        links: Between the tokens of `source` and of `target`.
        forward_lexical: The same probability as `forward`, word by word; so too `backward_lexical`.
    """

    source: str
    target: str
    kind: str
    count: int
    forward: float
    backward: float
    source_lemma: str
    target_lemma: str
    source_example: str
    target_example: str
    new: bool
    links: tuple[tuple[int, int], ...] = field(default=(), compare=False)
    forward_lexical: float = field(default=1.0, compare=False)
    backward_lexical: float = field(default=1.0, compare=False)


@dataclass(frozen=True)
class Termbase:
    """An extracted lexicon, best entry first."""

    source_lang: str
    target_lang: str
    entries: tuple[LexiconEntry, ...]

    def __iter__(self) -> Iterator[LexiconEntry]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)
