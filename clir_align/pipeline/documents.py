"""The documents of a run, and the sample of them that it learns from."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from clir_align.analysis.terms import Terms
from clir_align.model import Text
from clir_align.storage import fingerprint

# Characters of both sides: about 25,000 beads, which is all that the learner takes in.
SAMPLE_SIZE = 8_000_000


class Document(NamedTuple):
    """A text and its translation, with their terms where those are already known."""

    name: str
    source: Text
    target: Text
    terms: tuple[Terms, Terms] | None = None

    @property
    def texts(self) -> tuple[Text, Text]:
        """The source and the target."""
        return self.source, self.target

    @property
    def size(self) -> int:
        """The characters of both sides."""
        return sum(len(each.text) for text in self.texts for each in text.sentences)


Loader = Callable[[str], Document | None]  # Gives nothing for a document that cannot be read.


def sample_of(names: Iterable[str], load: Loader) -> list[Document]:
    """Return the documents to learn from: all of them, or a sample drawn by their names."""
    sample, size = [], 0
    for name in sorted(names, key=fingerprint):
        if size >= SAMPLE_SIZE:
            break
        if document := load(name):
            sample.append(document)
            size += document.size
    return sorted(sample, key=lambda document: document.name)
