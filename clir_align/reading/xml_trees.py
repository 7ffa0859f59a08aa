"""Parses users' XML. No entity is resolved, and nothing is fetched."""

import warnings
from html.entities import html5

from lxml import etree

from clir_align.errors import ClirAlignWarning, InputError
from clir_align.reading import limits

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def parse_xml(data: bytes, name: str, encoding: str | None = None) -> Element:
    """Return the root of a document, without its comments and processing instructions.

    A reference to an entity stays as it is written, unless it is a character such as `&nbsp;`.
    """
    check_size(data, name)
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        check_parser_limits(error.msg, name)
        raise InputError(f"{name} is not well-formed XML ({error.msg}): mend it.") from error
    _spell_entities(root, name)
    return root


def parse_decoded(text: str, name: str) -> Element:
    """Parse XML that is already decoded, whatever encoding it declares."""
    return parse_xml(text.lstrip().encode(), name, "utf-8")


def check_size(data: bytes, name: str) -> None:
    """Refuse markup whose tree would not fit in memory."""
    if len(data) > limits.MAX_XML_BYTES or data.count(b"<") > limits.MAX_XML_TAGS:
        raise InputError(
            f"{name} has more than {limits.MAX_XML_BYTES // 2**20} MB of markup or "
            f"{limits.MAX_XML_TAGS:,} tags: cut it into parts."
        )


def check_parser_limits(message: str, name: str) -> None:
    """Refuse a document if this message of the parser says that it is past a limit."""
    if "Excessive depth" in message:
        raise InputError(
            f"{name} nests elements more than {limits.MAX_XML_DEPTH} deep: save it as plain text."
        )
    if "XML_PARSE_HUGE" in message:
        raise InputError(f"{name} has a text or picture of over 10 MB in one tag: take it out.")


def local_name(element: Element) -> str:
    """Return an element's tag without its namespace; nothing for an entity reference."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: Element, name: str) -> str:
    """Return an attribute's value, in whatever namespace it is."""
    values = (value for key, value in element.items() if str(key).rpartition("}")[2] == name)
    return str(next(values, ""))


def _spell_entities(root: Element, name: str) -> None:
    unknown = set()
    for entity in root.iter(etree.Entity):
        written = entity.text or ""
        if written[1:] not in html5:
            unknown.add(written)
        entity.tail = html5.get(written[1:], written) + (entity.tail or "")
    etree.strip_elements(root, etree.Entity, with_tail=False)
    if unknown:
        notice = f"{name} uses entities such as {min(unknown)}, which are left as they are written."
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)
