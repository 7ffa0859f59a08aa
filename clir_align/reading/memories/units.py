"""The elements of TMX and XLIFF to translation units, and those to rows of sentences."""

import functools
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from clir_align.languages.tags import full_tag
from clir_align.markup import Attributes, Header, Markup, Note, Parts, Segment, Unit
from clir_align.model import Sentence
from clir_align.reading.memories.inline import is_deleted, read_segment, shown_texts
from clir_align.reading.memories.metadata import attributes_of, notes_of, shared
from clir_align.reading.memories.notices import Notices
from clir_align.reading.xml_trees import XML_LANG, Element, attribute, local_name

Shape = tuple[str, ...]  # The tags that stand together in a unit.
# The tags of the sides of an XLIFF file that does not name their languages.
SOURCE, TARGET = "source", "target"

# Tools leave these states on real translations, so they count only on a copy of the source.
_NOT_STARTED = frozenset(["new", "initial", "needs-l10n", "needs-adaptation", "NotStarted"])
_PO_HEADER = "x-gettext-domain-header"
_LANG = frozenset(["xml:lang"])
_OF_FILE = frozenset(["source-language", "target-language", "tool-id"])


class Row(NamedTuple):
    """A unit's sentences, or those of one of its footnotes, with their tags."""

    shape: Shape
    sentences: tuple[Sentence, ...]
    unit: Unit


class _Pair(NamedTuple):
    """The two sides of an XLIFF segment, with what Trados says of it."""

    mid: str
    source: Parts
    target: Parts
    attributes: Attributes = ()
    notes: tuple[Note, ...] = ()


class UnitReader:
    """Reads the units of one memory.

    Attributes:
        first: The tag of the file's source language, once a unit is read.
    """

    def __init__(self, notices: Notices, keep: bool) -> None:
        self.first = ""
        self._notices, self._keep = notices, keep
        self._originals: dict[str, str] = {}
        self._number = 0
        self._header = Header("tmx")
        self._headed: Element | None = None  # The file that the header is of.

    def rows(self, elements: Iterable[Element]) -> Iterator[Row]:
        """Yield each unit, and then its footnotes unless it is kept. One left out is empty."""
        for element in elements:
            name = local_name(element)
            if name == "tu":
                yield from self._tmx(element)
            elif name in ("trans-unit", "unit"):
                self._number += 1
                yield from self._xliff(element)
            elif name == "header":
                self.first = self.first or _tag(element.get("srclang"))
                self._header = Header("tmx", attributes_of(element), notes_of(element))
                self._headed = element.getparent()
            elif name == "tag":  # A later file defines again each id that it uses.
                self._originals[element.get("id", "")] = element.findtext("{*}ph") or ""

    def _tmx(self, element: Element) -> Iterator[Row]:
        segments, texts = [], []
        for variant in element.iterchildren("{*}tuv"):
            lang = variant.get(XML_LANG) or variant.get("lang") or ""
            is_plain = len(variant) == 1 == len(variant.attrib)
            about = ((), ()) if is_plain else (attributes_of(variant, _LANG), notes_of(variant))
            for segment in variant.iterchildren("{*}seg"):
                segments.append(Segment(lang, *about))
                texts.append(read_segment(segment, self._originals))
        own = element.get("tuid", ""), attributes_of(element, ("tuid",)), notes_of(element)
        unit = Unit(*own, self._segments(segments, texts), self._header, self._keep)
        return self._rows(unit, [_tag(each.lang) for each in segments], texts)

    def _xliff(self, element: Element) -> Iterator[Row]:
        lineage = [element, *element.iterancestors()]
        source = _tag(_inherited(lineage, "source-language", "srcLang")) or SOURCE
        target = _tag(_inherited(lineage, "target-language", "trgLang"))
        self.first = self.first or source
        is_fixed = _inherited(lineage, "translate") == "no" or element.get("restype") == _PO_HEADER
        file = next((each for each in lineage if local_name(each) == "file"), lineage[-1])
        notes = self._header.notes if file is self._headed else ()
        header = shared(Header("xliff", attributes_of(file, _OF_FILE), notes))
        data = element.iterfind("{*}originalData/{*}data")
        originals = {each.get("id", ""): each.text or "" for each in data} or self._originals
        parts = element.findall("{*}segment") if local_name(element) == "unit" else [element]
        for number, part in enumerate(parts, 1):
            translation = part.find("{*}target")
            stated = dict(() if translation is None else attributes_of(translation))
            own = target or _tag(stated.get("xml:lang"))
            tags = [source, own if own and own != source else TARGET]
            stated |= {} if part is element else dict(attributes_of(part, ("id",)))
            state = stated.get("state") or attribute(part, "status")
            pairs = list(_pairs(part, translation, originals))
            for pair in pairs:
                texts = pair.source, pair.target
                one, other = map(shown_texts, texts)
                if not any(one + other) and not (self._keep and any(texts)):
                    continue
                suffix = part.get("id", str(number)) if parts[1:] else pair.mid * bool(pairs[1:])
                about = tuple(item for item in stated.items() if item[0] not in _LANG)
                unit = Unit(
                    "-".join(filter(None, [element.get("id"), suffix])),
                    attributes_of(element, ("id",)) + pair.attributes,
                    notes_of(element) + pair.notes,
                    self._segments([Segment(), Segment("", about)], texts),
                    header,
                    self._keep,
                )
                is_copy = one == other and (_is_copied(pair) or state in _NOT_STARTED)
                if not (is_fixed or is_copy or state == "needs-translation"):
                    yield from self._rows(unit, tags, texts)
                elif self._keep:
                    shown = "" if is_fixed else one[0], ""
                    yield self._row(unit, list(zip(tags, shown, texts, range(2), strict=True)))
                else:
                    why = "not to be translated" if is_fixed else "not yet translated"
                    self._notices.add(f"segment(s) marked as {why} left out", self._place(element))
                    yield Row((), (), unit)

    def _segments(self, segments: list[Segment], texts: Sequence[Parts]) -> tuple[Segment, ...]:
        if not self._keep:
            return shared(tuple(segments))
        return tuple([each._replace(parts=own) for each, own in zip(segments, texts, strict=True)])

    def _rows(self, unit: Unit, tags: list[str], texts: Sequence[Parts]) -> Iterator[Row]:
        flows = zip_longest(*map(shown_texts, texts), fillvalue="") if texts else [()]
        for shown in flows:
            items = zip(tags, shown, texts, range(len(tags)), strict=True)
            yield self._row(unit, [item for item in items if item[1]])
            if self._keep:
                break
            texts = [()] * len(texts)

    def _row(self, unit: Unit, items: list[tuple[str, str, Parts, int]]) -> Row:
        sentences = [
            Sentence(text, False, None, Markup(() if parts == (text,) else parts, unit, place))
            for _, text, parts, place in items
        ]
        return Row(shared(tuple([item[0] for item in items])), tuple(sentences), unit)

    def _place(self, unit: Element) -> str:
        return f"unit {self._number}" + (f" (id {unit.get('id')})" if unit.get("id") else "")


@functools.lru_cache(maxsize=1024)
def _tag(written: str | None) -> str:
    return full_tag(written or "") or written or ""


def _inherited(lineage: list[Element], *keys: str) -> str | None:
    return next((value for each in lineage for key in keys if (value := each.get(key))), None)


def _is_copied(pair: _Pair) -> bool:
    """Trados copies the source into a segment that nobody has yet confirmed."""
    stated = dict(pair.attributes)
    return stated.get("origin") == "source" and stated.get("conf") in (None, "Draft")


def _pairs(
    unit: Element, translation: Element | None, originals: dict[str, str]
) -> Iterator[_Pair]:
    """XLIFF 1.2 may cut a unit into segments, which `mid` pairs."""
    cut = unit.find("{*}seg-source")
    sources = _marked(cut, originals)
    targets = _marked(translation, originals) if sources else {}
    if targets and targets.keys() <= sources.keys():
        about = {
            each.get("id"): (attributes_of(each, ("id",)), notes_of(each))
            for each in unit.iterfind("{*}seg-defs/{*}seg")
        }
        for mid, parts in sources.items():
            yield _Pair(mid, parts, targets.get(mid, ()), *about.get(mid, ((), ())))
    else:
        source = next(unit.iterchildren("{*}source"), cut)
        yield _Pair("", read_segment(source, originals), read_segment(translation, originals))


def _marked(element: Element | None, originals: dict[str, str]) -> dict[str, Parts]:
    """Return the marked segments, or none if reading them alone would lose words."""
    if element is None:
        return {}
    marks = [
        mark
        for mark in element.iter("{*}mrk")
        if mark.get("mtype") == "seg" and not any(map(is_deleted, mark.iterancestors("{*}mrk")))
    ]
    segments = {mark.get("mid", ""): read_segment(mark, originals) for mark in marks}
    inside = sum(map(_letters, segments.values()))
    return segments if marks and inside >= _letters(read_segment(element, originals)) else {}


def _letters(parts: Parts) -> int:
    return sum(map(str.isalpha, "".join(shown_texts(parts))))
