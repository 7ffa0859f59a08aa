"""Lets the other text choose where a long sentence is cut."""

from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import analyse_text
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.markup import cut_markup
from clir_align.model import Sentence, Text
from clir_align.reading.clauses import lacks_sentence_marks, weak_cuts
from clir_align.sentences.decoder.bead_features import PLAIN_WEIGHTS
from clir_align.sentences.round_state import RoundOptions, RoundState
from clir_align.sentences.rounds import Aligner
from clir_align.sentences.single_round import run_round
from clir_align.sentences.text_pair import TextPair
from clir_align.settings import Settings
from clir_align.workers import Workers

# The confidence that a bead needs, on one side of a cut, for the cut to be kept. In a text with
# sentence marks a wrong cut spoils a good pair; in one without, a missed cut leaves a paragraph.
_SURE_CUT, _SURE_UNMARKED_CUT = 0.87, 0.6


class _Clause(NamedTuple):
    rank: int  # Of its sentence.
    start: int
    end: int


def with_clause_cuts(
    texts: tuple[Text, Text], lexicon: Lexicon, settings: Settings
) -> tuple[Text, Text]:
    """Cut the texts that allow it, each in turn against the other's sentences."""
    for side in (0, 1):
        if texts[side].cut_clauses and all(map(len, texts)) and settings.order != "free":
            cut = _cut(texts, side, lexicon, replace(settings, method="search"))
            texts = (texts[0], cut) if side else (cut, texts[1])
    return replace(texts[0], cut_clauses=False), replace(texts[1], cut_clauses=False)


def _cut(texts: tuple[Text, Text], side: int, lexicon: Lexicon, settings: Settings) -> Text:
    """Align one text's clauses, and join again those that no bead parts."""
    text = texts[side]
    clauses: list[_Clause] = []
    weak: dict[int, bool] = {}
    for rank, sentence in enumerate(text.sentences):
        cuts = weak_cuts(sentence.text, text.lang)
        weak.update(enumerate(cuts.values(), len(clauses)))
        clauses += (_Clause(rank, *edges) for edges in pairwise([0, *cuts, len(sentence.text)]))
    if not weak:
        return text
    source, target = (
        (texts[0], _text_of(text, clauses)) if side else (_text_of(text, clauses), texts[1])
    )
    pair = TextPair.of(source, target, (analyse_text(source), analyse_text(target)), lexicon)
    pair = replace(pair, weak_cuts=({}, weak) if side else (weak, {}))
    least = _SURE_UNMARKED_CUT if lacks_sentence_marks(text.sentences) else _SURE_CUT
    kept = _bead_edges(pair, side, settings, least)
    joined: list[_Clause] = []
    for at, clause in enumerate(clauses):
        is_joined = at - 1 in weak and at not in kept
        joined.append(clause._replace(start=joined.pop().start) if is_joined else clause)
    return _text_of(text, joined)


def _bead_edges(pair: TextPair, side: int, settings: Settings, least: float) -> set[int]:
    """Return the ranks before which a sure bead starts or ends, on one side."""
    aligner = Aligner(settings, Workers(1))
    aligner.learn({"": pair})
    # The fitted weights know sentence ends, and not weak cuts.
    options = RoundOptions(settings, PLAIN_WEIGHTS, is_last=False)
    found = run_round(RoundState(pair, options, aligner.learned, aligner.found.get("")))
    edges = found.spans[found.confidence >= least, 2 * side : 2 * side + 2]
    return set(np.append(pair.ranks[side], -1)[edges].ravel().tolist())


def _text_of(text: Text, clauses: list[_Clause]) -> Text:
    sentences: list[Sentence] = []
    for rank, own in groupby(clauses, lambda clause: clause.rank):
        whole = text.sentences[rank]
        pieces = [whole.text[start:end].strip() for _, start, end in own]
        sentences += (
            Sentence(piece, whole.starts_paragraph and at == 0, whole.lang, markup)
            for at, (piece, markup) in enumerate(
                zip(pieces, cut_markup(whole.markup, pieces), strict=True)
            )
        )
    return replace(text, sentences=tuple(sentences))
