"""Tells a file's format from its content and its name, and reads it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from clir_align.errors import InputError
from clir_align.reading import limits
from clir_align.reading.containers import open_zip
from clir_align.reading.documents.blocks import Block
from clir_align.reading.documents.libreoffice import OLD_OFFICE_MARK, RTF_MARK, converted
from clir_align.reading.documents.subtitles import is_subtitles, read_subtitles
from clir_align.reading.encodings import decode, decode_markup, opening
from clir_align.reading.file_names import extension

if TYPE_CHECKING:
    from clir_align.reading.documents.odt import OpenDocument

_REFUSED = {
    b"%!PS": "in PostScript, which is not read: convert it to PDF",
    **dict.fromkeys(
        [b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ", b"BZh91AY", b"\x28\xb5\x2f\xfd", b"\x1f\x8b"],
        "an archive: unpack it first",
    ),
}
_PICTURE = re.compile(rb"(?s)\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP")
_BINARY_SUFFIXES = (".docx", ".docm", ".odt", ".epub", ".pdf", ".pptx", ".odp", ".xlsx", ".ods")
_MARKDOWN_SUFFIXES = (".md", ".markdown")
_HTML_SUFFIXES = (".html", ".htm", ".xhtml")
_XML_SUFFIXES = (".xml", ".tei", ".fodt")
_PDF_MARK_BYTES = 1024  # The standard lets other bytes come before the mark.
_PROLOGUE = r"(?>(?><\?.*?\?>\s*|<!--.*?-->\s*)*)"
_HTML = re.compile(rf"{_PROLOGUE}<(?:!doctype\s+html|html|head>\s*<|body)", re.I | re.DOTALL)
_XML = re.compile(rf"<\?xml\s|{_PROLOGUE}<(?:!DOCTYPE|TEI|teiCorpus|cesDoc|tmx|xliff)\b", re.DOTALL)


def read_document(
    data: bytes,
    path: Path,
    langs: Sequence[str],
    encoding: str | None,
    lines: bool,
    ocr: str = "auto",
) -> str | list[Block]:
    """Return the content of plain text, or the blocks of any other format."""
    name, suffix = str(path), extension(path)
    for mark, cause in _REFUSED.items():
        if data.startswith(mark):
            raise InputError(f"{name} is {cause}.")
    if _PICTURE.match(data):
        from clir_align.reading.documents.pictures import read_picture

        return read_picture(data, name, langs, ocr)
    if data.startswith((OLD_OFFICE_MARK, RTF_MARK)):
        data = converted(data, name, suffix)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_archive(data, name, langs, lines)
    if data.startswith(b"%PDF-") or (suffix == ".pdf" and b"%PDF-" in data[:_PDF_MARK_BYTES]):
        from clir_align.reading.documents.pdf import read_pdf

        return read_pdf(data, name, langs, ocr)
    start = "" if suffix in _MARKDOWN_SUFFIXES else opening(data)  # Markdown may open with a tag.
    is_html = bool(_HTML.match(start)) or suffix in _HTML_SUFFIXES
    if start and (is_html or _XML.match(start) or (suffix in _XML_SUFFIXES and start[0] == "<")):
        return _read_markup(decode_markup(data, name, langs, encoding), name, is_html, lines)
    if data and suffix in _BINARY_SUFFIXES:
        raise InputError(f"{name} is damaged, or is not a {suffix[1:]} file: save it again.")
    text = decode(data, name, langs, encoding)
    if text.count("\n") + text.count("\r") - text.count("\r\n") > limits.MAX_LINES:
        raise InputError(f"{name} has more than {limits.MAX_LINES:,} lines: cut it into parts.")
    if suffix in _MARKDOWN_SUFFIXES and not lines:
        from clir_align.reading.documents.markdown import read_markdown

        return read_markdown(text, name)
    return read_subtitles(text, lines) if is_subtitles(text, suffix) else text


def _read_archive(data: bytes, name: str, langs: Sequence[str], lines: bool) -> list[Block]:
    from clir_align.reading.documents import docx, epub, odt, pptx, workbooks

    with open_zip(data, name) as archive:
        parts = archive.namelist()
        if epub.CONTAINER in parts:
            return epub.read_epub(archive, name, langs)
        if odt.CONTENT in parts:
            return _read_open_document(odt.open_packed(archive, name), name, lines)
        if any(part.startswith("word/") for part in parts):
            return docx.read_docx(archive, name)
        if pptx.PRESENTATION in parts:
            return pptx.read_pptx(archive, name)
        if workbooks.WORKBOOK in parts:
            return workbooks.workbook_blocks(workbooks.excel_values(data, name), lines)
    raise InputError(f"{name} is an archive, not a document: unpack it, or save its text as docx.")


def _read_open_document(document: "OpenDocument", name: str, lines: bool) -> list[Block]:
    from clir_align.reading.documents import odt, workbooks

    if workbooks.is_spreadsheet(document):
        return workbooks.workbook_blocks(workbooks.ods_values(document, name), lines)
    return odt.read_odt(document, name)


def _read_markup(markup: str, name: str, is_html: bool, lines: bool) -> list[Block]:
    from clir_align.reading.documents import docx, html, odt, tei
    from clir_align.reading.xml_trees import local_name, parse_decoded

    if is_html:
        return html.read_html(markup, name)
    root = parse_decoded(markup, name)
    if local_name(root) in ("tmx", "xliff"):
        raise InputError(f"{name} holds both languages: give it alone, named .tmx or .xlf.")
    if "opendocument" in root.tag:
        return _read_open_document(odt.open_flat(root), name, lines)
    if "wordml" in root.tag or "wordprocessingml" in root.tag or "xmlPackage" in root.tag:
        return docx.read_flat(root, name)
    return tei.read_tei(root)
