"""Puts documents into a corpus: new ones are added, and changed ones replaced."""

import json
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from clir_align.analysis.terms import analyse_text
from clir_align.corpus import records
from clir_align.corpus.inputs import ErrorHandler, Folder, Reader, pair_by_name
from clir_align.corpus.records import DocumentRecord, Manifest
from clir_align.corpus.store import Draft
from clir_align.errors import ClirAlignWarning, InputError, LanguageError
from clir_align.model import Text
from clir_align.reading.languages import base_language, checked_tag
from clir_align.reading.names import is_bitext, split_name
from clir_align.storage import StrPath, fingerprint

ADDED, CHANGED, UNCHANGED = "added", "changed", "unchanged"
_SAME_DOCUMENT = 0.5  # The share of its sentences that a new version from another place keeps.

Given = StrPath | Text


class Arrival(NamedTuple):
    """A document to index. A target text alone comes with an empty source."""

    name: str
    origin: str
    source: Text
    target: Text


def arrivals(
    first: Given,
    second: Given | None,
    reader: Reader,
    langs: Sequence[str | None],
    on_error: ErrorHandler | None,
) -> Iterator[Arrival]:
    """Read a target text alone, a pair, a translation memory, a folder, or two folders.

    Args:
        langs: The corpus's languages. They choose among files, but never overrule a file's own.
    """
    choosing = replace(
        reader,
        source_lang=reader.source_lang or langs[0],
        target_lang=reader.target_lang or langs[1],
    )
    path = None if isinstance(first, Text) else Path(first)
    if path and path.is_dir() and not isinstance(second, Text):
        files = (
            pair_by_name(path, Path(second), reader)
            if second
            else pair_by_name(path, None, choosing)
        )
        folder = Folder(*files, reader, on_error)
        for name, pair in folder.pairs.items():
            if document := folder.load(name):
                yield Arrival(name, str(pair.target.resolve()), document.source, document.target)
        return
    if second is not None:
        source, target = reader.pair(first, second)
    elif path and is_bitext(path):
        source, target = choosing.pair(path, None)
    else:
        target = reader.text(first, reader.target_lang)
        usual = "fr" if base_language(target.lang) == "ar" else "ar"
        source = Text((), checked_tag(choosing.source_lang or usual))
    last = first if second is None else second
    origin = "" if isinstance(last, Text) else str(Path(last).resolve())
    name = split_name(Path(source.name or target.name))[0] or "text"
    yield Arrival(name, origin, source, target)


def admit(draft: Draft, manifest: Manifest, arrival: Arrival) -> tuple[str, str]:
    """Store and analyse a document unless it is there already. Return its name and its fate."""
    texts = arrival.source, arrival.target
    found = "-".join(base_language(text.lang) for text in texts)
    wanted = "-".join(map(base_language, manifest.langs))
    if found != wanted:
        raise LanguageError(
            f"{arrival.name} is in {found}, and the corpus in {wanted}: "
            "check the order of the files, give -s and -t, or choose another corpus."
        )
    if not len(arrival.target):
        raise InputError(f"{arrival.name} has no target sentences: give a text with some.")
    version = fingerprint(*map(_content, texts))
    name = _name_for(draft, manifest, arrival)
    known = manifest.documents.get(name)
    if known and known.fingerprint == version:
        return name, UNCHANGED
    if known and known.sizes[0] and not len(arrival.source):
        raise InputError(
            f"The corpus has {name} with its source text, which this would drop: give both files."
        )
    records.discard_document(draft, name)
    for side, text in enumerate(texts):
        records.write_text(draft, name, side, text)
        records.write_terms(draft, name, side, analyse_text(text))
    manifest.documents[name] = DocumentRecord(version, arrival.origin, list(map(len, texts)))
    return name, CHANGED if known else ADDED


def _content(text: Text) -> str:
    return json.dumps([text.lang, [(each.text, each.starts_paragraph) for each in text.sentences]])


def _name_for(draft: Draft, manifest: Manifest, arrival: Arrival) -> str:
    """Another document that only has the same name must not take the place of a stored one."""
    name, numbers = arrival.name, count(2)
    while known := manifest.documents.get(name):
        if arrival.origin and known.origin == arrival.origin:
            return name
        old = {sentence.text for sentence in records.read_text(draft, name, 1).sentences}
        kept = old & {sentence.text for sentence in arrival.target.sentences}
        if len(kept) >= _SAME_DOCUMENT * len(old):
            return name
        name = f"{arrival.name}-{next(numbers)}"
    if name != arrival.name:
        notice = f"The corpus has another document named {arrival.name}, so this one is {name}."
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    return name
