"""Chooses two of a memory's languages, and sets their segments side by side."""

import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from clir_align.errors import ClirAlignWarning, LanguageError
from clir_align.languages.tags import base_language, likely_script, nearest_tag
from clir_align.markup import Markup
from clir_align.model import Sentence
from clir_align.reading.memories.units import SOURCE, TARGET, Row, Shape

_OPTIONS = ("-s", "-t")
_NOTHING = Sentence("")


class Side(NamedTuple):
    """One language's segment of each unit, empty where the unit has none."""

    sentences: list[Sentence]
    lang: str | None


class Choice(NamedTuple):
    """The tags of a file that make one side.

    Attributes:
        tiers: A unit gives its segments of the first of these sets in which it has any.
        asked: The tag that the user gave, if it names a variety that the side is then called.
    """

    tiers: list[set[str]]
    asked: str | None = None

    @property
    def tags(self) -> set[str]:
        """The tags of all the tiers."""
        return set().union(*self.tiers)


def choose(
    tags: list[str], shapes: Iterable[Shape], name: str, given: Sequence[str | None]
) -> list[Choice]:
    """Return the source's choice and the target's.

    Args:
        tags: The file's tags, with that of its own source first.
    """
    kin = {tag for tag in tags if base_language(tag) == base_language(tags[0])}
    if not given[0] and len(kin) < len(tags) and any(len(kin & set(each)) > 1 for each in shapes):
        # `en-GB` beside the source's `en-US` is one more translation.
        if not given[1]:
            raise _too_many(tags, name)
        if given[1] != nearest_tag(tags[0]) and given[1] != base_language(tags[0]):
            given = nearest_tag(tags[0]), given[1]
    choices: dict[int, Choice] = {}
    for side, unnamed in enumerate((SOURCE, TARGET)):
        if wanted := given[side]:
            close = [tag for tag in tags if base_language(tag) == base_language(wanted)]
            close = _apart(close, wanted, given[1 - side], len(close) == len(tags))
            if not close and unnamed not in tags:
                raise LanguageError(
                    f"{name} has no text in {wanted}: choose from {', '.join(tags)} with -s and -t."
                )
            choices[side] = _among(close, wanted, name, side) if close else Choice([{unnamed}])
    for side in (0, 1):
        if side not in choices:
            taken = choices[1 - side].tags if 1 - side in choices else set()
            choices[side] = _among(_remaining(tags, taken, name, side), None, name, side)
    return [choices[0], choices[1]]


def lay_out(rows: list[Row], choices: list[Choice]) -> list[Side]:
    """Return the two sides. A unit with several translations is a row for each of them."""
    columns: list[tuple[list[str], list[Sentence]]] = [([], []), ([], [])]
    plans: dict[Shape, list[list[int]]] = {}
    for shape, held, unit in rows:
        if shape not in plans:
            plans[shape] = _plan(shape, choices)
        nothing = Sentence("", markup=Markup((), unit)) if unit.is_kept else _NOTHING
        for (tags, sentences), places in zip(columns, plans[shape], strict=True):
            for place in places:
                tags.append(shape[place] if place >= 0 else "")
                sentences.append(held[place] if place >= 0 else nothing)
    return [_side(*column, choice) for column, choice in zip(columns, choices, strict=True)]


def _apart(close: list[str], wanted: str, other: str | None, is_all: bool) -> list[str]:
    """Leave the other side its share, where both are varieties of one language."""
    is_shared = base_language(other) == base_language(wanted) if other else is_all
    rest = [tag for tag in close if not other or nearest_tag(tag) != other]
    if not is_shared:
        return rest
    exact = [tag for tag in rest if nearest_tag(tag) == wanted]
    return exact or [tag for tag in rest if "-" not in wanted or "-" not in tag]


def _remaining(tags: list[str], taken: set[str], name: str, side: int) -> list[str]:
    """Return the tags of the one language left. The file's first language is its source."""
    is_one_language = len(set(map(base_language, tags))) == 1  # As from `en-US` to `en-GB`.
    others = set() if is_one_language else set(map(base_language, taken))
    rest = [tag for tag in tags if tag not in taken and base_language(tag) not in others]
    if len(set(map(base_language, rest))) != 1 and not (side == 0 and tags[0] in rest):
        raise _too_many(tags, name)
    if is_one_language and side == 0:
        return rest[:1]
    return [tag for tag in rest if base_language(tag) == base_language(rest[0])]


def _too_many(tags: list[str], name: str) -> LanguageError:
    return LanguageError(f"{name} holds text in {', '.join(tags)}: choose two with -s and -t.")


def _among(close: list[str], wanted: str | None, name: str, side: int) -> Choice:
    """Choose among the varieties of one language, of which a text can mix those of one script."""
    is_variety = wanted is not None and "-" in wanted
    script = likely_script(wanted) if wanted and (is_variety or wanted in close) else None
    alike = [tag for tag in close if likely_script(tag) == script]
    if not alike and len(set(map(likely_script, close))) > 1:
        raise LanguageError(
            f"{name} holds {', '.join(close)}, which are not all in one script: "
            f"choose one with {_OPTIONS[side]}."
        )
    if not alike or not is_variety:
        return Choice([set(alike or close)])
    exact = {tag for tag in alike if nearest_tag(tag) == wanted}
    return Choice([exact, {tag for tag in alike if "-" not in tag}, set(alike)], wanted)


def _plan(shape: Shape, choices: list[Choice]) -> list[list[int]]:
    """Return which of a unit's segments each side gives to each row; -1 is none."""
    sides = []
    for choice in choices:
        found = ([at for at, tag in enumerate(shape) if tag in tier] for tier in choice.tiers)
        sides.append(next(filter(None, found), [-1]))
    height = max(map(len, sides))
    return [places + places[-1:] * (height - len(places)) for places in sides]


def _side(tags: list[str], sentences: list[Sentence], choice: Choice) -> Side:
    used = set(tags) - {""} or choice.tags
    named = {nearest_tag(tag) for tag in used}
    lang = choice.asked or (named.pop() if len(named) == 1 else _common_tag(used))
    # A bare `fr` says less than the `fr-CA` that the user asked for.
    plain = {lang, SOURCE, TARGET, "", base_language(choice.asked or "")}
    own = {tag: tag for tag in used - plain if nearest_tag(tag)}
    for at, tag in enumerate(tags if own else ()):
        sentences[at] = replace(sentences[at], lang=own.get(tag))
    return Side(sentences, lang)


def _common_tag(tags: set[str]) -> str:
    """Return `fr` for `fr-CA` and `fr-FR`, and `zh-Hant` for `zh-TW` and `zh-HK`."""
    lang, script = base_language(min(tags)), likely_script(min(tags))
    return lang if script == likely_script(lang) else f"{lang}-{script}"


def warn_of_varieties(shapes: Counter[Shape], choices: list[Choice], name: str) -> None:
    """Count the segments of a chosen language that are in no row."""
    langs = {base_language(tag) for choice in choices for tag in choice.tags}
    left: Counter[str] = Counter()
    for shape, count in shapes.items():
        taken = {place for places in _plan(shape, choices) for place in places}
        for place, tag in enumerate(shape):
            if place not in taken and base_language(tag) in langs:
                left[tag] += count
    for tag, count in left.items():
        notice = (
            f"{name}: {count:,} segment(s) in {tag} left out, since another variety was chosen: "
            "name this one with -s or -t to read them."
        )
        warnings.warn(notice, ClirAlignWarning, stacklevel=4)
