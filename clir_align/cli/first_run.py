"""On a first run, a second process compiles the decoder while this one prepares the lemmas."""

import atexit
import subprocess
import sys

from clir_align.storage import cached
from clir_align.workers import Workers, interpreter_for

# The first process reaches these kernels before the second one would have compiled them.
_LEFT_TO_THE_FIRST = "clir_align.search"


def compile_ahead(jobs: int | None) -> None:
    """Start the second process if the caches are empty or behind. It ends with this one."""
    from clir_align.analysis.forms import forms_fingerprint

    def start() -> bytes:
        unheard = subprocess.DEVNULL
        command = interpreter_for(__name__)
        helper = subprocess.Popen(command, stdin=unheard, stdout=unheard, stderr=unheard)
        atexit.register(helper.wait)
        atexit.register(helper.kill)
        return b""

    if Workers(jobs).jobs > 1 and not getattr(sys, "frozen", False):
        cached("first-run", forms_fingerprint(), start)


def main() -> None:
    """Align a few lines in two languages that need no tables."""
    import gc

    from clir_align import Settings, Text, align
    from clir_align.compiled import interpreting

    gc.disable()
    lines = [f"{at}1 {at}2 {at}3 {at}4 one two" for at in range(1, 9)]
    texts = (Text.from_sentences(lines, lang) for lang in ("haw", "mi"))
    with interpreting(_LEFT_TO_THE_FIRST):
        align(*texts, settings=Settings(builtin_dict=False), jobs=1)
