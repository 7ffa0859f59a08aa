"""Pairs the files of folders by their names, and tells which of each pair is the source."""

import os
import unicodedata
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from clir_align.errors import ClirAlignWarning, InputError, LanguageError
from clir_align.languages.labels import language_in_name
from clir_align.languages.tags import base_language
from clir_align.reading.file_names import (
    REFUSED_SUFFIXES,
    Label,
    extension,
    is_bitext,
    is_text_name,
    labels_of,
    split_name,
)

_FIRST_SOURCE = "ar"
_HIDDEN = (".", "~$", "__MACOSX")  # `~$` starts the lock files of Microsoft Office.
_SIDE_FOLDERS = (("source", "target"), ("src", "tgt"), ("source", "cible"))


class FilePair(NamedTuple):
    """Two files that translate each other. A language is None if only the text can tell it."""

    name: str
    source: Path
    target: Path
    source_lang: str | None
    target_lang: str | None


class _File(NamedTuple):
    path: Path
    lang: str | None


_Sides = dict[str, tuple[list[_File], list[_File]]]  # By name, the files that claim each side.


def text_files(folder: Path) -> list[Path]:
    """Return the documents in a folder and its sub-folders, in order, without hidden files."""
    return [path for path in _documents(folder) if extension(path) not in REFUSED_SUFFIXES]


def memory_files(path: Path) -> list[Path]:
    """Return the TMX and XLIFF files in a folder and its sub-folders; none if it is no folder."""
    return _documents(path, is_bitext) if path.is_dir() else []


def pair_files(
    folder: Path,
    source_lang: str | None,
    target_lang: str | None,
    target_folder: Path | None = None,
) -> tuple[list[FilePair], list[Path]]:
    """Return a folder's pairs in order of name, and its texts that have no partner.

    With `target_folder`, `folder` holds the sources. Where two files claim one name and one
    language, a warning names them, and they and their partner are left unpaired.
    """
    for names in _SIDE_FOLDERS if target_folder is None else ():
        if all((folder / name).is_dir() for name in names):
            pairs, _ = pair_files(folder / names[0], source_lang, target_lang, folder / names[1])
            used = {path for pair in pairs for path in (pair.source, pair.target)}
            return pairs, [path for path in _documents(folder) if path not in used]
    if target_folder is None:
        sides, left_out, cure = _sides_by_label(folder, source_lang, target_lang)
    else:
        sides, left_out = _sides_by_folder(folder, target_folder), []
        cure = f"give its files the same names as their translations in {target_folder}"
    pairs = []
    for name, (sources, targets) in sorted(sides.items()):
        if len(sources) == len(targets) == 1:
            tags = source_lang or sources[0].lang, target_lang or targets[0].lang
            pairs.append(FilePair(name, sources[0].path, targets[0].path, *tags))
            continue
        left_out += [file.path for file in sources + targets]
        for rivals in (files for files in (sources, targets) if len(files) > 1):
            listed = " and ".join(str(file.path) for file in rivals)
            cure = f"keep only one of {listed}"
            notice = f"{listed} have the same name and language: keep one, or rename the other."
            warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    if not pairs:
        raise InputError(f"{folder} holds nothing to pair: {cure}.")
    return pairs, sorted(set(left_out))


def languages_in(folder: Path) -> list[str]:
    """Return the languages that a folder's documents are translated between, Arabic first."""
    return _in_order(_translated(_group(folder)[0]))


def versions_in(folder: Path, langs: list[str]) -> tuple[list[str], dict[str, dict[str, Path]]]:
    """Return the languages, and the file in each for every document that is in two or more.

    Args:
        langs: The languages to take, or only the one that comes first.
    """
    named, left_out = _group(folder)
    if len(langs) < 2:
        langs = langs + _in_order(_translated(named) - {*map(base_language, langs)})
    documents: dict[str, dict[str, Path]] = {}
    for name, files in sorted(named.items()):
        claims = {lang: _in_language(files, lang, *({*langs} - {lang})) for lang in langs}
        own = {lang: each[0].path for lang, each in claims.items() if len(each) == 1}
        documents |= {name: own} if len(own) > 1 else {}
        unused = (
            file for each in claims.values() if len(each) > 1 or len(own) < 2 for file in each
        )
        left_out += (file.path for file in unused)
    missing = [lang for lang in langs if not any(lang in own for own in documents.values())]
    if missing or not documents:
        lacked = f" in {', '.join(missing)}" * bool(missing)
        raise InputError(
            f"{folder} holds nothing to pair{lacked}: name its files like NAME.fr.txt."
        )
    if left_out:
        notice = f"No partner, or a rival of the same name, for: {', '.join(map(str, left_out))}."
        warnings.warn(notice, ClirAlignWarning, stacklevel=3)
    return langs, documents


def _documents(folder: Path, is_wanted: Callable[[Path], bool] = is_text_name) -> list[Path]:
    if not folder.is_dir():
        cause = "is one file" if folder.exists() else "does not exist"
        raise InputError(
            f"{folder} {cause}: give a text and its translation, or a folder of pairs."
        )
    found, seen = [], set()
    for parent, folders, names in os.walk(folder, onerror=_warn_unreadable, followlinks=True):
        seen.add(Path(parent).resolve())
        shown = (name for name in sorted(folders) if not name.startswith(_HIDDEN))
        folders[:] = [name for name in shown if Path(parent, name).resolve() not in seen]
        found += [Path(parent, name) for name in names if not name.startswith(_HIDDEN)]
    # A broken link is kept, so that reading it reports it. A pipe would wait for ever.
    return sorted(p for p in found if is_wanted(p) and (p.is_file() or not p.exists()))


def _warn_unreadable(error: OSError) -> None:
    notice = f"Cannot list {error.filename} ({error.strerror}), so its files are left out."
    warnings.warn(notice, ClirAlignWarning, stacklevel=2)


def _composed(name: str) -> str:
    """macOS writes the accents of a name decomposed."""
    return unicodedata.normalize("NFC", name)


def _sides_by_folder(*folders: Path) -> _Sides:
    sides: _Sides = defaultdict(lambda: ([], []))
    for side, folder in enumerate(folders):
        other, lang = folders[1 - side], language_in_name(folder.resolve().name)
        nested = other != folder and other.is_relative_to(folder)
        for path in _documents(folder):
            if not (nested and path.is_relative_to(other)):
                stem, tag = split_name(path)
                if lang and split_name(path, trusting=True)[1] == lang:
                    stem, tag = split_name(path, trusting=True)
                name = _composed((path.relative_to(folder).parent / stem).as_posix())
                sides[name][side].append(_File(path, tag or lang))
    return sides


def _sides_by_label(
    folder: Path, source_lang: str | None, target_lang: str | None
) -> tuple[_Sides, list[Path], str]:
    named, left_out = _group(folder)
    source, target = direction(folder, _translated(named), source_lang, target_lang)
    sides: _Sides = {}
    for name, files in named.items():
        sides[name] = _in_language(files, source, target), _in_language(files, target, source)
        if not all(sides[name]):
            left_out += [file.path for file in files]
    return sides, left_out, f"name its files like NAME.{source}.txt and NAME.{target}.txt"


def _translated(named: dict[str, list[_File]]) -> set[str]:
    return {
        base_language(file.lang or "")
        for files in named.values()
        if len({file.lang for file in files}) > 1
        for file in files
    }


def _in_order(langs: set[str]) -> list[str]:
    return sorted(langs, key=lambda lang: (lang != _FIRST_SOURCE, lang))


def _group(folder: Path) -> tuple[dict[str, list[_File]], list[Path]]:
    """Group files by name. Of the ways to read a path, take the first that finds a partner."""
    labels = {
        path: [Label(_composed(name), tag) for name, tag in labels_of(path.relative_to(folder))]
        for path in _documents(folder)
    }
    langs = defaultdict(set)
    for label in (label for options in labels.values() for label in options):
        langs[label.name].add(label.lang)
    named, left_out = defaultdict(list), []
    for path, options in labels.items():
        partnered = [label for label in options if len(langs[label.name]) > 1]
        for label in (partnered or options)[:1]:
            named[label.name or folder.resolve().name].append(_File(path, label.lang))
        if not options:
            left_out.append(path)
    return named, left_out


def _in_language(files: Iterable[_File], tag: str, *others: str) -> list[_File]:
    """Return the files with this very tag, or else those in the same language."""
    lang = base_language(tag)
    close = [f for f in files if base_language(f.lang or "") == lang and f.lang not in others]
    return [file for file in close if file.lang == tag] or close


def direction(
    folder: Path, found: set[str], source: str | None, target: str | None
) -> tuple[str, str]:
    """Return the source and the target language, given those that were found or chosen."""
    given = {base_language(tag) for tag in (source, target) if tag}
    others = _in_order(found - given)
    if len(others) > 2 - len(given) and not (source and target):
        raise LanguageError(
            f"{folder} holds texts in {', '.join(sorted(found))}: choose two with -s and -t."
        )
    others += [lang for lang in ("ar", "fr") if lang not in given and lang not in others]
    return source or others.pop(0), target or others.pop(0)
