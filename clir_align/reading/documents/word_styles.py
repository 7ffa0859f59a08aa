"""What Word's styles and direct formatting do to the characters of a run."""

from typing import NamedTuple

from clir_align.reading.documents.formatting import BOLD, ITALIC, Formats
from clir_align.reading.xml_trees import Element, attribute, local_name

_OFF = ("0", "false", "off")
_SHIFTS = {"superscript": 1, "subscript": -1}
_FORMATS = {"b": BOLD, "i": ITALIC}
_SWITCHES = "vanish", "b", "bCs", "i", "iCs", "rtl"

_Properties = dict[str, str]


class Look(NamedTuple):
    """How a run is shown.

    Attributes:
        shift: 1 above the line, and -1 below it.
        formats: Those that it has of itself, and not from its paragraph's style.
    """

    is_hidden: bool
    shift: int
    font: str
    formats: Formats = ()


def is_on(switch: Element | None) -> bool:
    """Tell whether a property is present and not turned off."""
    return switch is not None and attribute(switch, "val") not in _OFF


def value_at(element: Element, path: str) -> str:
    """Return the value of a property, or nothing."""
    found = element.find(path)
    return "" if found is None else attribute(found, "val")


class Styles:
    """A document's styles, each with what it inherits."""

    def __init__(self, root: Element | None) -> None:
        styles = () if root is None else root.iterfind("{*}style")
        self._styles = {attribute(style, "styleId"): style for style in styles}
        self._inherited: dict[str, _Properties] = {"": {}}

    def look(self, paragraph_style: str, formatting: Element | None) -> Look:
        """Return the look of a run, or of a paragraph's mark, from its `rPr`."""
        direct = _properties(formatting)
        outer, inner = self._of(paragraph_style), self._of(direct.get("rStyle", ""))
        merged = outer | inner | direct
        # `vanish` is a toggle property (ECMA-376, 17.7.3): two styles that set it cancel out.
        is_toggled = _is_set(outer, "vanish") != _is_set(inner, "vanish")
        is_hidden = _is_set(direct, "vanish") if "vanish" in direct else is_toggled
        own = inner | direct
        formats = tuple(
            format
            for key, format in _FORMATS.items()
            if _is_set(own, key) or (_is_set(own, f"{key}Cs") and _is_set(merged, "rtl"))
            if not _is_set(outer, key)
        )
        shift = _SHIFTS.get(merged.get("vertAlign", ""), 0)
        return Look(is_hidden, shift, merged.get("rFonts", ""), formats)

    def _of(self, name: str) -> _Properties:
        if name not in self._inherited:
            properties: _Properties = {}
            seen, ancestor = set(), name
            while ancestor in self._styles and ancestor not in seen:
                seen.add(ancestor)
                properties = _properties(self._styles[ancestor].find("{*}rPr")) | properties
                ancestor = value_at(self._styles[ancestor], "{*}basedOn")
            self._inherited[name] = properties
        return self._inherited[name]


def _properties(formatting: Element | None) -> _Properties:
    properties = {}
    for setting in () if formatting is None else formatting:
        tag = local_name(setting)
        if tag in (*_SWITCHES, "vertAlign", "rStyle"):
            properties[tag] = attribute(setting, "val")
        elif tag == "rFonts" and (font := attribute(setting, "ascii")):
            properties[tag] = font
    return properties


def _is_set(properties: _Properties, switch: str) -> bool:
    return properties.get(switch, "off") not in _OFF
