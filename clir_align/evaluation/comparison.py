"""Runs several methods on the texts of a reference, and scores each."""

import time
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from clir_align.dictionaries.loading import LexiconLoader
from clir_align.errors import ClirAlignWarning, InputError, SettingsError
from clir_align.evaluation.arcade import arcade_scores
from clir_align.evaluation.bead_files import read_reference
from clir_align.evaluation.intervals import f1_interval
from clir_align.evaluation.scores import Key, Score, score_beads
from clir_align.pipeline.batches import Batch
from clir_align.pipeline.documents import Document, sample_of
from clir_align.pipeline.inputs import Folder, Reader, pair_by_name
from clir_align.settings import METHODS, OWN_METHODS, Settings
from clir_align.storage import StrPath, path_list
from clir_align.workers import Workers


@dataclass(frozen=True)
class MethodScores:
    """How one method did. Each score has a `precision`, a `recall` and an `f1`.

    Attributes:
        interval: The 95% bootstrap interval of the strict F1.
        sentences: ARCADE's measure over the pairs of sentences inside beads.
        characters: The same, with each pair weighted by the product of its lengths.
    """

    method: str
    strict: Score
    interval: tuple[float, float]
    lax: Score
    sentences: Score
    characters: Score
    seconds: float
    signature: str


def compare(
    gold: StrPath,
    source: StrPath | None = None,
    target: StrPath | None = None,
    *,
    methods: Iterable[str] = METHODS,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    jobs: int | None = None,
) -> Iterator[MethodScores]:
    """Align the texts of a reference by each method in turn, and yield its scores.

    The other arguments are those of `align`.

    Args:
        gold: The beads of `source` and `target`. Or a folder of `NAME.gold`, with the texts beside
            them, or in the folder `source`, or in the folders `source` and `target`.
        settings: For all the methods. The classic ones always take the texts to be in one order.
    """
    base, workers = settings or Settings(), Workers(jobs)
    names = [methods] if isinstance(methods, str) else methods
    chosen = [
        replace(base, method=name, order=base.order if name in OWN_METHODS else "auto")
        for name in names
    ]
    reader = Reader(source_lang, target_lang, lines, encoding)
    references = list(_references(Path(gold), source, target, reader))
    documents = {document.name: document for document, _ in references}
    lexicon = LexiconLoader(path_list(dictionaries), base.builtin_dict)(references[0][0].texts)
    sample, golds = sample_of(documents, documents.get), [beads for _, beads in references]

    def scores(own: Settings) -> MethodScores:
        began = time.perf_counter()
        aligned = list(Batch(lexicon, own, workers).align(sample, list(documents), documents.get))
        seconds = time.perf_counter() - began
        found = [{(bead.source, bead.target): "" for bead in each} for each in aligned]
        pairs = list(zip(golds, found, strict=True))
        beads = score_beads(pairs)
        arcade = arcade_scores(
            (*pair, each.source, each.target) for pair, each in zip(pairs, aligned, strict=True)
        )
        return MethodScores(
            own.method,
            beads.strict,
            f1_interval(pairs),
            beads.lax,
            *arcade,
            seconds,
            aligned[0].signature,
        )

    return map(scores, chosen)


def _references(
    gold: Path, source: StrPath | None, target: StrPath | None, reader: Reader
) -> Iterator[tuple[Document, list[Key]]]:
    if not gold.is_dir():
        if source is None:
            raise SettingsError(f"{gold} is one reference: give its two texts after it.")
        yield _checked(Document("", *reader.pair(source, target)), gold)
        return
    paths = sorted(gold.glob("*.gold"))
    if not paths:
        raise InputError(f"{gold} holds no NAME.gold file: give a folder of references.")
    folder = Path(source or gold)
    files = Folder(*pair_by_name(folder, Path(target) if target else None, reader), reader, None)
    for path in paths:
        if path.stem not in files.pairs or not (document := files.load(path.stem)):
            raise InputError(
                f"{folder} has no pair of texts named {path.stem}: add them, for {path}."
            )
        yield _checked(document, path)


def _checked(document: Document, path: Path) -> tuple[Document, list[Key]]:
    """Ranks mean nothing unless the texts are cut into the reference's own sentences."""
    beads = list(read_reference(path))
    for side, text in enumerate(document.texts):
        ranks = [rank for bead in beads for rank in bead[side]]
        size = max(ranks, default=-1) + 1
        notice = (
            f"{path} counts {size:,} sentences and {text.name} has {len(text):,}: check the "
            "order of the languages, and give --lines if each line is one sentence."
        )
        if size > len(text) or min(ranks, default=0) < 0:
            raise InputError(notice)
        if text.join(range(size, len(text))):  # A reference may leave out what is unaligned.
            warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    return document, beads
