"""Fit the weights that judge lone sentences: python -m tools.fit_matcher DATA"""

import argparse
import json
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from clir_align.analysis.terms import analyse, analyse_text
from clir_align.compiled import Bools, Floats, Rows, offsets_of
from clir_align.dictionaries.builtin import builtin_dictionary
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.reading.texts import read_text
from clir_align.reformulation.learning import learn
from clir_align.search.comparator import Comparator
from clir_align.search.finder import Finder
from clir_align.search.matching import FEATURES, MATCH_WEIGHTS_PATH
from clir_align.sentences import lone_pairs
from clir_align.sentences.anchors.sure_matches import spans_of
from clir_align.sentences.length_ratio import ratio_of
from clir_align.sentences.round_state import FREE_SEARCH
from tools.rebuild import scattered, units_of
from tools.reference import LANGUAGES, Reference, load_set, pairs_of

_MISSING = 0.4  # The share of translations that are taken out, so that their queries have none.
_QUERIES = 2500  # At most, of one collection.
_RIDGE = 0.1
_STAGES = (4000, 0.0), (4000, 0.1), (4000, 0.4), (4000, 0.9), (1000, 0.8), (200, 0.0), (200, 0.8)

Example = tuple[Floats, Bools]  # The candidates' features, and which of them are right.


def query_examples(references: list[Reference], ratio: float, seed: int) -> Iterator[Example]:
    """Index most of the target sentences, and query with the source sentences."""
    chance, target, queries = random.Random(seed), list[str](), []
    for reference in references:
        for left, right in reference.gold:
            kept = [reference.target.sentences[rank].text for rank in right]
            kept = kept if chance.random() > _MISSING else []
            target += kept
            if len(left) == 1 and len(kept) <= 3:
                queries.append((reference.source.join(left), " ".join(kept)))
    langs = references[0].source.lang, references[0].target.lang
    lexicon = Lexicon([builtin_dictionary(*langs)])
    finder = Finder(analyse(target, langs[1]), [len(target)], lexicon, langs[0], ratio)
    for sentence, answer in chance.sample(queries, min(len(queries), _QUERIES)):
        spans, features = finder.candidates(finder.reformulate(sentence))
        right_ones = np.array([" ".join(target[start:end]) == answer for start, end in spans])
        if len(spans):
            yield features, right_ones


def mining_examples(reference: Reference, builtin: bool, share: float) -> Iterator[Example]:
    """Search a scattered text, with a lexicon learned from a share of its pairs."""
    (pair,) = pairs_of([reference], builtin)
    gold = np.array(sorted((left[0], right[0]) for left, right in reference.gold if left and right))
    known = spans_of(gold[: round(share * len(gold))])
    learned = learn([(pair.bitext, known)]) if len(known) else None
    comparator = Comparator(*pair.postings, Rows.of(pair.translations(learned).strengths))
    hits = comparator.search_both_ways(*FREE_SEARCH)
    found = lone_pairs.candidates_of(
        hits, (np.ones(pair.size[0], bool), np.ones(pair.size[1], bool))
    )
    ratio = ratio_of(pair, spans_of(gold))
    rows = np.vstack(list(lone_pairs.features(pair.bitext, comparator, spans_of(found), ratio)))
    partner = np.full(pair.size[0], -1)
    partner[gold[:, 0]] = gold[:, 1]
    cuts = np.flatnonzero(np.diff(found[:, 0])) + 1
    right = partner[found[:, 0]] == found[:, 1]
    yield from zip(np.split(rows, cuts), np.split(right, cuts), strict=True)


def scattered_cases(data: Path) -> Iterator[Example]:
    """Yield examples from texts of several sizes, at several stages of learning."""
    for name, builtin in (
        ("monde-diplomatique", True),
        ("monde-diplomatique", False),
        ("baf", True),
        ("novel", False),
    ):
        units = [unit for each in load_set(data, name) for unit in units_of(each)]
        units = [unit for unit in units if all(any(map(str.isalpha, "".join(s))) for s in unit)]
        for seed, (size, share) in enumerate(_STAGES):
            chosen = random.Random(seed).sample(units, size)
            reference = scattered(chosen, LANGUAGES[name], seed, (0.25, 0.25))
            yield from mining_examples(reference, builtin, share)


def fit(cases: list[Example], names: Sequence[str]) -> dict[str, float]:
    """Fit a softmax over each query's candidates and the answer that there is none."""
    features = np.vstack([np.vstack([rows, np.zeros(len(names))]) for rows, _ in cases])
    right = np.concatenate([np.append(flags, not flags.any()) for _, flags in cases])
    sizes = [len(flags) + 1 for _, flags in cases]
    starts, scale = offsets_of(sizes)[:-1], 1 / np.sqrt((features**2).mean(axis=0) + 1e-9)

    def objective(point: Floats) -> tuple[float, Floats]:
        scores = features @ (point * scale)
        everything = np.logaddexp.reduceat(scores, starts)
        wanted = np.logaddexp.reduceat(np.where(right, scores, -np.inf), starts)
        errors = np.exp(scores - np.repeat(everything, sizes))
        errors[right] -= np.exp((scores - np.repeat(wanted, sizes))[right])
        loss = (everything - wanted).sum() + _RIDGE * point @ point / 2
        return loss, errors @ features * scale + _RIDGE * point

    weights = minimize(objective, np.zeros(len(names)), jac=True).x * scale
    return dict(zip(names, weights.round(4).tolist(), strict=True))


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sentences/ and parallel/")
    data = parser.parse_args().data
    sizes = {
        lang: analyse_text(read_text(data / f"parallel/ntrex.{lang}.txt", lines=True)).lengths.sum()
        for lang in ("ar", "de", "en", "fr")
    }
    lengths = {lang: round(size / sizes["en"], 2) for lang, size in sizes.items()}
    articles = load_set(data, "monde-diplomatique")
    mirrored = [
        Reference(each.name, each.target, each.source, [bead[::-1] for bead in each.gold])
        for each in articles
    ]
    collections = [articles, mirrored, load_set(data, "baf"), load_set(data, "text-berg")]
    collections += [[article] for article in articles[::4]]
    cases: list[Example] = []
    for seed, references in enumerate(collections):
        ratio = lengths[references[0].target.lang] / lengths[references[0].source.lang]
        cases += query_examples(references, ratio, seed)
    mined = fit(list(scattered_cases(data)), lone_pairs.MINING_FEATURES)
    fitted = {"lengths": lengths, "query": fit(cases, FEATURES), "mining": mined}
    content = json.dumps(fitted, indent=1)
    MATCH_WEIGHTS_PATH.write_text(content + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
