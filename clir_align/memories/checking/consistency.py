"""Finds tags that differ, units that repeat or rival others, and terms that leave a glossary."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.tokens import normalise
from clir_align.dictionaries.compiling import Entry, entry_terms
from clir_align.markup import CLOSES, Code, Parts, codes_of
from clir_align.memories.glossary_terms import Term, TermFinder
from clir_align.memories.results import Problem

Found = Iterator[tuple[int, Problem]]

# Placeholders of printf and of format strings, and markup that was left in the text.
_IN_TEXT = re.compile(
    r"%(?:\d+\$|\(\w+\))?[sd](?!\w)|(?<!\w)\{\{?\w+\}\}?|</?[a-zA-Z]+\d*(?=[^<>]*>)"
)
_POSITION = re.compile(r"(?<=%)\d+\$")
_ELEMENT = re.compile(r"<[\w:]+")
# A list of this many entries that has most of a memory's words is a general dictionary. An entry of
# it is then binding only where the memory follows it this often, in this many units.
_GENERAL, _FOLLOWED, _UNITS = 5000, 0.9, 10


def tag_problems(sides: Sequence[Sequence[str]], parts: Sequence[Sequence[Parts]]) -> Found:
    """Yield the rows whose sides do not have the same tags, in whatever order."""
    for row in range(len(sides[0])):
        if sides[0][row] and sides[1][row]:
            source, target = (_tags(sides[at][row], parts[at][row]) for at in (0, 1))
            lacks = (("target", source - target), ("source", target - source))
            said = [f"The {side} lacks {', '.join(own.elements())}." for side, own in lacks if own]
            if said:
                yield row, Problem("tags", " ".join(said))


def duplicates(
    sides: Sequence[Sequence[str]], parts: Sequence[Sequence[Parts]], names: Sequence[str]
) -> Found:
    """Yield the rows that repeat an earlier one, tags included."""
    first: dict[object, int] = {}
    for row, texts in enumerate(zip(*sides, strict=True)):
        codes = [
            (each.name, each.type, each.content) for own in parts for each in codes_of(own[row])
        ]
        other = first.setdefault((*(" ".join(text.split()) for text in texts), *codes), row)
        if other != row and all(texts):
            yield row, Problem("duplicate", f"It repeats {names[other]}.", other)


def rivals(sides: Sequence[Sequence[str]], rows: Sequence[int], names: Sequence[str]) -> Found:
    """Yield those of some rows whose source another of them translates in other words."""
    versions: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        words = " ".join(re.findall(r"\w+", normalise(sides[1][row]).lower()))
        versions[" ".join(sides[0][row].split())][words].append(row)
    for first, *others in (list(each.values()) for each in versions.values() if len(each) > 1):
        for row, other in [
            *((row, others[0][0]) for row in first),
            *((row, first[0]) for own in others for row in own),
        ]:
            yield (
                row,
                Problem(
                    "rival", f"The same source is “{sides[1][other]}” in {names[other]}.", other
                ),
            )


def term_problems(
    sides: Sequence[Sequence[str]],
    rows: Sequence[int],
    entries: Sequence[Entry],
    langs: Sequence[str],
) -> Found:
    """Yield those of some rows that have an entry's source, and none of its translations."""
    finder, analyser = TermFinder(entries, langs[0]), analyser_for(langs[1])
    seen: Counter[str] = Counter()
    departures: list[tuple[int, Term]] = []
    for row in rows if entries else ():
        families = {
            each for term in analyser.terms(sides[1][row]) for each in analyser.families(term)
        }
        for key, term in {term.key: term for term in finder.find(sides[0][row])}.items():
            seen[key] += 1
            wanted = [
                own.split(" ") for each in term.translations for own in entry_terms(each, analyser)
            ]
            if wanted and not any(families.issuperset(map(analyser.family, own)) for own in wanted):
                departures.append((row, term))
    words = sum(len(sides[0][row].split()) for row in rows)
    is_general = len(finder) > _GENERAL and 4 * seen.total() > words
    counts = Counter(term.key for _, term in departures)
    for row, term in departures:
        is_usual = seen[term.key] >= _UNITS and counts[term.key] <= (1 - _FOLLOWED) * seen[term.key]
        if is_usual or not is_general:
            yield (
                row,
                Problem("term", f"“{term.source}” should be “{'” or “'.join(term.translations)}”."),
            )


def _tags(text: str, parts: Parts) -> Counter[str]:
    literal = (each + ">" * each.startswith("<") for each in _IN_TEXT.findall(text))
    codes = (code for code in codes_of(parts) if code.edge != CLOSES and code.name != "mrk")
    return Counter([*(_POSITION.sub("", each) for each in literal), *map(_name, codes)])


def _name(code: Code) -> str:
    """A link's address or a picture's description may be translated, and so is no part of it."""
    markup = code.content[0] if code.content and isinstance(code.content[0], str) else ""
    if element := _ELEMENT.match(markup):
        return f"{element[0]}>"
    return f"<{code.type or ' '.join(filter(None, [code.name, code.id]))}>"
