"""A segment's element to its text and its tags, and those to what a reader of the original sees."""

import html
import re
import sys
from collections.abc import Iterator, Mapping

from clir_align.markup import ALONE, CLOSES, OPENS, Code, Parts, codes_of
from clir_align.reading.memories.metadata import attributes_of
from clir_align.reading.xml_trees import Element, attribute, local_name

# They hold or stand for the original's markup, and not its text.
_CODES = dict.fromkeys(["it", "ph", "ut", "x", "br"], ALONE)
_CODES |= dict.fromkeys(["bpt", "bx", "sc"], OPENS) | dict.fromkeys(["ept", "ex", "ec"], CLOSES)
_SPANS = frozenset(["hi", "g", "pc", "mrk", "sub"])
_TOOLS_MARK = re.compile(r"seg|x-sdl-.*|x-mq-.*")  # Segments, tracked insertions, bookmarks.
_NAMING = frozenset("x id mid i type ctype mtype subType startRef dataRef".split())  # noqa: SIM905
_TYPES_OF_XLIFF_2 = {"xlf:b": "bold", "xlf:i": "italic", "xlf:u": "underlined", "xlf:lb": "lb"}
_BREAK = " "
_BREAKS = re.compile(r"(\s?)\0[\0 ]*")  # No parsed text has a null.
# Line, page and column breaks, as TMX 1.4, XLIFF 1.2 and XLIFF 2 name them, and tools' own names.
_BREAK_TYPE = re.compile(r"(?:xlf:|x-(?:html-)?)?(?:lb|pb|cb|br|tab|line-?break)", re.IGNORECASE)
_BREAK_CODE = re.compile(  # In HTML, Word, OpenDocument, RTF and program strings.
    r"""</?(?:\w+:)?(?:br|hr|p|div|li|td|th|tr|h[1-6]|cr|tab|line-break)(?=[\s/>])
      | <text:s\b | \\(?:line|par|tab|page|cell)\b | \A(?:\\[nrt]|\s)+\Z""",
    re.IGNORECASE | re.VERBOSE,
)
_MEMOQ_CHARACTER = re.compile(r'<mq:ch\s+val="([^"]*)"')
_REFERENCE = re.compile(r"&#?\w+;")
_SIGNS = re.compile(r"[^\w<>{}\[\]*]+")  # Tools also give names and markup as equivalent text.


def read_segment(element: Element | None, originals: Mapping[str, str]) -> Parts:
    """Return a segment's text and its tags.

    Args:
        originals: The original's markup, by id, for the codes that do not hold theirs.
    """
    if element is None:
        return ()
    if not len(element):
        return (element.text,) if element.text else ()
    return tuple(filter(None, _parts(element, originals)))


def shown_texts(parts: Parts) -> list[str]:
    """Return a segment's text, and then that of each sub-flow, such as a footnote."""
    if len(parts) == 1 and isinstance(parts[0], str):
        return [parts[0].strip()]
    shown = (each if isinstance(each, str) else each.shown.replace(_BREAK, "\0") for each in parts)
    text = _BREAKS.sub(lambda match: match[1] or " ", "".join(shown)).strip()
    flows = (flow for code in codes_of(parts) for flow in _flows(code.content))
    return [text, *(each for flow in flows for each in shown_texts(flow) if each)]


def is_deleted(element: Element) -> bool:
    """Tell a tracked deletion of Trados or memoQ."""
    kind = element.get("mtype")
    return kind == "x-sdl-deleted" or (kind == "x-mq-tc" and attribute(element, "tctype") == "del")


def _flows(content: Parts) -> Iterator[Parts]:
    edges = [at for at, part in enumerate(content) if isinstance(part, Code) and part.name == "sub"]
    return (content[start + 1 : end] for start, end in zip(edges[::2], edges[1::2], strict=True))


def _parts(element: Element, originals: Mapping[str, str]) -> Iterator[str | Code]:
    yield element.text or ""
    for child in element:
        name = local_name(child)
        if name in _CODES:
            yield _code(child, name, originals)
        elif name == "cp":
            yield _code_point(child.get("hex", ""))
        elif name in _SPANS and not _TOOLS_MARK.fullmatch(child.get("mtype", "")):
            opening, closing = _ends(child, name, originals)
            yield from (opening, *_parts(child, originals), closing)
        elif not is_deleted(child):
            yield from _parts(child, originals)
        yield child.tail or ""


def _named(element: Element, name: str, edge: int) -> Code:
    get = element.get
    id = get("x") or get("id") or get("mid") or ""
    pair = get("i") or get("rid") or get("startRef") or id
    kind = _TYPES_OF_XLIFF_2.get(get("subType", "")) or get("subType")
    kind = kind or get("type") or get("ctype") or get("mtype") or ""
    return Code(name, edge, id, pair * bool(edge), kind, (), attributes_of(element, _NAMING))


def _code(element: Element, name: str, originals: Mapping[str, str]) -> Code:
    """XLIFF 2's codes take the names of those of XLIFF 1.2."""
    key = element.get("id") if name == "x" else element.get("dataRef")
    original = originals.get(key or "", "")
    content = read_segment(element, originals) or (original,) * bool(original)
    renamed = {"sc": "bpt", "ec": "ept"} if content else {"sc": "bx", "ec": "ex"}
    code = _named(element, renamed.get(name, name), _CODES[name])
    if name == "br":
        return code._replace(name="ph", type="lb", shown=_BREAK)
    return code._replace(content=content, shown=_stand_in(element, element.text or original))


def _ends(element: Element, name: str, originals: Mapping[str, str]) -> tuple[Code, Code]:
    opening = _named(element, "g" if name == "pc" else name, OPENS)
    closing = Code(opening.name, CLOSES, pair=opening.pair)
    start, end = (originals.get(element.get(f"dataRef{edge}", "")) for edge in ("Start", "End"))
    if start and end:
        opening = opening._replace(name="bpt", content=(start,))
        closing = closing._replace(name="ept", content=(end,))
    return opening, closing


def _stand_in(code: Element, markup: str) -> str:
    """Return the break or the character that a code stands for. Most stand for nothing."""
    if any(_BREAK_TYPE.fullmatch(code.get(key, "")) for key in ("type", "ctype", "subType")):
        return _BREAK
    equivalent = code.get("equiv-text") or code.get("equiv") or ""
    if _SIGNS.fullmatch(equivalent):
        return _character(equivalent)
    if len(code):  # The markup of a note, whose breaks are not the sentence's.
        return ""
    markup = markup or equivalent
    if match := _MEMOQ_CHARACTER.match(markup):
        return _character(html.unescape(match[1]))
    if _REFERENCE.fullmatch(markup) and html.unescape(markup) != markup:
        return _character(html.unescape(markup))
    return _BREAK if _BREAK_CODE.search(html.unescape(markup)) else ""


def _character(text: str) -> str:
    return text if text.strip(" \t\r\n\u2028\u2029") else _BREAK


def _code_point(digits: str) -> str:
    """XLIFF 2 writes so the characters that XML forbids."""
    code = int(digits, 16) if re.fullmatch("[0-9a-fA-F]{1,6}", digits) else sys.maxunicode + 1
    if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF:
        return "\ufffd"
    return chr(code) if code else _BREAK
