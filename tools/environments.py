"""python -m tools.environments [CHECK...] [-- PYTEST OPTIONS]

wheels: what pip would install on Windows and on both kinds of Mac needs no compiler.
lowest: the tests, on the oldest Python and the lowest versions that pyproject.toml allows.
newest: the tests, on the newest Python that Numba supports. uv must find it, or fetch it.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Callable
from importlib.metadata import metadata
from pathlib import Path

from tools.bootstrap import OLDEST_PYTHON, PYTEST, ROOT

_UV = sys.executable, "-m", "uv", "--quiet"
_OLDEST = ".".join(map(str, OLDEST_PYTHON))
_PLATFORMS = "x86_64-pc-windows-msvc", "aarch64-apple-darwin", "x86_64-apple-darwin"
_PURE_PYTHON = ("sqlitedict",)  # It has no wheel, and nothing to compile.


def wheels() -> bool:
    """pip takes the newest release, wheel or not, so allowing sources must change nothing."""
    only = ["--only-binary", ":all:", *(f"--no-binary={name}" for name in _PURE_PYTHON)]
    is_sound = True
    for platform in _PLATFORMS:
        for python in (_OLDEST, "3.13"):
            options = "--python-platform", platform, "--python-version", python
            lacking = _resolved(*options) - _resolved(*options, *only)
            print(platform, python, f"no wheel of {sorted(lacking)}" if lacking else "wheels alone")
            is_sound &= not lacking
    return is_sound


def tests(python: str, pins: set[str], options: list[str]) -> bool:
    """Run the tests in an environment of their own."""
    with tempfile.TemporaryDirectory() as scratch:
        own = Path(scratch) / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        commands: list[list[str | Path]] = [
            [*_UV, "venv", "--python", python, scratch],
            [*_UV, "pip", "install", "--python", own, "--editable", ".[dev]", *pins],
            [own, "-m", *PYTEST, "-o", f"cache_dir={scratch}/cache", *options],
        ]
        return not any(subprocess.call(command, cwd=ROOT) for command in commands)


def _resolved(*options: str) -> set[str]:
    command = (
        *_UV[:-1],
        "pip",
        "compile",
        "--no-annotate",
        "--no-header",
        "pyproject.toml",
        *options,
    )
    variables = os.environ | {"MACOSX_DEPLOYMENT_TARGET": "14.0"}
    found = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, encoding="utf-8")
    if found.returncode:
        sys.exit(found.stderr)
    return set(found.stdout.split())


def _lowest() -> set[str]:
    """Pin the direct dependencies. Theirs are left to the tools that the tests need too."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    direct = {
        re.split(r"[^\w-]", each)[0].lower() for each in project["dependencies"] if ">=" in each
    }
    pins = _resolved("--resolution", "lowest-direct", "--python-version", _OLDEST)
    return {each for each in pins if each.partition("=")[0] in direct}


def _newest_python() -> str:
    supported = re.findall(
        r"Python :: 3\.(\d+)", " ".join(metadata("numba").get_all("Classifier", []))
    )
    return f"3.{max(map(int, supported))}"


def main() -> None:
    """Run the checks named on the command line, or all."""
    given = [*sys.argv[1:], "--"]
    names, options = given[: given.index("--")], given[given.index("--") + 1 : -1]
    checks: dict[str, Callable[[], bool]] = {
        "wheels": wheels,
        "lowest": lambda: tests(_OLDEST, _lowest(), options),
        "newest": lambda: tests(_newest_python(), set(), options),
    }
    if set(names) - set(checks):
        sys.exit(__doc__)
    failed = [name for name in names or checks if not checks[name]()]
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main()
