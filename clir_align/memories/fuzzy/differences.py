"""The words in which two sentences differ, and those that render them in a translation."""

from collections.abc import Callable, Iterator, Sequence

import regex

from clir_align.analysis.tokens import is_unspaced, token_spans
from clir_align.memories.fuzzy.distance import edits
from clir_align.memories.fuzzy.tokens import TOKEN, token_rows
from clir_align.memories.results import Difference, Span

_CHUNK = regex.compile(r"\S+")
_WITHOUT_MARKS = regex.compile(r"[\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}])?")

# Given the words of a stored source and of its translation, gives the pairs that are linked.
Linker = Callable[[Sequence[str], Sequence[str]], Sequence[tuple[int, int]]]


def differences(
    new: str, stored: str, target: str, lang: str, linker: Linker
) -> Iterator[Difference]:
    """Yield the differences in order. `target` translates `stored`."""
    tokens = [list(TOKEN.finditer(text)) for text in (new, stored)]
    rows = (token_rows([each[0] for each in own], lang) for own in tokens)
    links: list[tuple[Span, Span]] | None = None
    for edit in edits(*rows):
        one, other = (_span(tokens[at], edit[at]) for at in (0, 1))
        old, spans = stored[slice(*other)], set[Span]()
        if any(map(str.isalnum, old)):
            links = _links(stored, target, linker) if links is None else links
            spans = {span for (start, end), span in links if start < other[1] and other[0] < end}
        words = tuple(target[start:end] for start, end in sorted(spans))
        yield Difference(new[slice(*one)], old, words, one, other, tuple(sorted(spans)))


def _span(tokens: list[regex.Match[str]], places: range) -> Span:
    if places:
        return tokens[places[0]].start(), tokens[places[-1]].end()
    place = tokens[places.start - 1].end() if places.start else 0
    return place, place


def _links(stored: str, target: str, linker: Linker) -> list[tuple[Span, Span]]:
    own, other = list(_words(stored)), list(_words(target))
    found = linker([stored[slice(*each)] for each in own], [target[slice(*each)] for each in other])
    words = ((own[one], _WITHOUT_MARKS.search(target, *other[two])) for one, two in found)
    return [(span, word.span()) for span, word in words if word]


def _words(text: str) -> Iterator[Span]:
    for chunk in _CHUNK.finditer(text):
        if any(map(is_unspaced, chunk[0])):
            yield from ((chunk.start() + a, chunk.start() + b) for _, a, b in token_spans(chunk[0]))
        else:
            yield chunk.span()
