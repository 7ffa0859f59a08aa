"""Changes a corpus as a whole or not at all."""

import contextlib
import copy
from collections.abc import Iterator
from pathlib import Path

from clir_align.corpus.store import word_indexes
from clir_align.corpus.store.database import Draft, Store
from clir_align.corpus.store.folders import STORE, writing
from clir_align.corpus.store.records import Manifest
from clir_align.workers import Progress, Workers


@contextlib.contextmanager
def editing(
    folder: Path,
    new: Manifest | None = None,
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> Iterator[tuple[Draft, Manifest]]:
    """Give a draft and its manifest, and publish them at the end if the manifest has changed.

    Args:
        new: The manifest to start from, if the corpus does not exist yet.
    """
    with writing(folder) as scratch:
        before = None
        if new is None or (folder / STORE).exists():
            with contextlib.closing(Store(folder, hold=False)) as store:
                before = Manifest.read(store)
        manifest = copy.deepcopy(before or new)
        assert manifest is not None
        with contextlib.closing(Draft(folder, scratch)) as draft:
            yield draft, manifest
            if manifest != before:
                manifest.write(draft)
                built = word_indexes.build(
                    draft, manifest, scratch, workers or Workers(1), progress
                )
                draft.publish()
                word_indexes.publish(built, folder)
