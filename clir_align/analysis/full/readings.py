"""The fast path's words, with their places in the user's characters and all their readings."""

import functools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import regex
from pyarabic import araby

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.full.grammar import grammar
from clir_align.analysis.full.results import Token
from clir_align.analysis.morphology import STOP_WORD, Morphology, Reading
from clir_align.analysis.tokens import chunks, is_arabic, normalise, spaced_chunks, token_spans

UNTAGGED = "X"
_CACHED_CHUNKS = 300_000
_GRAPHEME = regex.compile(r"\X")
_PLAIN = re.compile("[!-/:-~À-ÿ’«»،ء-غف-ي]+|[0-9A-Za-z]+")  # Each of these gives one character.
_PLAUSIBLE = 9.0  # How much more than the best one a reading may cost.
_FEMININE = "masculine"  # The kind of stem whose endings make a feminine.


@dataclass(frozen=True, eq=False, slots=True)
class Word:
    """What is known of a word out of context. Its occurrences share one object, quick to hash.

    Attributes:
        role: `proclitic`, `enclitic`, `host` for the word that they lean on, or nothing.
        readings: Those of an Arabic word, with the clitics of its best one.
        counted: False for a hyphen inside a word, for which the fast path has no term.
    """

    form: str
    term: str
    known: bool = True
    role: str = ""
    readings: tuple[Reading, ...] = ()
    counted: bool = True


Piece = tuple[int, int, Word]  # Its start and its end in a chunk.
_HYPHEN = Word("-", "-", counted=False)
_shared = functools.lru_cache(_CACHED_CHUNKS)(Word)


def untagged(text: str, lang: str) -> list[Token]:
    """Return a text's tokens without tagging them."""
    return [
        token_of(word, UNTAGGED, text[at + start : at + end], at + start, lang)
        for chunk, at in spaced_chunks(text)
        for start, end, word in pieces(chunk, lang)
    ]


def token_of(word: Word, tag: str, text: str, start: int, lang: str) -> Token:
    """Return a word as it stands in a sentence."""
    lemma, readings = lemma_of(word, tag, lang), _vowelled(word, text) if word.readings else ()
    end = start + len(text)
    return Token(text, start, end, word.form, word.term, lemma, tag, readings, word.known)


@functools.lru_cache(_CACHED_CHUNKS)
def pieces(chunk: str, lang: str) -> tuple[Piece, ...]:
    """Cut a run of characters without spaces, or a number such as `12 500`."""
    plain, places = _normalised(chunk)
    if plain.lower() in (*grammar(lang).elisions, *grammar(lang).enclitics):
        word = [word for _, _, word in _words(plain, lang) if word.form != "'"][-1]
        return ((0, len(chunk), _respelled(word, plain)),)
    found: list[Piece] = []
    for start, end, word in _joined(plain, _words(plain, lang), lang):
        # Several words may come from one character, such as a ligature.
        found.append((places[start], max(places[end], places[start] + 1), word))
    return tuple(found)


def _normalised(chunk: str) -> tuple[str, list[int]]:
    """Return a chunk as the fast path sees it, and where each of its characters comes from."""
    if _PLAIN.fullmatch(chunk):
        return normalise(chunk), list(range(len(chunk) + 1))
    plain, places = normalise("".join(chunks(chunk))), list[int]()
    for cluster in _GRAPHEME.finditer(chunk):
        own = normalise(cluster[0])
        if plain.startswith(own, len(places)):
            places += [cluster.start()] * len(own)
    places += places[-1:] * (len(plain) - len(places)) if places else [0] * len(plain)
    return plain, [*places, len(chunk)]


def _words(plain: str, lang: str) -> Iterator[Piece]:
    for token, at, end in token_spans(plain):
        for start, stop, word in _token_words(token, plain[at:end], lang):
            yield at + start, at + stop, word


@functools.lru_cache(_CACHED_CHUNKS)
def _token_words(token: str, form: str, lang: str) -> tuple[Piece, ...]:
    analyser = analyser_for(lang)
    if analyser.morphology and is_arabic(token):
        return tuple(_arabic_words(token, analyser.morphology))
    known = not token[0].isalpha() or analyser.lemma(token) is not None
    return ((0, len(form), Word(form, analyser.analyse_token(token)[0].term, known)),)


def _arabic_words(token: str, morphology: Morphology) -> Iterator[Piece]:
    best, *others = morphology.readings(token)
    cut, segmenter = best.cut, morphology.segmenter
    for start, letter in enumerate(cut.proclitics):
        yield start, start + 1, _shared(letter, letter, role="proclitic")
    readings = [
        each
        for each in (best, *others)
        if (each.cut.proclitics, each.cut.enclitic) == (cut.proclitics, cut.enclitic)
        and each.cost < best.cost + _PLAUSIBLE
    ]
    form, end = segmenter.article * cut.definite + cut.stem, len(token) - len(cut.enclitic)
    role = "host" * bool(cut.enclitic)
    word = Word(form, normalise(best.lemma), bool(best.tag), role, tuple(readings))
    yield len(cut.proclitics), end, word
    if cut.enclitic:
        term = segmenter.pronoun_terms[cut.enclitic]
        yield end, len(token), _shared(cut.enclitic, term, role="enclitic")


def _joined(plain: str, words: Iterator[Piece], lang: str) -> list[Piece]:
    """Give a place to the hyphens and apostrophes between words, which the fast path skips."""
    found: list[Piece] = []
    for start, end, word in words:
        first, edge, before = found[-1] if found else (0, start, word)
        if edge < start and plain[edge] == "'":
            whole = plain[first:end].lower()
            ending = next((each for each in grammar(lang).enclitics if whole.endswith(each)), "")
            start = max(end - len(ending), first + 1) if ending else start
            found[-1] = first, start, _respelled(before, plain[first:start])
            word = _respelled(word, plain[start:end]) if ending else word
        elif plain[edge:start] == "-":
            found.append((edge, start, _HYPHEN))
        found.append((start, end, word))
    return found


@functools.lru_cache(_CACHED_CHUNKS)
def _respelled(word: Word, form: str) -> Word:
    return replace(word, form=form)


@functools.lru_cache(_CACHED_CHUNKS)
def lemma_of(word: Word, tag: str, lang: str) -> str:
    """Return a word's dictionary form, given its tag."""
    if word.readings:
        best = next((each for each in word.readings if each.tag == tag), word.readings[0])
        return str(araby.strip_tashkeel(best.lemma))
    if not word.known or tag == "PROPN" or (tag == "NOUN" and len(word.form) == 1):
        return word.form
    rules, form, lemma = grammar(lang), word.form.lower(), word.term
    if tag in rules.inflections and regex.fullmatch(rules.verbal, f"{form} {lemma}"):
        lemma = regex.sub(rules.inflections[tag], "", form)
    return lemma.capitalize() if tag in rules.capitalised else lemma


@functools.lru_cache(_CACHED_CHUNKS)
def _vowelled(word: Word, written: str) -> tuple[str, ...]:
    """Return the lemmas that the written vowels allow. A feminine keeps its ending."""
    feminine = araby.FATHA + araby.TEH_MARBUTA
    forms = [
        each.lemma + feminine * (each.kind == _FEMININE)
        for each in word.readings
        if each.tag not in ("", STOP_WORD)
    ]
    inside = written.rstrip("".join(araby.HARAKAT))
    allowed = [form for form in forms if araby.vocalizedlike(form, inside)]
    return tuple(dict.fromkeys(allowed if araby.is_vocalized(inside) and allowed else forms))
