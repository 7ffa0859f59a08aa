"""Puts documents into a corpus: new ones are added, and changed ones replaced."""

import json
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from clir_align.corpus.editing.kept import is_possible
from clir_align.corpus.store import edit_records, markups, records
from clir_align.corpus.store.database import Draft
from clir_align.corpus.store.records import DocumentRecord, Manifest
from clir_align.errors import ClirAlignWarning, ErrorHandler, InputError, LanguageError
from clir_align.languages.tags import base_language, checked_tag
from clir_align.memories.kept import is_kept
from clir_align.model import Text
from clir_align.pipeline.inputs import Folder, Reader, pair_by_name
from clir_align.pipeline.pair_by_name import memory_files, text_files
from clir_align.reading.bitexts import is_memory
from clir_align.reading.file_names import split_name
from clir_align.sentences.editing.edits import Texts
from clir_align.sentences.editing.versions import carried_over, replacements_carried_over
from clir_align.storage import StrPath, fingerprint

ADDED, CHANGED, UNCHANGED = "added", "changed", "unchanged"
_SAME_DOCUMENT = 0.5  # The share of its sentences that a new version from another place keeps.

Given = StrPath | Text


class NewDocument(NamedTuple):
    """A document to index. A target text alone comes with an empty source."""

    name: str
    origin: str
    source: Text
    target: Text


def read_new_documents(
    first: Given,
    second: Given | None,
    reader: Reader,
    langs: Sequence[str | None],
    on_error: ErrorHandler | None,
) -> Iterator[NewDocument]:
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
    if path and second is None and reader.keep_pairs and (memories := memory_files(path)):
        for file in memories:
            yield new_document(*choosing.pair(file, None), _name_in(path, file))
    elif path and path.is_dir() and not isinstance(second, Text):
        try:
            files = pair_by_name(
                path, Path(second) if second else None, reader if second else choosing
            )
        except InputError:
            if second or reader.keep_pairs or not (targets := _of_one_language(path)):
                raise
            for file in targets:
                yield new_document(*_target_alone(file, reader, choosing), _name_in(path, file))
            return
        folder = Folder(*files, reader, on_error)
        for name in folder.pairs:
            if document := folder.load(name):
                yield new_document(document.source, document.target, name)
    elif second is not None:
        source, target = reader.pair(first, second)
        if source.lang == target.lang and not (reader.source_lang and reader.target_lang):
            raise LanguageError(
                f"Both texts are in {target.lang}: index target texts one by one or as a folder, "
                "or give -s and -t."
            )
        yield new_document(source, target)
    elif reader.keep_pairs or (path and is_memory(path)):
        yield new_document(*choosing.pair(first, None))
    elif path:
        texts = reader.one_or_two(path, (choosing.source_lang, choosing.target_lang))
        yield new_document(
            *(texts[0], texts[1]) if texts[1:] else _target_alone(texts[0], reader, choosing)
        )
    else:
        yield new_document(*_target_alone(first, reader, choosing))


def _name_in(folder: Path, file: Path) -> str:
    return file.relative_to(folder).with_name(split_name(file)[0]).as_posix()


def _of_one_language(folder: Path) -> list[Path]:
    """Return a folder's texts, unless their names tell of several languages."""
    files = text_files(folder)
    return files if len({split_name(file)[1] for file in files} - {None}) <= 1 else []


def _target_alone(given: Given, reader: Reader, choosing: Reader) -> tuple[Text, Text]:
    target = reader.text(given, reader.target_lang)
    usual = "fr" if base_language(target.lang) == "ar" else "ar"
    return Text((), checked_tag(choosing.source_lang or usual)), target


def new_document(source: Text, target: Text, name: str = "") -> NewDocument:
    """Name two texts, by default after their files."""
    name = name or split_name(Path(source.name or target.name))[0] or "text"
    origin = str(target.path.resolve()) if target.path else ""
    # SQLite takes no file name that is not valid Unicode.
    return NewDocument(name.encode("utf-8", "backslashreplace").decode(), origin, source, target)


def store_document(draft: Draft, manifest: Manifest, new: NewDocument) -> tuple[str, str]:
    """Store a document unless it is there already. Return its name and its fate."""
    texts = new.source, new.target
    found = "-".join(base_language(text.lang) for text in texts)
    wanted = "-".join(map(base_language, manifest.langs))
    if found != wanted:
        raise LanguageError(
            f"{new.name} is in {found}, and the corpus in {wanted}: "
            "check the order of the files, give -s and -t, or choose another corpus."
        )
    if not len(new.target):
        raise InputError(f"{new.name} has no target sentences: give a text with some.")
    markup = markups.encoded(texts)
    version = fingerprint(*map(_content, texts), *([json.dumps(markup)] if markup else []))
    name = _name_for(draft, manifest, new)
    known = manifest.documents.get(name)
    if known and (known.original or known.fingerprint) == version:
        return name, UNCHANGED
    if known and known.sizes[0] and not len(new.source):
        raise InputError(
            f"The corpus has {name} with its source text, which this would drop: give both files."
        )
    record = DocumentRecord(version, new.origin, list(map(len, texts)), kept=is_kept(new.source))
    if known:
        _replace_version(draft, name, record, texts)
    else:
        records.write_texts(draft, name, texts)
    manifest.documents[name] = record
    return name, CHANGED if known else ADDED


def _replace_version(draft: Draft, name: str, record: DocumentRecord, texts: Texts) -> None:
    """Carry a person's edits over to a document's new version, or else shelve them."""
    confirmed, shelved = (
        sorted(records.read_confirmed(draft, name)),
        edit_records.read_shelved(draft, name),
    )
    made, unmade = (
        edit_records.read_replacements(draft, name),
        edit_records.read_shelved_replacements(draft, name),
    )
    old = records.read_texts(draft, name) if confirmed or shelved else None
    original = edit_records.read_original(draft, name) if made or unmade else None
    records.discard_document(draft, name)
    if original:
        made, unmade = replacements_carried_over(made, unmade, original, texts)
        if not is_possible(made, texts):
            unmade += [
                (
                    each.side,
                    [s.text for s in texts[each.side].sentences[each.start : each.stop]],
                    list(each.sentences),
                )
                for each in sorted(made)
            ]
            made = frozenset()
        texts = edit_records.write_corrected(draft, name, record, texts, made, unmade)
    else:
        records.write_texts(draft, name, texts)
    if old:
        confirmed, shelved = carried_over(confirmed, shelved, old, texts)
        records.write_confirmed(draft, name, confirmed)
        edit_records.write_shelved(draft, name, shelved)
    for kind, lost in (("confirmed bead", shelved), ("correction", unmade)):
        if lost:
            notice = f"{name}: {len(lost):,} {kind}(s) have changed text, and are set aside."
            warnings.warn(notice, ClirAlignWarning, stacklevel=2)


def is_version_of(old: Text, new: Text) -> bool:
    """Tell whether a text keeps enough of another's sentences to be the same document."""
    before = {sentence.text for sentence in old.sentences}
    return len(before & {sentence.text for sentence in new.sentences}) >= _SAME_DOCUMENT * len(
        before
    )


def _content(text: Text) -> str:
    rows = [
        (each.text, each.starts_paragraph, *filter(None, [each.lang])) for each in text.sentences
    ]
    return json.dumps([text.lang, rows])


def _name_for(draft: Draft, manifest: Manifest, new: NewDocument) -> str:
    """Another document that only has the same name must not take the place of a stored one."""
    name, numbers = new.name, count(2)
    while known := manifest.documents.get(name):
        if new.origin and known.origin == new.origin:
            return name
        if is_version_of(edit_records.read_original(draft, name)[1], new.target):
            return name
        name = f"{new.name}-{next(numbers)}"
    if name != new.name:
        notice = f"The corpus has another document named {new.name}, so this one is {name}."
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    return name
