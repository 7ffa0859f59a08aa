"""Fixed expressions, each to be taken as one word.

`resources/idioms/<lang>.toml` lists them under the tag of the whole. `(de|d')` is a choice, whose
first option is cited; a star follows a word that inflects, and that is matched on its lemma.
"""

import functools
import tomllib
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.full.entities.phrases import (
    HYPHEN,
    choices,
    entries,
    fold,
    following,
    inside_word,
    phrase_keys,
    prefixes_of,
    words_of,
)
from clir_align.analysis.full.results import Token
from clir_align.languages.codes import analysed_as
from clir_align.storage import RESOURCES

_INFLECTS = "*"
# These govern the next word, which in Arabic may be written together with their last one.
_GOVERNING_TAGS = frozenset(("ADP", "SCONJ", "CCONJ", "VERB"))
_NOMINAL_TAGS = frozenset(("NOUN", "PROPN"))


class Idiom(NamedTuple):
    """The tokens from `first` up to `stop`, with their citation form and the tag of the whole."""

    first: int
    stop: int
    lemma: str
    tag: str


class _Idioms(NamedTuple):
    """A language's idioms: the citation form of each key, and the tag of each citation form."""

    citations: dict[str, str]
    tags: dict[str, str]
    prefixes: frozenset[str]
    lemmas: frozenset[str]


def find_idioms(tokens: Sequence[Token], lang: str) -> list[Idiom]:
    """Return the idioms of one sentence: from the left, the longest, and without overlap."""
    idioms = _idioms_for(lang)
    prefixes, lemmas = idioms.prefixes, idioms.lemmas
    found: list[Idiom] = []
    stop = 0
    for first, token in enumerate(tokens[:-1]):
        if first < stop or (fold(token.form) not in prefixes and token.term not in lemmas):
            continue
        matches: list[tuple[int, str]] = []
        _extend(idioms, tokens, first, "", matches)
        for end, citation in sorted(matches, reverse=True) if matches else ():
            if _fits(tokens, first, end, citation, idioms.tags[citation]):
                found.append(Idiom(first, end, citation, idioms.tags[citation]))
                stop = end
                break
    return found


def _extend(
    idioms: _Idioms, tokens: Sequence[Token], place: int, start: str, found: list[tuple[int, str]]
) -> None:
    """Add a token to the start of a key, as a form and as a lemma, and collect what ends so."""
    token = tokens[place]
    keys = [start + fold(token.form)]
    if token.term in idioms.lemmas:
        keys.append(start + _INFLECTS + fold(token.term))
    for key in keys:
        if key in idioms.prefixes:
            if key in idioms.citations:
                found.append((place + 1, idioms.citations[key]))
            if place + 1 < len(tokens):
                after, gap = following(tokens, place + 1)
                _extend(idioms, tokens, after, key + gap, found)


def _fits(tokens: Sequence[Token], first: int, stop: int, citation: str, tag: str) -> bool:
    """Tell an idiom from other words that have the same letters."""
    token = tokens[first]
    if stop - first == 1 or (inside_word(tokens, stop) and tag not in _GOVERNING_TAGS):
        return False
    if tag == "VERB":  # Not `la prise en charge`, nor `a set up`.
        return token.tag not in _NOMINAL_TAGS
    if HYPHEN in citation and tag != "NOUN" and all(t.form != HYPHEN for t in tokens[first:stop]):
        return False  # `peut être` is not `peut-être`.
    # Keys have no accents, but `il a part` is not `à part`.
    return not (len(token.form) == 1 and token.form.islower() and token.form != citation[0])


@functools.cache
def _idioms_for(lang: str) -> _Idioms:
    path = RESOURCES / "idioms" / f"{analysed_as(lang)}.toml"
    lists = tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
    citations: dict[str, str] = {}
    tags: dict[str, str] = {}
    lemmas: set[str] = set()
    for tag, text in lists.items():
        for entry in entries(text):
            phrases = list(choices(entry))
            citation = phrases[0].replace(_INFLECTS, "")
            tags[citation] = tag
            for phrase in phrases:
                for words in product(*(_readings(word, lang, lemmas) for word in words_of(phrase))):
                    for key in phrase_keys(" ".join(words)):
                        citations.setdefault(key, citation)
    return _Idioms(citations, tags, prefixes_of(citations), frozenset(lemmas))


def _readings(word: str, lang: str, lemmas: set[str]) -> Iterator[str]:
    """Yield a listed word, then its lemma if it inflects, and add that lemma to `lemmas`."""
    form = word.removesuffix(_INFLECTS)
    yield form
    if word.endswith(_INFLECTS) and len(terms := analyser_for(lang).terms(form)) == 1:
        lemmas.add(terms[0])
        yield _INFLECTS + terms[0]
