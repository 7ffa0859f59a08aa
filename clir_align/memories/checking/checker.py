"""Runs all the checks on the rows of a memory."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import regex

from clir_align.compiled import Floats
from clir_align.dictionaries.compiling import Entry
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.languages.tags import base_language
from clir_align.markup import Parts
from clir_align.memories.checking.consistency import duplicates, rivals, tag_problems, term_problems
from clir_align.memories.checking.figures import number_problems
from clir_align.memories.checking.judge import Judge
from clir_align.memories.checking.languages import language_problems
from clir_align.memories.checking.shifts import find_partners
from clir_align.memories.checking.spoiling import ADDED, GOOD, MISSING, UNRELATED
from clir_align.memories.results import PROBLEMS, CheckedUnit, Problem
from clir_align.model import Sides, Text
from clir_align.workers import Workers

# Units are flagged from the worst up, until this share of them is expected to be flagged wrongly.
_FALSE_ALARMS = 0.001
_PROOF = 5.0  # Log odds.
_BAD, _ADVISED = 0.25, 0.75  # The most that a unit scores with a fault of form, or with advice.
_CUTS = regex.compile(
    r"\s+|(?<=[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}])(?=\p{L})"
)


class _Verdict(NamedTuple):
    score: float
    problems: list[Problem]


@dataclass(frozen=True)
class Checker:
    """Knows the dictionaries. `entries` are those whose translations are binding."""

    lexicon: Lexicon
    entries: Sequence[Entry]
    workers: Workers

    def check(
        self, texts: tuple[Text, Text], rows: Sequence[Sides], names: Sequence[str]
    ) -> list[CheckedUnit]:
        """Check some beads of two texts. `names` are what the problems of others call each."""
        langs = [base_language(text.lang) for text in texts]
        sides = [[texts[at].join(row[at]) for row in rows] for at in (0, 1)]
        parts = [[_parts(texts[at], row[at]) for row in rows] for at in (0, 1)]
        scores, problems = [1.0] * len(rows), [list[Problem]() for _ in rows]

        def add(found: Iterable[tuple[int, Problem]], most: float) -> None:
            for row, problem in found:
                problems[row].append(problem)
                scores[row] = min(scores[row], most)

        def sound() -> list[int]:
            return [
                row
                for row, score in enumerate(scores)
                if score > _BAD and sides[0][row] and sides[1][row]
            ]

        add(language_problems(sides, langs), 0.0)
        for row, verdict in self._verdicts(sides, sound(), langs, names):
            scores[row], problems[row] = verdict.score, list(verdict.problems)
        add(tag_problems(sides, parts), _BAD)
        translated = [row for row in sound() if not problems[row]]
        add(duplicates(sides, parts, names), _BAD)
        add(rivals(sides, translated, names), _ADVISED)
        add(term_problems(sides, translated, self.entries, langs), _ADVISED)
        return [
            CheckedUnit(
                row,
                "",
                sides[0][row],
                sides[1][row],
                round(scores[row], 3),
                tuple(sorted(own, key=lambda each: PROBLEMS.index(each.kind))),
            )
            for row, own in enumerate(problems)
        ]

    def _verdicts(
        self, sides: list[list[str]], rows: list[int], langs: list[str], names: Sequence[str]
    ) -> Iterator[tuple[int, _Verdict]]:
        """Judge each distinct pair once: a bad unit's copies would confirm it."""
        first: dict[tuple[str, str], int] = {}
        for row in rows:
            first.setdefault((sides[0][row], sides[1][row]), row)
        if not first:
            return
        own, origins = [[pair[at] for pair in first] for at in (0, 1)], list(first.values())
        judge = Judge(own, langs, self.lexicon, self.workers)
        partners, verdicts = find_partners(judge), []
        threshold = _threshold(partners.chances[:, GOOD])
        for unit, (chances, other) in enumerate(
            zip(partners.chances.tolist(), partners.others.tolist(), strict=True)
        ):
            fault = _fault(chances, judge.own.covered[unit])
            if other >= 0:
                row = origins[other]
                found = [
                    Problem(
                        "shifted", f"Its translation is in {names[row]}: “{own[1][other]}”", row
                    )
                ]
            elif chances[GOOD] >= threshold:
                found = []
            elif fault == UNRELATED:
                found = [Problem("unrelated", "The target does not translate the source.")]
            else:
                side = int(fault != MISSING)
                words = _stretch(own[side][unit], *judge.own.stretches[unit, side])
                found = [
                    Problem(
                        ("missing", "added")[side],
                        f"The {('target', 'source')[side]} has nothing for “{words}”",
                    )
                ]
            verdicts.append(_Verdict(_score(chances[GOOD], threshold, bool(found)), found))
        bitext, good = (
            judge.pair.bitext,
            [unit for unit, each in enumerate(verdicts) if not each.problems],
        )
        for unit, problem in number_problems(own, (bitext.source, bitext.target), good):
            verdicts[unit] = _Verdict(
                min(verdicts[unit].score, _BAD), [*verdicts[unit].problems, problem]
            )
        by_pair = dict(zip(first, verdicts, strict=True))
        yield from ((row, by_pair[sides[0][row], sides[1][row]]) for row in rows)


def _fault(chances: list[float], covered: Floats) -> int:
    """Name the likeliest fault. A unit is not unrelated if one side is all found in the other."""
    fault = 1 + int(np.argmax(chances[1:]))
    return (
        (ADDED, MISSING)[covered.argmax()]
        if fault == UNRELATED and covered.max() > _PROOF
        else fault
    )


def _threshold(chances: Floats) -> float:
    """Return the probability of being good below which a unit is flagged."""
    ranked = np.append(np.sort(chances), 1.0)
    affordable = np.searchsorted(np.cumsum(ranked), max(_FALSE_ALARMS * len(chances), 1.0))
    return min(float(ranked[min(int(affordable), len(chances))]), 0.5)


def _score(chance: float, threshold: float, is_flagged: bool) -> float:
    """Shift the odds, so that flagged units are those below a half."""
    odds = chance * (1 - threshold), (1 - chance) * threshold
    return min(odds[0] / sum(odds), 0.499 if is_flagged else 1.0)


def _parts(text: Text, ranks: Sequence[int]) -> Parts:
    markups = (text.sentences[rank].markup for rank in ranks if text.sentences[rank].text)
    return tuple(part for markup in markups if markup for part in markup.parts)


def _stretch(text: str, *shares: float) -> str:
    cuts = [0, *(each.end() for each in _CUTS.finditer(text)), len(text)]
    start, end = (min(cuts, key=lambda cut: abs(cut - share * len(text))) for share in shares)
    return text[start:end].strip() or text
