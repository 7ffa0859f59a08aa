"""The cache of kernels, in processes of their own."""

import subprocess
import sys

import pytest

from clir_align.cli import first_run

KERNEL = """
from clir_align.compiled import kernel
from constants import FACTOR

@kernel
def times(value):
    return FACTOR * value
"""


@pytest.fixture
def python(tmp_path):
    (tmp_path / "kernels.py").write_text(KERNEL)
    (tmp_path / "constants.py").write_text("FACTOR = 2")

    def printed(code="import kernels; print(kernels.times(7))"):
        return subprocess.check_output(
            [sys.executable, "-B", "-c", code], cwd=tmp_path, text=True
        ).strip()

    return printed


def test_a_damaged_cache_is_rebuilt(python, tmp_path):
    assert python() == "14"
    (index,) = tmp_path.glob("__pycache__/*.nbi")
    index.write_bytes(index.read_bytes()[:40])
    assert python() == python() == "14" and index.stat().st_size > 40


def test_a_change_in_another_file_reaches_a_cached_kernel(python, tmp_path):
    assert python() == "14"
    (tmp_path / "constants.py").write_text("FACTOR = 3")
    assert python() == "21"


def test_small_work_needs_no_compiler(python):
    code = "with interpreted(): print(kernels.times(7), 'numba' in sys.modules)"
    assert python(f"import kernels, sys; from clir_align.compiled import *\n{code}") == "14 False"


def test_the_helper_of_a_first_run_reaches_the_decoder(python):
    code = "from clir_align.sentences.decoder import bead_features as module"
    compiled = "any('_compiled' in getattr(each, '__dict__', ()) for each in vars(module).values())"
    assert (
        python(f"from {first_run.__name__} import main; main(); {code}; print({compiled})")
        == "True"
    )
