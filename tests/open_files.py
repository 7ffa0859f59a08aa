"""Windows refuses to replace or remove a file that is open. Linux is made to tell of it."""

import contextlib
import os
import sys
from pathlib import Path

_watched = []  # A folder, and the list that gets its files.


def open_files():
    found = []
    for link in Path("/proc/self/fd").glob("*"):
        with contextlib.suppress(OSError):
            found.append(str(link.readlink()))
    return sorted(found)


@contextlib.contextmanager
def watching(folder):
    """Give a list that gets each file under a folder that is replaced or removed while open."""
    _watched.append((str(folder), found := []))
    try:
        yield found
    finally:
        _watched.pop()


def _audit(event, arguments):
    if _watched and event in ("os.remove", "os.rename", "shutil.rmtree"):
        folder, found = _watched[-1]
        paths = [os.fsdecode(each) for each in arguments[:2] if isinstance(each, str | Path)]
        for path in (
            each for each in paths if each.startswith(folder) and not each.endswith(".lock")
        ):
            found += [each for each in open_files() if Path(each).is_relative_to(path)]


if sys.platform == "linux":
    sys.addaudithook(_audit)
