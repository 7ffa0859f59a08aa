"""Files, gzip and zip archives to bytes, within the limits."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path
from typing import IO

from clir_align.errors import InputError
from clir_align.reading import limits

_BLOCK = 2**20
_GZIP_MARK = b"\x1f\x8b"
_ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # The others unpack without bound.


def read_bytes(path: Path) -> bytes:
    """Return a file's content, unpacked if it is gzip."""
    try:
        if path.stat().st_size > limits.MAX_FILE_BYTES:
            raise _too_large(str(path), limits.MAX_FILE_BYTES)
        with path.open("rb") as stream:
            data = read_at_most(stream, limits.MAX_FILE_BYTES, str(path))
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check its name.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path} ({error.strerror}): give a text file.") from error
    return gunzip(data, str(path))


def gunzip(data: bytes, name: str) -> bytes:
    """Unpack gzip, and return anything else as it is."""
    if not data.startswith(_GZIP_MARK):
        return data
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            # Measured first, so that a file past the limit costs no memory.
            if stream.seek(limits.MAX_UNPACKED_BYTES + 1) > limits.MAX_UNPACKED_BYTES:
                raise _too_large(f"{name}, unpacked,", limits.MAX_UNPACKED_BYTES)
            stream.seek(0)
            return stream.read()
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{name} is a damaged gzip file ({error}): copy it again.") from error


def read_at_most(stream: IO[bytes], limit: int, name: str) -> bytes:
    """Read a stream to its end, and refuse one that is longer than `limit`."""
    content = io.BytesIO()
    while block := stream.read(_BLOCK):
        content.write(block)
        if content.tell() > limit:
            raise _too_large(name, limit)
    return content.getvalue()


def open_zip(data: bytes, name: str) -> zipfile.ZipFile:
    """Open an archive. `zipfile` never unpacks more than the sizes that are checked here."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(f"{name} is damaged ({error}): save it again.") from error
    if any(part.compress_type not in _ZIP_METHODS for part in archive.infolist()):
        raise InputError(f"{name} is packed by an unusual method: save it again.")
    if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        raise _too_large(f"{name}, unpacked,", limits.MAX_UNPACKED_BYTES)
    return archive


def read_part(archive: zipfile.ZipFile, part: str, name: str) -> bytes:
    """Return one XML or HTML document of an archive."""
    try:
        if archive.getinfo(part).file_size > limits.MAX_XML_BYTES:
            raise _too_large(f"{name}, unpacked,", limits.MAX_XML_BYTES)
        with archive.open(part) as stream:  # In blocks: a part may lie about its size.
            return read_at_most(stream, limits.MAX_XML_BYTES, name)
    except KeyError:
        raise InputError(f"{name} is damaged (it lacks {part}): save it again.") from None
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError) as error:
        raise InputError(f"{name} is damaged or locked ({error}): save it again.") from error


def _too_large(name: str, limit: int) -> InputError:
    return InputError(f"{name} is larger than {limit / 2**20:,.0f} MB: cut it into parts.")
