"""Links between the words of a whole corpus, and what they make between its tokens."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from clir_align.compiled import Floats, Ints
from clir_align.words.parallel import Parallel
from clir_align.words.results import WordAlignment, WordGroup, WordLink

Found = tuple[int, int, float, str]  # One row of `Links`.


class Links(NamedTuple):
    """Columns of equal length. `source` and `target` are places among all the words of a side."""

    source: Ints
    target: Ints
    confidence: Floats
    reasons: list[str]

    @classmethod
    def of(cls, rows: Iterable[Found]) -> "Links":
        """Turn rows into columns."""
        source, target, confidence, reasons = list(zip(*rows, strict=True)) or [()] * 4
        places = np.array(source, np.int64), np.array(target, np.int64)
        return cls(*places, np.array(confidence, np.float32), list(reasons))

    def plus(self, rows: Iterable[Found]) -> "Links":
        """Return these links and some more."""
        more = Links.of(rows)
        columns: list[Any] = [np.concatenate(both) for both in zip(self[:3], more[:3], strict=True)]
        return Links(columns[0], columns[1], columns[2], self.reasons + more.reasons)

    def partners(self, parallel: Parallel, side: int) -> Ints:
        """Return each word's surest partner, or -1, for the source (0) or the target (1)."""
        own, other = (self.target, self.source) if side else (self.source, self.target)
        partners = np.full(len((parallel.source, parallel.target)[side].ranks), -1)
        order = np.argsort(self.confidence, kind="stable")
        partners[own[order]] = other[order]
        return partners


def token_alignments(
    parallel: Parallel, links: Links, groups: Mapping[int, Sequence[WordGroup]]
) -> Iterator[WordAlignment]:
    """Yield each pair's links between tokens. Of several between two tokens, the surest stays."""
    source, target = parallel.source, parallel.target
    kept = np.flatnonzero(source.speaks[links.source] & target.speaks[links.target])
    words = links.source[kept], links.target[kept]
    keys = np.stack(
        [source.ranks[words[0]], source.tagged.chunks[words[0]], target.tagged.chunks[words[1]]]
    )
    is_content = source.is_content[words[0]] & target.is_content[words[1]]
    order = np.lexsort((-links.confidence[kept], ~is_content, *keys[::-1]))
    order = order[np.diff(keys[:, order], prepend=-1).any(axis=0)]
    cuts = np.searchsorted(keys[0, order], np.arange(len(parallel) + 1)).tolist()
    sources, targets, kept = keys[1, order], keys[2, order], kept[order]
    confidences = links.confidence[kept].astype(float).round(3)
    for rank, rows in enumerate(zip(source.rows, target.rows, strict=True)):
        own = slice(cuts[rank], cuts[rank + 1])
        reasons = map(links.reasons.__getitem__, kept[own].tolist())
        columns = sources[own].tolist(), targets[own].tolist(), reasons, confidences[own].tolist()
        found = tuple(map(WordLink, *columns))
        yield WordAlignment(tuple(rows[0]), tuple(rows[1]), found, tuple(groups.get(rank, ())))
