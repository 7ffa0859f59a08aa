"""What file names say: a text's language, and which texts translate each other."""

import re
from pathlib import Path
from typing import NamedTuple

from clir_align.errors import InputError, LanguageError
from clir_align.reading.languages import base_language, has_profile, parse_tag

SUFFIXES = (".txt", ".text", ".md")
_LANGUAGE_SUFFIX = re.compile(r"(.+?)([._ -])([A-Za-z]{2,3}(?:[-_][A-Z]{2}|-[A-Z][a-z]{3})?)")
_FIRST_SOURCE = "ar"


class FilePair(NamedTuple):
    """Two files that translate each other."""

    name: str
    source: Path
    target: Path
    source_lang: str
    target_lang: str


def split_name(path: Path, trusting: bool = False) -> tuple[str, str | None]:
    """Return a file's name without its extension and language, and that language.

    `notes_it.txt` is taken for Italian only when `trusting`; `notes.it.txt` always is.
    """
    stem = path.name
    while Path(stem).suffix.lower() in SUFFIXES:
        stem = Path(stem).stem
    match = _LANGUAGE_SUFFIX.fullmatch(stem)
    tag = parse_tag(match[3]) if match else None
    # Three letters are a language only if it has two as well: `old` and `new` are codes too.
    if match and tag and len(base_language(tag)) == 2:
        return (match[1], tag) if trusting or match[2] == "." or has_profile(tag) else (stem, None)
    return stem, None


def pair_files(
    folder: Path, source_lang: str | None, target_lang: str | None
) -> tuple[list[FilePair], list[Path]]:
    """Return a folder's pairs in order of name, and its texts that have no partner."""
    if not folder.is_dir():
        cause = "is one file" if folder.exists() else "does not exist"
        raise InputError(
            f"{folder} {cause}: give a text and its translation, or a folder of pairs."
        )
    named: dict[str, dict[str, tuple[Path, str]]] = {}
    left_out = []
    for path in sorted(folder.iterdir()):
        if path.is_file() and not path.name.startswith("."):
            name, tag = split_name(path, trusting=True)
            if tag:
                named.setdefault(name, {})[base_language(tag)] = path, tag
            elif path.suffix.lower() in SUFFIXES:
                left_out.append(path)
    found = {lang for files in named.values() if len(files) > 1 for lang in files}
    source, target = _direction(folder, found, source_lang, target_lang)
    pairs = []
    for name, files in sorted(named.items()):
        sides = [files[lang] for lang in map(base_language, (source, target)) if lang in files]
        if len(sides) == 2:
            tags = source_lang or sides[0][1], target_lang or sides[1][1]
            pairs.append(FilePair(name, sides[0][0], sides[1][0], *tags))
        else:
            left_out += [path for path, _ in sides]
    if not pairs:
        raise InputError(
            f"{folder} holds nothing to pair: name its files like NAME.{source}.txt "
            f"and NAME.{target}.txt."
        )
    return pairs, sorted(left_out)


def _direction(
    folder: Path, found: set[str], source: str | None, target: str | None
) -> tuple[str, str]:
    given = {base_language(tag) for tag in (source, target) if tag}
    others = sorted(found - given, key=lambda lang: (lang != _FIRST_SOURCE, lang))
    if len(others) > 2 - len(given) and len(given) < 2:
        raise LanguageError(
            f"{folder} holds texts in {', '.join(sorted(found))}: choose two with -s and -t."
        )
    others += [lang for lang in ("ar", "fr") if lang not in given and lang not in others]
    return source or others.pop(0), target or others.pop(0)
