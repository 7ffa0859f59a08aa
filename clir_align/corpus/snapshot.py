"""One version of a corpus, with what queries and searches load from it kept in memory."""

import contextlib
import functools
import statistics
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from clir_align.analysis.terms import Terms, analyse_text, concatenate
from clir_align.corpus.dictionary_copies import compile_lexicon
from clir_align.corpus.freshness import analysers_fingerprint
from clir_align.corpus.store import records
from clir_align.corpus.store.database import Store
from clir_align.corpus.store.records import Manifest
from clir_align.dictionaries.compiling import Dictionary
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.errors import CorpusError, InputError, LanguageError
from clir_align.export.overwriting import InputFiles
from clir_align.languages.tags import base_language, checked_tag
from clir_align.model import BareBead, Text
from clir_align.search.matching import usual_ratio

_CACHED_DOCUMENTS = 2000


class Snapshot:
    """Reads a store, and does not see the updates that come after it was opened."""

    def __init__(self, folder: Path, hold: bool = True) -> None:
        self.store = Store(folder, hold)
        self.manifest = Manifest.read(self.store)
        self.names = list(self.manifest.documents)
        self.langs = [base_language(lang) for lang in self.manifest.langs]
        self.starts = [list(accumulate(self.sizes(side), initial=0)) for side in (0, 1)]
        self.lexicon_from = functools.cache(self._lexicon_from)
        self.text = functools.lru_cache(_CACHED_DOCUMENTS)(self._text)
        self.beads_by_rank = functools.lru_cache(_CACHED_DOCUMENTS)(self._beads_by_rank)

    @functools.cached_property
    def lexicon(self) -> Lexicon:
        """The dictionaries, and what was learned from the corpus."""
        learned = Dictionary("learned", self.store["learned"], {})
        return Lexicon([*self.dictionaries.dictionaries, learned])

    @functools.cached_property
    def dictionaries(self) -> Lexicon:
        """The dictionaries in use."""
        if not self._is_analysed:
            copies = self.manifest.dictionaries.items()
            in_use = {name: record for name, record in copies if name in self.manifest.applied}
            with contextlib.suppress(InputError):  # One of a chain was removed.
                return compile_lexicon(self.store, replace(self.manifest, dictionaries=in_use))
        return records.read_lexicon(self.store)

    @functools.cached_property
    def _is_analysed(self) -> bool:
        """Whether the stored terms are those that a query's words would get today."""
        return self.manifest.analyser == analysers_fingerprint(self.manifest)

    def sizes(self, side: int) -> Sequence[int]:
        """Return each document's number of sentences on one side."""
        return [record.sizes[side] for record in self.manifest.documents.values()]

    def ratio(self, side: int) -> float:
        """Return the usual length of a translation, over that of a sentence of one side."""
        ratios = [each.ratio for each in self.manifest.documents.values() if each.ratio]
        ratio = statistics.median(ratios) if ratios else usual_ratio(*self.langs)
        return 1 / ratio if side else ratio

    def place(self, side: int, rank: int) -> tuple[str, int]:
        """Return the document of a rank that runs through all of them, and the rank in it."""
        number = bisect_right(self.starts[side], rank) - 1
        return self.names[number], rank - self.starts[side][number]

    def terms(self, side: int, with_tokens: bool = True) -> Terms:
        """Return one side of all the documents, one after another."""
        parts = (self.document_terms(name, side, with_tokens) for name in self.names)
        return concatenate(parts, self.langs[side])

    def document_terms(self, name: str, side: int, with_tokens: bool = True) -> Terms:
        """Return one side of a document, as today's analyser sees it."""
        if self._is_analysed:
            return records.read_terms(self.store, name, side, with_tokens)
        return analyse_text(self.text(name, side))

    def checked_name(self, document: str) -> str:
        """Return the name of a document that the corpus has."""
        if document not in self.manifest.documents:
            raise no_such_document(self.store.folder, document)
        return document

    def side_named(self, lang: str) -> int:
        """Tell whether a language is the source's (0) or the target's (1)."""
        if base_language(checked_tag(lang)) not in self.langs:
            raise LanguageError(
                f"The corpus has no text in {lang}: give {' or '.join(self.langs)}."
            )
        if self.langs[0] == self.langs[1]:
            return int(checked_tag(lang) == self.manifest.langs[1] != self.manifest.langs[0])
        return self.langs.index(base_language(checked_tag(lang)))

    def input_files(self, *others: Path | None) -> InputFiles:
        """Return the files that no output may replace: the corpus, and what it was made from."""
        origins = (each.origin for each in self.manifest.documents.values())
        paths = filter(
            None, [*origins, *(each.path for each in self.manifest.dictionaries.values())]
        )
        return InputFiles([*others, self.store.folder, *map(Path, paths)])

    def _lexicon_from(self, side: int) -> Lexicon:
        return self.lexicon.reversed() if side else self.lexicon

    def _text(self, name: str, side: int) -> Text:
        return records.read_text(self.store, name, side)

    def _beads_by_rank(self, name: str, side: int) -> dict[int, BareBead]:
        """Return the two-sided bead of each sentence that is in one."""
        is_paired = self.manifest.documents[name].sizes[0]
        beads = records.read_beads(self.store, name) if is_paired else []
        return {rank: bead for bead in beads if all(bead[:2]) for rank in bead[:2][side]}


def no_such_document(folder: Path, document: str) -> CorpusError:
    """Return the error for a name that is not in a corpus."""
    return CorpusError(
        f"The corpus '{folder.name}' has no document '{document}': "
        "`clir-align corpus info` lists them."
    )
