"""Answers a stream of sentences, in several processes once they come in large batches."""

import contextlib
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from clir_align.corpus.results import Match
from clir_align.corpus.stored_corpus import Corpus
from clir_align.memories.results import FuzzyMatch
from clir_align.workers import Workers

_LARGE, _TASK = 150, 10  # Sentences of a batch that is worth processes, and of one task.


class Answer(NamedTuple):
    """A sentence, its translations, and the stored sentences that are like it."""

    sentence: str
    matches: list[Match]
    similar: list[FuzzyMatch]


def answers(
    corpus: Corpus, batches: Iterable[Sequence[str]], lang: str | None, threads: Workers
) -> Iterator[Answer]:
    """Yield the answers in order. Those of a batch all come before the next one is read."""
    with contextlib.ExitStack() as stack:
        workers, shared = None, corpus
        for batch in batches:
            if workers is None and len(batch) >= _LARGE and threads.jobs > 1:
                from clir_align.pipeline.processes import started

                yield from _answered(corpus, batch[:1], lang)  # Which prepares what all will need.
                corpus.close()
                workers, batch = stack.enter_context(started(threads.jobs)), batch[1:]
                shared = workers.share(corpus)
            tasks = ((shared, batch[at : at + _TASK], lang) for at in range(0, len(batch), _TASK))
            for own in (
                workers.map(_quietly, tasks) if workers else (_answered(*each) for each in tasks)
            ):
                yield from own


def _answered(corpus: Corpus, sentences: Sequence[str], lang: str | None) -> list[Answer]:
    return [
        Answer(each, corpus.query(each, lang=lang), corpus.similar(each, lang=lang))
        for each in sentences
    ]


def _quietly(corpus: Corpus, sentences: Sequence[str], lang: str | None) -> list[Answer]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".* is stale ")  # The first answer has said so.
        return _answered(corpus, sentences, lang)
