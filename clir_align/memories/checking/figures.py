"""Finds the units whose numbers differ, by the memory's own habits."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from clir_align.analysis.terms import Terms
from clir_align.memories.numbers import Number, numbers_in
from clir_align.memories.results import Problem

_NOTE_CALL = re.compile(r"[(\[]\s*\d{1,3}\s*[)\]]")
_WORD = re.compile(r"[^\W\d_]+")
_AROUND = 16  # Characters in which a number's neighbours stand.
_CALL = "call"
# A difference is a habit, and no fault, if more than this share of such numbers shows it:
# translators spell numbers out, convert miles, and number their notes or figures otherwise.
_HABIT = {"changed": 0.3, "spelled": 0.01, "alone": 0.01}
_HABIT_OF_CALLS, _HABIT_BESIDE_A_WORD = 0.1, 0.5
_FEW_NUMBERS, _FEW_CASES = 30, 3  # Among so few numbers, or beside one word, so few are no habit.


class _Setting(NamedTuple):
    """A number's sort, which is `call` for a note's, and else `small` or `large`; and its words."""

    sort: str
    before: str
    after: str


class _Difference(NamedTuple):
    kind: str
    setting: _Setting
    unmatched: list[list[Number]]


def number_problems(
    sides: Sequence[Sequence[str]], terms: Sequence[Terms], rows: Sequence[int]
) -> Iterator[tuple[int, Problem]]:
    """Yield those of some rows whose numbers differ. `terms` have spelled numbers as digits too."""
    seen: Counter[str] = Counter()
    found: list[tuple[int, _Difference]] = []
    for row in rows:
        settings = [
            {each: _setting(each, side[row]) for each in numbers_in(side[row], own.lang)}
            for side, own in zip(sides, terms, strict=True)
        ]
        if any(settings):
            seen.update({"", *(key for own in settings for each in own.values() for key in each)})
            held = [_in_terms(own, row) for own in terms]
            found += ((row, each) for each in _differences(settings, held))
    counts = Counter((kind, key) for _, (kind, setting, _) in found for key in setting)
    for row, (kind, (sort, *words), unmatched) in found:
        share = min(_HABIT[kind], _HABIT_OF_CALLS if sort == _CALL else 1)
        limits = {word: max(_HABIT_BESIDE_A_WORD * seen[word], _FEW_CASES) for word in words}
        limits[sort] = max(share * seen[sort], _FEW_CASES * (seen[""] <= _FEW_NUMBERS))
        if all(counts[kind, key] <= limit for key, limit in limits.items()):
            yield row, Problem("numbers", _described(unmatched))


def _differences(
    settings: list[dict[Number, _Setting]], held: list[set[str]]
) -> Iterator[_Difference]:
    spelled = [held[at] - {each.value for each in settings[at]} for at in (0, 1)]
    forms = [
        spelled[at].union(*((*each.forms, *each.groups) for each in settings[at])) for at in (0, 1)
    ]
    for is_call in (False, True):
        unmatched = [
            [
                each
                for each, setting in settings[at].items()
                if (setting.sort == _CALL) == is_call and not _is_among(each, forms[1 - at])
            ]
            for at in (0, 1)
        ]
        if any(unmatched):
            side = int(not unmatched[0])
            kind = "spelled" if spelled[1 - side] - forms[side] else "alone"
            yield _Difference(
                "changed" if all(unmatched) else kind, settings[side][unmatched[side][0]], unmatched
            )


def _in_terms(terms: Terms, row: int) -> set[str]:
    own = terms.ids[terms.offsets[row] : terms.offsets[row + 1]].tolist()
    return {term for term in map(terms.vocabulary.__getitem__, own) if term.isdecimal()}


def _setting(number: Number, text: str) -> _Setting:
    start, end = number.start, number.start + len(number.written)
    sort = "small" if len(number.value) <= 2 else "large"
    before = _WORD.findall(text, max(start - _AROUND, 0), start)[-1:]
    after = _WORD.findall(text, end, end + _AROUND)[:1]
    if not before and not after:
        before = after = ["_"]
    return _Setting(
        _CALL if _NOTE_CALL.search(text, max(start - 2, 0), end + 2) else sort,
        f"{''.join(before).lower()} #",
        f"# {''.join(after).lower()}",
    )


def _is_among(number: Number, forms: set[str]) -> bool:
    return not number.forms.isdisjoint(forms) or forms.issuperset(number.groups)


def _described(unmatched: list[list[Number]]) -> str:
    source, target = (", ".join(each.written for each in side) for side in unmatched)
    if source and target:
        return f"The source has {source} where the target has {target}."
    return f"The target lacks {source}." if source else f"The source lacks {target}."
