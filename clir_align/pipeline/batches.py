"""Aligns any number of documents in bounded memory: learns from a sample, then streams all."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clir_align.analysis.terms import analyse_text
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.model import Alignment, BeadScorer
from clir_align.pipeline.documents import Document, Loader
from clir_align.reformulation.learning import Learned
from clir_align.sentences.clause_cuts import with_clause_cuts
from clir_align.sentences.rounds import Aligner, learning_rounds
from clir_align.sentences.text_pair import TextPair
from clir_align.settings import Settings
from clir_align.workers import Progress, Workers


@dataclass
class Batch:
    """One run over documents in the same two languages. It adds to `learned` as it starts."""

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
        workers, aligner = (
            self.workers,
            Aligner(self.settings, self.workers, scorer=self.scorer, learned=self.learned),
        )
        total = len(sample) * learning_rounds(self.settings) + len(wanted)
        steps = iter(range(1, total + 1))

        def advance() -> None:
            if self.progress:
                self.progress(next(steps), total)

        lexicon = workers.share(self.lexicon)
        longest_first = sorted(sample, key=lambda each: -each.size)  # They are then shared evenly.
        kept = {
            each.name: workers.keep(prepare, each, lexicon, self.settings) for each in longest_first
        }
        pairs = {each.name: kept.pop(each.name) for each in sample}
        aligner.learn(pairs, advance)
        self.learned, signature = aligner.learned, self._signature()
        names: deque[str] = deque()  # Of the documents that are being aligned.

        def prepared() -> Iterator[tuple[str, TextPair]]:
            for name in wanted:
                if name not in pairs and (document := load(name)):
                    pairs[name] = workers.keep(prepare, document, lexicon, self.settings)
                if name in pairs:
                    names.append(name)
                    yield name, pairs.pop(name)

        for alignment in aligner.align(prepared()):
            advance()
            yield replace(alignment, name=names.popleft(), signature=signature)
        if self.progress:
            self.progress(total, total)

    def _signature(self) -> str:
        signature = self.settings.signature(self.lexicon.user_dictionaries)
        if self.scorer:
            signature += f"|scorer:{getattr(self.scorer, '__name__', type(self.scorer).__name__)}"
        return signature


def prepare(document: Document, lexicon: Lexicon, settings: Settings) -> TextPair:
    """Cut and analyse a document, unless its terms are known, and link its words."""
    source, target = with_clause_cuts(document.texts, lexicon, settings)
    terms = document.terms
    return TextPair.of(
        source, target, terms or (analyse_text(source), analyse_text(target)), lexicon
    )
