"""The Whoosh index of one language. It finds the documents, and their arrays tell the places."""

import functools
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from clir_align.search.entries import ENTITIES, TERMS, Entries

_BUFFER_MB = 128
_MOST_SEGMENTS = 30  # One is added by each update.
_RANKS = 1 << 32  # A sentence's number is its rank, and so many for each document before it.


def write_index(
    folder: Path, outdated: Iterable[str], documents: Iterable[tuple[str, Entries]]
) -> None:
    """Take documents out of the index in a folder, and put others in. It must be trusted."""
    from whoosh import fields, formats, index

    if index.exists_in(str(folder)):
        opened = index.open_dir(str(folder))
    else:
        listed = {name: fields.KEYWORD() for name in (TERMS, ENTITIES)}
        for field in listed.values():
            field.format = formats.Existence()
        schema = fields.Schema(document=fields.ID(stored=True), entries=fields.STORED, **listed)
        opened = index.create_in(str(folder), schema)
    # Each file stands alone: packing them in one takes a second copy and a temporary folder.
    with opened.writer(limitmb=_BUFFER_MB, compound=False) as writer:
        writer.merge = writer.optimize = len(writer.segments) > _MOST_SEGMENTS
        for name in outdated:
            writer.delete_by_term("document", name)
        for name, own in documents:
            writer.add_document(
                document=name,
                entries=own,
                **{key: own.fields[key].terms for key in (TERMS, ENTITIES)},
            )


class WordIndex:
    """Reads an index from its files' bytes. Whoosh unpickles them, so they must be trusted."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        from whoosh.filedb.filestore import RamStorage

        storage = RamStorage()
        storage.files.update(files)
        self._reader: Any = storage.open_index().reader()
        self._stored = functools.cache(self._reader.stored_fields)

    def __contains__(self, term: str) -> bool:
        return (TERMS, term) in self._reader

    def starting_with(self, field: str, prefix: str) -> list[str]:
        """Return a field's terms that have a prefix."""
        return [term.decode() for term in self._reader.expand_prefix(field, prefix)]

    def positions(self, field: str, term: str) -> dict[int, list[int]]:
        """Return a term's places among the content words, for each sentence that has it."""
        found: dict[int, list[int]] = {}
        for document in (
            self._reader.postings(field, term).all_ids() if (field, term) in self._reader else ()
        ):
            for rank, place in self._stored(document)["entries"].places(field, term):
                found.setdefault(document * _RANKS + rank, []).append(place)
        return found

    def dependencies(self, number: int) -> set[tuple[int, int]]:
        """Return the places of a sentence's words that depend on each other, both ways round."""
        entries: Entries = self._stored(number // _RANKS)["entries"]
        return entries.dependencies(number % _RANKS)

    def place(self, number: int) -> tuple[str, int]:
        """Return the document and the rank of a sentence."""
        return self._stored(number // _RANKS)["document"], number % _RANKS
