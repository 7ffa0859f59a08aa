"""What TMX and XLIFF share: attributes that a format may lack, and the numbers of inline tags."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Sequence

from clir_align.export.xml_formats import xml_text
from clir_align.markup import CLOSES, OPENS, Attributes, Code, Note, Parts, codes_of


def written(attributes: Iterable[tuple[str, str]]) -> str:
    """Return attributes as a start tag has them. Empty ones are left out."""
    return "".join(
        f' {name}="{xml_text(value, True)}"'.replace("\n", "&#10;").replace("\t", "&#9;")
        for name, value in attributes
        if value
    )


def property_of(kind: str, text: str) -> Note:
    """Return a property."""
    return Note("prop", (("type", kind),), text)


def sorted_out(
    attributes: Attributes, allowed: Container[str], prefix: str = "x-"
) -> tuple[dict[str, str], list[Note]]:
    """Return the attributes that an element may have, and the others as properties."""
    own: dict[str, str] = {}
    others = []
    for name, value in attributes:
        if name in allowed and name not in own:
            own[name] = value
        else:
            others.append(property_of(prefix + name.replace(":", "-"), value))
    return own, others


def numbered(segments: Sequence[Parts], is_valid: Callable[[Code], bool]) -> Sequence[Parts]:
    """Number all the tags of a unit anew, if a segment has an id that is invalid or there twice.

    The nth tag of an id, or else of a type, then goes with the nth in each other segment.
    """
    if all(_is_numbered(codes_of(parts), is_valid) for parts in segments):
        return segments
    numbers: dict[tuple[str, int], str] = {}
    return [tuple(_renumbered(parts, numbers)) for parts in segments]


def _is_numbered(codes: list[Code], is_valid: Callable[[Code], bool]) -> bool:
    ids = [code.id for code in codes if code.id and code.edge != CLOSES]
    pairs = [code.pair for code in codes if code.pair and code.edge == OPENS]
    return all(map(is_valid, codes)) and all(len(set(each)) == len(each) for each in (ids, pairs))


def _renumbered(parts: Parts, numbers: dict[tuple[str, int], str]) -> Iterable[str | Code]:
    seen: Counter[str] = Counter()
    waiting: dict[str, list[str]] = {}
    for part in parts:
        if isinstance(part, str):
            yield part
            continue
        if part.edge == CLOSES and waiting.get(part.pair):
            number = waiting[part.pair].pop()
        else:
            seen[key := part.id or part.type or part.name] += 1
            number = numbers.setdefault((key, seen[key]), str(len(numbers) + 1))
            if part.edge == OPENS:
                waiting.setdefault(part.pair, []).append(number)
        attributes = tuple(each for each in part.attributes if each[0] != "rid")
        yield part._replace(id=number, pair=number * bool(part.edge), attributes=attributes)
