"""Where stored corpora lie, and who may write to one."""

import contextlib
import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from clir_align.errors import CorpusError
from clir_align.storage import StrPath, safe_name

STORE, WHOOSH, CACHE = "corpus.sqlite", "whoosh", "cache"
_LOCK, _DRAFT = ".lock", ".draft"
_LOGS = f"{STORE}-wal", f"{STORE}-shm"
_NAME = re.compile(r"\w(?:[\w. +-]{0,78}\w)?")


def index_folder(given: StrPath | None) -> Path:
    """Return the folder that holds the corpora."""
    return Path(given or os.environ.get("CLIR_ALIGN_INDEX_DIR") or "indexes").absolute()


def corpus_folder(name: str, index_dir: StrPath | None) -> Path:
    """Return a corpus's folder, which is always directly inside the index folder."""
    if safe_name(name) != name and _NAME.fullmatch(name):
        raise CorpusError(f"Windows keeps the name '{name}' for a device: choose another.")
    if not _NAME.fullmatch(name):
        raise CorpusError(
            f"'{name}' cannot name a corpus: use up to 80 letters, digits, dots and hyphens."
        )
    folder = index_folder(index_dir) / name
    if folder.is_symlink():
        raise CorpusError(f"{folder} is a link: give the folder of its target to --index-dir.")
    return folder


def corpus_names(index_dir: StrPath | None) -> list[str]:
    """Return the names of the corpora in an index folder."""
    folders = (store.parent for store in index_folder(index_dir).glob(f"*/{STORE}"))
    return sorted(each.name for each in folders if _NAME.fullmatch(each.name))


@contextlib.contextmanager
def writing(folder: Path) -> Iterator[Path]:
    """Be a corpus's only writer, and get an empty folder for drafts. A kill frees the lock."""
    from filelock import FileLock, Timeout

    draft = folder / _DRAFT
    try:
        if folder.exists() and not (folder / STORE).exists() and _foreign_files(folder):
            raise CorpusError(f"{folder} holds other files, and no corpus: choose another name.")
        folder.mkdir(parents=True, exist_ok=True)
        with contextlib.ExitStack() as afterwards, FileLock(folder / _LOCK, blocking=False):
            afterwards.callback(_clear_if_unused, folder)  # Windows deletes no lock that is held.
            delete(draft)
            draft.mkdir()
            try:
                yield draft
            finally:
                shutil.rmtree(draft, ignore_errors=True)
    except Timeout:
        raise CorpusError(
            f"Another process is updating the corpus '{folder.name}': try again when it has ended."
        ) from None
    except OSError as error:
        raise unwritable(folder, error.strerror or str(error)) from error


def unwritable(folder: Path, cause: str) -> CorpusError:
    """Return the error for an update that failed before it replaced anything."""
    return CorpusError(
        f"Cannot write to {folder} ({cause}), so the corpus is as it was: "
        "make room or check the permissions, and try again."
    )


def delete(path: Path) -> None:
    """Delete a folder or a file of ours, and never what a link leads to."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def delete_logs(folder: Path) -> None:
    """Delete what SQLite keeps beside a corpus that is in use, or whose user was killed."""
    for name in _LOGS:
        delete(folder / name)


def size_on_disk(folder: Path) -> int:
    """Return a corpus's size in bytes."""
    size = 0
    for path in (folder / STORE, *(folder / WHOOSH).glob("*/*"), *(folder / CACHE).glob("*")):
        with contextlib.suppress(OSError):  # A writer may be replacing it.
            size += path.stat().st_size
    return size


def _foreign_files(folder: Path) -> set[str]:
    return {path.name for path in folder.iterdir()} - {_LOCK, _DRAFT, *_LOGS}


def _clear_if_unused(folder: Path) -> None:
    if not any((folder / name).exists() for name in (STORE, _DRAFT)):
        with contextlib.suppress(OSError):
            delete(folder / _LOCK)
            folder.rmdir()
