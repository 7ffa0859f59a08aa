"""A corpus's SQLite file: JSON values under string keys.

A writer changes it in one transaction, through a write-ahead log. A failure so leaves the old
version whole, and a reader goes on seeing the one that it opened.
"""

import contextlib
import json
import logging
import sqlite3
import weakref
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from clir_align.corpus.store.folders import STORE, delete_logs, unwritable
from clir_align.errors import CorpusError
from clir_align.storage import sqlite_uri

FORMAT = 3  # Formats 1 and 2 lack only what is optional in this one, and so are read as they are.
_TABLE = "corpus"
_VALUE = f"SELECT value FROM {_TABLE} WHERE key = ?"
_PATIENCE = 0.1  # Seconds for which a writer waits for readers, to move the log into the file.
# sqlitedict logs a traceback for each error that it then raises.
logging.getLogger("sqlitedict").addHandler(logging.NullHandler())


class Store:
    """One version of a corpus, for reading.

    Args:
        hold: Keep that version readable. Later ones then stay in the log until this is closed.
            Otherwise, reading fails once a writer has made another.
    """

    def __init__(self, folder: Path, hold: bool = True) -> None:
        self.folder, file = folder, _connected(folder)
        try:
            self.format = _checked_format(file, folder)
            if hold and file.execute("PRAGMA journal_mode").fetchone() != ("wal",):
                file = _in_memory(file)  # An older file has no log: a reader would block writers.
            if hold:
                file.execute("BEGIN")
            (self._manifest,) = file.execute(_VALUE, ["manifest"]).fetchone()
        except (sqlite3.Error, TypeError, CorpusError) as error:
            file.close()
            raise error if isinstance(error, CorpusError) else damaged(folder, str(error)) from None
        self._file = file
        self._closer = weakref.finalize(self, file.close)

    def __getitem__(self, key: str) -> Any:
        return self._decoded(key, self.raw(key) or b"")

    def get(self, key: str, default: Any) -> Any:
        """Return the value of a key that a corpus may lack."""
        return default if (value := self.raw(key)) is None else self._decoded(key, value)

    def raw(self, key: str) -> bytes | None:
        """Return a value as it is stored."""
        try:
            both = f"SELECT ({_VALUE}), ({_VALUE})"  # One statement sees one version.
            value, manifest = self._file.execute(both, [key, "manifest"]).fetchone()
        except sqlite3.Error as error:
            raise damaged(self.folder, str(error)) from error
        if manifest != self._manifest:
            raise CorpusError(f"The corpus '{self.folder.name}' has just been changed: try again.")
        return value  # type: ignore[no-any-return]

    def is_current(self) -> bool:
        """Tell whether no writer has changed or removed the corpus since this version."""
        with contextlib.suppress(CorpusError), contextlib.closing(Store(self.folder, False)) as now:
            return bool(now._manifest == self._manifest)
        return False

    def close(self) -> None:
        """Release the file."""
        self._closer()

    def _decoded(self, key: str, value: bytes) -> Any:
        try:
            return json.loads(value)
        except (ValueError, TypeError) as error:
            raise damaged(self.folder, f"no sound '{key}'") from error


class Draft(Store):
    """The next version of a corpus. Nobody sees it before `publish`."""

    def __init__(self, folder: Path, scratch: Path) -> None:
        from sqlitedict import SqliteDict

        self.folder, self._is_new = folder, not (folder / STORE).exists()
        if not self._is_new:
            Store(folder, hold=False).close()
        self._path = (scratch if self._is_new else folder) / STORE
        with contextlib.ExitStack() as stack, self._reporting():
            # This connection goes first, since a failure in sqlitedict's thread prints a trace.
            self._file = sqlite3.connect(self._path, isolation_level=None)
            stack.callback(self._file.close)
            self._file.execute("PRAGMA journal_mode = WAL")
            self._file.execute(
                f"CREATE TABLE IF NOT EXISTS {_TABLE} (key TEXT PRIMARY KEY, value BLOB)"
            )
            self._table = SqliteDict(
                str(self._path), _TABLE, "c", False, "WAL", bytes, bytes, outer_stack=False
            )
            stack.callback(self._table.close)
            self._run("PRAGMA synchronous = FULL")
            self._run("BEGIN IMMEDIATE")
            self["format"] = FORMAT
            self._open = stack.pop_all()

    def raw(self, key: str) -> bytes | None:
        """Return a value as it is in this version."""
        with self._reporting():
            return self._table.get(key)  # type: ignore[no-any-return]

    def __setitem__(self, key: str, value: Any) -> None:
        text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
        with self._reporting():
            self._table[key] = text.encode("utf-8", "surrogatepass")
            self._run("SELECT 1")  # sqlitedict reports a failure only at the next statement.

    def discard(self, key: str) -> None:
        """Delete a key, if it is there."""
        with self._reporting(), contextlib.suppress(KeyError):
            del self._table[key]
            self._run("SELECT 1")

    def publish(self) -> None:
        """Commit, and move the log into the file, as far as no reader needs the old version."""
        with self._reporting():
            self._run("COMMIT")  # A failure in sqlitedict's own commit would end its thread.
        # The log of a corpus in place is as good as its file.
        with self._reporting() if self._is_new else contextlib.suppress(sqlite3.Error):
            self._file.execute(f"PRAGMA busy_timeout = {1000 * _PATIENCE:.0f}")
            self._file.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        self.close()
        if self._is_new:
            delete_logs(self.folder)
            self._path.replace(self.folder / STORE)

    def close(self) -> None:
        """Release the file. What was not published is undone."""
        self._open.close()

    def _run(self, statement: str) -> None:
        self._table.conn.select_one(statement)

    @contextlib.contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            raise unwritable(self.folder, str(error)) from error


def stored_format(folder: Path) -> int:
    """Return the format of a corpus, which may be too new to be opened."""
    with contextlib.closing(_connected(folder)) as file:
        return _format(file, folder)


def damaged(folder: Path, cause: str) -> CorpusError:
    """Return the error for a file that cannot be read as a corpus."""
    return CorpusError(
        f"{folder / STORE} is damaged or is no corpus ({cause}): restore it from a copy, "
        "or delete its folder and index the files again."
    )


def _connected(folder: Path) -> sqlite3.Connection:
    """Reading through a log needs two more files. Where they cannot be made, none is in use."""
    path, log = folder / STORE, folder / f"{STORE}-wal"
    if not path.is_file():
        raise CorpusError(
            f"There is no corpus '{folder.name}' in {folder.parent}: make it with "
            "`clir-align index`, or give --index-dir."
        )
    try:
        return _opened(sqlite_uri(path, "mode=rw"))
    except sqlite3.Error as error:
        with contextlib.suppress(sqlite3.Error):
            if not (log.exists() and log.stat().st_size):
                return _opened(sqlite_uri(path, "immutable=1"))
        raise damaged(folder, str(error)) from error


def _opened(uri: str) -> sqlite3.Connection:
    with contextlib.ExitStack() as on_failure:
        file = sqlite3.connect(uri, uri=True, isolation_level=None, check_same_thread=False)
        on_failure.callback(file.close)
        file.execute("PRAGMA schema_version")
        on_failure.pop_all()
    return file


def _in_memory(file: sqlite3.Connection) -> sqlite3.Connection:
    file.backup(copy := _opened("file::memory:"))
    file.close()
    return copy


def _format(file: sqlite3.Connection, folder: Path) -> int:
    try:
        return int(json.loads(file.execute(_VALUE, ["format"]).fetchone()[0]))
    except (sqlite3.Error, ValueError, TypeError) as error:
        raise damaged(folder, str(error)) from error


def _checked_format(file: sqlite3.Connection, folder: Path) -> int:
    if (version := _format(file, folder)) > FORMAT:
        raise CorpusError(
            f"The corpus '{folder.name}' has format {version}, and this release reads up to "
            f"format {FORMAT}: upgrade clir-align."
        )
    return version
