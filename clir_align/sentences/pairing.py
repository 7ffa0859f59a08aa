"""One round on one pair of texts: search, blocks, passes and decoder."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import Terms
from clir_align.compiled import Floats, Ints
from clir_align.model import Text
from clir_align.reformulation.bitext import Bitext, Translations, pool
from clir_align.reformulation.learning import Learned
from clir_align.reformulation.lexicon import Lexicon
from clir_align.search.comparator import Comparator
from clir_align.search.postings import Postings, index_terms
from clir_align.sentences.anchors import in_dense_runs, length_ratio, mutual_matches
from clir_align.sentences.blocks import Block, find_blocks, whole_text
from clir_align.sentences.boundaries import Boundaries, boundaries_of
from clir_align.sentences.decoder import decode, pieces_of
from clir_align.sentences.passes import EXACT, REFINED, Passes, Proposals
from clir_align.sentences.scoring import Scorer, Weights
from clir_align.sentences.support import in_supported_stretch
from clir_align.settings import Settings
from clir_align.workers import Workers

# Without the decoder, a bead's confidence is its pass's precision on the reference articles.
_PASS_PRECISION = np.array([0.98, 0.85, 0.85, 0.5])
_UNALIGNED_PRECISION = 0.3
_CONFIDENT = 0.8  # Beads that the lexicon and the length ratio are learned from.
# Where the dictionaries list most words, a translation shares more of its terms than chance does.
_WELL_COVERED = 0.6
_CHANCE_OVERLAP = 0.15


@dataclass(frozen=True, eq=False)
class Pair:
    """Two texts, ready to be aligned. The bitext leaves out their empty sentences."""

    source: Text
    target: Text
    bitext: Bitext
    ranks: tuple[Ints, Ints]  # In each text, of the bitext's sentences.

    @classmethod
    def of(cls, source: Text, target: Text, terms: tuple[Terms, Terms], lexicon: Lexicon) -> "Pair":
        """Prepare two analysed texts."""
        ranks = np.flatnonzero(terms[0].lengths), np.flatnonzero(terms[1].lengths)
        left, right = (
            replace(side, offsets=side.offsets[np.append(kept, -1)], lengths=side.lengths[kept])
            for side, kept in zip(terms, ranks, strict=True)
        )
        return cls(source, target, Bitext.link(left, right, lexicon), ranks)

    @property
    def size(self) -> tuple[int, int]:
        """The number of sentences to align on each side."""
        return len(self.ranks[0]), len(self.ranks[1])

    @cached_property
    def postings(self) -> tuple[Postings, Postings]:
        """The index of each side."""
        return index_terms(self.bitext.source), index_terms(self.bitext.target)

    @cached_property
    def boundaries(self) -> tuple[Boundaries, Boundaries]:
        """How the sentences of each side end."""
        source, target = (
            boundaries_of([text.sentences[rank] for rank in ranks.tolist()])
            for text, ranks in zip((self.source, self.target), self.ranks, strict=True)
        )
        return source, target

    def translations(self, learned: Learned | None) -> Translations:
        """Pool the lexicon's links with what was learned."""
        bitext = self.bitext
        return pool(bitext, learned.counts(bitext.source, bitext.target) if learned else None)


class Pairing(NamedTuple):
    """What a round found: two-sided beads as spans in source order, and what was left alone."""

    spans: Ints
    confidence: Floats
    passes: Ints
    alone: tuple[Floats, Floats]  # Each sentence's probability of having no translation.
    blocks: int = 0

    @classmethod
    def nothing(cls, size: tuple[int, int], confidence: float = 1.0) -> "Pairing":
        """Leave every sentence alone."""
        alone = np.full(size[0], confidence), np.full(size[1], confidence)
        return cls(np.zeros((0, 4), np.int64), np.zeros(0), np.zeros(0, np.int64), alone)

    def confident_spans(self) -> Ints:
        """Return the spans that are safe to learn from."""
        return self.spans[self.confidence >= _CONFIDENT]


def pair_sentences(
    pair: Pair,
    settings: Settings,
    weights: Weights,
    learned: Learned | None = None,
    previous: Pairing | None = None,
    jobs: int = 1,
) -> Pairing:
    """Run one round, with what earlier rounds learned and found."""
    if not all(pair.size):
        return Pairing.nothing(pair.size)
    translations = pair.translations(learned)
    comparator = Comparator(*pair.postings, translations.strengths)
    matches = in_dense_runs(mutual_matches(comparator))
    ratio = measured_ratio(pair, matches, previous)
    blocks = find_blocks(matches, pair.size)
    positions = pair.bitext.source.positions, pair.bitext.target.positions
    passes = Passes(comparator, positions, ratio, settings)
    proposals = [passes.run(block) for block in blocks]
    proposed = Proposals(*map(np.concatenate, zip(*proposals, strict=True)))
    if settings.method == "passes":
        found = Pairing.nothing(pair.size, _UNALIGNED_PRECISION)
        found = found._replace(spans=proposed.spans, confidence=_PASS_PRECISION[proposed.passes])
    else:
        scorer = Scorer(pair.bitext, translations, pair.boundaries, ratio)
        guides = list(map(_with_exact_matches, blocks, proposals))
        found = _decode(pair, guides, scorer, weights, Workers(jobs))
    spans, confidence = _without_conflicts(found.spans, found.confidence, pair.size)
    pass_of = dict(zip(map(tuple, proposed.spans.tolist()), proposed.passes.tolist(), strict=True))
    names = np.array([pass_of.get(tuple(span), REFINED) for span in spans.tolist()], np.int64)
    convincing = confidence >= _CONFIDENT
    if pair.bitext.coverage >= _WELL_COVERED:
        convincing &= comparator.overlap(spans, of_all_terms=True) >= _CHANCE_OVERLAP
    kept = in_supported_stretch(spans, convincing, pair.size)
    return Pairing(spans[kept], confidence[kept], names[kept], found.alone, len(blocks))


def measured_ratio(pair: Pair, matches: Ints, previous: Pairing | None) -> float:
    """Return the length ratio of the last round's beads, or else of the sure matches."""
    source, target = pair.bitext.source.positions, pair.bitext.target.positions
    spans = np.repeat(matches, 2, axis=1) + np.array([0, 1, 0, 1])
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


def _without_conflicts(
    spans: Ints, confidence: Floats, size: tuple[int, int]
) -> tuple[Ints, Floats]:
    """Where blocks claim the same sentence, keep the surer bead. Sort the beads by source."""
    contested = np.zeros(len(spans), np.bool_)
    for side in (0, 1):
        starts, ends = spans[:, 2 * side], spans[:, 2 * side + 1]
        changes = np.bincount(starts, minlength=size[side] + 1)
        changes -= np.bincount(ends, minlength=size[side] + 1)
        shared = np.concatenate([[0], np.cumsum(np.cumsum(changes) > 1)])
        contested |= shared[ends] > shared[starts]
    kept = ~contested
    taken = np.zeros(size[0], np.bool_), np.zeros(size[1], np.bool_)
    for row in np.flatnonzero(contested)[np.argsort(-confidence[contested], kind="stable")]:
        source, target = taken[0][slice(*spans[row, :2])], taken[1][slice(*spans[row, 2:])]
        if not source.any() and not target.any():
            kept[row] = source[:] = target[:] = True
    order = np.flatnonzero(kept)[np.argsort(spans[kept, 0])]
    return spans[order], confidence[order]
