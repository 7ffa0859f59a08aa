"""A dictionary's file or folder to a glossary."""

from collections import Counter
from pathlib import Path

from clir_align.dictionaries.cleaning.direction import Texts, tell_languages
from clir_align.dictionaries.cleaning.entries import clean_entries
from clir_align.dictionaries.formats.bundles import bundle_files, grouped
from clir_align.dictionaries.glossary import Draft, Glossary, Pair, Samples
from clir_align.errors import InputError
from clir_align.languages.tags import base_language, checked_tag
from clir_align.reading.containers import read_bytes


def read_glossary(
    path: Path,
    source_lang: str,
    target_lang: str,
    *,
    columns: Pair | None = None,
    samples: Samples | None = None,
) -> Glossary:
    """Read a dictionary from source to target. One that holds another language says so in `langs`.

    Args:
        columns: The languages of the file's two sides, in its order, if the user gave them.
        samples: Sentences in the source and in the target language, to tell the sides apart.
    """
    from clir_align.dictionaries.formats.registry import bundle_drafts, file_drafts

    wanted = _bases(source_lang, target_lang)
    stated = _bases(*columns) if columns else None
    files = bundle_files(path)
    if files or path.is_dir():
        found = grouped((str(file), read_bytes(file)) for file in files)
        drafts = bundle_drafts(found, str(path), stated or wanted)
    else:
        drafts = file_drafts(read_bytes(path), str(path), stated or wanted)
    for draft in drafts:
        draft.langs = stated or draft.langs
    return _glossary(drafts, str(path), wanted, samples)


def parse_glossary(data: bytes, name: str, columns: Pair) -> Glossary:
    """Read a file or an archive that is in memory, and whose languages are known."""
    from clir_align.dictionaries.formats.registry import file_drafts

    drafts = file_drafts(data, name, columns)
    for draft in drafts:
        draft.langs = columns
    return _glossary(drafts, name, columns, None)


def glossary_files(path: Path) -> list[Path]:
    """Return every file whose content `read_glossary` depends on."""
    return bundle_files(path) or ([] if path.is_dir() else [path])


def _bases(first: str, second: str) -> Pair:
    return base_language(checked_tag(first)), base_language(checked_tag(second))


def _glossary(drafts: list[Draft], name: str, wanted: Pair, samples: Samples | None) -> Glossary:
    """Merge the drafts that hold the languages nearest to those wanted."""
    filled = [draft for draft in drafts if any(map(all, draft.rows))]
    # Beside sheets that name their languages, one that does not is a cover or a legend.
    stated = [draft for draft in filled if all(draft.langs)]
    parts = _parts(stated or filled, name, wanted, Texts(wanted, samples))
    if not parts:
        raise InputError(f"{name} has no entries: write a word, a tab and its translation a line.")
    langs = max((part.langs for _, part in parts), key=lambda pair: len({*pair} & {*wanted}))
    kept = [(draft, part) for draft, part in parts if part.langs == langs]
    skipped = sum((Counter(part.skipped) for _, part in kept), Counter[str]())
    unread = sum(len(draft.rows) for draft in filled) - sum(len(draft.rows) for draft, _ in kept)
    skipped["in a sheet or dictionary for other languages"] += unread
    entries = dict.fromkeys(entry for _, part in kept for entry in part.entries)
    return Glossary(Path(name).name or name, langs, list(entries), dict(+skipped))


def _parts(
    drafts: list[Draft], name: str, wanted: Pair, texts: Texts
) -> list[tuple[Draft, Glossary]]:
    """Clean each draft. The user is asked about languages only if no draft shows its own."""
    parts, doubts = [], []
    for draft in drafts:
        try:
            langs = tell_languages(draft, name, wanted, texts)
        except InputError as doubt:
            doubts.append(doubt)
            continue
        skipped = draft.skipped.copy()
        if entries := clean_entries(draft, langs, skipped):
            parts.append((draft, Glossary(name, langs, entries, skipped).oriented(wanted)))
    if doubts and not parts:
        raise doubts[0]
    return parts
