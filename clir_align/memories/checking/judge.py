"""Learns from a memory which of its sources and targets translate each other."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from clir_align.analysis.terms import Terms, analyse_text
from clir_align.compiled import Floats, Ints, Rows
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.memories.checking.classifier import Classifier, chances, class_shares
from clir_align.memories.checking.evidence import Measures, PairModel
from clir_align.memories.checking.spoiling import GOOD, spoiled_units
from clir_align.model import Text
from clir_align.reformulation.bitext import Translations
from clir_align.reformulation.learning import learn
from clir_align.search.comparator import Comparator
from clir_align.search.postings import index_terms
from clir_align.sentences.anchors.sure_matches import spans_of
from clir_align.sentences.text_pair import TextPair
from clir_align.workers import Workers

# A unit is judged by words that were learned without it. Else a bad one vouches for itself.
_FOLDS = 5
_SAMPLE = 20_000  # Units that the models are fitted to.
_FITS = 3  # Of the classifier, each on the units that the one before found good.


class Judge:
    """Fitted to distinct units, none with an empty side. A unit's number is that of its sides.

    Attributes:
        own: What is known of each unit.
        shares: How common each class is in the memory.
    """

    def __init__(
        self,
        sides: Sequence[Sequence[str]],
        langs: Sequence[str],
        lexicon: Lexicon,
        workers: Workers,
    ) -> None:
        self.size = size = len(sides[0])
        pool, examples, faults, self._units = _with_examples(sides)
        source, target = map(Text.from_sentences, pool, langs)
        self.pair = TextPair.of(
            source, target, (analyse_text(source), analyse_text(target)), lexicon
        )
        own = np.repeat(np.arange(size), 2).reshape(-1, 2)
        sample = own[np.unique(np.linspace(0, size - 1, _SAMPLE).astype(int))]
        tasks = [(sample[sample[:, 0] % _FOLDS != fold],) for fold in range(min(_FOLDS, size))]
        self._translations = list(workers.map(self._learned_from, tasks))
        self._model = PairModel(self.pair, self._translations, sample)
        first = self.measure(sample)
        self._classifier = Classifier.untrained(first)
        trust = self._trust(first)
        self._model = PairModel(
            self.pair, self._translations, sample[trust >= min(0.5, float(np.median(trust)))]
        )
        self.own = self.measure(own)
        rows = np.vstack([sample, examples])
        both = Measures(
            *(
                np.vstack([one[sample[:, 0]], other])
                for one, other in zip(self.own, self.measure(examples), strict=True)
            )
        )
        classes = np.append(np.full(len(sample), GOOD), faults)
        for _ in range(_FITS):
            weights = self._trust(self.own)[self._units[rows[:, 0]]] ** 2
            self._classifier = self._classifier.fitted(both, classes, weights)
        self._trust(self.own)

    def measure(self, pairs: Ints) -> Measures:
        """Measure rows of (source, target)."""
        return self._model.measure(pairs, self._units[pairs[:, 0]] % _FOLDS)

    def log_odds(self, measures: Measures) -> Floats:
        """Return the log odds of each class against a good pair, were they all as common."""
        return self._classifier.log_odds(measures)

    def comparator(self) -> Comparator:
        """Return the search engine over the units' own sentences."""
        bitext = self.pair.bitext
        source, target = (
            index_terms(_head(each, self.size)) for each in (bitext.source, bitext.target)
        )
        strengths = sum(each.strengths for each in self._translations) / len(self._translations)
        return Comparator(source, target, Rows.of(strengths))

    def _learned_from(self, units: Ints) -> Translations:
        return self.pair.translations(
            learn([(self.pair.bitext, spans_of(units))]) if len(units) else None
        )

    def _trust(self, measures: Measures) -> Floats:
        log_odds = self.log_odds(measures)
        self.shares = class_shares(log_odds)
        return chances(log_odds, self.shares)[:, GOOD]


def _with_examples(sides: Sequence[Sequence[str]]) -> tuple[list[list[str]], Ints, Ints, Ints]:
    """Return the sides with spoiled texts, the examples, their faults, and each source's unit."""
    pool, rows, units = [list(each) for each in sides], [], list(range(len(sides[0])))
    for fault, unit, side, text in spoiled_units(sides):
        row = [unit, unit, fault]
        row[side] = text if isinstance(text, int) else len(pool[side])
        if isinstance(text, str):
            pool[side].append(text)
            units += [unit] * (side == 0)
        rows.append(row)
    table = np.array(rows, np.int64).reshape(-1, 3)
    return pool, table[:, :2], table[:, 2], np.array(units)


def _head(terms: Terms, size: int) -> Terms:
    ids, offsets = terms.ids[: terms.offsets[size]], terms.offsets[: size + 1]
    return replace(terms, ids=ids, offsets=offsets, lengths=terms.lengths[:size])
