"""XML formats."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from clir_align.model import Alignment
from clir_align.version import __version__

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def xml_text(text: str, quote: bool = False) -> str:
    """Escape text. XML cannot hold most control characters, so each becomes a space."""
    return escape(_FORBIDDEN.sub(" ", text), quote).replace("\r", "&#13;")


def tmx_lines(alignments: Iterable[Alignment]) -> Iterator[str]:
    """Yield a TMX 1.4b memory. It has no date, so that two runs give the same bytes."""
    opened = False
    for alignment in alignments:
        langs = [xml_text(text.lang, True) for text in (alignment.source, alignment.target)]
        if not opened:
            opened = True
            yield _tmx_header(langs[0], alignment.signature)
        for bead in alignment:
            yield "    <tu>\n"
            if alignment.name:
                yield f'      <prop type="x-document">{xml_text(alignment.name)}</prop>\n'
            yield f'      <prop type="x-confidence">{bead.confidence:.3f}</prop>\n'
            yield f'      <prop type="x-pass">{bead.pass_name}</prop>\n'
            for lang, text in zip(langs, (bead.source_text, bead.target_text), strict=True):
                yield f'      <tuv xml:lang="{lang}"><seg>{xml_text(text)}</seg></tuv>\n'
            yield "    </tu>\n"
    yield ("" if opened else _tmx_header("*all*", "")) + "  </body>\n</tmx>\n"


def _tmx_header(lang: str, signature: str) -> str:
    return (
        f'{_DECLARATION}<tmx version="1.4">\n'
        f'  <header creationtool="clir-align" creationtoolversion="{__version__}"'
        f' segtype="sentence" o-tmf="clir-align" adminlang="en" srclang="{lang}"'
        ' datatype="plaintext">\n'
        f'    <prop type="x-settings">{xml_text(signature)}</prop>\n'
        "  </header>\n  <body>\n"
    )
