"""What the tagger sees of a word. No feature joins two words, so each type is scored once."""

import functools
import re
from collections.abc import Iterator

from rapidfuzz.distance import Prefix

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.full.grammar import grammar
from clir_align.analysis.full.readings import Word

OFFSETS = (-2, -1, 0, 1, 2)  # The places, around a token, of the words that bear on its tag.
EDGE = Word("", "", role="edge")  # Stands before and after a sentence.
_LONGEST_AFFIX = 4
_RIVAL_STEP = 2.0  # Of the costs of readings.
_CACHED_LEMMAS = 100_000
_UNPATTERNED = re.compile("[^امويتنةً-ْ]")
_RUNS = re.compile(r"(.)\1+")


def features(word: Word, is_first: bool, lang: str) -> list[list[str]]:
    """Return a word's features, as CRFsuite names them, for each of `OFFSETS`."""
    groups = features_by_distance(word, is_first, lang)
    return [[f"{at}:{name}" for name in groups[abs(at)]] for at in OFFSETS]


def features_by_distance(word: Word, is_first: bool, lang: str) -> list[list[str]]:
    """Return what bears on a word's own tag, on its neighbours', and on those beyond."""
    lower = word.form.lower()
    shape = f"shape={_shape(word.form)}{'^' * is_first}"
    first, *clues = _readings(word) if word.readings else _paradigm(word, lang)
    far = [f"form={lower}{word.role}", first]
    near = [*far, shape, f"term={word.term}", f"end={lower[-2:]}", f"start={lower[:2]}", *clues[:2]]
    own = [*far, "bias", shape, f"term={word.term}", f"{shape} {first}", *clues]
    for size in range(1, min(len(lower), _LONGEST_AFFIX + 1)):
        own += f"end={lower[-size:]}", f"start={lower[:size]}"
    return [own, near, far]


def _shape(form: str) -> str:
    kinds = (
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else c for c in form
    )
    return _RUNS.sub(r"\1\1", "".join(kinds))[:6]


def _readings(word: Word) -> Iterator[str]:
    best = word.readings[0]
    costs: dict[str, float] = {}
    for reading in word.readings:
        costs.setdefault(reading.tag, reading.cost - best.cost)
    yield f"best={best.tag} {best.cut.definite} {word.role}"
    yield f"tags={' '.join(tag for tag in costs if costs[tag] < 2 * _RIVAL_STEP)}"
    yield f"ending={best.tag} {best.kind} {best.ending}"
    yield f"rarity={best.tag} {(best.cost - best.cut.cost) // _RIVAL_STEP}"
    yield f"after={best.cut.proclitics[-1:]}"
    yield f"pattern={_UNPATTERNED.sub('.', best.lemma)}"
    yield from (f"rival={tag} {cost // _RIVAL_STEP}" for tag, cost in costs.items())


def _paradigm(word: Word, lang: str) -> Iterator[str]:
    """Tell how a form differs from its lemma, and which other forms the tables have."""
    lower, lemma_of = word.form.lower(), analyser_for(lang).lemma
    if not word.known or not lower.isalpha():
        yield f"known={word.known} {word.role}"
        return
    shared = Prefix.similarity(lower, word.term)
    found = _probes(word.term, lang)
    yield f"change={lower[shared:][-3:]} {word.term[shared:][-3:]}"
    yield f"probes={' '.join(found)}"
    yield f"lemma={word.term[-2:]} {lower == word.term}"
    yield from (f"probe={probe} {lower[shared:][-3:]}" for probe in found)
    yield from (f"own={probe}" for probe in grammar(lang).probes if lemma_of(lower + probe))


@functools.lru_cache(_CACHED_LEMMAS)
def _probes(lemma: str, lang: str) -> list[str]:
    stems, lemma_of = {lemma, lemma.removesuffix("e"), lemma + lemma[-1]}, analyser_for(lang).lemma
    return [each for each in grammar(lang).probes if any(lemma_of(stem + each) for stem in stems)]
