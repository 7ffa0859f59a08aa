"""Answers a sentence in either of a corpus's languages."""

import math
import warnings
from contextlib import AbstractContextManager

import numpy as np

from clir_align.analysis.analyser import analyser_for
from clir_align.compiled import interpreted
from clir_align.corpus.fuzzy_matches import FuzzyMatches
from clir_align.corpus.matches import Matches, Place
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.results import Match
from clir_align.corpus.snapshot import Snapshot
from clir_align.errors import ClirAlignWarning, CorpusError, SettingsError
from clir_align.languages.scripts import is_written_in

_FOREIGN_STOP_WORDS = 2
_SHORT = 300  # Characters.
_OWN_LETTERS = 0.1  # A sentence may quote many words in another script.


class Queries:
    """`matches` and `fuzzy` have an item for each side."""

    def __init__(self, snapshot: Snapshot, prepared: Prepared) -> None:
        self._snapshot, self._asked = snapshot, set[str]()
        self.matches = [Matches(snapshot, prepared, side) for side in (0, 1)]
        self.fuzzy = [FuzzyMatches(snapshot, prepared, side) for side in (0, 1)]

    def running(self, sentence: str) -> AbstractContextManager[None]:
        """A first question is answered sooner without loading Numba, unless it is a long one."""
        if len(self._asked) < 2:
            self._asked.add(sentence)
        return interpreted(len(self._asked) == 1 and len(sentence) <= _SHORT)

    def place_of(self, rank: int, document: str | None) -> Place:
        """Return a source sentence's place. Without a document, ranks run through the corpus."""
        snapshot, left = self._snapshot, rank
        for name in snapshot.names if document is None else [snapshot.checked_name(document)]:
            size = snapshot.manifest.documents[name].sizes[0]
            if 0 <= left < size:
                return name, left
            left -= size
        cure = f"give 0 to {rank - left - 1}" if rank > left else "give the sentence itself"
        raise CorpusError(f"There is no source sentence of rank {rank}: {cure}.")

    def answer(self, sentence: str, lang: str | None) -> list[Match]:
        """Return the translations of a sentence, best first."""
        side = self.side(sentence, lang)
        if side and not self._snapshot.manifest.paired:
            source, target = self._snapshot.langs
            notice = f"The sentence seems to be in {target}: query in {source}, or use `search`."
            warnings.warn(notice, ClirAlignWarning, stacklevel=3)
            return []
        return self.matches[side].find(sentence)

    def side(self, sentence: str, lang: str | None) -> int:
        """Tell a sentence's side by its language, its script, or which side has its words more."""
        snapshot = self._snapshot
        if lang:
            return snapshot.side_named(lang)
        fits = [is_written_in(sentence, each, _OWN_LETTERS) for each in snapshot.langs]
        if not fits[1] or self.matches[0].stored(sentence):
            return 0
        if not snapshot.manifest.paired:
            return int(self._is_in_target_language(sentence))
        if not fits[0]:
            return 1
        counts = [each.frequencies(sentence) for each in self.fuzzy]
        return int(np.log((counts[1] + 1) / (counts[0] + 1)).sum() > 0)

    def _is_in_target_language(self, sentence: str) -> bool:
        """Such a sentence would match itself. Its stop words give it away."""
        source, target = (
            sum(
                term.isalpha() and not analyser.is_content(term)
                for term in analyser.terms(sentence)
            )
            for analyser in map(analyser_for, self._snapshot.langs)
        )
        return target >= _FOREIGN_STOP_WORDS * (1 + 2 * source)


def percentage(similarity: float) -> int:
    """Return the least whole percentage that reaches a similarity."""
    if not 0 < similarity <= 1:
        raise SettingsError(
            f"The minimum similarity is {similarity}: give above 0 and up to 1, such as 0.75."
        )
    return math.ceil(round(100 * similarity, 6))
