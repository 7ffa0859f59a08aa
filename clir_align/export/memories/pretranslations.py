"""A pre-translated document, as XLIFF, a table or a two-column docx."""

from collections.abc import Callable, Iterable, Iterator

from clir_align.export.docx_tables import docx_bytes
from clir_align.export.grids import GRIDS, Grid, Row
from clir_align.export.memories import xliff
from clir_align.export.memories.elements import written
from clir_align.export.memories.units import segment_of
from clir_align.export.workbooks import Column, text_column
from clir_align.export.xml_formats import xml_text
from clir_align.markup import Header, Note
from clir_align.memories.results import EXACT, Pretranslation, Suggestion

_COLUMNS = Column("notes", 50), Column("match", 8), Column("state", 9), Column("band", 12)


def notes_of(suggestion: Suggestion) -> list[str]:
    """Return what to change, and the known terms."""
    terms = "; ".join(f"{source} = {target}" for source, target in suggestion.terms)
    return list(filter(None, [suggestion.note, terms and f"Terms: {terms}"]))


def _percentage(suggestion: Suggestion) -> int:
    return round(100 * suggestion.match.similarity) if suggestion.match else 0


def _xliff(document: Pretranslation) -> Iterator[str]:
    langs = document.source.lang, document.target.lang
    yield xliff.OPENING + xliff.file_start(document.source.name, langs, _counts(document), Header())
    for number, each in enumerate(document, 1):
        (source,) = xliff.contents(
            [segment_of(document.source, each.source, each.source_text).parts]
        )
        lines = [f"<source>{source}</source>", '<target state="needs-translation"></target>']
        if match := each.match:
            state = "translated" if each.state == EXACT else xliff.TO_REVIEW
            kind = "exact-match" if match.similarity == 1 else "fuzzy-match"
            about = [("match-quality", f"{_percentage(each)}%"), ("origin", match.document)]
            texts = map(xml_text, (each.target_text, match.source_text, match.target_text))
            target, old_source, old_target = texts
            lines[1:] = (
                f'<target state="{state}" state-qualifier="{kind}">{target}</target>',
                f"<alt-trans{written(about)}><source>{old_source}</source>"
                f"<target>{old_target}</target></alt-trans>",
            )
        lines += xliff.note_lines(Note("note", (), text) for text in notes_of(each))
        yield xliff.unit_element(
            {"id": str(number), "approved": "yes" * (each.state == EXACT)}, lines
        )
    yield xliff.FILE_END + xliff.CLOSING


def _grid(document: Pretranslation) -> Grid:
    rows = (
        Row(
            [
                each.source_text,
                each.target_text,
                "\n".join(notes_of(each)),
                _percentage(each),
                each.state,
                each.band,
            ],
            each.state != EXACT,
        )
        for each in document
    )
    columns = [text_column(document.source.lang), text_column(document.target.lang), *_COLUMNS]
    return Grid("Translation", columns, 3, rows, _counts(document))


def _docx(document: Pretranslation) -> Iterator[bytes]:
    rows = (
        (
            Row([each.source_text, each.target_text], each.state != EXACT),
            [f"{_percentage(each)}%, {each.state}", *notes_of(each)]
            * bool(each.match or each.terms),
        )
        for each in document
    )
    yield docx_bytes([document.source.lang, document.target.lang], rows)


def _counts(document: Pretranslation) -> str:
    return "Words: " + ", ".join(f"{band}: {count}" for band, count in document.words.items())


PRETRANSLATIONS: dict[str, Callable[[Pretranslation], Iterable[str | bytes]]] = {
    "xliff": _xliff,
    "xlsx": lambda document: GRIDS["xlsx"](_grid(document)),
    "docx": _docx,
}
