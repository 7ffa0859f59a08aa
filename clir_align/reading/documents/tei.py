"""TEI, XCES and ARCADE-style XML, and any other XML that holds running text."""

from clir_align.reading.documents.blocks import Block, Flow
from clir_align.reading.xml_trees import Element, local_name

_SKIPPED = frozenset(
    """teiheader cesheader header meta metadata facsimile standoff fw del figdesc rdg script
    style""".split()  # noqa: SIM905
)
_BLOCKS = frozenset(["p", "head", "ab", "div", "item", "cell", "l", "u", "sp", "list", "table"])
_INLINE = frozenset(
    """a abbr add app b c choice corr date em emph expan foreign hi i lem name num orgname orig pc
    persname placename q ref reg rs sic span strong term w pb cb milestone anchor""".split()  # noqa: SIM905
)
_PREFERRED = ("corr", "reg", "expan")  # Among the readings of a `choice`.
_BREAKS = ("lb", "br")


def read_tei(root: Element) -> list[Block]:
    """Return each `<s>` as one sentence, and the text outside them as paragraphs."""
    return _Walker().read(root).finish()


class _Walker:
    def __init__(self, in_sentence: bool = False) -> None:
        self._flow = Flow()
        self._in_sentence = in_sentence
        self._starts_paragraph = True
        self._glued = False  # After a line break inside a word.

    def read(self, parent: Element) -> Flow:
        mixed = any((text or "").strip() for text in (parent.text, *(c.tail for c in parent)))
        self._add(parent.text)
        for element in parent:
            self._visit(element, mixed)
            self._add(element.tail)
        return self._flow

    def _add(self, text: str | None) -> None:
        text = (text or "").lstrip() if self._glued else text
        self._glued = self._glued and not text
        self._flow.add_collapsed(text)

    def _visit(self, element: Element, mixed: bool) -> None:
        tag, flow = local_name(element).lower(), self._flow
        if tag in _SKIPPED:
            return
        if element.get("break") == "no":
            flow.parts[-1:] = [part.rstrip(" ") for part in flow.parts[-1:]]
            self._glued = True
        elif tag in _BREAKS:
            self._add(" ")
        elif tag == "note":
            flow.add_aside(_Walker().read(element))
        elif tag == "choice" and len(element):
            self.read(min(element, key=lambda reading: local_name(reading) not in _PREFERRED))
        elif tag == "s" and not self._in_sentence:
            self._add_sentence(element)
        elif self._in_sentence or not _is_block(tag, mixed):
            self._add(" " if tag in _BLOCKS or (tag == "w" and _follows_word(element)) else None)
            self.read(element)
        else:
            flow.end_paragraph()
            self._starts_paragraph = True
            self.read(element).end_paragraph()
            self._starts_paragraph = True

    def _add_sentence(self, element: Element) -> None:
        inner = _Walker(in_sentence=True).read(element)
        self._flow.end_paragraph()
        self._flow.blocks.append(Block("".join(inner.parts).strip(), True, self._starts_paragraph))
        self._flow.blocks += inner.asides
        self._starts_paragraph = False


def _is_block(tag: str, mixed: bool) -> bool:
    """An unknown element is inline if it has text beside it."""
    return tag in _BLOCKS or not (mixed or tag in _INLINE)


def _follows_word(word: Element) -> bool:
    """Tokenised corpora may write no space between words."""
    previous = word.getprevious()
    if previous is None or previous.tail or word.get("join") in ("left", "both"):
        return False
    elided = (previous.text or "").endswith(("'", "’"))
    return not elided and previous.get("join") not in ("right", "both")
