"""The Whoosh index of one language: where each content term stands in each sentence."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from clir_align.analysis.terms import Terms
from clir_align.compiled import offsets_of

_BUFFER_MB = 128


def write_index(
    folder: Path,
    outdated: Iterable[str],
    documents: Iterable[tuple[str, Terms]],
    advance: Callable[[], None],
) -> None:
    """Take documents out of the index in a folder, and put others in. It must be trusted."""
    from whoosh import analysis, fields, index

    if index.exists_in(str(folder)):
        opened = index.open_dir(str(folder))
    else:
        terms = fields.TEXT(analysis.SpaceSeparatedTokenizer())
        schema = fields.Schema(document=fields.ID(stored=True), rank=fields.STORED, terms=terms)
        opened = index.create_in(str(folder), schema)
    # Each file stands alone: packing them in one takes a second copy and a temporary folder.
    with opened.writer(limitmb=_BUFFER_MB, compound=False) as writer:
        for name in outdated:
            writer.delete_by_term("document", name)
        for name, text in documents:
            content = text.is_content[text.ids]
            words = [text.vocabulary[number] for number in text.ids[content].tolist()]
            cuts = offsets_of(content)[text.offsets].tolist()
            for rank in range(len(text)):
                sentence = " ".join(words[cuts[rank] : cuts[rank + 1]])
                writer.add_document(document=name, rank=rank, terms=sentence)
                advance()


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
        return ("terms", term) in self._reader

    def positions(self, term: str) -> dict[int, list[int]]:
        """Return a term's places among the content words, for each sentence that has it."""
        if term not in self:
            return {}
        found, matcher = {}, self._reader.postings("terms", term)
        while matcher.is_active():
            found[matcher.id()] = matcher.value_as("positions")
            matcher.next()
        return found

    def place(self, number: int) -> tuple[str, int]:
        """Return the document and the rank of a sentence."""
        fields = self._reader.stored_fields(number)
        return fields["document"], fields["rank"]
