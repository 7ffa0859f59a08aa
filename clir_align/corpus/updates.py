"""Brings a corpus up to date, and redoes only what a change affects."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import chain, product
from pathlib import Path

from clir_align.analysis.terms import analyse_text
from clir_align.analysis.tokens import normalise
from clir_align.corpus import dictionary_copies
from clir_align.corpus.editing.kept import write_kept
from clir_align.corpus.freshness import analysers_fingerprint, stale_causes
from clir_align.corpus.new_documents import ADDED, CHANGED, UNCHANGED, NewDocument, store_document
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.results import Update
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store import edit_records, records
from clir_align.corpus.store.database import Draft
from clir_align.corpus.store.edit_records import History
from clir_align.corpus.store.folders import STORE
from clir_align.corpus.store.records import Manifest
from clir_align.corpus.store.transactions import editing
from clir_align.dictionaries.changes import LexiconChange
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.dictionaries.loading import LexiconLoader
from clir_align.memories.checking.checker import Checker
from clir_align.memories.kept import (
    bead_problems,
    cut_rows,
    is_cut,
    kept_beads,
    row_names,
    whole_rows,
)
from clir_align.model import Alignment, Sides, with_text
from clir_align.pipeline.batches import Batch, prepare
from clir_align.pipeline.documents import Document, sample_of
from clir_align.pipeline.fingerprints import aligner_fingerprint
from clir_align.pipeline.processes import workers_for
from clir_align.reformulation.learning import Learned
from clir_align.sentences.clause_cuts import with_clause_cuts
from clir_align.sentences.editing.realigning import Realigner, with_fixed
from clir_align.sentences.editing.states import Step
from clir_align.settings import Settings
from clir_align.workers import Progress, Workers

_RATIO_SAMPLE = 100  # Beads of a document.
_GROWTH = 0.25  # Of a corpus, after which it is learned from again.
# Characters. So many tell that the work is large; and after so many, no query should wait.
_READ_AHEAD, _WORTH_PREPARING = 2_000_000, 400_000
_BYTES_PER_CHARACTER = 10  # In a corpus's file, roughly.


def index(
    folder: Path,
    documents: Iterable[NewDocument],
    paths: list[Path],
    settings: Settings | None,
    everything: bool,
    threads: Workers,
    progress: Progress | None,
) -> Update:
    """Take in documents, dictionaries and settings, if any, and bring all results up to date."""
    documents, first, size = iter(documents), list[NewDocument](), 0
    while size < _READ_AHEAD and (document := next(documents, None)):
        first.append(document)
        size += Document("", document.source, document.target).size
    new = (
        Manifest([first[0].source.lang, first[0].target.lang], settings or Settings())
        if first
        else None
    )
    if (paths or settings or not first) and (folder / STORE).exists():
        size += (folder / STORE).stat().st_size // _BYTES_PER_CHARACTER
    with workers_for(size, threads) as workers:
        with editing(folder, new, workers, progress) as (draft, manifest):
            everything = everything or settings not in (None, manifest.settings)
            manifest.settings, revision = settings or manifest.settings, manifest.revision
            done = _update(
                draft, manifest, chain(first, documents), paths, everything, workers, progress
            )
        if size >= _WORTH_PREPARING and manifest.revision != revision:
            with contextlib.closing((snapshot := Snapshot(folder)).store):
                Prepared(snapshot).build(workers)
    return done


def _update(
    draft: Draft,
    manifest: Manifest,
    documents: Iterable[NewDocument],
    paths: list[Path],
    everything: bool,
    workers: Workers,
    progress: Progress | None,
) -> Update:
    is_new = not manifest.analyser
    documents = _with_clause_cuts(documents, draft, manifest, paths)
    fates = dict(store_document(draft, manifest, new) for new in documents)
    given = {
        fate: tuple(name for name in fates if fates[name] == fate)
        for fate in (ADDED, CHANGED, UNCHANGED)
    }
    fresh = {*given[ADDED], *given[CHANGED]}
    for path in paths:
        dictionary_copies.register(draft, manifest, path)
    causes = [] if is_new else stale_causes(manifest, draft.folder)
    if not (fresh or causes or everything):
        return Update(unchanged=given[UNCHANGED])

    is_analysed = manifest.analyser == analysers_fingerprint(manifest)
    sides = list(product(sorted(fresh) if is_analysed else manifest.documents, (0, 1)))
    texts = ((records.read_text(draft, name, side),) for name, side in sides)
    for (name, side), terms in zip(sides, workers.map(analyse_text, texts), strict=True):
        records.write_terms(draft, name, side, terms)
    release = analysers_fingerprint(manifest), aligner_fingerprint()
    everything = everything or (manifest.analyser, manifest.aligner) != release
    dictionary_copies.refresh(draft, manifest)
    lexicon = dictionary_copies.compile_lexicon(draft, manifest)
    reached = set(manifest.paired) if everything else _reached(draft, manifest, lexicon)
    has_new_words = manifest.applied != {
        name: each.fingerprint for name, each in manifest.dictionaries.items()
    }
    records.write_lexicon(draft, lexicon)
    if not manifest.paired:
        draft["learned"] = {}
    batch = Batch(lexicon, manifest.settings, workers, progress)
    changes = _realign(draft, manifest, batch, fresh, reached, has_new_words)
    manifest.analyser, manifest.aligner = release
    manifest.applied = {name: each.fingerprint for name, each in manifest.dictionaries.items()}
    manifest.revision += 1
    beads = sum(changes.values())
    return Update(**given, causes=tuple(causes), realigned=tuple(changes), beads_changed=beads)


def _with_clause_cuts(
    documents: Iterable[NewDocument], draft: Draft, manifest: Manifest, paths: list[Path]
) -> Iterator[NewDocument]:
    """A text is cut once, before it is stored, with the corpus's dictionaries and the new ones."""
    lexicon = None
    for new in documents:
        texts = new.source, new.target
        if any(text.cut_clauses for text in texts):
            lexicon = lexicon or Lexicon(
                LexiconLoader(paths, builtin=False)(texts).dictionaries
                + dictionary_copies.compile_lexicon(draft, manifest).dictionaries
            )
            texts = with_clause_cuts(texts, lexicon, manifest.settings)
        yield new._replace(source=texts[0], target=texts[1])


def _reached(draft: Draft, manifest: Manifest, lexicon: Lexicon) -> set[str]:
    old = records.read_lexicon(draft)
    if old.dictionaries == lexicon.dictionaries:
        return set()
    change, vocabulary = LexiconChange(old, lexicon), partial(records.read_terms, draft)
    return {
        name
        for name in manifest.paired
        if change.reaches(vocabulary(name, 0, False), vocabulary(name, 1, False))
    }


def _realign(
    draft: Draft,
    manifest: Manifest,
    batch: Batch,
    fresh: set[str],
    reached: set[str],
    has_new_words: bool,
) -> dict[str, int]:
    """Align documents. Return how many beads changed in each of those that are not fresh."""
    wanted = [name for name in manifest.paired if name in fresh or name in reached]
    if not wanted:
        return {}
    load = partial(records.read_document, draft)
    sizes = {name: manifest.documents[name].sizes[1] for name in manifest.paired}
    unlearned = max(
        sum(sizes.values()) - manifest.learned_from, sum(map(sizes.__getitem__, wanted))
    )
    # A small addition learns from itself, on top of what is known. Its cost is then its own.
    counts = (
        None
        if reached or unlearned > _GROWTH * manifest.learned_from
        else draft.get("counts", None)
    )
    batch.learned = Learned.of(*counts) if counts else None
    sample = sample_of(manifest.paired if counts is None else wanted, load)
    if manifest.settings.learn and any(document.name in reached for document in sample):
        wanted = manifest.paired  # The change reaches them through what is learned from the sample.
    changes = {}
    for alignment in batch.align(sample, wanted, load):
        name = alignment.name
        confirmed = records.read_confirmed(draft, name)
        if manifest.documents[name].kept:
            alignment = _as_kept(draft, manifest, confirmed, alignment, batch)
        elif confirmed:
            alignment = _around(confirmed, alignment, load(name), batch)
        if name not in fresh:
            before = {bead[:2] for bead in records.read_beads(draft, name)}
            changes[name] = sum((bead.source, bead.target) not in before for bead in alignment)
            if not has_new_words:
                _keep_undo_exact(draft, alignment)
        records.write_alignment(draft, alignment)
        manifest.documents[name].ratio = _length_ratio(alignment)
    if counts is None:
        draft["learned"] = batch.learned.strengths() if batch.learned else {}
        draft["counts"] = batch.learned.as_lists() if batch.learned else []
        manifest.learned_from = sum(sizes.values())
    return changes


def _keep_undo_exact(draft: Draft, alignment: Alignment) -> None:
    """Have undo and redo lead to the very states that they would have led to before."""
    history = History.read(draft, name := alignment.name)
    if history.past or history.future:
        before, original = (
            edit_records.read_state(draft, name),
            cache(partial(edit_records.read_original, draft, name)),
        )
        after = before._replace(
            beads=[
                (each.source, each.target, each.confidence, each.pass_name) for each in alignment
            ]
        )
        for steps in filter(None, [history.past, history.future]):
            steps[-1] = Step.between(after, steps[-1].taken(before, original)[0], original)
        history.write(draft, name)


def _around(
    confirmed: frozenset[Sides], alignment: Alignment, document: Document, batch: Batch
) -> Alignment:
    """Put the confirmed beads back into a new alignment."""
    found = [(each.source, each.target, each.confidence, each.pass_name) for each in alignment]
    realigner = Realigner(
        prepare(document, batch.lexicon, batch.settings), batch.learned, found, batch.settings
    )
    beads = realigner.around(found, confirmed, confirmed)
    return replace(alignment, beads=tuple(with_text(beads, *document.texts, confirmed)))


def _as_kept(
    draft: Draft,
    manifest: Manifest,
    confirmed: frozenset[Sides],
    alignment: Alignment,
    batch: Batch,
) -> Alignment:
    """Check a memory's own pairs, and put them in the place of those that were found."""
    texts = alignment.source, alignment.target
    found = ((bead.source, bead.target) for bead in alignment)
    rows = list(cut_rows(texts, found)) if is_cut(texts[0]) else whole_rows(len(texts[0]))
    checker = Checker(
        batch.lexicon, dictionary_copies.glossary_entries(draft, manifest), batch.workers
    )
    checked = checker.check(texts, rows, row_names(texts, rows))
    own = kept_beads(rows, checked)
    write_kept(draft, alignment.name, own, bead_problems(rows, checked))
    beads = with_fixed(own, confirmed, (len(texts[0]), len(texts[1])))
    return replace(
        alignment, beads=tuple(with_text(beads, *texts, confirmed)), warnings=(), blocks=0
    )


def _length_ratio(alignment: Alignment) -> float | None:
    paired = [(bead.source_text, bead.target_text) for bead in alignment if bead.is_paired]
    sides = zip(*paired[:: len(paired) // _RATIO_SAMPLE + 1], strict=True)
    lengths = [len("".join(normalise(" ".join(side)).split())) for side in sides]
    return round(lengths[1] / lengths[0], 3) if lengths and lengths[0] else None
