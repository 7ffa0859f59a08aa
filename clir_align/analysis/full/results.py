"""What the full analysis finds in a sentence."""

from dataclasses import dataclass
from typing import NamedTuple


class Token(NamedTuple):
    """A word, a clitic, an idiom, a number or a mark.

    Attributes:
        text: The characters of the original text from `start` up to `end`.
        form: The same, normalised for matching. It keeps its case.
        term: What the index holds for it: a normalised lemma in lower case, or a number.
        lemma: Its dictionary form, in this context.
        tag: Its part of speech in Universal Dependencies, such as `NOUN`.
        readings: The vowelled forms that an Arabic word may stand for, the likeliest first.
        known: False where no dictionary has the word, so that its tag is a guess.
        idiom: Whether it is several words taken as one. Its term is then all of theirs.
    """

    text: str
    start: int
    end: int
    form: str
    term: str
    lemma: str
    tag: str
    readings: tuple[str, ...] = ()
    known: bool = True
    idiom: bool = False


class Entity(NamedTuple):
    """A named entity: the tokens from `first` up to `stop`.

    Attributes:
        kind: `person`, `place`, `organisation`, `date`, `number` or `measure`.
        value: Its normal form. That of a date, a number or a measure is the same in every language.
    """

    kind: str
    first: int
    stop: int
    value: str


class Dependency(NamedTuple):
    """A link inside a noun phrase, between the places of two tokens."""

    head: int
    dependent: int
    relation: str


@dataclass(frozen=True)
class Analysis:
    """One analysed sentence.

    Attributes:
        start: Where it starts in the original text.
        compounds: The places of each compound's words: the two-word parts, and the wholes.
    """

    text: str
    start: int
    lang: str
    tokens: tuple[Token, ...]
    entities: tuple[Entity, ...]
    dependencies: tuple[Dependency, ...]
    compounds: tuple[tuple[int, ...], ...]
