"""Where a sentence's content terms stand in the user's own characters."""

import functools
from typing import NamedTuple

import regex

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.tokens import chunks, is_unspaced, normalise, spaced_chunks

_RUN = regex.compile(r"[\p{L}\p{N}][\p{L}\p{N}\p{M}]*")
_CACHED_CHUNKS = 200_000


class Place(NamedTuple):
    """A content term, and the characters of the word that it comes from."""

    term: str
    start: int
    end: int


def content_places(sentence: str, lang: str) -> list[Place]:
    """Return the content terms in order, as the index has them."""
    return [
        Place(term, at + start, at + end)
        for written, at in spaced_chunks(sentence)
        for term, start, end in _places(written, lang)
    ]


def written_form(term: str, sentence: str, places: list[Place]) -> str:
    """Return a term or a phrase as the sentence first writes it."""
    words = term.split(" ")
    for at in range(len(places) - len(words) + 1):
        if (
            places[at].term == words[0]
            and [place.term for place in places[at : at + len(words)]] == words
        ):
            return sentence[places[at].start : places[at + len(words) - 1].end]
    return term


@functools.lru_cache(_CACHED_CHUNKS)
def _places(written: str, lang: str) -> list[Place]:
    analyser, runs = analyser_for(lang), list(_RUN.finditer(written))
    whole = (runs[0].start(), runs[-1].end()) if runs else (0, len(written))
    places, done = [], 0
    for term, spelling in analyser.analyse_chunk("".join(chunks(written)))[0]:
        if analyser.is_content(term):
            # In `l'eau` or `franco-algérien`, a term stands for one part only.
            own = next((run for run in runs if normalise(run[0]) == spelling), None)
            if is_unspaced(term) and (at := written.find(term, done)) >= 0:
                places.append(Place(term, at, done := at + len(term)))
            else:
                places.append(Place(term, *(own.span() if own else whole)))
    return places
