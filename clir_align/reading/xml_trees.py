"""Parses users' XML. No entity is resolved, and nothing is fetched."""

from lxml import etree

from clir_align.errors import InputError

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def parse_xml(data: bytes, name: str) -> Element:
    """Return the root of a document, without its comments and processing instructions."""
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{name} is not well-formed XML ({error.msg}): mend it.") from error


def local_name(element: Element) -> str:
    """Return an element's tag without its namespace; nothing for an entity reference."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""
