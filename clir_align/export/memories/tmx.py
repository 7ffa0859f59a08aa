"""TMX 1.4b. It has no date of its own, so that two runs give the same bytes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from clir_align.export.memories.elements import numbered, property_of, sorted_out, written
from clir_align.export.memories.units import units_of
from clir_align.export.xml_formats import DECLARATION, xml_text
from clir_align.markup import CLOSES, OPENS, Attributes, Code, Header, Note, Parts, Segment, Unit
from clir_align.model import Alignment
from clir_align.version import __version__

_COMMON = frozenset(
    """o-encoding datatype creationtool creationtoolversion creationdate creationid changedate
    changeid o-tmf""".split()  # noqa: SIM905
)
_OF_HEADER = _COMMON | {"segtype", "adminlang", "srclang"}
_OF_VARIANT = _COMMON | {"usagecount", "lastusagedate"}
_OF_UNIT = _OF_VARIANT | {"segtype", "srclang"}
_OF_NOTE = {
    "note": {"o-encoding", "xml:lang"},
    "prop": {"o-encoding", "xml:lang", "type"},
    "ude": {"name", "base"},
    "map": {"unicode", "code", "ent", "subst"},
}
_SEGMENT_TYPES = "block", "paragraph", "sentence", "phrase"
_FROM_XLIFF = {"underlined": "ulined", "open": "begin", "close": "end"}
_FROM_XLIFF |= {"preceding": "p", "following": "f", "both": "b"}
_SPANS = {"hi": "hi", "mrk": "hi", "sub": "sub"}
_TOOL = {"creationtool": "clir-align", "creationtoolversion": __version__, "segtype": "sentence"}


def tmx_lines(alignments: Iterable[Alignment]) -> Iterator[str]:
    """Yield a memory with a unit for each bead."""
    rest = iter(alignments)
    first = next(rest, None)
    if first is None:
        return memory_lines((), "*all*", "")
    units = chain.from_iterable(map(_units, chain([first], rest)))
    return memory_lines(units, first.source.lang, first.signature)


def memory_lines(units: Iterable[Unit], lang: str, signature: str) -> Iterator[str]:
    """Yield a memory, under the header of its first unit."""
    rest = iter(units)
    first = next(rest, None)
    header, is_kept = (first.header, first.is_kept) if first else (Header(), False)
    stated = _TOOL | {"o-tmf": "clir-align", "adminlang": "en", "srclang": lang}
    own, others = _sorted_out(header.attributes if header.format == "tmx" else (), _OF_HEADER)
    stated |= {"datatype": "plaintext"} | own | ({} if is_kept else _TOOL | {"srclang": lang})
    notes = [*header.notes, *others]
    if not is_kept:
        notes = with_properties(notes, {"x-settings": signature})
    yield f'{DECLARATION}<tmx version="1.4">\n  <header{written(stated.items())}>\n'
    yield "".join(f"    {line}\n" for line in _notes(notes)) + "  </header>\n  <body>\n"
    for unit in chain([first] if first else [], rest):
        yield _unit(_under(unit, header, stated))
    yield "  </body>\n</tmx>\n"


def with_properties(notes: Iterable[Note], ours: dict[str, str]) -> list[Note]:
    """Add our properties, in the place of those that an earlier run wrote."""
    others = [note for note in notes if dict(note.attributes).get("type") not in ours]
    return others + [property_of(kind, text) for kind, text in ours.items() if text]


def with_numbered_tags(unit: Unit) -> Unit:
    """Give a unit's tags the numbers that TMX wants."""
    parts = numbered([each.parts for each in unit.segments], _has_numbers)
    segments = (each._replace(parts=own) for each, own in zip(unit.segments, parts, strict=True))
    return replace(unit, segments=tuple(segments))


def _units(alignment: Alignment) -> Iterator[Unit]:
    for unit, bead, places, is_original in units_of(alignment):
        ours = {"x-confirmed": "yes"} if bead.confirmed else {}
        if not unit.is_kept:
            named = {"x-document": alignment.name} if alignment.name else {}
            figures = {"x-confidence": f"{bead.confidence:.3f}", "x-pass": bead.pass_name}
            ours = named | figures | {"x-confirmed": ""} | ours
            lang = unit.segments[places[0]].lang
            attributes = [each for each in unit.attributes if each[0] != "srclang"]
            attributes += [("srclang", lang)] if lang != alignment.source.lang else []
            unit = replace(unit, attributes=tuple(attributes))
        if not (is_original and unit.header.format == "tmx"):
            unit = with_numbered_tags(unit)
        if unit.segments:
            yield replace(unit, notes=tuple(with_properties(unit.notes, ours)))


def _has_numbers(code: Code) -> bool:
    needs_pair = code.edge and code.name not in _SPANS
    return (code.id or "0").isdecimal() and (code.pair.isdecimal() or not needs_pair)


def _under(unit: Unit, header: Header, stated: dict[str, str]) -> Unit:
    """A unit says itself what its own header said, where the file's does not."""
    if unit.header == header and header.format != "xliff":
        return unit
    own = {"adminlang", *dict(unit.attributes)} | (set() if unit.is_kept else {"srclang"})
    attributes = (
        each
        for each in unit.header.attributes
        if each[0] not in own and stated.get(each[0]) != each[1]
    )
    notes = (each for each in unit.header.notes if each not in header.notes and each.name != "ude")
    return replace(unit, attributes=(*unit.attributes, *attributes), notes=(*unit.notes, *notes))


def _sorted_out(
    attributes: Attributes, allowed: frozenset[str]
) -> tuple[dict[str, str], list[Note]]:
    is_odd = dict(attributes).get("segtype", "sentence") not in _SEGMENT_TYPES
    return sorted_out(attributes, allowed - {"segtype"} if is_odd else allowed)


def _unit(unit: Unit) -> str:
    own, others = _sorted_out(unit.attributes, _OF_UNIT)
    lines = [*_notes([*unit.notes, *others]), *map(_variant, unit.segments)]
    start = f"    <tu{written([('tuid', unit.id), *own.items()])}>\n"
    return start + "".join(f"      {line}\n" for line in lines) + "    </tu>\n"


def _variant(segment: Segment) -> str:
    own, others = sorted_out(segment.attributes, _OF_VARIANT)
    return (
        f"<tuv{written([('xml:lang', segment.lang or 'und'), *own.items()])}>"
        f"{''.join(_notes([*segment.notes, *others]))}<seg>{_content(segment.parts)}</seg></tuv>"
    )


def _notes(notes: Sequence[Note]) -> Iterator[str]:
    for note in notes:
        name = note.name if note.name in _OF_NOTE and note.name != "prop" else "note"
        name = "prop" if note.name == "prop" and "type" in dict(note.attributes) else name
        own, others = sorted_out(note.attributes, _OF_NOTE[name], f"x-{name}-")
        inner = xml_text(note.text) + "".join(_notes(note.children))
        yield f"<{name}{written(own.items())}" + ("/>" if name == "map" else f">{inner}</{name}>")
        yield from _notes(others)


def _content(parts: Parts) -> str:
    return "".join(xml_text(part) if isinstance(part, str) else _code(part) for part in parts)


def _code(code: Code) -> str:
    stated = {name: _FROM_XLIFF.get(value, value) for name, value in code.attributes}
    common = [("x", code.id), ("type", _FROM_XLIFF.get(code.type, code.type))]
    if name := _SPANS.get(code.name):
        own = [("datatype", stated.get("datatype", "")), common[1]] if name == "sub" else common
        return f"<{name}{written(own)}>" if code.edge == OPENS else f"</{name}>"
    if code.edge:
        name = "ept" if code.edge == CLOSES else "bpt"
        own = [("i", code.pair or "0"), *(common if code.edge == OPENS else ())]
    elif code.name == "it":
        name, own = "it", [("pos", "end" if stated.get("pos") == "end" else "begin"), *common]
    elif code.name == "ut":
        name, own = "ut", common[:1]
    else:
        name, own = "ph", [*common, ("assoc", stated.get("assoc", ""))]
    return f"<{name}{written(own)}>{_content(code.content or _stand_in(code))}</{name}>"


def _stand_in(code: Code) -> Parts:
    """TMX has no equivalent text, and so a code that held no markup holds that."""
    is_stated = any(name.startswith("equiv") for name, _ in code.attributes)
    return ("".join(f"&#{ord(char)};" for char in code.shown * is_stated),)
