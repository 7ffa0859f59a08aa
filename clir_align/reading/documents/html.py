"""Web pages and the chapters of books: the text that a browser shows."""

import re
import unicodedata

from lxml import etree

from clir_align.errors import InputError
from clir_align.reading.documents.blocks import Block, Flow, Grid, count_of
from clir_align.reading.documents.formatting import BOLD, ITALIC, Format, link_to
from clir_align.reading.documents.formulas import mathml_formula, needs_space
from clir_align.reading.documents.html_looks import (
    StyleSheet,
    calls_in,
    is_note,
    is_note_call,
    is_unseen,
)
from clir_align.reading.documents.symbols import shifted
from clir_align.reading.encodings import split_lines
from clir_align.reading.wrapping import paragraphs_of
from clir_align.reading.xml_trees import (
    Element,
    check_parser_limits,
    check_size,
    local_name,
    parse_decoded,
)

_BLOCKS = frozenset(
    """address article aside blockquote body caption center dd details dialog div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu ol p
    search section summary table td th tr ul""".split()  # noqa: SIM905
)
# EPUB's `case` repeats the `default` that follows it.
_SKIPPED = frozenset(
    """annotation audio button canvas case datalist del iframe nav noembed noframes noscript rp rt
    script select style svg template textarea title video xml""".split()  # noqa: SIM905
)
_OWN_LINE = ("block", "list-item", "flex", "grid", "table-row", "table-cell")
_SHIFTS = {"sup": 1, "sub": -1}
_BOLD_STYLE = re.compile(r"font-weight\s*:\s*(?:bold|[6-9]00)", re.IGNORECASE)
_ITALIC_STYLE = re.compile(r"font-style\s*:\s*(?:italic|oblique)", re.IGNORECASE)
_CLOSING = re.compile(r"</(?:body|html)\s*>", re.IGNORECASE)  # libxml2 drops what follows these.


def read_html(markup: str, name: str, grid: Grid | None = None, css: str = "") -> list[Block]:
    """Return a page's paragraphs, without its scripts, styles, menus and hidden parts.

    The chapters of a book share their `css`, and a `grid` that gives each table its own number.
    """
    root = _parse(markup, name)
    return [] if root is None else _Walker(root, css).walk(root, Flow(grid=grid or Grid())).finish()


def _parse(markup: str, name: str) -> Element | None:
    data = _CLOSING.sub("", markup).encode()
    check_size(data, name)
    if markup.lstrip().startswith("<?xml"):
        try:  # Only an XML parser knows that `<script/>` is closed.
            return parse_decoded(markup, name)
        except InputError:
            pass
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root: Element | None = etree.fromstring(data, parser)
    for error in parser.error_log:
        if error.level_name == "FATAL":  # The parser stopped there, and kept what it had.
            check_parser_limits(error.message, name)
            raise InputError(f"{name} cannot be read ({error.message.strip()}): save it as text.")
    return root


class _Walker:
    def __init__(self, root: Element, css: str) -> None:
        own = (style.text or "" for style in root.iter("{*}style") if style.get("media") != "print")
        self._sheet = StyleSheet("\n".join([css, *own]))
        self._by_address = {f"#{each.get('id')}": each for each in root.iterfind(".//*[@id]")}
        self._notes_read: set[Element] = set()
        self._in_note = False

    def walk(self, parent: Element, flow: Flow, shift: int = 0) -> Flow:
        flow.add_collapsed(shifted(parent.text or "", shift))
        for element in parent:
            tag = local_name(element).lower()
            if tag not in _SKIPPED and element not in self._notes_read:
                display = self._sheet.display(element, tag)
                if display != "none" and not is_unseen(element, tag):
                    self._visit(element, tag, display, flow, shift)
            flow.add_collapsed(shifted(element.tail or "", shift))
        return flow

    def _visit(self, element: Element, tag: str, display: str, flow: Flow, shift: int) -> None:
        self._by_address.pop(f"#{element.get('id')}", None)  # Read here, and so not again.
        if is_note_call(element, tag):
            self._add_note(element, flow)
        elif tag == "sup" and (calls := calls_in(element)):
            for call in calls:
                self._add_note(call, flow)
        elif tag == "br":
            flow.add("\n")
        elif tag == "img":
            flow.add(_pictured_character(element, opens_paragraph=not flow.parts))
        elif tag == "math":
            formula = mathml_formula(element)
            flow.add(" " * needs_space(flow.last_part, formula) + formula)
        elif tag == "q":
            flow.add("“")
            self.walk(element, flow, shift).add("”")
        elif tag == "pre":
            flow.end_paragraph()
            for paragraph in paragraphs_of(split_lines(_preformatted(element))):
                flow.blocks.append(Block(paragraph, cell=flow.grid.cell))
        elif tag in _BLOCKS:
            self._add_block(element, tag, flow)
        elif display in _OWN_LINE:
            flow.break_line()
            self.walk(element, flow, shift).break_line()
        else:
            with flow.formatted(*_formats(element, tag)):
                self.walk(element, flow, _SHIFTS.get(tag, shift))

    def _add_block(self, element: Element, tag: str, flow: Flow) -> None:
        flow.end_paragraph()
        if tag in ("td", "th"):
            columns, rows = count_of(element.get("colspan")), count_of(element.get("rowspan"))
            with flow.grid.next_cell(columns, rows):
                self.walk(element, flow).end_paragraph()
            return
        if tag == "table":
            flow.grid.start_table()
        elif tag == "tr":
            flow.grid.start_row()
        self.walk(element, flow).end_paragraph()

    def _add_note(self, call: Element, flow: Flow) -> None:
        """Bring a note that stands further on to the paragraph that calls it."""
        note = None if self._in_note else self._by_address.pop(call.get("href", ""), None)
        if note is not None and is_note(note):
            self._notes_read.add(note)
            self._in_note = True
            flow.add_aside(self.walk(note, Flow()))
            self._in_note = False


def _formats(element: Element, tag: str) -> list[Format]:
    style, address = element.get("style", ""), element.get("href")
    formats = [link_to(address)] if tag == "a" and address else []
    formats += [BOLD] if tag in ("b", "strong") or _BOLD_STYLE.search(style) else []
    return formats + ([ITALIC] if tag in ("i", "em") or _ITALIC_STYLE.search(style) else [])


def _pictured_character(picture: Element, opens_paragraph: bool) -> str:
    """Return the emoji, or the initial of a paragraph's first word, that a picture stands for."""
    character = picture.get("alt", "").rstrip("\ufe0f")
    if len(character) != 1:
        return ""
    is_initial = opens_paragraph and character.isupper()
    return character if is_initial or unicodedata.category(character) == "So" else ""


def _preformatted(element: Element) -> str:
    if local_name(element) in _SKIPPED:
        return ""
    inner = "".join(_preformatted(child) + (child.tail or "") for child in element)
    return "\n" if local_name(element) == "br" else (element.text or "") + inner
