"""Signs a corpus's caches with a key that only this user has, since pickles can run code."""

import contextlib
import functools
import hmac
import os
import secrets
import tempfile
from pathlib import Path

from clir_align.errors import OutputError
from clir_align.storage import atomic_write, cache_dir

_KEY_BYTES, _SIGNATURE_BYTES = 32, 64


def signature(*parts: bytes | memoryview) -> str:
    """Sign some bytes."""
    signer = hmac.new(_key(cache_dir()), digestmod="sha256")
    for part in parts:
        signer.update(b"%d:" % len(part))
        signer.update(part)
    return signer.hexdigest()


def read_sealed(path: Path, version: str) -> memoryview | None:
    """Return a file's content, if this user wrote it as this version."""
    with contextlib.suppress(OSError):
        data = memoryview(path.read_bytes() if path.is_file() else b"")
        content = data[_SIGNATURE_BYTES:]
        if hmac.compare_digest(
            data[:_SIGNATURE_BYTES], signature(version.encode(), content).encode()
        ):
            return content
    return None


def write_sealed(path: Path, version: str, content: bytes) -> None:
    """Keep a cache, if its folder can be written to. A link there is not followed."""
    if not (path.is_symlink() or path.parent.is_symlink()):
        with contextlib.suppress(OutputError), atomic_write(path) as stream:
            stream.write(signature(version.encode(), content).encode())
            stream.write(content)


@functools.cache
def _key(folder: Path) -> bytes:
    """Return this user's key. Where none can be kept, indexes are rebuilt by each process."""
    path, key = folder / "index.key", secrets.token_bytes(_KEY_BYTES)
    with contextlib.suppress(OSError):
        if path.is_file() and len(stored := path.read_bytes()) == _KEY_BYTES:
            return stored
        folder.mkdir(parents=True, exist_ok=True)
        handle, draft = tempfile.mkstemp(dir=folder)  # Which only its owner can read.
        with os.fdopen(handle, "wb") as stream:
            stream.write(key)
        Path(draft).replace(path)
    return key
