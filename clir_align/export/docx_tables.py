"""A Word document that is one table, with a column for each language."""

import io
import zipfile
from collections.abc import Iterable, Sequence

from clir_align.export.grids import Row
from clir_align.export.workbooks import DOUBTFUL_FILL
from clir_align.export.xml_formats import DECLARATION, xml_text
from clir_align.languages.scripts import is_right_to_left

_SCHEMAS = "http://schemas.openxmlformats.org"
_WORD = f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"'
_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_CONTENT_TYPES = (
    f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    f'<Override PartName="/word/document.xml" ContentType="{_TYPE}.document.main+xml"/>'
    f'<Override PartName="/word/comments.xml" ContentType="{_TYPE}.comments+xml"/></Types>'
)
_WIDTH = 9000  # Twentieths of a point, between the margins of A4.
_EDGES = "top", "left", "bottom", "right", "insideH", "insideV"


def docx_bytes(langs: Sequence[str], rows: Iterable[tuple[Row, Sequence[str]]]) -> bytes:
    """Return the file. The lines that come with a row are a comment on its last cell."""
    table, comments = [_row(Row(list(langs)), ["en"] * len(langs), None)], list[str]()
    for row, lines in rows:
        table.append(_row(row, langs, len(comments) if lines else None))
        if lines:
            text = "".join(f"<w:p>{_run(line, '')}</w:p>" for line in lines)
            comments.append(
                f'<w:comment w:id="{len(comments)}" w:author="clir-align">{text}</w:comment>'
            )
    borders = "".join(f'<w:{edge} w:val="single" w:sz="4" w:color="999999"/>' for edge in _EDGES)
    grid = f'<w:gridCol w:w="{_WIDTH // len(langs)}"/>' * len(langs)
    parts = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _relationship("officeDocument", "word/document.xml"),
        "word/_rels/document.xml.rels": _relationship("comments", "comments.xml"),
        "word/comments.xml": f"<w:comments {_WORD}>{''.join(comments)}</w:comments>",
        "word/document.xml": (
            f'<w:document {_WORD}><w:body><w:tbl><w:tblPr><w:tblW w:w="{_WIDTH}" w:type="dxa"/>'
            f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid>{''.join(table)}</w:tbl><w:p/></w:body></w:document>"
        ),
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for name, text in parts.items():
            package.writestr(zipfile.ZipInfo(name), DECLARATION + text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _relationship(kind: str, part: str) -> str:
    return (
        f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" '
        f'Type="{_SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{part}"/>'
        "</Relationships>"
    )


def _row(row: Row, langs: Sequence[str], comment: int | None) -> str:
    shade = f'<w:tcPr><w:shd w:val="clear" w:fill="{DOUBTFUL_FILL}"/></w:tcPr>' * row.is_doubtful
    cells = []
    for number, (text, lang) in enumerate(zip(row.cells, langs, strict=True), 1):
        leftwards = is_right_to_left(lang)
        language = f'<w:lang w:{"bidi" if leftwards else "val"}="{xml_text(lang, True)}"/>'
        content = _run(str(text), "<w:rtl/>" * leftwards + language)
        if comment is not None and number == len(langs):
            content = (
                f'<w:commentRangeStart w:id="{comment}"/>{content}'
                f'<w:commentRangeEnd w:id="{comment}"/>'
                f'<w:r><w:commentReference w:id="{comment}"/></w:r>'
            )
        cells.append(
            f"<w:tc>{shade}<w:p><w:pPr>{'<w:bidi/>' * leftwards}</w:pPr>{content}</w:p></w:tc>"
        )
    return f"<w:tr>{''.join(cells)}</w:tr>"


def _run(text: str, properties: str) -> str:
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{xml_text(text)}</w:t></w:r>'
