"""Keeps a corpus's Whoosh folders in step with its store.

They are a cache. Whoosh's files hold pickles, so each folder is sealed, and one whose seal does not
hold is rebuilt without being opened.
"""

import contextlib
import hmac
import json
import logging
import tempfile
from collections.abc import Callable, Iterator
from itertools import chain, count, islice
from pathlib import Path

from clir_align.corpus.store import records
from clir_align.corpus.store.database import Store
from clir_align.corpus.store.folders import WHOOSH, delete, unwritable, writing
from clir_align.corpus.store.records import Manifest
from clir_align.corpus.store.seals import signature
from clir_align.errors import CorpusError
from clir_align.search.entries import Entries, entries_fingerprint, entry_list
from clir_align.search.word_index import WordIndex, write_index
from clir_align.workers import Progress, Workers

_SEAL = "seal.json"
_PART = 600  # Sentences that are analysed as one task.
_log = logging.getLogger(__name__)

Contents = dict[str, str]  # The version of each document's entries.
Files = dict[str, bytes]


def open_index(store: Store, manifest: Manifest, side: int) -> WordIndex:
    """Open one language's index, after rebuilding it if it is damaged, foreign or behind."""
    name = _name(manifest, side)
    contents, files = _verified(store.folder / WHOOSH / name)
    if files and contents == _contents(manifest):
        return WordIndex(files)
    _log.info(f"Rebuilding the search index for {name} from the stored sentences.")
    with contextlib.suppress(CorpusError), writing(store.folder) as scratch:
        if store.is_current():
            built = _build_side(store, manifest, side, scratch, Workers(1))
            publish([built] if built else [], store.folder)
            return WordIndex(_verified(store.folder / WHOOSH / name)[1])
    # The corpus is read-only, or a writer is at work: this copy serves only us.
    try:
        with tempfile.TemporaryDirectory() as own:
            built = _build_side(store, manifest, side, Path(own), Workers(1), always=True)
            assert built is not None
            return WordIndex(_verified(built)[1])
    except OSError as error:
        raise unwritable(Path(tempfile.gettempdir()), str(error.strerror)) from error


def build(
    store: Store, manifest: Manifest, scratch: Path, workers: Workers, progress: Progress | None
) -> list[Path]:
    """Make, under `scratch`, the indexes that are not up to date."""
    total, done = 2 * len(manifest.documents), count(1)

    def advance() -> None:
        if progress:
            progress(next(done), total)

    built = [_build_side(store, manifest, side, scratch, workers, advance) for side in (0, 1)]
    if progress:
        progress(total, total)
    return [folder for folder in built if folder]


def publish(built: list[Path], folder: Path) -> None:
    """Move new indexes into place. If that fails, the next search rebuilds them."""
    indexes = folder / WHOOSH
    with contextlib.suppress(OSError):
        if indexes.is_symlink() or not indexes.is_dir():
            delete(indexes)
            indexes.mkdir()
        for index in built:
            delete(indexes / index.name)
            index.rename(indexes / index.name)


def _build_side(
    store: Store,
    manifest: Manifest,
    side: int,
    scratch: Path,
    workers: Workers,
    advance: Callable[[], None] = lambda: None,
    always: bool = False,
) -> Path | None:
    folder, wanted = scratch / _name(manifest, side), _contents(manifest)
    held, files = _verified(store.folder / WHOOSH / folder.name)
    if files and held == wanted and not always:
        return None
    kept = {name for name in held if held[name] == wanted.get(name)}
    folder.mkdir()
    for name, data in files.items() if kept else ():
        (folder / name).write_bytes(data)
    new = [name for name in wanted if name not in kept]
    texts = (records.read_text(store, name, side) for name in new)
    sentences = (each.text for text in texts for each in text.sentences)
    parts = iter(lambda: list(islice(sentences, _PART)), [])

    def analysed() -> Iterator[tuple[str, Entries]]:
        found = chain.from_iterable(
            workers.map(entry_list, ((part, manifest.langs[side]) for part in parts))
        )
        for name in new:
            yield name, Entries.of(list(islice(found, manifest.documents[name].sizes[side])))
            advance()

    write_index(folder, held.keys() - kept if kept else (), analysed())
    seal = {"contents": wanted, "signature": _signature(wanted, _files(folder))}
    (folder / _SEAL).write_text(json.dumps(seal), encoding="utf-8")
    return folder


def _name(manifest: Manifest, side: int) -> str:
    lang = manifest.langs[side]
    return f"{lang}.{records.SIDES[side]}" if len(set(manifest.langs)) == 1 else lang


def _contents(manifest: Manifest) -> Contents:
    analysis = "".join(map(entries_fingerprint, manifest.langs))
    return {name: analysis + each.fingerprint for name, each in manifest.documents.items()}


def _files(folder: Path) -> Files:
    paths = (path for path in sorted(folder.iterdir()) if path.is_file() and not path.is_symlink())
    return {path.name: path.read_bytes() for path in paths if path.name != _SEAL}


def _verified(folder: Path) -> tuple[Contents, Files]:
    """Return the very bytes whose seal was checked, or nothing."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        seal, files = json.loads((folder / _SEAL).read_bytes()), _files(folder)
        if hmac.compare_digest(seal["signature"], _signature(seal["contents"], files)):
            return seal["contents"], files
    return {}, {}


def _signature(contents: Contents, files: Files) -> str:
    from whoosh import versionstring

    listing = json.dumps([versionstring(), contents, sorted(files)], sort_keys=True).encode()
    return signature(listing, *(files[name] for name in sorted(files)))
