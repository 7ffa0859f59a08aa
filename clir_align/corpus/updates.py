"""Changes a corpus as a whole or not at all, and redoes only what a change affects."""

import contextlib
import copy
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from clir_align.analysis.terms import analyse_text
from clir_align.analysis.tokens import normalise
from clir_align.corpus import dictionary_copies
from clir_align.corpus.freshness import analysers_fingerprint, stale_causes
from clir_align.corpus.new_documents import ADDED, CHANGED, UNCHANGED, NewDocument, store_document
from clir_align.corpus.results import Update
from clir_align.corpus.store import records, word_indexes
from clir_align.corpus.store.database import Draft, Store
from clir_align.corpus.store.folders import STORE, writing
from clir_align.corpus.store.records import Manifest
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
from clir_align.model import Alignment, Sides
from clir_align.pipeline.batches import Batch, Document, Progress, prepare, sample_of
from clir_align.pipeline.fingerprints import aligner_fingerprint
from clir_align.sentences.assembly import with_text
from clir_align.sentences.clause_cuts import with_clause_cuts
from clir_align.sentences.editing.realigning import Realigner, with_fixed
from clir_align.workers import Workers

_RATIO_SAMPLE = 100  # Beads of a document.


@contextlib.contextmanager
def editing(
    folder: Path, new: Manifest | None = None, progress: Progress | None = None
) -> Iterator[tuple[Draft, Manifest]]:
    """Give a draft and its manifest, and publish them at the end if the manifest has changed.

    Args:
        new: The manifest to start from, if the corpus does not exist yet.
    """
    with writing(folder) as scratch:
        before = None
        if new is None or (folder / STORE).exists():
            with contextlib.closing(Store(folder)) as store:
                before = Manifest.read(store)
        manifest = copy.deepcopy(before or new)
        assert manifest is not None
        with contextlib.closing(Draft(folder, scratch)) as draft:
            yield draft, manifest
            if manifest != before:
                manifest.write(draft)
                built = word_indexes.build(draft, manifest, scratch, progress)
                draft.publish()
                word_indexes.publish(built, folder)


def update(
    draft: Draft,
    manifest: Manifest,
    documents: Iterable[NewDocument],
    paths: Iterable[Path],
    everything: bool,
    workers: Workers,
    progress: Progress | None,
) -> Update:
    """Take in documents and dictionaries, and bring all results up to date."""
    is_new = not manifest.analyser
    paths = list(paths)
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

    if manifest.analyser != analysers_fingerprint(manifest):
        for name in manifest.documents.keys() - fresh:
            for side in (0, 1):
                terms = analyse_text(records.read_text(draft, name, side))
                records.write_terms(draft, name, side, terms)
    release = analysers_fingerprint(manifest), aligner_fingerprint()
    everything = everything or (manifest.analyser, manifest.aligner) != release
    dictionary_copies.refresh(draft, manifest)
    lexicon = dictionary_copies.compile_lexicon(draft, manifest)
    reached = set(manifest.paired) if everything else _reached(draft, manifest, lexicon)
    records.write_lexicon(draft, lexicon)
    if not manifest.paired:
        draft["learned"] = {}
    batch = Batch(lexicon, manifest.settings, workers, progress)
    changes = _realign(draft, manifest, batch, fresh, reached)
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
    draft: Draft, manifest: Manifest, batch: Batch, fresh: set[str], reached: set[str]
) -> dict[str, int]:
    """Align documents. Return how many beads changed in each of those that are not fresh."""
    wanted = [name for name in manifest.paired if name in fresh or name in reached]
    if not wanted:
        return {}
    load = partial(records.read_document, draft)
    sample = sample_of(manifest.paired, load)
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
        records.write_alignment(draft, alignment)
        manifest.documents[name].ratio = _length_ratio(alignment)
    draft["learned"] = batch.learned.strengths() if batch.learned else {}
    return changes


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
    records.write_kept(draft, alignment.name, own, bead_problems(rows, checked))
    beads = with_fixed(own, confirmed, (len(texts[0]), len(texts[1])))
    return replace(
        alignment, beads=tuple(with_text(beads, *texts, confirmed)), warnings=(), blocks=0
    )


def _length_ratio(alignment: Alignment) -> float | None:
    paired = [(bead.source_text, bead.target_text) for bead in alignment if bead.is_paired]
    sides = zip(*paired[:: len(paired) // _RATIO_SAMPLE + 1], strict=True)
    lengths = [len("".join(normalise(" ".join(side)).split())) for side in sides]
    return round(lengths[1] / lengths[0], 3) if lengths and lengths[0] else None
