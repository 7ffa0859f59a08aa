"""Messages and progress, on standard error."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator

from clir_align.errors import ClirAlignError
from clir_align.export.table import printable

USER_ERROR = 2
SOME_FAILED = 1
_PATIENCE = 1.0  # Seconds of work before a progress bar is worth showing.


def say(message: str) -> None:
    """Print one line. File names in it cannot steer the terminal."""
    print(printable(message), file=sys.stderr, flush=True)


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    """Print a warning without its place in the code."""
    say(f"warning: {message}")


def counted(count: int, noun: str) -> str:
    """Return `1 pair` or `1,200 pairs`."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


class Failures:
    """Reports the files that a folder run skips."""

    def __init__(self) -> None:
        self.count = 0

    def __call__(self, error: ClirAlignError) -> None:
        self.count += 1
        say(f"error: {error}")


@contextlib.contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """Give a callback that shows a bar, if standard error is a terminal and the work is long."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task, began = bar.add_task(label, total=None), time.monotonic()

    def advance(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        if done == total:
            bar.stop()
        elif time.monotonic() - began > _PATIENCE:
            bar.start()

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()
