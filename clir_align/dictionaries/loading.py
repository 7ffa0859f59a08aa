"""Users' dictionaries: read, compiled, and put beside the built-in lexicon."""

import json
import logging
from collections.abc import Iterable, Sequence
from pathlib import Path

from clir_align.dictionaries.builtin import builtin_dictionary
from clir_align.dictionaries.compiling import (
    MAX_PHRASE,
    Dictionary,
    Entry,
    cached_dictionary,
    compile_entries,
    compiler_fingerprint,
)
from clir_align.dictionaries.freedict import dictionary_path
from clir_align.dictionaries.glossary import Glossary
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.dictionaries.pivot import for_pair
from clir_align.dictionaries.reader import read_glossary
from clir_align.languages.tags import base_language
from clir_align.model import Text
from clir_align.storage import fingerprint

_SAMPLE = 2000  # Sentences of each side, which tell a dictionary's columns apart.
_WORTH_CACHING = 1000  # Entries.
_log = logging.getLogger(__name__)


def read_for(
    path: Path, texts: tuple[Text, Text], columns: tuple[str, str] | None = None
) -> Glossary:
    """Read a dictionary for the languages of two texts, and log what was read and skipped."""
    source, target = ([each.text for each in text.sentences[:_SAMPLE]] for text in texts)
    langs = (base_language(text.lang) for text in texts)
    glossary = read_glossary(path, *langs, columns=columns, samples=(source, target))
    reasons = "; ".join(f"{reason}: {count:,}" for reason, count in glossary.skipped.items())
    _log.info(
        f"{glossary.name} ({'-'.join(glossary.langs)}): entries read: {len(glossary.entries):,}, "
        f"skipped: {sum(glossary.skipped.values()):,}{f' ({reasons})' * bool(reasons)}."
    )
    return glossary


def lexicon_of(glossaries: Sequence[Glossary], langs: Iterable[str], builtin: bool) -> Lexicon:
    """Chain and compile glossaries. They come before the built-in lexicon."""
    source, target = map(base_language, langs)
    compiled = [_compiled(glossary) for glossary in for_pair(glossaries, source, target)]
    return Lexicon(compiled + ([builtin_dictionary(source, target)] if builtin else []))


def direct_entries(glossaries: Sequence[Glossary], langs: Sequence[str]) -> list[Entry]:
    """Return the entries of the glossaries that have both languages, source first."""
    wanted = base_language(langs[0]), base_language(langs[1])
    oriented = (glossary.oriented(wanted) for glossary in glossaries)
    return [entry for each in oriented if each.langs == wanted for entry in each.entries]


def _compiled(glossary: Glossary) -> Dictionary:
    def build() -> Dictionary:
        return compile_entries(glossary.name, glossary.entries, *glossary.langs)

    if len(glossary.entries) < _WORTH_CACHING:
        dictionary = build()
    else:
        key = fingerprint(json.dumps(glossary.entries), compiler_fingerprint(*glossary.langs))
        dictionary = cached_dictionary(fingerprint(glossary.name, *glossary.langs), key, build)
    if dictionary.unusable:
        _log.info(
            f"{glossary.name}: entries not used, as a side has only stop words or more than "
            f"{MAX_PHRASE} content words: {dictionary.unusable:,}."
        )
    return dictionary


class LexiconLoader:
    """Reads the dictionaries when the first texts tell the languages, and only then.

    Attributes:
        entries: From then on, those of the dictionaries that need no pivot.
    """

    def __init__(self, paths: list[Path], builtin: bool) -> None:
        self._paths, self._builtin = paths, builtin
        self._lexicon: Lexicon | None = None
        self.entries: list[Entry] = []

    def __call__(self, texts: tuple[Text, Text]) -> Lexicon:
        if self._lexicon is None:
            langs = texts[0].lang, texts[1].lang
            glossaries = [read_for(dictionary_path(path, *langs), texts) for path in self._paths]
            self._lexicon = lexicon_of(glossaries, langs, self._builtin)
            self.entries = direct_entries(glossaries, langs)
        return self._lexicon
