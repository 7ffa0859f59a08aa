"""The tags and the units of a document's sentences, as JSON."""

from collections.abc import Sequence
from typing import Any

from clir_align.markup import Attributes, Code, Header, Markup, Note, Parts, Segment, Unit
from clir_align.model import Text


def encoded(texts: Sequence[Text]) -> dict[str, Any] | None:
    """Return the markup of both sides, unless they have none. Units and headers are numbered."""
    markups = [[each.markup for each in text.sentences] for text in texts]
    if not any(map(any, markups)):
        return None
    units: dict[Unit, int] = {}
    headers: dict[Header, int] = {}
    sides = [
        [
            each and [each.parts, each.unit and units.setdefault(each.unit, len(units)), *each[2:]]
            for each in side
        ]
        for side in markups
    ]
    rows = [
        [
            each.id,
            each.attributes,
            each.notes,
            each.segments,
            headers.setdefault(each.header, len(headers)),
            each.is_kept,
        ]
        for each in units
    ]
    return {"headers": list(headers), "units": rows, "sides": sides}


def decoded(record: dict[str, Any]) -> list[list[Markup | None]]:
    """Return the markup of each sentence, on each side."""
    headers = [
        Header(format, _attributes(own), _notes(notes)) for format, own, notes in record["headers"]
    ]
    units = [
        Unit(
            id,
            _attributes(own),
            _notes(notes),
            tuple(map(_segment, segments)),
            headers[header],
            is_kept,
        )
        for id, own, notes, segments, header, is_kept in record["units"]
    ]
    return [
        [
            each and Markup(_parts(each[0]), None if each[1] is None else units[each[1]], *each[2:])
            for each in side
        ]
        for side in record["sides"]
    ]


def _attributes(rows: list[list[str]]) -> Attributes:
    return tuple((name, value) for name, value in rows)


def _notes(rows: list[Any]) -> tuple[Note, ...]:
    return tuple(
        Note(name, _attributes(own), text, _notes(inner)) for name, own, text, inner in rows
    )


def _segment(row: list[Any]) -> Segment:
    return Segment(row[0], _attributes(row[1]), _notes(row[2]), _parts(row[3]))


def _parts(rows: list[Any]) -> Parts:
    return tuple(row if isinstance(row, str) else _code(Code(*row)) for row in rows)


def _code(raw: Any) -> Code:
    code: Code = raw._replace(content=_parts(raw.content), attributes=_attributes(raw.attributes))
    return code
