"""The whole chain: tagged tokens, entities, idioms as one token, and compounds."""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from clir_align.analysis.full.compounds import compounds_of, find_dependencies
from clir_align.analysis.full.entities import find_entities
from clir_align.analysis.full.idioms import find_idioms
from clir_align.analysis.full.results import Analysis, Token
from clir_align.analysis.full.tagger import Tagger
from clir_align.analysis.full.tagging import tagged
from clir_align.analysis.tokens import normalise
from clir_align.errors import InputError
from clir_align.languages.codes import analysed_as
from clir_align.languages.detection import detect_language
from clir_align.languages.tags import base_language, checked_tag
from clir_align.reading import limits
from clir_align.reading.splitting import iter_sentences
from clir_align.storage import RESOURCES, code_fingerprint, fingerprint, source_fingerprint


def analyze(text: str, lang: str | None = None, *, lines: bool = False) -> list[Analysis]:
    """Split a text into sentences and analyse each. All offsets count from the text's start.

    Args:
        lang: The language. Without it, the words tell.
        lines: Take each line as one sentence.
    """
    tag = checked_tag(lang) if lang else None
    if not text.strip():
        return []
    tag = base_language(tag or detect_language(text, "the text", "-l"))
    sentences: list[str] = []
    starts, at = [], 0
    for line in filter(None, map(str.strip, text.splitlines())):
        for sentence in [line] if lines else iter_sentences(line, tag):
            if len(sentence) > limits.MAX_SENTENCE_CHARACTERS:
                raise InputError(
                    f"Sentence {len(sentences) + 1} has more than "
                    f"{limits.MAX_SENTENCE_CHARACTERS:,} characters: cut it with line breaks."
                )
            sentences.append(sentence)
            starts.append(text.index(sentence, at))
            at = starts[-1] + len(sentence)
    return list(map(_moved, analyse_sentences(sentences, tag), starts))


def analyse_sentences(
    sentences: Sequence[str], lang: str, tagger: Tagger | None = None, is_brief: bool = False
) -> Iterator[Analysis]:
    """Analyse sentences in a base language, each with offsets from its own start.

    Args:
        is_brief: Leave out what an index does not need: lemmas, vowels and whole compounds.
    """
    for sentence, tokens in zip(sentences, tagged(sentences, lang, tagger, is_brief), strict=True):
        entities = find_entities(tokens, lang)
        for first, stop, lemma, tag in reversed(find_idioms(tokens, lang)):
            if not any(first < edge < stop for each in entities for edge in each[1:3]):
                whole = _joined(tokens[first:stop], sentence, lemma, tag)
                tokens[first:stop], lost = [whole], stop - first - 1
                entities = [
                    each._replace(
                        first=each.first - lost * (each.first >= stop),
                        stop=each.stop - lost * (each.stop >= stop),
                    )
                    for each in entities
                ]
        dependencies = tuple(find_dependencies(tokens, lang))
        found = tuple(entities), dependencies, () if is_brief else tuple(compounds_of(dependencies))
        yield Analysis(sentence, 0, lang, tuple(tokens), *found)


@functools.cache
def full_fingerprint(lang: str) -> str:
    """Fingerprint what the full analysis of a base language adds to the fast path."""
    tables = sorted(RESOURCES.glob(f"*/{analysed_as(lang)}.*"))
    return fingerprint(code_fingerprint("analysis/full"), source_fingerprint(tables))


def _joined(parts: Sequence[Token], sentence: str, lemma: str, tag: str) -> Token:
    start, end = parts[0].start, parts[-1].end
    text, term = sentence[start:end], " ".join(part.term for part in parts)
    return Token(text, start, end, normalise(text), term, lemma, tag, idiom=True)


def _moved(analysis: Analysis, by: int) -> Analysis:
    tokens = (each._replace(start=each.start + by, end=each.end + by) for each in analysis.tokens)
    return replace(analysis, start=by, tokens=tuple(tokens))
