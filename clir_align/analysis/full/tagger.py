"""A linear-chain CRF over parts of speech, whose weights `tools.fit_taggers` trains."""

import functools
import json
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.full.features import EDGE, OFFSETS, features_by_distance
from clir_align.analysis.full.readings import UNTAGGED, Word
from clir_align.compiled import Floats, Ints
from clir_align.languages.codes import analysed_as
from clir_align.storage import RESOURCES

TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", UNTAGGED),
)
AFTER = "after:"  # Starts the name of the weights that follow a tag.
_PUNCTUATION, _CERTAIN = frozenset(".,;:!?-"), 100.0
_CACHED_WORDS = 200_000
_BATCH = 1000  # Sentences that are decoded side by side.

Weights = dict[str, dict[str, float]]  # By feature, then by tag.


class Tagger:
    """Tags whole texts by array operations, several times faster than CRFsuite would."""

    def __init__(self, weights: Weights, lang: str) -> None:
        self._lang = lang
        by_name = {name: row for row, name in enumerate(weights, 1)}
        self._weights = np.zeros((len(weights) + 1, len(TAGS)), np.float32)
        numbers = {tag: number for number, tag in enumerate(TAGS)}
        rows = np.repeat(np.arange(1, len(weights) + 1), list(map(len, weights.values())))
        columns = [numbers[tag] for own in weights.values() for tag in own]
        self._weights[rows, columns] = [each for own in weights.values() for each in own.values()]
        self._transitions = self._weights[[by_name.get(AFTER + tag, 0) for tag in TAGS]]
        self._rows: dict[str, dict[str, int]] = defaultdict(dict)  # By offset, then by feature.
        for name, row in by_name.items():
            offset, _, feature = name.partition(":")
            self._rows[offset][feature] = row
        self._known: dict[tuple[Word, bool], Floats] = {}

    def tag(self, words: Sequence[Word], ids: Ints, offsets: Ints) -> Ints:
        """Return the place in `TAGS` of each token's tag. `ids` are places in `words`."""
        sizes, ids = np.diff(offsets), ids.copy()
        starts = offsets[:-1][sizes > 0]
        firsts, numbers = np.unique(ids[starts], return_inverse=True)
        ids[starts] = len(words) + numbers
        kinds = [(word, False) for word in words] + [(words[at], True) for at in firsts]
        scores = self._scores([*kinds, (EDGE, False)])
        tags, by_size = np.zeros(len(ids), np.int8), np.argsort(-sizes, kind="stable")
        for first in range(0, len(starts), _BATCH):
            batch = by_size[first : min(first + _BATCH, len(starts))]
            self._decode(scores, ids, offsets[batch], sizes[batch], tags)
        return tags

    def _scores(self, kinds: list[tuple[Word, bool]]) -> Floats:
        """Return the scores by offset, word and tag. Each word is scored once."""
        known = self._known = self._known if len(self._known) < _CACHED_WORDS else {}
        new, tables = (
            [each for each in kinds if each not in known],
            [self._rows[str(at)].get for at in OFFSETS],
        )
        for first in range(0, len(new), _BATCH):
            rows, starts = list[int](), list[int]()
            for kind in (batch := new[first : first + _BATCH]):
                groups = features_by_distance(*kind, self._lang)
                for offset, row_of in zip(OFFSETS, tables, strict=True):
                    starts.append(len(rows))
                    rows += (0, *filter(None, map(row_of, groups[abs(offset)])))
            scores = np.add.reduceat(self._weights[rows], starts).reshape(
                len(batch), len(OFFSETS), -1
            )
            # The treebanks keep these inside `M.` and `-t-il`.
            is_mark = [word.form in _PUNCTUATION for word, _ in batch]
            scores[is_mark, OFFSETS.index(0), TAGS.index("PUNCT")] += _CERTAIN
            known.update(zip(batch, scores, strict=True))
        return np.array([known[each] for each in kinds]).transpose(1, 0, 2).copy()

    def _decode(self, scores: Floats, ids: Ints, starts: Ints, sizes: Ints, tags: Ints) -> None:
        """Viterbi's algorithm, one position at a time, on sentences sorted by falling size."""
        lattice: list[Floats] = []
        for at in range(sizes[0]):
            alive = np.count_nonzero(sizes > at)
            best = np.zeros((alive, len(TAGS)), np.float32)
            if at:
                # With the sentences innermost, NumPy takes the maximum several times faster.
                before = np.ascontiguousarray(lattice[-1][:alive].T)
                best += (before[:, None] + self._transitions[:, :, None]).max(axis=0).T
            for table, offset in zip(scores, OFFSETS, strict=True):
                inside = (at + offset >= 0) & (at + offset < sizes[:alive])
                neighbours = ids.take(starts[:alive] + at + offset, mode="clip")
                best += table.take(np.where(inside, neighbours, -1), axis=0)
            lattice.append(best)
        following = np.zeros(0, np.int64)
        for at, best in reversed(list(enumerate(lattice))):
            best[: len(following)] += self._transitions.T[following]
            following = tags[starts[: len(best)] + at] = best.argmax(axis=1)


@functools.cache
def tagger_for(lang: str) -> Tagger | None:
    """Return the tagger of a base language, if the package has one."""
    lang = analysed_as(lang)
    path = RESOURCES / "taggers" / f"{lang}.json"
    return Tagger(json.loads(path.read_bytes())["weights"], lang) if path.is_file() else None


def guessed_tag(word: Word, lang: str) -> int:
    """Tag a word by its form alone, in a language that has no tagger."""
    if word.term[0].isdigit():
        return TAGS.index("NUM")
    if not word.term[0].isalpha():
        return TAGS.index("PUNCT")
    is_name = word.form[0].isupper() and not word.known and analyser_for(lang).is_content(word.term)
    return TAGS.index("PROPN" if is_name else UNTAGGED)
