"""The words in which two sentences differ, and those that render them in a translation."""

from collections.abc import Callable, Iterator, Sequence

import regex

from clir_align.memories.fuzzy.distance import edits
from clir_align.memories.fuzzy.tokens import TOKEN, token_rows
from clir_align.memories.results import Difference, Span

Links = Sequence[tuple[Span, Span]]  # Of the words of a stored source to those of its translation.


def differences(
    new: str, stored: str, target: str, lang: str, linker: Callable[[], Links]
) -> Iterator[Difference]:
    """Yield the differences in order. `target` translates `stored`."""
    tokens = [list(TOKEN.finditer(text)) for text in (new, stored)]
    rows = (token_rows([each[0] for each in own], lang) for own in tokens)
    links: Links | None = None
    for edit in edits(*rows):
        one, other = (_span(tokens[at], edit[at]) for at in (0, 1))
        old, spans = stored[slice(*other)], set[Span]()
        if any(map(str.isalnum, old)):
            links = linker() if links is None else links
            spans = {span for (start, end), span in links if start < other[1] and other[0] < end}
        words = tuple(target[start:end] for start, end in sorted(spans))
        yield Difference(new[slice(*one)], old, words, one, other, tuple(sorted(spans)))


def _span(tokens: list[regex.Match[str]], places: range) -> Span:
    if places:
        return tokens[places[0]].start(), tokens[places[-1]].end()
    place = tokens[places.start - 1].end() if places.start else 0
    return place, place
