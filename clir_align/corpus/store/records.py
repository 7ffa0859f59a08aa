"""What a corpus holds under each key of its store. `docs/corpus-format.md` describes it."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.corpus.store import markups
from clir_align.corpus.store.database import Draft, Store, damaged
from clir_align.dictionaries.compiling import Dictionary
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.languages.tags import base_language
from clir_align.memories.results import Problem, Problems
from clir_align.model import Alignment, BareBead, Sentence, Sides, Text, with_text
from clir_align.pipeline.documents import Document
from clir_align.settings import Settings

SIDES = ("source", "target")
ORIGINAL = "original-"  # Before the keys of a corrected document as it was read.
_PARTS = ("text", f"{ORIGINAL}text", "vocabulary", "tokens")
_OF_BOTH_SIDES = (
    "markup",
    f"{ORIGINAL}markup",
    "beads",
    "kept",
    "confirmed",
    "shelved",
    "replacements",
    "history",
)


@dataclass
class DocumentRecord:
    """One document. A target text that was indexed alone has no source sentences."""

    fingerprint: str
    origin: str  # The file that its target was read from.
    sizes: list[int]
    ratio: float | None = None  # Of target to source length, over its paired beads.
    kept: bool = False  # It is a memory whose units stay as they are.
    original: str = ""  # The fingerprint of its text as it was read, if that is stored beside it.


@dataclass
class DictionaryRecord:
    """A user's dictionary or synonym file, and the version of it that the store has a copy of."""

    path: str  # Empty for the pairs that were added one by one.
    relative_path: str  # From the corpus's folder, for when both have moved.
    fingerprint: str
    entries: int
    columns: list[str] | None = None
    synonyms: bool = False


@dataclass
class Manifest:
    """The table of contents. `applied`, `analyser` and `aligner` are what the results came from."""

    langs: list[str]
    settings: Settings
    documents: dict[str, DocumentRecord] = field(default_factory=dict)
    dictionaries: dict[str, DictionaryRecord] = field(default_factory=dict)
    applied: dict[str, str] = field(default_factory=dict)  # Dictionaries and their fingerprints.
    analyser: str = ""
    aligner: str = ""
    revision: int = 0  # Makes the manifest differ, and so be published, when only beads changed.
    learned_from: int = 0  # The target sentences of the corpus, when it was last learned from.

    @classmethod
    def read(cls, store: Store) -> "Manifest":
        """Return the manifest of a store."""
        try:
            manifest = cls(**store["manifest"])
            raw: Any = vars(manifest).copy()
            manifest.settings = Settings(**raw["settings"])
            manifest.documents = {k: DocumentRecord(**v) for k, v in raw["documents"].items()}
            manifest.dictionaries = {
                name: DictionaryRecord(**record) for name, record in raw["dictionaries"].items()
            }
        except (TypeError, AttributeError) as error:
            raise damaged(store.folder, str(error)) from error
        return manifest

    def write(self, draft: Draft) -> None:
        """Put the manifest in a draft, with the documents in order of name."""
        self.documents = dict(sorted(self.documents.items()))
        draft["manifest"] = asdict(self)

    @property
    def paired(self) -> list[str]:
        """The names of the documents that have both sides."""
        return sorted(name for name, record in self.documents.items() if record.sizes[0])


def write_texts(draft: Draft, name: str, texts: Sequence[Text], prefix: str = "") -> None:
    """Store both sides of a document, with their tags and units."""
    for side, text in enumerate(texts):
        draft[prefix + _key("text", name, side)] = _text_record(text)
    if markup := markups.encoded(texts):
        draft[f"{prefix}markup/{name}"] = markup
    else:
        draft.discard(f"{prefix}markup/{name}")


def _text_record(text: Text) -> dict[str, Any]:
    langs: dict[str, list[int]] = {}
    for rank, sentence in enumerate(text.sentences):
        if sentence.lang:
            langs.setdefault(sentence.lang, []).append(rank)
    return {
        "name": text.name,
        "path": str(text.path or ""),
        "lang": text.lang,
        "sentences": [sentence.text for sentence in text.sentences],
        "paragraphs": [rank for rank, each in enumerate(text.sentences) if each.starts_paragraph],
        "langs": langs,
    }


def read_text(store: Store, name: str, side: int, prefix: str = "") -> Text:
    """Return one side of a document."""
    record = store[prefix + _key("text", name, side)]
    starts = set(record["paragraphs"])
    langs = {rank: tag for tag, ranks in record.get("langs", {}).items() for rank in ranks}
    sentences = (
        Sentence(text, rank in starts, langs.get(rank))
        for rank, text in enumerate(record["sentences"])
    )
    path = Path(record["path"]) if record["path"] else None
    return Text(tuple(sentences), record["lang"], record["name"], path)


def read_texts(store: Store, name: str, prefix: str = "") -> tuple[Text, Text]:
    """Return both sides of a document, with their tags and units."""
    texts = [read_text(store, name, side, prefix) for side in (0, 1)]
    if record := store.get(f"{prefix}markup/{name}", None):
        for side, own in enumerate(markups.decoded(record)):
            pairs = zip(texts[side].sentences, own, strict=True)
            sentences = (
                Sentence(each.text, each.starts_paragraph, each.lang, markup)
                for each, markup in pairs
            )
            texts[side] = replace(texts[side], sentences=tuple(sentences))
    return texts[0], texts[1]


def write_terms(draft: Draft, name: str, side: int, terms: Terms) -> None:
    """Store the analysis of one side."""
    words = {"lang": terms.lang, "terms": terms.vocabulary, "spellings": terms.spellings}
    draft[_key("vocabulary", name, side)] = words
    draft[_key("tokens", name, side)] = {
        "ids": terms.ids.tolist(),
        "offsets": terms.offsets.tolist(),
        "lengths": terms.lengths.astype(np.int64).tolist(),
    }


def read_terms(store: Store, name: str, side: int, with_tokens: bool = True) -> Terms:
    """Return the analysis of one side, or only its vocabulary."""
    words = store[_key("vocabulary", name, side)]
    tokens = store[_key("tokens", name, side)] if with_tokens else {}
    return Terms(
        lang=base_language(words["lang"]),
        vocabulary=words["terms"],
        ids=np.array(tokens.get("ids", []), np.int32),
        offsets=np.array(tokens.get("offsets", [0]), np.int64),
        lengths=np.array(tokens.get("lengths", []), np.float64),
        spellings=words["spellings"],
    )


def read_document(store: Store, name: str) -> Document:
    """Return a document, ready to be aligned."""
    terms = read_terms(store, name, 0), read_terms(store, name, 1)
    return Document(name, *read_texts(store, name), terms)


def discard_document(draft: Draft, name: str) -> None:
    """Delete all that is stored of a document."""
    parts = (_key(part, name, side) for part in _PARTS for side in (0, 1))
    for key in (*(f"{part}/{name}" for part in _OF_BOTH_SIDES), *parts):
        draft.discard(key)


def write_alignment(draft: Draft, alignment: Alignment) -> None:
    """Store a document's beads."""
    draft[f"beads/{alignment.name}"] = {
        "beads": [(b.source, b.target, b.confidence, b.pass_name) for b in alignment],
        "signature": alignment.signature,
        "warnings": alignment.warnings,
        "blocks": alignment.blocks,
    }


def replace_beads(draft: Draft, name: str, beads: Sequence[BareBead]) -> None:
    """Store other beads for a document that is aligned."""
    draft[f"beads/{name}"] = draft[f"beads/{name}"] | {"beads": beads}


def write_kept(draft: Draft, name: str, beads: Sequence[BareBead], problems: Problems) -> None:
    """Store a memory's own beads, as they are before any edit, and their problems."""
    rows = [(*bead, [(each.kind, each.detail) for each in own]) for bead, own in problems.items()]
    draft[f"kept/{name}"] = {"beads": beads, "problems": rows}


def read_kept(store: Store, name: str) -> tuple[list[BareBead], Problems]:
    """Return a memory's own beads and their problems; nothing for a document that we aligned."""
    record = store.get(f"kept/{name}", {"beads": [], "problems": []})
    problems = {
        (tuple(source), tuple(target)): [Problem(*each) for each in own]
        for source, target, own in record["problems"]
    }
    return bare_beads(record["beads"]), problems


def write_confirmed(draft: Draft, name: str, confirmed: Iterable[Sides]) -> None:
    """Store the beads that a person has fixed."""
    draft[f"confirmed/{name}"] = sorted(confirmed)


def read_confirmed(store: Store, name: str) -> frozenset[Sides]:
    """Return the beads that a person has fixed."""
    return frozenset(
        (tuple(one), tuple(other)) for one, other in store.get(f"confirmed/{name}", ())
    )


def read_beads(store: Store, name: str) -> list[BareBead]:
    """Return a document's beads, without their text."""
    return bare_beads(store[f"beads/{name}"]["beads"])


def read_warnings(store: Store, name: str) -> tuple[str, ...]:
    """Return the aligner's doubts about a document."""
    return tuple(store[f"beads/{name}"]["warnings"])


def read_alignment(store: Store, name: str) -> Alignment:
    """Return a document's alignment."""
    record, texts = store[f"beads/{name}"], read_texts(store, name)
    beads = tuple(with_text(bare_beads(record["beads"]), *texts, read_confirmed(store, name)))
    warnings = tuple(record["warnings"])
    return Alignment(*texts, beads, name, record["signature"], warnings, record["blocks"])


def write_lexicon(draft: Draft, lexicon: Lexicon) -> None:
    """Store the compiled dictionaries."""
    draft["lexicon"] = [vars(dictionary) for dictionary in lexicon.dictionaries]


def read_lexicon(store: Store) -> Lexicon:
    """Return the compiled dictionaries."""
    return Lexicon([Dictionary(**record) for record in store["lexicon"]])


def bare_beads(rows: Iterable[Any]) -> list[BareBead]:
    """Return stored rows as beads."""
    return [(tuple(left), tuple(right), sure, by) for left, right, sure, by in rows]


def _key(part: str, name: str, side: int) -> str:
    return f"{part}/{SIDES[side]}/{name}"
