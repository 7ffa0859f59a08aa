"""A glossary, as a file holds it and as it is once read."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from clir_align.languages.codes import as_wanted

Pair = tuple[str, str]
Samples = tuple[Iterable[str], Iterable[str]]

ENGLISH = "en"  # The language that most dictionaries lead to.
NO_TRANSLATION = "no translation"
DEFINITION = "a definition, not a translation"


@dataclass(frozen=True)
class Glossary:
    """Words and phrases, and their translations.

    Attributes:
        name: The file's name; `a.tsv+b.tsv` for a chain.
        langs: The base languages of the two sides of each entry.
        entries: Plain text, each pair once, in the file's order.
        skipped: How many rows or senses were left out, for each reason.
    """

    name: str
    langs: Pair
    entries: list[Pair]
    skipped: dict[str, int]

    def reversed(self) -> "Glossary":
        """Return the glossary for the other direction."""
        entries = [(right, left) for left, right in self.entries]
        return Glossary(self.name, (self.langs[1], self.langs[0]), entries, dict(self.skipped))

    def oriented(self, wanted: Pair) -> "Glossary":
        """Return the glossary with the source language first, or else the target last."""
        langs = as_wanted(self.langs[0], wanted), as_wanted(self.langs[1], wanted)
        own = replace(self, langs=langs) if langs[0] != langs[1] else self
        backwards = own.langs[0] == wanted[1] or own.langs[1] == wanted[0]
        return own.reversed() if backwards and own.langs != wanted else own


@dataclass
class Draft:
    """One sheet or dictionary of a file, with its cells as they are written.

    Attributes:
        langs: The language of each side, where the file states it.
        customary: The languages that the format's habit suggests, if nothing else tells.
        has_lists: Whether the second side is a dictionary's list, in which any comma separates.
        has_terms: Whether each cell is one term, whatever commas, slashes or brackets it holds.
    """

    rows: list[Pair] = field(default_factory=list)
    langs: tuple[str | None, str | None] = (None, None)
    customary: Pair | None = None
    has_lists: bool = False
    has_terms: bool = False
    skipped: Counter[str] = field(default_factory=Counter)


def choose_languages(held: Sequence[str], wanted: Pair) -> Pair:
    """Pick two of a file's languages: those wanted, or else one of them and a pivot."""
    ranks = [*(as_wanted(lang, held) for lang in wanted), ENGLISH, *held]
    first, second = sorted(held, key=ranks.index)[:2]
    return first, second
