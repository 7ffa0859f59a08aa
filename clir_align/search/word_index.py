"""The Whoosh index of one language: where each term, compound and entity stands."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from clir_align.model import Text
from clir_align.search.entries import COMPOUNDS, ENTITIES, TERMS, entries

_BUFFER_MB = 128
_FIELDS = TERMS, COMPOUNDS, ENTITIES
_GAP = "-"  # Holds a place for which a field has no term.


def write_index(
    folder: Path,
    outdated: Iterable[str],
    documents: Iterable[tuple[str, Text]],
    advance: Callable[[], None],
) -> None:
    """Take documents out of the index in a folder, and put others in. It must be trusted."""
    from whoosh import analysis, fields, index

    if index.exists_in(str(folder)):
        opened = index.open_dir(str(folder))
    else:
        gaps = analysis.StopFilter([_GAP], minsize=1, renumber=False)
        placed = {name: fields.TEXT(analysis.SpaceSeparatedTokenizer() | gaps) for name in _FIELDS}
        schema = fields.Schema(document=fields.ID(stored=True), rank=fields.STORED, **placed)
        opened = index.create_in(str(folder), schema)
    # Each file stands alone: packing them in one takes a second copy and a temporary folder.
    with opened.writer(limitmb=_BUFFER_MB, compound=False) as writer:
        for name in outdated:
            writer.delete_by_term("document", name)
        for name, text in documents:
            sentences = [sentence.text for sentence in text.sentences]
            for rank, entry in enumerate(entries(sentences, text.lang)):
                held = {key: _spaced(terms) for key in _FIELDS if (terms := entry.field(key))}
                writer.add_document(document=name, rank=rank, **held)
                advance()


def _spaced(terms: dict[int, str]) -> str:
    return " ".join([terms.get(at, _GAP) for at in range(max(terms) + 1)])


class WordIndex:
    """Reads an index from its files' bytes. Whoosh unpickles them, so they must be trusted."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        from whoosh.filedb.filestore import RamStorage

        storage = RamStorage()
        storage.files.update(files)
        self.searcher: Any = storage.open_index().searcher()
        self._reader = self.searcher.reader()

    def __len__(self) -> int:
        return int(self._reader.doc_count())

    def __contains__(self, term: str) -> bool:
        return (TERMS, term) in self._reader

    def starting_with(self, field: str, prefix: str) -> list[str]:
        """Return a field's terms that have a prefix."""
        return [term.decode() for term in self._reader.expand_prefix(field, prefix)]

    def positions(self, field: str, term: str) -> dict[int, list[int]]:
        """Return a term's places among the content words, for each sentence that has it."""
        if (field, term) not in self._reader:
            return {}
        found, matcher = {}, self._reader.postings(field, term)
        while matcher.is_active():
            found[matcher.id()] = matcher.value_as("positions")
            matcher.next()
        return found

    def place(self, number: int) -> tuple[str, int]:
        """Return the document and the rank of a sentence."""
        fields = self._reader.stored_fields(number)
        return fields["document"], fields["rank"]
