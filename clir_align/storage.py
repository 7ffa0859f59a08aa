"""Files of our own: packaged resources, the user's cache, and atomic writes."""

import contextlib
import functools
import hashlib
import os
import re
import uuid
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import BinaryIO
from urllib.parse import quote

from clir_align.errors import OutputError

StrPath = str | os.PathLike[str]

_PACKAGE = Path(__file__).parent
# A wheel holds the resources inside the package, and a checkout beside it.
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"
_DIGEST_SIZE = 32
_IS_WINDOWS = os.name == "nt"
_NOT_ON_WINDOWS = re.compile(r'[\x00-\x1f/\\:*?"<>|]|[. ]\Z')
_WINDOWS_DEVICE = re.compile(
    r"\A(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?= *(?:\.|\Z))", re.IGNORECASE
)


def fingerprint(*parts: str | bytes) -> str:
    """Return a short digest that changes when any part does."""
    digest = hashlib.sha256()
    for part in parts:
        data = part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part
        digest.update(b"%d:" % len(data))
        digest.update(data)
    return digest.hexdigest()[:20]


def file_fingerprint(paths: Iterable[Path]) -> str:
    """Fingerprint the content of files, without holding them in memory."""
    digests = []
    for path in paths:
        with path.open("rb") as stream:
            digests.append(hashlib.file_digest(stream, "sha256").digest())
    return fingerprint(*digests)


def source_fingerprint(paths: Iterable[Path]) -> str:
    """Fingerprint text files of ours whatever line ends a clone has given them."""
    ordered = sorted(paths, key=Path.as_posix)
    return fingerprint(*(path.read_bytes().replace(b"\r\n", b"\n") for path in ordered))


@functools.cache
def code_fingerprint(package: str, modules: str = "**/*.py") -> str:
    """Fingerprint one of our packages, so that what it computed expires with its code."""
    return source_fingerprint((_PACKAGE / package).glob(modules))


@contextlib.contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` only once it is written whole."""
    try:
        if path.exists() and not path.is_file():  # A pipe or a device must not be replaced.
            with path.open("wb") as stream:
                yield stream
            return
        real = path.resolve()
        real.parent.mkdir(parents=True, exist_ok=True)
        draft = real.with_name(f".{uuid.uuid4().hex}.tmp")
        try:
            with draft.open("xb") as stream:
                if real.exists():
                    draft.chmod(real.stat().st_mode)
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(f"Cannot write {path} ({error.strerror}): give another path.") from error


def cache_dir() -> Path:
    """Return the folder for what can be computed again."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("CLIR_ALIGN_CACHE_DIR") or user_cache_path("clir-align"))


def cached(name: str, key: str, build: Callable[[], bytes]) -> bytes:
    """Return `build()`, from the cache if it holds an intact copy under this key.

    Each name keeps one file, so the cache does not grow. An unwritable cache only costs time.
    """
    path = cache_dir() / name
    with contextlib.suppress(OSError):
        stored = path.read_bytes()
        data = stored[_DIGEST_SIZE:]
        if stored[:_DIGEST_SIZE] == _seal(key, data):
            return data
    data = build()
    with contextlib.suppress(OutputError), atomic_write(path) as stream:
        stream.write(_seal(key, data) + data)
    return data


def _seal(key: str, data: bytes) -> bytes:
    return hashlib.sha256(f"{key}:{len(data)}:{zlib.crc32(data)}".encode()).digest()


def sqlite_uri(path: Path, option: str) -> str:
    """Return a file's address for SQLite, which wants a network host in the path."""
    name = path.absolute().as_posix()
    return f"file://{'/' * (name[0] != '/')}{quote(os.fsencode(name))}?{option}"


def safe_name(name: str) -> str:
    """Return the name of a file or a folder, without what this system forbids."""
    if _IS_WINDOWS:
        return _WINDOWS_DEVICE.sub(r"\g<0>_", _NOT_ON_WINDOWS.sub("_", name))
    return name.replace("/", "_").replace("\0", "_")


def path_list(paths: StrPath | Iterable[StrPath]) -> list[Path]:
    """Return paths as a list. A lone path is not taken for a sequence of letters."""
    return [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))
