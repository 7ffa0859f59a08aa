"""Text in XML, and OPUS's cesAlign."""

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from clir_align.model import Alignment, Text

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def writable(text: str) -> str:
    """XML cannot hold most control characters, so each becomes a space."""
    return _FORBIDDEN.sub(" ", text)


def xml_text(text: str, quote: bool = False) -> str:
    """Escape text."""
    return escape(writable(text), quote).replace("\r", "&#13;")


def ces_lines(alignments: Iterable[Alignment], documents: Sequence[str] = ()) -> Iterator[str]:
    """Yield OPUS's cesAlign links. A sentence's id is its rank, counted from 1.

    Args:
        documents: The two files that hold the sentences. By default, those that were aligned.
    """
    yield f'{DECLARATION}<cesAlign version="1.0">\n'
    for alignment in alignments:
        names = documents or (alignment.source.name, alignment.target.name)
        source, target = (xml_text(name, True) for name in names)
        yield f'  <linkGrp targType="s" fromDoc="{source}" toDoc="{target}">\n'
        for number, bead in enumerate(alignment, 1):
            ids = (" ".join(str(rank + 1) for rank in side) for side in (bead.source, bead.target))
            yield (
                f'    <link id="SL{number}" xtargets="{";".join(ids)}"'
                f' certainty="{bead.confidence:.3f}"/>\n'
            )
        yield "  </linkGrp>\n"
    yield "</cesAlign>\n"


def ces_sentences(text: Text) -> Iterator[str]:
    """Yield the document that cesAlign links point into."""
    yield f"{DECLARATION}<document>\n"
    for number, sentence in enumerate(text.sentences, 1):
        yield f'  <s id="{number}">{xml_text(sentence.text)}</s>\n'
    yield "</document>\n"
