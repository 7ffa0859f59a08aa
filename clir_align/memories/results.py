"""What the tools for memories give. Units and ranks are counted from 0."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from clir_align.model import Ranks, Sides, Text

PROBLEMS = (
    *("unrelated", "shifted", "missing", "added", "untranslated", "language"),
    *("numbers", "tags", "duplicate", "rival", "term"),
)
_ADVICE = "rival", "term"  # The unit is a translation, and a person must choose.
BANDS = "repetitions", "100", "95-99", "85-94", "75-84", "none"
EXACT, REVIEW, NEW = "exact", "review", "new"

Span = tuple[int, int]  # Characters, from a start up to an end.


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with a unit.

    Attributes:
        kind: `unrelated`, `shifted`, `missing`, `added`, `untranslated`, `language`, `numbers`,
            `tags`, `duplicate`, `rival` or `term`.
        detail: A sentence for people, with the words or the numbers at fault.
        other: The unit that has the true translation, the first copy, or the rival.
    """

    kind: str
    detail: str
    other: int | None = None


Problems = Mapping[Sides, Sequence[Problem]]  # Of each bead that has some.


@dataclass(frozen=True)
class CheckedUnit:
    """A unit of a memory.

    Attributes:
        id: As the memory gives it, or empty.
        score: How likely it is to be good. A unit that `is_bad` has less than 0.5.
    """

    unit: int
    id: str
    source_text: str
    target_text: str
    score: float
    problems: tuple[Problem, ...]

    @property
    def is_bad(self) -> bool:
        """Whether it has a problem other than a `rival` or a `term`."""
        return any(problem.kind not in _ADVICE for problem in self.problems)


@dataclass(frozen=True)
class Difference:
    """Words in which a sentence differs from a stored one. One of the two may have none.

    Attributes:
        new: As the sentence has them.
        stored: As the stored source has them, at `stored_span`.
        target: The words of the stored translation that render `stored`, at `target_spans`.
    """

    new: str
    stored: str
    target: tuple[str, ...]
    new_span: Span
    stored_span: Span
    target_spans: tuple[Span, ...]

    def __str__(self) -> str:
        said = f"“{self.stored}” is now “{self.new}”"
        if not (self.new and self.stored):
            said = f"“{self.new}” is new" if self.new else f"“{self.stored}” is gone"
        return said + f": see “{' '.join(self.target)}”" * bool(self.target)


@dataclass(frozen=True)
class FuzzyMatch:
    """A stored sentence that is like a new one, and its translation.

    Attributes:
        source_text: In the language of the new sentence, at the ranks `source` of its document.
        similarity: Rounded down to a hundredth, so that only the same wording has 1.
        confidence: That the two stored sentences translate each other.
    """

    source_text: str
    target_text: str
    similarity: float
    differences: tuple[Difference, ...]
    document: str
    source: Ranks
    target: Ranks
    confidence: float


@dataclass(frozen=True)
class Suggestion:
    """A segment of a new document, and what a corpus offers for it.

    Attributes:
        source: The ranks of its sentences: several only if they are a stored unit together.
        target_text: The match's translation, with changed numbers put right; or nothing.
        state: `exact`, `review` or `new`.
        band: `repetitions`, `100`, `95-99`, `85-94`, `75-84` or `none`.
        terms: Known words and phrases with their translations, for what the match lacks.
        note: What to change or to check.
    """

    source: Ranks
    source_text: str
    target_text: str
    match: FuzzyMatch | None
    state: str
    band: str
    words: int
    terms: tuple[tuple[str, str], ...]
    note: str


@dataclass(frozen=True)
class Pretranslation:
    """A document, with a suggestion for each of its segments.

    Attributes:
        target: One sentence for each suggestion.
    """

    source: Text
    target: Text
    suggestions: tuple[Suggestion, ...]

    def __iter__(self) -> Iterator[Suggestion]:
        return iter(self.suggestions)

    @property
    def words(self) -> dict[str, int]:
        """The number of source words in each band."""
        return {band: sum(each.words for each in self if each.band == band) for band in BANDS}


@dataclass(frozen=True)
class MultilingualUnit:
    """Sentences that translate each other, with one item for each text. Some may be empty.

    Attributes:
        confidence: That of the least sure bead in it.
    """

    ranks: tuple[Ranks, ...]
    texts: tuple[str, ...]
    confidence: float


@dataclass(frozen=True)
class MultilingualAlignment:
    """The units of several texts, in the order of the first. Every sentence is in exactly one."""

    texts: tuple[Text, ...]
    units: tuple[MultilingualUnit, ...]
    name: str = ""
    signature: str = ""
    warnings: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[MultilingualUnit]:
        return iter(self.units)

    def __len__(self) -> int:
        return len(self.units)
