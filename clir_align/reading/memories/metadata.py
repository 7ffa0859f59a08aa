"""The attributes, notes and properties of a memory's elements."""

import functools
from collections.abc import Container, Iterator
from typing import TypeVar

from clir_align.markup import Attributes, Note
from clir_align.reading.xml_trees import XML_LANG, Element, local_name

Value = TypeVar("Value")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NOTES = "{*}note", "{*}prop", "{*}ude", "{*}map"
_GROUPS = "{*}notes", "{*}context-group", "{*}prop-group", "{*}metadata", "{*}metaGroup"
# XLIFF's kinds of property, and Trados's, with the attribute that names each.
_PROPERTIES = {"context": "context-type", "prop": "prop-type", "meta": "type", "value": "key"}
_CHILDREN = (*_NOTES, *_GROUPS, *(f"{{*}}{name}" for name in _PROPERTIES))


@functools.lru_cache(maxsize=4096)
def _first_seen(value: object) -> object:
    return value


def shared(value: Value) -> Value:
    """Return an equal value that is held already, if there is one: most units repeat others'."""
    return _first_seen(value)  # type: ignore[return-value]


def attributes_of(element: Element, known: Container[str] = ()) -> Attributes:
    """Return an element's other attributes, without their namespaces."""
    if not (items := element.items()):
        return ()
    named = ((_name(str(key)), str(value)) for key, value in items if key != _SPACE)
    return shared(tuple([item for item in named if item[0] not in known]))


def notes_of(element: Element) -> tuple[Note, ...]:
    """Return an element's notes and properties, in order. Properties are as TMX has them."""
    return shared(tuple(_notes(element))) if len(element) else ()


def _name(key: str) -> str:
    return "xml:lang" if key in (XML_LANG, "lang") else key.rpartition("}")[2]


def _notes(element: Element) -> Iterator[Note]:
    for child in element.iterchildren(*_CHILDREN):
        name = local_name(child)
        if f"{{*}}{name}" in _GROUPS:
            yield from _notes(child)
        elif kind := child.get(_PROPERTIES.get(name, "type")):
            others = attributes_of(child, ("type", _PROPERTIES.get(name, "")))
            yield Note("prop", (("type", kind), *others), child.text or "")
        else:
            text = "" if name == "ude" else child.text or ""
            yield Note(name, attributes_of(child), text, notes_of(child))
