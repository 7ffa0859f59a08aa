"""What a stored corpus answers. Ranks are zero-based."""

import shlex
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Translation:
    """A word and one of its translations.

    Attributes:
        origin: A dictionary's name, `builtin`, `learned`, `identical`, `cognate` or `name`.
        weight: How surely they translate each other, up to 1.
    """

    source: str
    target: str
    origin: str
    weight: float


@dataclass(frozen=True)
class Match:
    """Target sentences that translate a query, and the evidence for it.

    Attributes:
        source: The stored sentences that the match translates; none if it was found by search.
        terms: The words of the query that were matched.
        overlap: The share of translatable terms, by idf weight, that both sides have.
        length_ratio: Of the target's length to the source's.
        usual_ratio: The same, over the corpus.
        rank_offset: How far the match lies from the rank that the bead before it leads one to
            expect; None if it was found by search.
        lang: That of `text`. For a query in the target language, source and target change places.
    """

    document: str
    target: tuple[int, ...]
    text: str
    confidence: float
    pass_name: str
    source: tuple[int, ...]
    terms: tuple[Translation, ...]
    overlap: float
    length_ratio: float
    usual_ratio: float
    rank_offset: int | None
    lang: str = ""


@dataclass(frozen=True)
class Hit:
    """A sentence that a search found, and its aligned text, which is empty if it has none.

    Attributes:
        highlights: Where each matched word starts and ends in `text`.
    """

    document: str
    lang: str
    rank: int
    text: str
    highlights: tuple[tuple[int, int], ...]
    aligned_ranks: tuple[int, ...]
    aligned_text: str
    aligned_highlights: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class ResultClass:
    """The sentences that match the same terms of a search.

    Attributes:
        terms: The matched words. Those that stand together in the sentences are joined by `_`.
        count: The number of sentences, of which `hits` are the first.
    """

    terms: tuple[str, ...]
    weight: float
    count: int
    hits: tuple[Hit, ...]


@dataclass(frozen=True)
class ConcordanceLine:
    """A keyword in its context: `before + match + after` is its sentence.

    Attributes:
        aligned_highlights: The words of `aligned_text` that translate the match.
    """

    document: str
    lang: str
    rank: int
    before: str
    match: str
    after: str
    aligned_text: str
    aligned_highlights: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Correction:
    """Sentences as they were read, and those that stand in their place: none if they are left out.

    Attributes:
        side: `source` or `target`.
        rank: That of the first `original` sentence, in the text as it was read.
    """

    side: str
    rank: int
    original: tuple[str, ...]
    sentences: tuple[str, ...]


@dataclass(frozen=True)
class DictionaryInfo:
    """A user's dictionary. `state` is `current`, `new`, `changed` or `file gone`."""

    name: str
    path: str
    entries: int
    synonyms: bool
    state: str


@dataclass(frozen=True)
class CorpusInfo:
    """A corpus at a glance. `stale` holds the reasons to reindex it, if there are any."""

    name: str
    path: str
    format: int
    source_lang: str
    target_lang: str
    documents: tuple[str, ...]
    source_sentences: int
    target_sentences: int
    bytes: int
    signature: str
    dictionaries: tuple[DictionaryInfo, ...]
    stale: tuple[str, ...]


def stale_notice(name: str, causes: Iterable[str]) -> str:
    """Say why a corpus is out of date, and name the cure."""
    command = f"clir-align reindex {shlex.quote(name)}"
    return f"The corpus '{name}' is stale ({'; '.join(causes)}): run `{command}`."


@dataclass(frozen=True)
class Update:
    """What indexing or reindexing did.

    Attributes:
        added: New documents. These, `changed` and `unchanged` are the ones that were given.
        causes: Why the corpus was out of date.
        realigned: The other documents that were aligned again.
        beads_changed: How many of their beads were not there before.
    """

    added: tuple[str, ...] = ()
    changed: tuple[str, ...] = ()
    unchanged: tuple[str, ...] = ()
    causes: tuple[str, ...] = ()
    realigned: tuple[str, ...] = ()
    beads_changed: int = 0
