"""Make the environment `.venv`, if needed, and run the example or the tests in it.

python3 tools/bootstrap.py example
python3 tools/bootstrap.py test [PYTEST OPTIONS]
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXAMPLE = [f"resources/example/article.{lang}.txt" for lang in ("ar", "fr")]
PYTEST = ["pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
# What each task installs, and the module that it then runs.
TASKS = {"example": (".", ["clir_align", "align", *EXAMPLE]), "test": (".[dev]", PYTEST)}
OLDEST_PYTHON = (3, 11)


def install(requirement: str) -> None:
    """Install the checkout, unless that was done for this very `pyproject.toml`."""
    receipt = ENVIRONMENT / f"installed{requirement}.toml"
    wanted = (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and receipt.exists() and receipt.read_bytes() == wanted:
        return
    print(f"Installing clir-align in {ENVIRONMENT} ...", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", requirement], cwd=ROOT, stdout=sys.stderr):
        sys.exit("pip could not install clir-align: see its message above.")
    # pip compiles what it copies, but not a checkout.
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", "clir_align"], cwd=ROOT)
    receipt.write_bytes(wanted)


def main() -> None:
    """Run the task named on the command line."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("clir-align needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    requirement, command = TASKS[sys.argv[1]]
    install(requirement)
    sys.exit(subprocess.call([str(PYTHON), "-m", *command, *sys.argv[2:]], cwd=ROOT))


if __name__ == "__main__":
    main()
