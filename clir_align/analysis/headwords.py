"""Arabic lemmas with their vowels, categories and frequencies, from the Arramooz dictionary."""

import contextlib
import importlib.util
import re
import sqlite3
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pyarabic import araby

from clir_align.analysis.tokens import normalise
from clir_align.storage import sqlite_uri

# Arramooz's categories, by the start of their names. The others are closed classes.
_TAGS = {"noun_prop": "PROPN", "noun": "NOUN", "adj": "ADJ", "verb": "VERB", "adv": "ADV"}
_ADJECTIVE = re.compile("فاعل|مفعول|صفة|منسوب|صيغة|تفضيل")
_BROKEN_PLURAL = "جمع تكسير"
_VOWELS = {"ضمة": "u", "كسرة": "i"}
_PLURAL = re.compile("(?:^|;) ?([ء-ي]{2,}) ?(?=[;(]|$)")  # The column has remarks too.
_UNSEEN = 40  # The count given to a lemma that the frequency list, of some 100 million, lacks.
_CASE = re.compile(f"[{araby.FATHA}{araby.DAMMA}{araby.KASRA}{''.join(araby.TANWIN)}](?=ّ?$)")
# The dictionary and the frequency list differ in whether they write the predictable vowels.
_PREDICTABLE = re.compile(f"{araby.SUKUN}|{araby.FATHA}|(?<=^[اإ]){araby.KASRA}")


@dataclass
class Headword:
    """A lemma. A verb has its imperfect's vowels, and a noun may have broken plurals."""

    vowelled: str
    tag: str
    count: float
    vowels: set[str] = field(default_factory=set)
    has_feminine: bool = False
    plurals: set[str] = field(default_factory=set)


def dictionary_files() -> list[Path]:
    """Return the dictionary and the frequency list, without importing their package."""
    spec = importlib.util.find_spec("arramooz")
    assert spec is not None and spec.origin is not None
    folder = Path(spec.origin).parent / "data"
    return [folder / "arabicdictionary.sqlite", folder / "wordfreq.sqlite"]


def headwords() -> list[Headword]:
    """Merge the frequency list with the dictionary's nouns and verbs."""
    dictionary, frequencies = dictionary_files()
    words: dict[tuple[str, bool], dict[str, Headword]] = defaultdict(dict)

    def senses(vowelled: str, tag: str) -> dict[str, Headword]:
        return words[_signature(vowelled), tag == "VERB"]

    for vowelled, kind, count in _rows(frequencies, "word_type, freq"):
        tag = next((tag for start, tag in _TAGS.items() if kind.startswith(start)), "X")
        new = Headword(_cited(vowelled, tag), tag, 0)
        senses(vowelled, tag).setdefault(tag, new).count += count
    for vowelled, vowel in _rows(dictionary, "future_type", "verbs"):
        verb = senses(vowelled, "VERB").setdefault("VERB", Headword(vowelled, "VERB", _UNSEEN))
        verb.vowels.add(_VOWELS.get(vowel, "a"))
    nouns = _rows(dictionary, "wordtype, number, single, broken_plural, feminable", "nouns")
    listed = {plural for row in nouns for plural in _plurals(row[4])}
    for vowelled, kind, number, singular, plurals, has_feminine in nouns:
        if number == _BROKEN_PLURAL and singular:
            vowelled, plurals = singular, vowelled
        elif number == _BROKEN_PLURAL and araby.strip_tashkeel(vowelled) in listed:
            continue  # It is found under its singular.
        tag = "ADJ" if _ADJECTIVE.search(kind) else "NOUN"
        own = senses(vowelled, tag)
        if not own.keys() & {"NOUN", "ADJ"}:
            own[tag] = Headword(_cited(vowelled, tag), tag, _UNSEEN)
        for word in own.values():
            word.has_feminine |= bool(has_feminine)
            word.plurals.update(_plurals(plurals))
    found = (word for own in words.values() for word in own.values())
    return [word for word in found if normalise(word.vowelled).isalpha()]


def _plurals(cell: str) -> list[str]:
    return _PLURAL.findall(araby.strip_tashkeel(cell))


def _rows(path: Path, columns: str, table: str = "wordfreq") -> list[Any]:
    with contextlib.closing(sqlite3.connect(sqlite_uri(path, "immutable=1"), uri=True)) as database:
        return database.execute(f"SELECT vocalized, {columns} FROM {table} ORDER BY id").fetchall()


def _cited(vowelled: str, tag: str) -> str:
    """Leave out a noun's case ending, and give a weak one its last letter: `قاضٍ` is `قاضِي`."""
    if tag == "VERB":
        return vowelled
    return _CASE.sub("", re.sub(f"{araby.KASRATAN}(ّ?)$", "\\1ِي", vowelled.replace("ًى", "َى")))


def _signature(vowelled: str) -> str:
    marks = _PREDICTABLE.sub("", _cited(vowelled, "NOUN"))
    return re.sub("([ُِ])ّ", "ّ\\1", re.sub("ِ(?=ي)|ُ(?=و)", "", marks))
