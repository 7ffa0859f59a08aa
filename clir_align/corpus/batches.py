"""Aligns any number of documents in bounded memory: a sample teaches, then all of them stream."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from clir_align.analysis.terms import Terms, analyse_text
from clir_align.model import Alignment, BeadScorer, Text
from clir_align.reformulation.learning import Learned
from clir_align.reformulation.lexicon import Lexicon
from clir_align.sentences.aligner import learning_rounds, teach
from clir_align.sentences.assembly import alignment_of
from clir_align.sentences.pairing import pair_sentences
from clir_align.sentences.pairs import Pair, Pairing
from clir_align.sentences.scoring import Weights, default_weights
from clir_align.settings import Settings
from clir_align.storage import fingerprint
from clir_align.workers import Workers

# Characters of both sides: about 25,000 beads, which is all that the learner takes in.
SAMPLE_SIZE = 8_000_000

Progress = Callable[[int, int], None]  # Steps done, and steps in all.


class Document(NamedTuple):
    """A text and its translation, with their terms where those are already known."""

    name: str
    source: Text
    target: Text
    terms: tuple[Terms, Terms] | None = None


Loader = Callable[[str], Document | None]  # Gives nothing for a document that cannot be read.


def sample_of(names: Iterable[str], load: Loader) -> list[Document]:
    """Return the documents to learn from: all of them, or a sample drawn by their names."""
    sample, size = [], 0
    for name in sorted(names, key=fingerprint):
        if size >= SAMPLE_SIZE:
            break
        if document := load(name):
            sample.append(document)
            size += sum(len(each.text) for text in document[1:3] for each in text.sentences)
    return sorted(sample, key=lambda document: document.name)


@dataclass
class Batch:
    """One run over documents in the same two languages. `learned` is set as it starts."""

    lexicon: Lexicon
    settings: Settings
    workers: Workers
    progress: Progress | None = None
    learned: Learned | None = None
    scorer: BeadScorer | None = None  # The user's, for the last round.

    def align(
        self, sample: Sequence[Document], wanted: Sequence[str], load: Loader
    ) -> Iterator[Alignment]:
        """Learn from the sample, then yield the alignment of each wanted document."""
        workers, settings, weights = self.workers, self.settings, default_weights()
        total = len(sample) * learning_rounds(settings) + len(wanted)
        steps = iter(range(1, total + 1))

        def advance() -> None:
            if self.progress:
                self.progress(next(steps), total)

        lexicon = workers.share(self.lexicon)
        pairs = {each.name: workers.keep(prepare, each, lexicon) for each in sample}
        self.learned, found = teach(list(pairs.values()), settings, weights, workers, advance)
        previous = dict(zip(pairs, found, strict=True))
        shared = lexicon, settings, weights, workers.jobs, self.scorer, workers.share(self.learned)
        tasks = (
            (name, given, *shared, previous.pop(name, None))
            for name in wanted
            if (given := pairs.pop(name, None) or load(name))
        )
        for alignment in workers.map(_finish, tasks):
            advance()
            yield alignment
        if self.progress:
            self.progress(total, total)


def prepare(document: Document, lexicon: Lexicon) -> Pair:
    """Analyse a document, unless its terms are known, and link its words."""
    _, source, target, terms = document
    return Pair.of(source, target, terms or (analyse_text(source), analyse_text(target)), lexicon)


def _finish(
    name: str,
    given: Pair | Document,
    lexicon: Lexicon,
    settings: Settings,
    weights: Weights,
    jobs: int,
    scorer: BeadScorer | None,
    learned: Learned | None,
    previous: Pairing | None,
) -> Alignment:
    pair = given if isinstance(given, Pair) else prepare(given, lexicon)
    found = pair_sentences(pair, settings, weights, learned, previous, jobs, scorer=scorer)
    signature = settings.signature(lexicon.user_dictionaries)
    if scorer:
        signature += f"|scorer:{getattr(scorer, '__name__', type(scorer).__name__)}"
    return alignment_of(pair, found, name, signature)
