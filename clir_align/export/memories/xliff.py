"""XLIFF 1.2."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, groupby

from clir_align.export.memories.elements import numbered, property_of, sorted_out, written
from clir_align.export.memories.units import BeadUnit, units_of
from clir_align.export.xml_formats import DECLARATION, xml_text
from clir_align.markup import CLOSES, OPENS, Code, Header, Note, Parts, Segment
from clir_align.model import DOUBTFUL, Alignment
from clir_align.version import __version__

OPENING = f'{DECLARATION}<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n'
FILE_END, CLOSING = "    </body>\n  </file>\n", "</xliff>\n"
TO_REVIEW = "needs-review-translation"

_OF_FILE = frozenset(
    ["original", "datatype", "date", "category", "product-name", "product-version", "build-num"]
)
_OF_UNIT = frozenset(
    """approved translate restype resname extradata help-id menu menu-option menu-name coord font
    css-style style exstyle extype maxbytes minbytes size-unit maxheight minheight maxwidth minwidth
    charclass""".split()  # noqa: SIM905
)
_OF_TARGET = frozenset(["state", "state-qualifier", "equiv-trans"])
_OF_NOTE = frozenset(["xml:lang", "from", "priority", "annotates"])
_OF_CODE = {"ph": ("assoc",), "it": ("rid",), "mrk": ("comment",), "sub": ("datatype",)}
_OF_CODE |= dict.fromkeys(["bpt", "ept", "bx", "ex"], ("rid",))
# The values that the schema lists. Any other starts with `x-`.
_DELIMITERS, _PLACEHOLDERS = ("bold", "italic", "underlined", "link"), ("image", "pb", "lb")
_MARKS = "term", "protected", "phrase", "abbrev", "acronym", "name", "formula", "symbol"
_CONTEXTS = "database", "element", "linenumber", "paramnotes", "record", "sourcefile"
_DATA_TYPES = "plaintext", "html", "xhtml", "xml", "rtf"
_FROM_OTHERS = {"ulined": "underlined", "begin": "open", "end": "close"}
_FROM_OTHERS |= {"p": "preceding", "f": "following", "b": "both"}
_STATES_OF_XLIFF_2 = {"initial": "new", "reviewed": "signed-off"}
_OUR_NOTE = re.compile(r"confidence \d\.\d+, pass \S+|method:.*\|version:.*")


def xliff_lines(alignments: Iterable[Alignment]) -> Iterator[str]:
    """Yield one `file` for each document, or for each that it was read from."""
    yield OPENING
    for alignment in alignments:
        name = alignment.name or alignment.source.name
        langs = alignment.source.lang, alignment.target.lang
        files = [
            (key, list(own))
            for key, own in groupby(units_of(alignment), lambda each: each.unit.header)
        ]
        for header, units in files or [(Header(), [])]:
            yield file_start(name, langs, alignment.signature, header)
            yield from map(_unit, units, _distinct_ids([each.unit.id for each in units]))
            yield FILE_END
    yield CLOSING


def file_start(name: str, langs: Sequence[str], signature: str, header: Header) -> str:
    """Return all of a `file` that comes before its units."""
    own, others = sorted_out(header.attributes, _OF_FILE)
    if header.format != "xliff" and "datatype" in own:
        own["datatype"] = _listed(own["datatype"], _DATA_TYPES)
    stated = {"original": name or "text", "source-language": langs[0], "target-language": langs[1]}
    notes = (  # A header has no properties.
        Note("note", (("from", kind),), each.text)
        if (kind := dict(each.attributes).get("type"))
        else each
        for each in (*header.notes, *others)
        if each.name != "ude" and not _OUR_NOTE.fullmatch(each.text)
    )
    return (
        f"  <file{written((stated | {'datatype': 'plaintext'} | own).items())}>\n"
        f"    <header><note>{xml_text(signature)}</note>{''.join(note_lines(notes))}"
        f'<tool tool-id="clir-align" tool-name="clir-align" tool-version="{__version__}"/>'
        "</header>\n    <body>\n"
    )


def unit_element(attributes: dict[str, str], lines: Iterable[str]) -> str:
    """Return a `trans-unit`."""
    start = f'      <trans-unit{written(attributes.items())} xml:space="preserve">\n'
    return start + "".join(f"        {line}\n" for line in lines) + "      </trans-unit>\n"


def contents(segments: Sequence[Parts]) -> list[str]:
    """Return the content of each of a unit's segments."""
    return list(map(_content, numbered(segments, _has_id)))


def note_lines(notes: Iterable[Note]) -> Iterator[str]:
    """Yield the notes, and then the properties as one group of contexts."""
    contexts = ""
    for note in notes:
        if kind := dict(note.attributes).get("type"):
            contexts += f"<context{written([('context-type', _listed(kind, _CONTEXTS))])}>"
            contexts += f"{xml_text(note.text)}</context>"
        else:
            own = (each for each in note.attributes if each[0] in _OF_NOTE)
            yield f"<note{written(own)}>{xml_text(note.text)}</note>"
    if contexts:
        yield f'<context-group purpose="information">{contexts}</context-group>'


def _distinct_ids(ids: list[str]) -> Iterator[str]:
    reserved, taken = set(ids), set[str]()
    for number, id in enumerate(ids, 1):
        if not id or id in taken:
            options = (f"{id or number}{f'-{at}' * (at > 1)}" for at in count(1))
            id = next(each for each in options if each not in taken and each not in reserved)
        taken.add(id)
        yield id


def _unit(found: BeadUnit, id: str) -> str:
    unit, bead, places, _ = found
    source, target = (unit.segments[place] if place >= 0 else Segment() for place in places)
    others = [each for place, each in enumerate(unit.segments) if place not in places]
    texts = contents([each.parts for each in (source, target, *others)])
    own, properties = sorted_out(unit.attributes, _OF_UNIT)
    stated, of_target = sorted_out(target.attributes, _OF_TARGET, "x-target-")
    notes = [note for note in unit.notes if not _OUR_NOTE.fullmatch(note.text)] + properties
    notes += _about(source, "source") + _about(target._replace(attributes=()), "target") + of_target
    if not unit.is_kept:
        notes.append(Note("note", (), f"confidence {bead.confidence:.3f}, pass {bead.pass_name}"))
    lines = [f"<source>{texts[0]}</source>"]
    if places[1] >= 0:
        stated["state"] = _state(found, stated.get("state", ""))
        lines.append(f"<target{written(stated.items())}>{texts[1]}</target>")
    lines += note_lines(notes)
    lines += (
        f"<alt-trans><target{written([('xml:lang', each.lang)])}>{text}</target>"
        f"{''.join(note_lines(_about(each, 'target')))}</alt-trans>"
        for each, text in zip(others, texts[2:], strict=True)
    )
    return unit_element({"id": id} | own, lines)


def _state(found: BeadUnit, stated: str) -> str:
    """A kept unit has its own state. Any other asks for review if it is doubtful."""
    stated = _STATES_OF_XLIFF_2.get(stated, stated)
    if found.bead.confirmed:
        return "signed-off"
    if found.is_original:
        return stated
    return TO_REVIEW if found.bead.confidence < DOUBTFUL else stated or "translated"


def _about(segment: Segment, side: str) -> list[Note]:
    """Return what TMX says of one segment, as notes and properties of the unit."""
    notes = [
        property_of(f"x-{side}-{kind.removeprefix('x-')}", note.text)
        if (kind := dict(note.attributes).get("type"))
        else note._replace(attributes=(*note.attributes, ("annotates", side)))
        for note in segment.notes
    ]
    return notes + sorted_out(segment.attributes, (), f"x-{side}-")[1]


def _listed(value: str, listed: Sequence[str]) -> str:
    value = "-".join(_FROM_OTHERS.get(value, value).split())
    return value if not value or value in listed or value.startswith("x-") else f"x-{value}"


def _has_id(code: Code) -> bool:
    return bool(code.id) or code.name in ("hi", "mrk") or (code.edge == CLOSES and code.name == "g")


def _content(parts: Parts) -> str:
    return "".join(xml_text(part) if isinstance(part, str) else _code(part) for part in parts)


def _code(code: Code) -> str:
    name = {"hi": "mrk", "ut": "ph"}.get(code.name, code.name)
    is_span = name in ("g", "mrk", "sub")
    if is_span and code.edge == CLOSES:
        return f"</{name}>"
    stated = {key: _FROM_OTHERS.get(value, value) for key, value in code.attributes}
    kind = _listed(code.type, _PLACEHOLDERS if name in ("ph", "x") else _DELIMITERS)
    if name == "mrk":
        own = {"mtype": _listed(code.type or "highlight", _MARKS), "mid": code.id}
    elif name == "sub":
        own = {"ctype": kind}
    else:
        own = {"id": code.id or code.pair or "0", "ctype": kind * (code.edge != CLOSES)}
        own |= {"equiv-text": dict(code.attributes).get("equiv-text") or code.shown}
    own |= {key: stated.get(key, "") for key in _OF_CODE.get(name, ())}
    own |= {"pos": "close" if stated.get("pos") == "close" else "open"} if name == "it" else {}
    start = f"<{name}{written(own.items())}"
    if is_span and code.edge == OPENS:
        return start + ">"
    return start + ("/>" if name in ("x", "bx", "ex") else f">{_content(code.content)}</{name}>")
