"""Fit the weights that judge lone sentences, for queries: python -m tools.fit_matcher DATA"""

import argparse
import json
import random
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from clir_align.analysis.terms import analyse, analyse_text
from clir_align.compiled import Bools, Floats, offsets_of
from clir_align.reading.texts import read_text
from clir_align.reformulation.builtin import builtin_dictionary
from clir_align.reformulation.lexicon import Lexicon
from clir_align.search.finder import Finder
from clir_align.search.matching import FEATURES, MATCH_WEIGHTS_PATH
from tools.reference import Reference, load_set

_MISSING = 0.4  # The share of translations that are taken out, so that their queries have none.
_QUERIES = 2500  # At most, of one collection.
_RIDGE = 0.1

Example = tuple[Floats, Bools]  # The candidates' features, and which of them are right.


def examples(references: list[Reference], ratio: float, seed: int) -> Iterator[Example]:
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


def fit(cases: list[Example]) -> Floats:
    """Fit a softmax over each query's candidates and the answer that there is none."""
    features = np.vstack([np.vstack([rows, np.zeros(len(FEATURES))]) for rows, _ in cases])
    right = np.concatenate([np.append(flags, not flags.any()) for _, flags in cases])
    sizes = [len(flags) + 1 for _, flags in cases]
    starts, scale = offsets_of(sizes)[:-1], 1 / np.sqrt((features**2).mean(axis=0))

    def objective(point: Floats) -> tuple[float, Floats]:
        scores = features @ (point * scale)
        everything = np.logaddexp.reduceat(scores, starts)
        wanted = np.logaddexp.reduceat(np.where(right, scores, -np.inf), starts)
        errors = np.exp(scores - np.repeat(everything, sizes))
        errors[right] -= np.exp((scores - np.repeat(wanted, sizes))[right])
        loss = (everything - wanted).sum() + _RIDGE * point @ point / 2
        return loss, errors @ features * scale + _RIDGE * point

    return np.asarray(minimize(objective, np.zeros(len(FEATURES)), jac=True).x * scale)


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
        cases += examples(references, ratio, seed)
    weights = dict(zip(FEATURES, fit(cases).round(4).tolist(), strict=True))
    content = json.dumps({"lengths": lengths, "weights": weights}, indent=1)
    MATCH_WEIGHTS_PATH.write_text(content + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
