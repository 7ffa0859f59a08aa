"""Takes one path apart: its name, its language and its extension."""

import functools
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from clir_align.reading.languages import base_language, has_profile, parse_tag

SUFFIXES = (
    *(".txt", ".text", ".md", ".docx", ".docm", ".odt", ".fodt", ".pdf", ".epub"),
    *(".html", ".htm", ".xhtml", ".xml", ".tei", ".srt", ".vtt"),
)
BITEXT_SUFFIXES = (".tmx", ".xlf", ".xliff", ".sdlxliff", ".mxliff", ".mqxliff")
REFUSED_SUFFIXES = (".doc", ".rtf", ".pages", ".wpd")  # Paired, so that each is reported.
_ALL_SUFFIXES = (*SUFFIXES, *BITEXT_SUFFIXES, *REFUSED_SUFFIXES, ".gz")
_NOT_LANGUAGES = (".ai", ".cs", ".ml", ".pl", ".ps", ".rm", ".sh", ".so", ".ts")  # As extensions.

_REGIONAL = r"[A-Za-z]{2,3}(?:[-_][A-Z]{2}|-[A-Z][a-z]{3})"
_WORD = r"[^\W\d_][^\s\d._()\[\]-]+"
_GAP = r"(?P<gap> - |[._ -])"
_SUFFIXED = (
    re.compile(r"(?P<name>.+)(?P<gap>\.)(?P<lang>[a-z]{2}-[a-z]{2})"),
    re.compile(rf"(?P<name>.+?){_GAP}(?P<lang>{_REGIONAL})"),
    re.compile(rf"(?P<name>.+?){_GAP}(?P<lang>{_WORD})"),
    re.compile(rf"(?P<name>.+?)(?P<gap>[ _]?)[(\[](?P<lang>{_REGIONAL}|{_WORD})[)\]]"),
)
_PREFIXED = re.compile(rf"(?P<lang>{_REGIONAL}|{_WORD}){_GAP}(?P<name>.+)")
_INFIXED = re.compile(r"(?=[._ -]([A-Za-z]{2})[._ -])")
_NAMING_LANGUAGES = ("en", "fr", "ar", "de")  # In which a language's name is recognised.


class Label(NamedTuple):
    """One way to read a path: the document's name, and the language of this version."""

    name: str
    lang: str


def extension(path: Path) -> str:
    """Return the extension in lower case, under any `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def is_text_name(path: Path) -> bool:
    """Tell whether a file is named like a document, or like `corpus.fr`."""
    suffix = extension(path)
    if suffix in SUFFIXES or suffix in REFUSED_SUFFIXES:
        return True
    tag = None if suffix in _NOT_LANGUAGES else parse_tag(suffix[1:])
    return tag is not None and (len(suffix) != len(".bak") or has_profile(tag))


def split_name(path: Path, trusting: bool = False) -> tuple[str, str | None]:
    """Return a file's name without its extension and language, and that language.

    `notes_it.txt` is taken for Italian only when `trusting`; `notes.it.txt` always is.
    A language's name, as in `learn french.txt`, also counts only when `trusting`.
    """
    stem = _stem(path)
    for match in filter(None, (pattern.fullmatch(stem) for pattern in _SUFFIXED)):
        tag = _word_language(match["lang"]) if trusting else _code(match["lang"])
        # `x.fin.txt` and `x.mac.txt` are seldom Finnish and Macedonian.
        is_plain = match["gap"] == "." and len(match["lang"]) != len("fin")
        if tag and (trusting or is_plain or has_profile(tag)):
            return match["name"], tag
    return stem, None


def folder_language(name: str) -> str | None:
    """Return the language that a folder is named after: `ar`, `fr-CA`, `Arabic`, `français`."""
    return _word_language(name)


def labels_of(path: Path) -> list[Label]:
    """Return the ways to read a relative path, the likeliest first."""
    folders, stem = path.parent.parts, _stem(path)
    in_stem = _stem_labels(path)
    labels = []
    for place, folder in enumerate(folders):
        for rest, tag in [("", folder_language(folder)), split_name(Path(folder), trusting=True)]:
            if tag:
                same = [own for own in in_stem if base_language(own.lang) == base_language(tag)]
                name, lang = same[0] if same else (stem, tag)
                labels.append(
                    Label(_joined(*folders[:place], rest, *folders[place + 1 :], name), lang)
                )
    return [*(Label(_joined(*folders, name), lang) for name, lang in in_stem), *labels]


def _joined(*parts: str) -> str:
    return "/".join(filter(None, parts))


def _stem(path: Path) -> str:
    stem = path.name
    while Path(stem).suffix.lower() in _ALL_SUFFIXES:
        stem = Path(stem).stem
    return stem


def _stem_labels(path: Path) -> list[Label]:
    stem = _stem(path)
    options = [split_name(path, trusting=True), ("", _word_language(stem))]
    if match := _PREFIXED.fullmatch(stem):
        options.append((match["name"], _word_language(match["lang"])))
    for match in _INFIXED.finditer(stem):
        options.append((stem[: match.start()] + stem[match.end(1) :], _code(match[1])))
    return [Label(name, tag) for name, tag in options if tag]


def _code(word: str) -> str | None:
    tag = parse_tag(word)
    # Three letters are a language only if it has two as well: `old` and `new` are codes too.
    return tag if tag and len(base_language(tag)) == 2 else None


def _word_language(word: str) -> str | None:
    return _code(word) or (_language_names().get(_folded(word)) if len(word) > 3 else None)


def _folded(word: str) -> str:
    letters = unicodedata.normalize("NFD", word.casefold())
    bare = "".join(char for char in letters if not unicodedata.combining(char))
    return bare.removeprefix("ال").removesuffix("ة")


@functools.cache
def _language_names() -> dict[str, str]:
    from babel import Locale

    return {
        _folded(name): code
        for lang in _NAMING_LANGUAGES
        for code, name in Locale(lang).languages.items()
        if len(code) == 2
    }
