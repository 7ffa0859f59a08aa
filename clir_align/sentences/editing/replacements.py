"""A person's changes to a text, kept apart from the text as it was read."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from clir_align.markup import codes_of, cut_markup, reworded
from clir_align.model import Ranks, Sentence, Text, joined_parts


class Replacement(NamedTuple):
    """Sentences, or none, in the place of the original's from `start` up to `stop`."""

    side: int
    start: int
    stop: int
    sentences: tuple[str, ...]


Replacements = frozenset[Replacement]
Moves = list[Ranks]  # For each sentence of one version, those that it has become in another.


class Version:
    """One side of a document, with some replacements.

    Attributes:
        origins: For each sentence, the ranks in the original that it comes from.
        wordings: The sentences.
    """

    def __init__(self, original: Text, side: int, replacements: Replacements) -> None:
        self._original, self._side, self._all = original, side, replacements
        self._own = {each.start: each for each in replacements if each.side == side}
        self._pieces: list[tuple[str, ...]] = [(each.text,) for each in original.sentences]
        for _, start, stop, sentences in self._own.values():
            self._pieces[start:stop] = [sentences, *[()] * (stop - start - 1)]
        self.wordings = [text for piece in self._pieces for text in piece]
        self.origins = [
            range(rank, self._own[rank].stop if rank in self._own else rank + 1)
            for rank, piece in enumerate(self._pieces)
            for _ in piece
        ]

    def text(self) -> Text:
        """Return the text. Tags stay with their words."""
        sentences: list[Sentence] = []
        for rank, (piece, sentence) in enumerate(
            zip(self._pieces, self._original.sentences, strict=True)
        ):
            if piece and rank in self._own:
                sentences += _rewritten(
                    self._original.sentences[rank : self._own[rank].stop], piece
                )
            elif piece:
                sentences.append(sentence)
        return replace(self._original, sentences=tuple(sentences))

    def replacing(self, first: int, last: int, sentences: Sequence[str]) -> Replacements:
        """Return the replacements, with other sentences in the place of `first` to `last`."""
        start, stop = self.origins[first].start, self.origins[last].stop
        ranks = [rank for rank, own in enumerate(self.origins) if start <= own.start < stop]
        new = *self.wordings[ranks[0] : first], *sentences, *self.wordings[last + 1 : ranks[-1] + 1]
        is_original = new == tuple(each.text for each in self._original.sentences[start:stop])
        covered = {each for each in self._own.values() if start <= each.start < stop}
        return self._all - covered | (
            set() if is_original else {Replacement(self._side, start, stop, new)}
        )

    def without(self, ranks: Collection[int]) -> Replacements:
        """Return the replacements, with some sentences left out."""
        touched, own = {self.origins[rank] for rank in ranks}, dict(self._own)
        for origin, group in groupby(range(len(self.origins)), self.origins.__getitem__):
            if origin in touched:
                left = tuple(self.wordings[rank] for rank in group if rank not in ranks)
                own[origin.start] = Replacement(self._side, origin.start, origin.stop, left)
        return self._all.difference(self._own.values()).union(own.values())

    def moves_to(self, other: "Version") -> Moves:
        """Follow each sentence into another version."""
        both = *self._own.values(), *other._own.values()
        inside = {rank for each in both for rank in range(each.start + 1, each.stop)}
        cuts = (rank for rank in range(len(self._pieces) + 1) if rank not in inside)
        moves, first = list[Ranks](), 0
        for start, stop in pairwise(cuts):
            old, new = sum(self._pieces[start:stop], ()), sum(other._pieces[start:stop], ())
            moves += _matched(old, new, first)
            first += len(new)
        return moves


def _matched(old: Sequence[str], new: Sequence[str], first: int) -> Iterator[Ranks]:
    """Between a start and an end that are the same, each old sentence stands for all the new."""
    head = len(old) if len(old) == len(new) else shared_start(old, new)
    tail = shared_start(old[head:][::-1], new[head:][::-1])
    end = first + len(new) - tail
    yield from zip(range(first, first + head))
    yield from [tuple(range(first + head, end))] * (len(old) - head - tail)
    yield from zip(range(end, end + tail))


def shared_start(one: Sequence[object], other: Sequence[object]) -> int:
    """Return how many items are the same at the start of two sequences."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


def _rewritten(old: Sequence[Sentence], texts: Sequence[str]) -> Iterator[Sentence]:
    parts = joined_parts(old)
    if markup := next(filter(None, (each.markup for each in old)), None):
        markup = markup._replace(parts=reworded(parts, " ".join(texts)) if codes_of(parts) else ())
    for at, (text, own) in enumerate(zip(texts, cut_markup(markup, texts), strict=True)):
        yield Sentence(text, old[0].starts_paragraph and not at, old[0].lang, own)
