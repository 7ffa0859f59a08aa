"""One round on one pair of texts: search, blocks, passes and decoder."""

import numpy as np

from clir_align.compiled import Floats, Ints
from clir_align.reformulation.learning import Learned
from clir_align.search.comparator import POSTINGS_BUDGET, Comparator
from clir_align.sentences.anchors import in_dense_runs, length_ratio, mutual_matches, spans_of
from clir_align.sentences.blocks import Block, count_blocks, find_blocks, whole_text
from clir_align.sentences.decoder import decode, pieces_of
from clir_align.sentences.mining import candidates_of, mine
from clir_align.sentences.pairs import CONFIDENT, Pair, Pairing, claims
from clir_align.sentences.passes import EXACT, FUZZY, REFINED, Passes, Proposals
from clir_align.sentences.scoring import Scorer, Weights
from clir_align.sentences.support import in_supported_stretch
from clir_align.settings import Settings
from clir_align.workers import Workers

# Without the decoder, a bead's confidence is its pass's precision on the reference articles.
_PASS_PRECISION = np.array([0.98, 0.85, 0.85, 0.5])
_UNALIGNED_PRECISION = 0.3
# Where the dictionaries list most words, a translation shares more of its terms than chance does.
_WELL_COVERED = 0.6
_CHANCE_OVERLAP = 0.15
_SEARCH, FREE_SEARCH = (2, POSTINGS_BUDGET), (8, 10_000)  # Hits kept, and postings read.
# How probable a lone pair must be: among sentences in no order, and in a text that has one.
_LIKELY, _MOVED = 0.5, 0.9
_WORTH_THREADS = 1000  # Sentences.
# Shifts of the odds. Learning can be bold, since a word pair must be seen in two beads.
_FAIR, _BOLD = (-3.0, 6.0), (5.0, 6.0)


def pair_sentences(
    pair: Pair,
    settings: Settings,
    weights: Weights,
    learned: Learned | None = None,
    previous: Pairing | None = None,
    jobs: int = 1,
    is_last: bool = True,
) -> Pairing:
    """Run one round, with what earlier rounds learned and found."""
    if not all(pair.size):
        return Pairing.nothing(pair.size)
    translations = pair.translations(learned)
    comparator = Comparator(*pair.postings, translations.strengths)
    is_free = settings.order == "free"
    workers = Workers(jobs if max(pair.size) >= _WORTH_THREADS else 1)
    hits = comparator.search_both_ways(*(FREE_SEARCH if is_free else _SEARCH), workers.jobs)
    matches = mutual_matches(hits) if is_free else in_dense_runs(mutual_matches(hits))
    ratio = measured_ratio(pair, matches, previous)
    positions = pair.bitext.source.positions, pair.bitext.target.positions
    passes = Passes(comparator, positions, ratio, settings)

    def with_lone_pairs(found: Pairing, threshold: float, shifts: tuple[float, float]) -> Pairing:
        candidates = candidates_of(hits, (found.unpaired(0), found.unpaired(1)))
        return _with_mined(
            found, *mine(pair.bitext, comparator, candidates, ratio, shifts), threshold, passes
        )

    if is_free:
        return with_lone_pairs(Pairing.nothing(pair.size), _LIKELY, _FAIR if is_last else _BOLD)
    is_same = settings.order == "same"
    blocks = [whole_text(matches, pair.size)] if is_same else find_blocks(matches, pair.size)
    proposals = [passes.run(block) for block in blocks]
    proposed = Proposals(*map(np.concatenate, zip(*proposals, strict=True)))
    if settings.method == "passes":
        found = Pairing.nothing(pair.size, _UNALIGNED_PRECISION)
        found = found._replace(spans=proposed.spans, confidence=_PASS_PRECISION[proposed.passes])
    else:
        scorer = Scorer(pair.bitext, translations, pair.boundaries, ratio)
        guides = list(map(_with_exact_matches, blocks, proposals))
        found = _decode(pair, guides, scorer, weights, workers)
    found = _settled(pair, found, proposed, comparator)
    if settings.order != "auto" or settings.method == "passes" or not is_last:
        return found
    moved = with_lone_pairs(found, _MOVED, (0.0, 0.0))
    gained = len(moved.spans) - len(found.spans)
    # Lone pairs are the exception in a text with blocks. If they are the rule, the user decides.
    return moved if gained <= len(found.spans) else found._replace(scattered=gained)


def _settled(pair: Pair, found: Pairing, proposed: Proposals, comparator: Comparator) -> Pairing:
    """Drop the beads that conflict or that chance explains, and name the pass of the others."""
    kept = _without_conflicts(found.spans, found.confidence, pair.size)
    spans, confidence = found.spans[kept], found.confidence[kept]
    convincing = confidence >= CONFIDENT
    if pair.bitext.coverage(0) >= _WELL_COVERED:
        convincing &= comparator.overlap(spans, of_all_terms=True) >= _CHANCE_OVERLAP
    supported = in_supported_stretch(spans, convincing, pair.size)
    spans, confidence = spans[supported], confidence[supported]
    pass_of = dict(zip(map(tuple, proposed.spans.tolist()), proposed.passes.tolist(), strict=True))
    names = np.array([pass_of.get(tuple(span), REFINED) for span in spans.tolist()], np.int64)
    return Pairing(spans, confidence, names, found.alone, count_blocks(spans))


def _with_mined(
    found: Pairing, spans: Ints, confidence: Floats, threshold: float, passes: Passes
) -> Pairing:
    alone = found.alone[0].copy(), found.alone[1].copy()
    for side in (0, 1):
        np.minimum.at(alone[side], spans[:, 2 * side], 1 - confidence)
    spans, confidence = spans[confidence > threshold], confidence[confidence > threshold]
    names = np.concatenate([found.passes, np.where(passes.validate(spans), EXACT, FUZZY)])
    spans = np.concatenate([found.spans, spans])
    confidence = np.concatenate([found.confidence, confidence])
    kept = _without_conflicts(spans, confidence, (len(alone[0]), len(alone[1])))
    return Pairing(spans[kept], confidence[kept], names[kept], alone, found.blocks)


def measured_ratio(pair: Pair, matches: Ints, previous: Pairing | None) -> float:
    """Return the length ratio of the last round's beads, or else of the sure matches."""
    source, target = pair.bitext.source.positions, pair.bitext.target.positions
    spans = spans_of(matches)
    if previous is not None and len(previous.confident_spans()) * 2 >= len(spans):
        spans = previous.confident_spans()
    lengths = np.diff(source[spans[:, :2]])[:, 0], np.diff(target[spans[:, 2:]])[:, 0]
    return length_ratio(*lengths, default=target[-1] / source[-1])


def _with_exact_matches(block: Block, proposals: Proposals) -> Block:
    """Add the exact pass's matches to the block's own."""
    exact = in_dense_runs(proposals.spans[proposals.passes == EXACT][:, ::2])
    matches = np.concatenate([exact, block.matches])
    matches = matches[np.unique(matches[:, 0], return_index=True)[1]]
    return block._replace(matches=whole_text(matches, block.end).matches)


def _decode(
    pair: Pair, blocks: list[Block], scorer: Scorer, weights: Weights, workers: Workers
) -> Pairing:
    scales = scorer.scales(weights)
    pieces = [piece for block in blocks for piece in pieces_of(block, scorer.positions)]
    results = list(workers.map(decode, ((piece, scorer, scales) for piece in pieces)))
    found = Pairing.nothing(pair.size)
    for result in results:
        for side, alone in enumerate((result.source_alone, result.target_alone)):
            known = found.alone[side][result.block.start[side] : result.block.end[side]]
            np.minimum(known, alone, out=known)
    return found._replace(
        spans=np.concatenate([result.spans for result in results]),
        confidence=np.concatenate([result.confidence for result in results]).astype(np.float64),
    )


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
