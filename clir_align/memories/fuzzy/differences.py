"""The words in which two sentences differ, and those that render them in a translation."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from clir_align.compiled import Ints
from clir_align.memories.fuzzy.distance import edits
from clir_align.memories.fuzzy.tokens import TOKEN, token_rows
from clir_align.memories.results import Difference, Span

Links = Sequence[tuple[Span, Span]]  # Of the words of a stored source to those of its translation.


class Tokenised(NamedTuple):
    """A sentence, and the place and the row of each of its tokens."""

    text: str
    spans: list[Span]
    rows: Ints

    @classmethod
    def of(cls, text: str, lang: str, rows: Ints | None = None) -> "Tokenised":
        """Cut a sentence, and analyse it unless its rows are known."""
        spans = [each.span() for each in TOKEN.finditer(text)]
        if rows is None or len(rows) != len(spans):
            rows = token_rows([text[start:end] for start, end in spans], lang)
        return cls(text, spans, rows)

    def span(self, first: int, stop: int) -> Span:
        """Return the characters of some tokens, or the place where there are none."""
        if first < stop:
            return self.spans[first][0], self.spans[stop - 1][1]
        place = self.spans[first - 1][1] if first else 0
        return place, place


def differences(
    new: Tokenised, stored: Tokenised, target: str, linker: Callable[[], Links]
) -> Iterator[Difference]:
    """Yield the differences in order. `target` translates `stored`."""
    links: Links | None = None
    for top, bottom, left, right in reversed(edits(new.rows, stored.rows).tolist()):
        one, other = new.span(top, bottom), stored.span(left, right)
        old, spans = stored.text[slice(*other)], set[Span]()
        if any(map(str.isalnum, old)):
            links = linker() if links is None else links
            spans = {span for (start, end), span in links if start < other[1] and other[0] < end}
        words = tuple(target[start:end] for start, end in sorted(spans))
        yield Difference(new.text[slice(*one)], old, words, one, other, tuple(sorted(spans)))
