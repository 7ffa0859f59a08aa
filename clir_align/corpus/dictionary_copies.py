"""A corpus's own copies of its dictionaries."""

import os
import warnings
from dataclasses import replace
from pathlib import Path

from clir_align.analysis.analyser import analyser_for
from clir_align.corpus.freshness import dictionary_fingerprint, located
from clir_align.corpus.store import records
from clir_align.corpus.store.database import Draft, Store
from clir_align.corpus.store.records import DictionaryRecord, Manifest
from clir_align.dictionaries.compiling import MAX_PHRASE, Entry, entry_terms
from clir_align.dictionaries.formats.synonyms import read_synonyms
from clir_align.dictionaries.freedict import dictionary_path
from clir_align.dictionaries.glossary import Glossary
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.dictionaries.loading import direct_entries, lexicon_of, read_for
from clir_align.dictionaries.pivot import for_pair
from clir_align.errors import ClirAlignWarning, CorpusError, InputError
from clir_align.languages.scripts import is_written_in
from clir_align.languages.tags import base_language
from clir_align.model import Text
from clir_align.storage import fingerprint

ADDED = "added-pairs"  # The name of the dictionary that has no file.
_QUOTED = 60  # Characters that a message shows.


def register(
    draft: Draft,
    manifest: Manifest,
    given: Path,
    columns: tuple[str, str] | None = None,
    synonyms: bool = False,
) -> str:
    """Copy a dictionary's entries into a corpus, and return the name that it has there."""
    path = dictionary_path(given, *manifest.langs).resolve()
    if not path.is_file() and not path.is_dir():
        raise InputError(
            f"{given} {'is no file' if path.exists() else 'does not exist'}: check it."
        )
    name, version = path.name, dictionary_fingerprint(path)
    if name == ADDED:
        raise CorpusError(f"The name {ADDED} is the corpus's own: rename the file.")
    if known := manifest.dictionaries.get(name):
        if known.fingerprint != version and located(known, draft.folder) not in (None, path):
            raise CorpusError(
                f"The corpus already has another dictionary named {name}: "
                "rename this one, or take that one out with `clir-align dict remove`."
            )
        if columns is None and known.columns:
            columns = known.columns[0], known.columns[1]
        elif (list(columns or ()), synonyms) != (known.columns or [], known.synonyms):
            manifest.applied.pop(name, None)
    if synonyms:
        draft[f"entries/{name}"] = {"entries": (entries := read_synonyms(path))}
        count = len(entries)
    else:
        glossary = read_for(path, _samples(draft, manifest), columns)
        draft[f"entries/{name}"] = {"langs": glossary.langs, "entries": glossary.entries}
        count = len(glossary.entries)
    same_drive = path.anchor == draft.folder.resolve().anchor
    relative = os.path.relpath(path, draft.folder.resolve()) if same_drive else str(path)
    manifest.dictionaries[name] = DictionaryRecord(
        str(path), relative, version, count, list(columns) if columns else None, synonyms
    )
    return name


def added_entries(store: Store, manifest: Manifest) -> list[Entry]:
    """Return the pairs that were added one by one."""
    record = manifest.dictionaries.get(ADDED)
    return [(one, other) for one, other in store[f"entries/{ADDED}"]["entries"]] if record else []


def change_entry(draft: Draft, manifest: Manifest, given: Entry, wanted: bool) -> None:
    """Add a pair to the dictionary that only the corpus holds, or take it out."""
    entry = " ".join(given[0].split()), " ".join(given[1].split())
    langs, before = list(map(base_language, manifest.langs)), added_entries(draft, manifest)
    for side, lang in zip(entry, langs, strict=True):
        if wanted and not entry_terms(side, analyser_for(lang)):
            raise InputError(
                f"'{side[:_QUOTED]}' cannot be an entry: give 1 to {MAX_PHRASE} content words."
            )
    if wanted and not any(map(is_written_in, entry, langs)):
        raise InputError(f"The pair seems the wrong way round: give {langs[0]} first.")
    if not wanted and entry not in before:
        raise CorpusError(f"The pair {' = '.join(entry)} was not added: check its spelling.")
    entries = sorted({*before, entry} if wanted else set(before) - {entry})
    draft[f"entries/{ADDED}"] = {"langs": langs, "entries": entries}
    manifest.dictionaries[ADDED] = DictionaryRecord(
        "", "", fingerprint(repr(entries)), len(entries)
    )


def refresh(draft: Draft, manifest: Manifest) -> None:
    """Copy again each dictionary whose file has changed."""
    for record in list(manifest.dictionaries.values()):
        path = located(record, draft.folder)
        if path and dictionary_fingerprint(path) != record.fingerprint:
            register(draft, manifest, path, synonyms=record.synonyms)


def compile_lexicon(store: Store, manifest: Manifest) -> Lexicon:
    """Compile the stored entries with today's analyser."""
    return lexicon_of(_glossaries(store, manifest), manifest.langs, manifest.settings.builtin_dict)


def glossary_entries(store: Store, manifest: Manifest) -> list[Entry]:
    """Return the entries of the dictionaries that need no pivot, as they are written."""
    return direct_entries(_glossaries(store, manifest), manifest.langs)


def warn_of_misfits(store: Store, manifest: Manifest) -> None:
    """Say so if a dictionary has neither the corpus's pair nor, as yet, a partner to chain with."""
    try:
        for_pair(
            [replace(each, entries=[]) for each in _glossaries(store, manifest)], *manifest.langs
        )
    except InputError as error:
        warnings.warn(
            f"{error} Until then, the corpus cannot be updated.", ClirAlignWarning, stacklevel=3
        )


def _glossaries(store: Store, manifest: Manifest) -> list[Glossary]:
    glossaries = []
    for name, record in manifest.dictionaries.items():
        if not record.synonyms:
            copy = store[f"entries/{name}"]
            entries = [(left, right) for left, right in copy["entries"]]
            glossaries.append(Glossary(name, (copy["langs"][0], copy["langs"][1]), entries, {}))
    return glossaries


def synonym_groups(store: Store, manifest: Manifest) -> list[list[str]]:
    """Return the groups of all the synonym files."""
    names = (name for name, record in manifest.dictionaries.items() if record.synonyms)
    return [group for name in names for group in store[f"entries/{name}"]["entries"]]


def _samples(store: Store, manifest: Manifest) -> tuple[Text, Text]:
    for name in manifest.paired or manifest.documents:
        return records.read_text(store, name, 0), records.read_text(store, name, 1)
    return Text((), manifest.langs[0]), Text((), manifest.langs[1])
