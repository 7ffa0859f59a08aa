"""Word documents, as they read with every tracked change accepted."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from zipfile import ZipFile

from clir_align.errors import ClirAlignWarning
from clir_align.reading.containers import read_part
from clir_align.reading.documents.blocks import Block, Flow, count_of
from clir_align.reading.documents.formatting import link_to
from clir_align.reading.documents.formulas import needs_space, office_formula
from clir_align.reading.documents.office_parts import Link, links_of, parts_by_kind
from clir_align.reading.documents.symbols import coded_symbol, in_font, shifted
from clir_align.reading.documents.word_styles import Look, Styles, is_on, value_at
from clir_align.reading.xml_trees import Element, attribute, local_name, parse_xml

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "\u2011"}
# `Fallback` repeats a text box for old readers, `pPr` holds tab stops, and `rt` is ruby.
_SKIPPED = frozenset(["del", "moveFrom", "Fallback", "pPr", "rPr", "sectPr", "sdtPr", "rt"])
_SKIPPED_IN_2003 = ("Word.Comment", "Word.Deletion")
_CALLS = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
_ASIDES = ("txbxContent", "footnote", "endnote")  # Word 2003 writes a note where it is called.
_SIDE_PARTS = ("footnotes", "endnotes", "styles")
_MAIN_PART = "word/document.xml"
_LINK_FIELD = re.compile(r'\s*HYPERLINK\s+(\\l\s+)?"?([^"\s][^"]*)')
_PLAIN = Look(is_hidden=False, shift=0, font="")


def read_docx(archive: ZipFile, name: str) -> list[Block]:
    """Return the body's paragraphs. Headers, footers and comments are left out."""
    main = parts_by_kind(archive, "", name).get("officeDocument", _MAIN_PART)
    related = parts_by_kind(archive, main, name)
    parts = {
        kind: parse_xml(read_part(archive, part, name), name)
        for kind in _SIDE_PARTS
        if (part := related.get(kind, f"word/{kind}.xml")) in archive.namelist()
    }
    links = {kind: links_of(archive, related.get(kind, ""), name) for kind in parts}
    root = parse_xml(read_part(archive, main, name), name)
    return _read(root, parts, name, links | {"document": links_of(archive, main, name)})


def read_flat(root: Element, name: str) -> list[Block]:
    """Return the paragraphs of a document saved as one XML file, by Word 2003 or later."""
    packed = {attribute(part, "name"): part for part in root.iterfind("{*}part")}
    parts = {
        kind: found
        for kind in _SIDE_PARTS
        for found in packed.get(f"/word/{kind}.xml", root).iter(f"{{*}}{kind}")
    }
    return _read(packed.get(f"/{_MAIN_PART}", root), parts, name, {})


def _read(
    root: Element, parts: Mapping[str, Element], name: str, links: dict[str, dict[str, Link]]
) -> list[Block]:
    if root.find(".//{*}altChunk") is not None:
        notice = f"{name} embeds another document, which is left out: save it again from Word."
        warnings.warn(notice, ClirAlignWarning, stacklevel=3)
    document = _Document(Styles(parts.get("styles")), links)
    document.read_fields(root)
    for kind in _CALLS.values():
        for note in parts.get(f"{kind}s", ()):
            document.notes[kind, attribute(note, "id")] = note
            document.read_fields(note)
    walker = _Walker(document)
    for body in root.iter("{*}body"):
        walker.walk(body)
    return walker.flow.finish()


@dataclass
class _Document:
    styles: Styles
    links: dict[str, dict[str, Link]]  # By the root element of the part that has them.
    codes: set[Element] = field(default_factory=set)  # The runs inside fields' instructions.
    addresses: dict[Element, str] = field(default_factory=dict)  # Of the runs of link fields.
    # By kind and number. Each is taken out as it is called.
    notes: dict[tuple[str, str], Element] = field(default_factory=dict)

    def read_fields(self, root: Element) -> None:
        """Tell instructions from results. Fields inside an instruction keep theirs there."""
        fields: list[list[Element]] = []  # For each open field, its runs so far.
        has_result: list[bool] = []
        for element in root.iter("{*}r", "{*}fldChar"):
            kind = attribute(element, "fldCharType") if local_name(element) == "fldChar" else ""
            if kind == "begin":
                fields.append([])
                has_result.append(False)
            elif fields and not kind:
                fields[-1].append(element)
            elif fields:
                if not has_result[-1]:
                    self.codes.update(fields[-1][:-1])  # The last run may go on with the result.
                has_result[-1] = True
                if kind == "end":
                    runs, _ = fields.pop(), has_result.pop()
                    instruction = "".join(run.findtext("{*}instrText") or "" for run in runs)
                    if address := _field_address(instruction):
                        self.addresses |= dict.fromkeys(runs, address)
                    if fields:
                        fields[-1] += runs


def _field_address(instruction: str) -> str | None:
    match = _LINK_FIELD.match(instruction)
    return "#" * bool(match[1]) + match[2].strip() if match else None


class _Walker:
    def __init__(self, document: _Document, in_note: bool = False) -> None:
        self.flow = Flow()
        self._document = document
        self._in_note = in_note
        self._style = ""  # Of the paragraph.
        self._in_prompt = False

    def walk(self, parent: Element, look: Look = _PLAIN) -> Flow:
        for element in parent:
            tag = local_name(element)
            if tag not in _SKIPPED:
                self._visit(element, tag, look)
            if tag in _CALLS and attribute(element, "customMarkFollows") in ("1", "true", "on"):
                break  # The rest of the run is the note's mark.
        return self.flow

    def _visit(self, element: Element, tag: str, look: Look) -> None:
        if tag == "r":
            self._run(element)
        elif tag == "p":
            self._paragraph(element)
        elif tag in ("tbl", "tr", "tc"):
            self._table_part(element, tag)
        elif tag in ("hyperlink", "fldSimple") and (address := self._address(element)) is not None:
            with self.flow.formatted(link_to(address)):
                self.walk(element, look)
        elif tag == "sdt":
            self._control(element)
        elif tag in _ASIDES:
            self.flow.add_aside(_Walker(self._document, self._in_note).walk(element))
        elif tag in _CALLS and not self._in_note:
            note = self._document.notes.pop((_CALLS[tag], attribute(element, "id")), None)
            if note is not None:
                self.flow.add_aside(_Walker(self._document, in_note=True).walk(note))
        elif tag in ("oMath", "oMathPara"):
            formula = "" if self._in_prompt else office_formula(element)
            self.flow.add(" " * needs_space(self.flow.last_part, formula) + formula)
        elif tag == "AlternateContent":
            for choice in list(element)[:1]:
                self.walk(choice, look)
        elif (text := _characters(element, tag, look)) is not None:
            self.flow.add(text)
        elif tag != "annotation" or attribute(element, "type") not in _SKIPPED_IN_2003:
            self.walk(element, look)

    def _run(self, run: Element) -> None:
        look = self._document.styles.look(self._style, run.find("{*}rPr"))
        if not (look.is_hidden or self._in_prompt or run in self._document.codes):
            address = self._document.addresses.get(run)
            with self.flow.formatted(*[link_to(address)] if address else [], *look.formats):
                self.walk(run, look)

    def _address(self, element: Element) -> str | None:
        """Return where a link leads; nothing for another field."""
        if local_name(element) == "fldSimple":
            return _field_address(attribute(element, "instr"))
        links = self._document.links.get(local_name(element.getroottree().getroot()), {})
        link, anchor = links.get(attribute(element, "id")), attribute(element, "anchor")
        return (link.part if link else "") + "#" * bool(anchor) + anchor

    def _paragraph(self, paragraph: Element) -> None:
        self._style = style = value_at(paragraph, "{*}pPr/{*}pStyle")
        self.walk(paragraph)
        mark = paragraph.find("{*}pPr/{*}rPr")
        if not (self._document.styles.look(style, mark).is_hidden or _runs_on(paragraph)):
            self.flow.end_paragraph(keep_empty=True)

    def _table_part(self, element: Element, tag: str) -> None:
        grid = self.flow.grid
        if tag == "tbl":
            self.flow.end_paragraph()
            grid.start_table()
            self.walk(element)
        elif tag == "tc":
            with grid.next_cell(count_of(value_at(element, "{*}tcPr/{*}gridSpan"))):
                self.walk(element).end_paragraph()
        elif element.find("{*}trPr/{*}del") is None:
            grid.start_row(count_of(value_at(element, "{*}trPr/{*}gridBefore"), 0))
            self.walk(element)

    def _control(self, control: Element) -> None:
        """A control that nobody has filled in shows a prompt."""
        outer = self._in_prompt
        self._in_prompt = outer or is_on(control.find("{*}sdtPr/{*}showingPlcHdr"))
        self.walk(control)
        self._in_prompt = outer


def _characters(element: Element, tag: str, look: Look) -> str | None:
    if tag == "t":
        return shifted(in_font((element.text or "").replace("\n", " "), look.font), look.shift)
    if tag in ("sym", "symEx"):
        return coded_symbol(attribute(element, "char"), attribute(element, "font"))
    if tag == "ddList":  # A form's drop-down list shows its chosen entry.
        entries = [attribute(entry, "val") for entry in element.iterfind("{*}listEntry")]
        chosen = count_of(value_at(element, "{*}result") or value_at(element, "{*}default"), 0)
        return entries[chosen] if chosen < len(entries) else ""
    return _CHARACTERS.get(tag)


def _runs_on(paragraph: Element) -> bool:
    """A paragraph goes on in the next if its end is deleted, or if it is a dropped capital."""
    frame = paragraph.find("{*}pPr/{*}framePr")
    if frame is not None and attribute(frame, "dropCap") in ("drop", "margin"):
        return True
    marks = paragraph.iterfind("{*}pPr/{*}rPr/*")
    return any(local_name(mark) in ("del", "moveFrom") for mark in marks)
