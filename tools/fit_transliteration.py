"""Learn the transducer's weights: python -m tools.fit_transliteration DATA [--tune]"""

import argparse
import math
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from clir_align.analysis.tokens import strip_accents
from clir_align.reformulation.transliteration import contexts, rules
from clir_align.reformulation.transliteration.regression import Sighting, fit_symbol
from clir_align.reformulation.transliteration.rules import FOREIGN
from clir_align.reformulation.transliteration.segmenting import segment
from clir_align.reformulation.transliteration.spellings import Spelling, spell
from clir_align.reformulation.transliteration.symbols import (
    Reading,
    fold,
    particle_spellings,
    readings_of,
    units_of,
    words_of,
)
from clir_align.reformulation.transliteration.transducer import Transducer, rule_key

# Arabic spellings are dealt into folds. One is never trained on; another is kept out for tuning.
_FOLDS, TEST_FOLD, DEVELOPMENT_FOLD = 20, 0, 1
_COUNT_POWER = 0.4  # A name borne by 100 people counts as 6: most names to come are rare ones.
_FOREIGN_WEIGHT = 1.5  # There are fewer of them. Chosen on the development names.
_MIN_LETTER_RULE = 2  # Sightings.
_CREDIT = (
    "Written by tools/fit_transliteration.py. Weights are natural logarithms, in tenths.",
    "Learned from Wikidata (CC0) and DziriNames (MIT), through arabic-name-romanizer,",
    "and from the names of Rosca and Breuel 2016 (Apache-2.0).",
)


class Name(NamedTuple):
    """An attested spelling, and how many people of one style bear it."""

    arabic: str
    latin: str
    style: str
    bearers: int


Example = tuple[Name, Reading, list[str]]


def read_names(path: Path) -> list[Name]:
    """Read rows of Arabic, Latin, country and count. A row with no country is a foreign name."""
    styles = rules.rules()["styles"]
    style_of = {country: name for name in styles for country in styles[name]["countries"].split()}
    counts: Counter[tuple[str, str, str]] = Counter()
    for line in path.read_text(encoding="utf-8").splitlines():
        arabic, latin, *rest = line.split("\t")
        style, count = (style_of[rest[0]], int(rest[1])) if rest else (FOREIGN, 1)
        if words_of(arabic)[0]:
            counts[arabic, re.sub("['’ʻ]", "", strip_accents(latin.lower())), style] += count
    return [Name(*key, count) for key, count in counts.items()]


def fold_of(name: Name) -> int:
    """Return the same fold for every way of typing an Arabic name."""
    return zlib.crc32(fold("".join(words_of(name.arabic)[0])).encode()) % _FOLDS


def attested(names: Iterable[Name]) -> dict[str, set[str]]:
    """Return the spellings of each Arabic name."""
    spellings = defaultdict(set)
    for name in names:
        spellings[name.arabic].add(name.latin)
    return spellings


def shares_found(
    wanted: dict[str, set[str]], speller: Callable[[str], list[Spelling]]
) -> tuple[float, float]:
    """Return the shares of names with an attested spelling first, and anywhere in the list."""
    hits = [[each.text.lower() in wanted[name] for each in speller(name)] for name in wanted]
    return sum(any(row[:1]) for row in hits) / len(hits), sum(map(any, hits)) / len(hits)


def examples_of(names: Iterable[Name]) -> list[Example]:
    """Cut each name of one unit into the outputs of its symbols."""
    units = ((name, units_of(words_of(name.arabic)[0])) for name in names)
    read = [(name, readings_of(own[0])[0]) for name, own in units if len(own) == 1]
    cuts = segment([(reading, name.latin) for name, reading in read])
    return [(*pair, outputs) for pair, outputs in zip(read, cuts, strict=True) if outputs]


def context_rows(examples: Iterable[Example]) -> dict[str, str]:
    """Fit the contextual rules of every symbol."""
    sightings = defaultdict(list)
    for example in examples:
        for symbol, sighting in _sightings(*example):
            sightings[symbol].append(sighting)
    return {
        rule_key(symbol, context): rules.format_row(weights)
        for symbol, own in sightings.items()
        for context, weights in fit_symbol(own, particle_spellings().get(symbol, ())).items()
    }


def _sightings(name: Name, reading: Reading, outputs: list[str]) -> Iterator[tuple[str, Sighting]]:
    weight = _FOREIGN_WEIGHT if name.style == FOREIGN else name.bearers**_COUNT_POWER
    state = contexts.State(name.style)
    yield contexts.STYLE, Sighting(name.style, contexts.style_contexts(reading), weight)
    for place, output in zip(contexts.places_of(reading), outputs, strict=True):
        held = [*place.contexts, *contexts.state_contexts(state, place)]
        yield place.symbol, Sighting(output, held, weight)
        state = contexts.advance(state, output)


def letter_rows(examples: list[Example]) -> dict[str, str]:
    """Sum the same rules over all contexts but the place in the word, and count Latin bigrams.

    Foreign names weigh as much as all the others, as they do in the news.
    """
    foreign = sum(name.style == FOREIGN for name, _, _ in examples)
    counts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for name, reading, outputs in examples:
        weight = (len(examples) - foreign) / foreign if name.style == FOREIGN else 1
        for at, ((symbol, _), output) in enumerate(zip(reading, outputs, strict=True)):
            if symbol in rules.rules()["letters"]:
                place = contexts.PLACES[contexts.place_in_word(at, len(reading))]
                counts[rule_key(symbol, place)][output] += weight
        if name.latin.isalpha():
            for before, letter in zip(
                rules.EDGE + name.latin, name.latin + rules.EDGE, strict=True
            ):
                counts[rule_key(contexts.LATIN, before)][letter] += weight
    return {
        key: rules.format_row(
            {
                output: math.log(row[output] / sum(row.values()))
                for output in sorted(row, key=row.__getitem__, reverse=True)
                if row[output] >= _MIN_LETTER_RULE
            }
        )
        for key, row in counts.items()
    }


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds names/")
    parser.add_argument(
        "--tune", action="store_true", help="score development names; write nothing"
    )
    arguments = parser.parse_args()
    sets = {
        file: read_names(arguments.data / "names" / file)
        for file in ("people.tsv", "foreign-train.tsv")
    }
    kept_out = {TEST_FOLD, DEVELOPMENT_FOLD} if arguments.tune else {TEST_FOLD}
    names = [name for own in sets.values() for name in own if fold_of(name) not in kept_out]
    examples = examples_of(names)
    rows = context_rows(examples)
    print(
        f"The rules give {len(examples):,} of {len(names):,} spellings, in {len(rows):,} contexts."
    )
    if not arguments.tune:
        rules.write_rows(rules.FOLDER / rules.CONTEXT_WEIGHTS, _CREDIT, rows)
        rules.write_rows(rules.FOLDER / rules.LETTER_WEIGHTS, _CREDIT, letter_rows(examples))
        return
    transducer = Transducer(rows)
    for file, own in sets.items():
        wanted = attested(name for name in own if fold_of(name) == DEVELOPMENT_FOLD)
        first, ten = shares_found(wanted, lambda n: spell(words_of(n)[0], 10, "both", transducer))
        print(f"{file}: first {first:.3f}, among ten {ten:.3f}")


if __name__ == "__main__":
    main()
