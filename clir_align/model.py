"""Sentences, texts, beads and alignments."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from clir_align.markup import Markup, Parts

PASSES = ("exact", "1-2", "2-1", "fuzzy", "refined", "unaligned")
KEPT = "kept"  # In the place of a pass, for a pair that a memory has.
DOUBTFUL = 0.9  # Beads below this confidence deserve a look.

Ranks = tuple[int, ...]
Sides = tuple[Ranks, Ranks]
BareBead = tuple[Ranks, Ranks, float, str]  # A bead without its text.
# Given the source and the target sentences of a possible bead, the log of how likely it is.
BeadScorer = Callable[[Sequence[str], Sequence[str]], float]


@dataclass(frozen=True, slots=True)
class Sentence:
    """One sentence, in the user's own characters.

    Attributes:
        lang: Its own language tag, where that is not the text's: `fr-CA` in a memory in `fr`.
        markup: Its inline tags, and what a memory says of its unit, for `write` to give back.
            What is inside it is private.
    """

    text: str
    starts_paragraph: bool = False
    lang: str | None = None
    markup: Markup | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Text:
    """The sentences of one document.

    Attributes:
        lang: A language tag such as `ar` or `fr-CA`.
        path: The file that it was read from, which `write` then refuses to replace.
        cut_clauses: The aligner may cut a sentence at a clause, where the other text ends one.
    """

    sentences: tuple[Sentence, ...]
    lang: str
    name: str = ""
    path: Path | None = field(default=None, compare=False)
    cut_clauses: bool = False

    @classmethod
    def from_sentences(cls, sentences: Iterable[str], lang: str, name: str = "") -> "Text":
        """Make a text from sentences that are already split."""
        if isinstance(sentences, str):
            raise TypeError("Give a list of sentences, not one string.")
        return cls(tuple(Sentence(sentence.strip()) for sentence in sentences), lang, name)

    def __len__(self) -> int:
        return len(self.sentences)

    def join(self, ranks: Iterable[int]) -> str:
        """Return the sentences at these zero-based ranks as one string."""
        return " ".join(text for rank in ranks if (text := self.sentences[rank].text))


@dataclass(frozen=True, slots=True)
class Bead:
    """Sentences that translate each other, or one sentence with no translation.

    Attributes:
        source: Zero-based ranks in the source text.
        target: Zero-based ranks in the target text.
        confidence: The estimated probability that the bead is exactly right.
        pass_name: `exact`, `1-2`, `2-1` or `fuzzy` where that pass proposed the bead,
            `refined` where only the decoder did, and `unaligned` for a one-sided bead.
            A memory's own pair is `kept`.
        confirmed: A person made or approved it. Its confidence is then 1.
    """

    source: tuple[int, ...]
    target: tuple[int, ...]
    source_text: str
    target_text: str
    confidence: float
    pass_name: str
    confirmed: bool = False

    @property
    def is_paired(self) -> bool:
        """Whether the bead has sentences on both sides."""
        return bool(self.source and self.target)


@dataclass(frozen=True)
class Alignment:
    """The beads of two texts, in source order. Every sentence is in exactly one bead.

    Attributes:
        blocks: The number of stretches that run in the same order in both texts.
    """

    source: Text
    target: Text
    beads: tuple[Bead, ...]
    name: str = ""
    signature: str = ""
    warnings: tuple[str, ...] = ()
    blocks: int = 0

    def __iter__(self) -> Iterator[Bead]:
        return iter(self.beads)

    def __len__(self) -> int:
        return len(self.beads)

    def __getitem__(self, index: int) -> Bead:
        return self.beads[index]


def joined_parts(sentences: Iterable[Sentence]) -> Parts:
    """Return the texts and the tags of some sentences, with a space between two."""
    pieces = ((each.markup and each.markup.parts) or (each.text,) for each in sentences)
    return tuple(part for piece in pieces for part in (" ", *piece))[1:]


def with_text(
    beads: Iterable[BareBead], source: Text, target: Text, confirmed: Container[Sides] = ()
) -> Iterator[Bead]:
    """Give each bead its sentences."""
    for left, right, confidence, name in beads:
        texts = source.join(left), target.join(right)
        yield Bead(left, right, *texts, confidence, name, (left, right) in confirmed)
