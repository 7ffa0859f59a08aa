"""One round on one pair of texts: a method's anchors and scores, the decoder, lone pairs."""

import numpy as np

from clir_align.compiled import Floats, Ints, concatenated_ranges
from clir_align.sentences.anchors.blocks import Block, count_blocks
from clir_align.sentences.anchors.passes import EXACT, FUZZY, REFINED
from clir_align.sentences.decoder.bead_features import PLAIN_WEIGHTS, Scorer, Weights
from clir_align.sentences.decoder.confidence import calibrated
from clir_align.sentences.decoder.decoding import Scoring, decode_blocks
from clir_align.sentences.decoder.support import support
from clir_align.sentences.found_beads import SETTLED, FoundBeads, claims, confident_share
from clir_align.sentences.lone_pairs import candidates_of, mine
from clir_align.sentences.methods import METHODS, fitted, users_scoring
from clir_align.sentences.round_state import RoundState
from clir_align.sentences.within_units import confined, unit_blocks

# Without the decoder, a bead's confidence is its pass's precision on the reference articles.
_PASS_PRECISION = np.array([0.98, 0.85, 0.85, 0.5])
_UNALIGNED_PRECISION = 0.3
# How probable a lone pair must be: among sentences in no order, and in a text that has one.
_LIKELY, _MOVED = 0.5, 0.9
# A text is decoded again, so many times at most, while one of its rates moves by this log factor.
_DECODINGS, _MOVED_RATE = 4, 0.5
# Shifts of the odds. Learning can be bold, since a word pair must be seen in two beads.
_FAIR, _BOLD = (-3.0, 6.0), (5.0, 6.0)


def run_round(state: RoundState) -> FoundBeads:
    """Run one round, with what earlier rounds learned and found."""
    pair, settings = state.pair, state.settings
    scorer, is_last = state.options.scorer, state.options.is_last
    if not all(pair.size):
        return FoundBeads.nothing(pair.size)
    if settings.order == "free" and pair.units is None:
        return _with_lone_pairs(
            state, FoundBeads.nothing(pair.size), _LIKELY, _FAIR if is_last else _BOLD
        )
    anchors, scoring = METHODS[settings.method]
    anchors = anchors if pair.units is None else unit_blocks
    scoring = users_scoring(scorer) if scorer else scoring
    if scoring is None:
        spans, passes = state.proposed
        found = FoundBeads.nothing(pair.size, _UNALIGNED_PRECISION)
        found = _in_order(
            found._replace(spans=spans, confidence=_PASS_PRECISION[passes]), pair.size
        )
        return _supported(state, found, state.scorer_for(found.spans))
    if scoring is not fitted:  # What follows counts on the fitted confidences.
        found = _decoded(state, anchors(state), scoring(state))
        return _named(found, {})
    found, features = fitted_to_text(state, anchors(state))
    if is_last:
        found = calibrated(found, features, state.options.weights)
    found = _supported(state, found, features)
    if settings.order != "auto" or not is_last or pair.units is not None:
        return found
    moved = _with_lone_pairs(state, found, _MOVED, (0.0, 0.0))
    gained = len(moved.spans) - len(found.spans)
    # Lone pairs are the exception in a text with blocks. If they are the rule, the user decides.
    return moved if gained <= len(found.spans) else found._replace(scattered=gained)


def fitted_to_text(state: RoundState, blocks: list[Block]) -> tuple[FoundBeads, Scorer]:
    """Decode, and estimate the text's rates from the beads. Return both."""
    scorer, is_last = state.scorer, state.options.is_last

    def decoded(weights: Weights) -> tuple[FoundBeads, Scorer]:
        found = _decoded(state, blocks, scorer.scoring(weights))
        return found, state.scorer_for(found.spans)

    for _ in range(0 if is_last and len(scorer.statistics.spans) else _DECODINGS):
        before, (found, scorer) = scorer, decoded(PLAIN_WEIGHTS)
        moved = abs(scorer.statistics.summary() - before.statistics.summary()).max()
        if moved < _MOVED_RATE or confident_share([found]) >= SETTLED:
            break
    return decoded(state.options.weights) if is_last else (found, scorer)


def _decoded(state: RoundState, blocks: list[Block], scoring: Scoring) -> FoundBeads:
    size, scoring = state.pair.size, confined(scoring, state.pair.units)
    return _in_order(decode_blocks(blocks, scoring, size, state.workers), size)


def _supported(state: RoundState, found: FoundBeads, scorer: Scorer) -> FoundBeads:
    """Drop the beads that chance explains, and name the pass of the others."""
    is_learned = state.options.is_last and state.settings.learn
    translated, proposed = support(scorer, found.confidence, is_learned), state.proposed
    for side, alone in enumerate(found.alone):
        starts, ends = found.spans[:, 2 * side : 2 * side + 2].T
        ranks = concatenated_ranges(starts, ends - starts)
        alone[ranks] = np.maximum(alone[ranks], np.repeat(1 - translated, ends - starts))
    kept = translated > _LIKELY
    found = found._replace(
        spans=found.spans[kept], confidence=(found.confidence * translated)[kept]
    )
    pass_of = dict(zip(map(tuple, proposed.spans.tolist()), proposed.passes.tolist(), strict=True))
    return _named(found, pass_of)


def _in_order(found: FoundBeads, size: tuple[int, int]) -> FoundBeads:
    kept = _without_conflicts(found.spans, found.confidence, size)
    return found._replace(spans=found.spans[kept], confidence=found.confidence[kept])


def _named(found: FoundBeads, pass_of: dict[tuple[int, ...], int]) -> FoundBeads:
    names = [pass_of.get(tuple(span), REFINED) for span in found.spans.tolist()]
    return found._replace(passes=np.array(names, np.int64), blocks=count_blocks(found.spans))


def _with_lone_pairs(
    state: RoundState, found: FoundBeads, threshold: float, shifts: tuple[float, float]
) -> FoundBeads:
    candidates = candidates_of(state.hits, (found.unpaired(0), found.unpaired(1)))
    spans, confidence = mine(state.pair.bitext, state.comparator, candidates, state.ratio, shifts)
    alone = found.alone[0].copy(), found.alone[1].copy()
    for side in (0, 1):
        np.minimum.at(alone[side], spans[:, 2 * side], 1 - confidence)
    spans, confidence = spans[confidence > threshold], confidence[confidence > threshold]
    names = np.concatenate([found.passes, np.where(state.passes.validate(spans), EXACT, FUZZY)])
    spans = np.concatenate([found.spans, spans])
    confidence = np.concatenate([found.confidence, confidence])
    kept = _without_conflicts(spans, confidence, (len(alone[0]), len(alone[1])))
    return FoundBeads(spans[kept], confidence[kept], names[kept], alone, found.blocks)


def _without_conflicts(spans: Ints, confidence: Floats, size: tuple[int, int]) -> Ints:
    """Return the rows to keep, in source order: of beads that share a sentence, the surest."""
    contested = np.zeros(len(spans), np.bool_)
    for side in (0, 1):
        starts, ends = spans[:, 2 * side], spans[:, 2 * side + 1]
        shared = np.concatenate([[0], np.cumsum(claims(spans, side, size[side]) > 1)])
        contested |= shared[ends] > shared[starts]
    kept = ~contested
    taken = np.zeros(size[0], np.bool_), np.zeros(size[1], np.bool_)
    for row in np.flatnonzero(contested)[np.argsort(-confidence[contested], kind="stable")]:
        source, target = taken[0][slice(*spans[row, :2])], taken[1][slice(*spans[row, 2:])]
        if not source.any() and not target.any():
            kept[row] = source[:] = target[:] = True
    return np.flatnonzero(kept)[np.argsort(spans[kept, 0])]
