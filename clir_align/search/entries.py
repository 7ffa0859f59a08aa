"""What the index holds for a sentence: its content terms, its compounds and its entities."""

import functools
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from clir_align.analysis.analyser import analyser_fingerprint, analyser_for
from clir_align.analysis.full.results import Analysis, Dependency
from clir_align.analysis.full.sentences import analyse_sentences, full_fingerprint
from clir_align.compiled import Ints, offsets_of
from clir_align.languages.tags import base_language
from clir_align.storage import code_fingerprint, fingerprint

TERMS, ENTITIES = "terms", "entities"  # The fields of the index.
_DATE = "date:"
_NO_YEAR = re.compile(r"--\d\d-\d\d")


class Entry(NamedTuple):
    """A sentence's content terms. The rest refers to places among them.

    Attributes:
        entities: Each one's start, its end, and its kind and value as one term.
    """

    terms: list[str]
    dependencies: list[Dependency]
    entities: list[tuple[int, int, str]]

    def field(self, name: str) -> dict[int, str]:
        """Return the term at each place of a field."""
        if name == ENTITIES:
            return {at: term for start, end, term in self.entities for at in range(start, end)}
        return dict(enumerate(self.terms))


class Field(NamedTuple):
    """A document's distinct terms, in order, and which of them each content word has, or -1."""

    terms: list[str]
    ids: Ints


class Entries(NamedTuple):
    """The entries of a document, as arrays with an item for each content word.

    Attributes:
        offsets: Where each sentence starts.
        heads: The place in its sentence of the word that it depends on, or -1.
    """

    fields: dict[str, Field]
    offsets: Ints
    heads: Ints

    @classmethod
    def of(cls, found: Sequence[Entry]) -> "Entries":
        """Pack the entries of a document."""
        offsets = offsets_of([len(each.terms) for each in found])
        held = {
            TERMS: [term for each in found for term in each.terms],
            ENTITIES: [""] * offsets[-1],
        }
        heads = [-1] * offsets[-1]
        for first, each in zip(offsets.tolist(), found, strict=False):
            for at, term in each.field(ENTITIES).items():
                held[ENTITIES][first + at] = term
            for head, at, _ in each.dependencies:
                heads[first + at] = head
        return cls(
            {name: _field(own) for name, own in held.items()}, offsets, np.array(heads, np.int16)
        )

    def places(self, field: str, term: str) -> Iterator[tuple[int, int]]:
        """Yield the rank and the place of each occurrence of a term that the document has."""
        terms, ids = self.fields[field]
        words = np.flatnonzero(ids == bisect_left(terms, term))
        ranks = np.searchsorted(self.offsets, words, "right") - 1
        return zip(ranks.tolist(), (words - self.offsets[ranks]).tolist(), strict=True)

    def dependencies(self, rank: int) -> set[tuple[int, int]]:
        """Return the places of a sentence's words that depend on each other, both ways round."""
        heads = enumerate(self.heads[self.offsets[rank] : self.offsets[rank + 1]].tolist())
        return {pair for at, head in heads if head >= 0 for pair in ((at, head), (head, at))}


def _field(held: list[str]) -> Field:
    numbers = {term: number for number, term in enumerate(sorted(set(held) - {""}))}
    return Field(list(numbers), np.array([numbers.get(term, -1) for term in held], np.int32))


def same_entities(term: str, starting_with: Callable[[str, str], list[str]]) -> list[str]:
    """Return the index's terms for an entity. A date stands for the more precise ones too."""
    if not term.startswith(_DATE):
        return [term]
    value = term.removeprefix(_DATE)
    if _NO_YEAR.fullmatch(value):
        return [other for other in starting_with(ENTITIES, _DATE) if other.endswith(value[1:])]
    return [term, *starting_with(ENTITIES, f"{term}-")]


def entry_list(sentences: Sequence[str], tag: str) -> list[Entry]:
    """Analyse sentences for the index."""
    return list(map(_entry, analyse_sentences(sentences, base_language(tag), is_brief=True)))


@functools.cache
def entries_fingerprint(tag: str) -> str:
    """Fingerprint all that a sentence's entry depends on."""
    analysis = analyser_fingerprint(tag), full_fingerprint(base_language(tag))
    return fingerprint(
        *analysis,
        code_fingerprint("search", "entries.py"),
        code_fingerprint("search", "word_index.py"),
    )


def _entry(analysis: Analysis) -> Entry:
    is_content = analyser_for(analysis.lang).is_content
    terms: list[str] = []
    starts = [0]
    for token in analysis.tokens:
        terms += filter(is_content, token.term.split())
        starts.append(len(terms))
    dependencies = [
        Dependency(starts[head], starts[at], relation)
        for head, at, relation in analysis.dependencies
        if starts[head] < starts[head + 1] and starts[at] < starts[at + 1]
    ]
    found = [
        (starts[first], starts[stop], f"{kind}:{'_'.join(value.split())}")
        for kind, first, stop, value in analysis.entities
        if starts[first] < starts[stop]
    ]
    return Entry(terms, dependencies, found)
