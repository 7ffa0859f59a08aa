"""The comparator: runs reformulated queries, and measures what two spans have in common."""

from typing import NamedTuple

import numpy as np

from clir_align.compiled import Bools, Floats, Ints, Rows, kernel
from clir_align.search.postings import Postings
from clir_align.workers import Workers

# A query reads its rarest terms first and stops after this many postings. The common terms that
# it skips tell little, and so a query costs the same in a text of any size.
POSTINGS_BUDGET = 1500
_MASK_BITS = 63
_UNMATCHED = 1.0  # In idf weight. Keeps one shared word from making a perfect match.


class Hits(NamedTuple):
    """The best sentences for each query, best first; -1 where there are too few.

    Hits with the same mask match the same terms of the query, and form one result class.
    """

    ranks: Ints
    scores: Floats
    masks: Ints

    def best_if_alone(self) -> Ints:
        """Return each query's best hit where its result class holds no other, or else -1."""
        return np.where(self.masks[:, 0] != self.masks[:, 1], self.ranks[:, 0], -1)


class Comparator:
    """Compares the sentences of two texts, given how surely their terms translate each other."""

    def __init__(self, source: Postings, target: Postings, strengths: Rows) -> None:
        self.source, self.target = source, target
        self._strengths = strengths
        self.links = _strongest_first(strengths)

    def reversed(self) -> "Comparator":
        """Return the comparator for the reverse query."""
        return Comparator(
            self.target, self.source, self._strengths.transposed(len(self.target.idf))
        )

    def search_both_ways(
        self, limit: int, budget: int = POSTINGS_BUDGET, jobs: int = 1
    ) -> tuple[Hits, Hits]:
        """Run every query, and every reverse query."""
        tasks = ((each, limit, budget) for each in (self, self.reversed()))
        forward, backward = Workers(jobs).map(Comparator.search, tasks)
        return forward, backward

    def search(self, limit: int, budget: int = POSTINGS_BUDGET) -> Hits:
        """Query the target text with every source sentence."""
        links, target = self.links, self.target
        owners, starts = links.owners(), target.by_term.offsets
        frequencies = starts[links.ids + 1] - starts[links.ids]
        costs = np.bincount(owners, frequencies, len(self.source.idf)).astype(np.int64)
        # A term with many translations tells no more than all of them together.
        spread = np.bincount(owners, frequencies * links.values, len(self.source.idf))[owners]
        together = np.log1p(len(target.norms) / np.maximum(spread, 1))
        weights = links.values * np.sqrt(together * target.idf[links.ids])
        weighted = links._replace(values=weights.astype(np.float32))
        queries = self.source.by_sentence
        queries = queries._replace(
            ids=queries.ids[np.lexsort((costs[queries.ids], queries.owners()))]
        )
        size = len(queries.offsets) - 1, limit
        hits = Hits(
            np.full(size, -1, np.int64), np.zeros(size, np.float32), np.zeros(size, np.int64)
        )
        _search(queries, weighted, costs, target.by_term, target.norms, budget, hits)
        return hits

    def overlap(
        self, spans: Ints, of_all_terms: bool = False, translatable: Bools | None = None
    ) -> Floats:
        """Return the share of translatable terms, by idf weight, that each pair of spans shares.

        A row of `spans` is (source start, source end, target start, target end). A target term is
        translatable if the source has a link to it, or if `translatable` says so.
        """
        best = [np.zeros(len(side.idf), np.float32) for side in (self.source, self.target)]
        links = self.links
        linked = np.flatnonzero(np.diff(links.offsets))
        best[0][linked] = links.values[links.offsets[linked]]
        np.maximum.at(best[1], links.ids, links.values)
        if translatable is not None:
            best[1][translatable & (best[1] == 0)] = 1
        if of_all_terms:
            best = list(map(np.ones_like, best))
        spans = np.ascontiguousarray(spans, np.int64)
        source, target = self.source.by_sentence, self.target.by_sentence
        return _overlap(source, target, links, best[0], best[1], spans)


def _strongest_first(rows: Rows) -> Rows:
    order = np.argsort(rows.owners() - rows.values / 2.0, kind="stable")
    return Rows(rows.offsets, rows.ids[order], rows.values[order])


@kernel
def _search(
    queries: Rows, links: Rows, costs: Ints, postings: Rows, norms: Floats, budget: int, hits: Hits
) -> None:
    """Fill in the hits. Each query has its cheapest terms first."""
    (count, limit), (ranks, scores, masks) = hits.ranks.shape, hits
    total, mask = np.zeros(len(norms), np.float32), np.zeros(len(norms), np.int64)
    touched = np.zeros(len(norms), np.int32)
    for query in range(count):
        size = spent = used = 0
        for term in queries.ids[queries.offsets[query] : queries.offsets[query + 1]]:
            if used == _MASK_BITS or (spent and spent + costs[term] > budget):
                break
            bit, spent, used = 1 << used, spent + costs[term], used + int(costs[term] > 0)
            for link in range(links.offsets[term], links.offsets[term + 1]):
                first, last = (
                    postings.offsets[links.ids[link]],
                    postings.offsets[links.ids[link] + 1],
                )
                for rank in postings.ids[first : min(last, first + budget)]:
                    if mask[rank] == 0:
                        touched[size] = rank
                        size += 1
                    if not mask[rank] & bit:  # A query term counts once, by its strongest link.
                        mask[rank] |= bit
                        total[rank] += links.values[link]
        for rank in touched[:size]:
            score, at = total[rank] * norms[rank], limit - 1
            if score > scores[query, at]:
                while at and score > scores[query, at - 1]:
                    scores[query, at], ranks[query, at] = (
                        scores[query, at - 1],
                        ranks[query, at - 1],
                    )
                    masks[query, at] = masks[query, at - 1]
                    at -= 1
                scores[query, at], ranks[query, at], masks[query, at] = score, rank, mask[rank]
            total[rank], mask[rank] = 0, 0


@kernel
def _overlap(
    source: Rows, target: Rows, links: Rows, source_best: Floats, target_best: Floats, spans: Ints
) -> Floats:
    overlaps = np.zeros(len(spans))
    matched = np.full(len(target_best), -1.0, np.float32)  # -1: not in the target span.
    for row in range(len(spans)):
        first, last = target.offsets[spans[row, 2]], target.offsets[spans[row, 3]]
        for at in range(first, last):
            matched[target.ids[at]] = 0
        shared, total = 0.0, _UNMATCHED
        for at in range(source.offsets[spans[row, 0]], source.offsets[spans[row, 1]]):
            term, strength = source.ids[at], 0.0
            for link in range(links.offsets[term], links.offsets[term + 1]):
                other = links.ids[link]
                if matched[other] >= 0:
                    strength = max(strength, links.values[link])
                    matched[other] = max(matched[other], links.values[link])
            shared += strength * source.values[at]
            total += source_best[term] * source.values[at]
        for at in range(first, last):
            shared += matched[target.ids[at]] * target.values[at]
            total += target_best[target.ids[at]] * target.values[at]
        for at in range(first, last):
            matched[target.ids[at]] = -1
        overlaps[row] = shared / total
    return overlaps
