"""The terminal: what is typed, results for people, and messages and progress on standard error."""

import contextlib
import io
import logging
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, count
from typing import cast

from clir_align.corpus.results import CorpusInfo, stale_notice
from clir_align.errors import ClirAlignError, ClirAlignWarning, InputError
from clir_align.export.table import printable

USER_ERROR = 2
SOME_FAILED = 1
_BOLD, _PLAIN = "\x1b[1;4m", "\x1b[0m"
_BATCH_BYTES = 1 << 20
_PATIENCE = 1.0  # Seconds of work before a progress bar is worth showing.


def decoded(argument: str) -> str:
    """Return a text from the command line, unless its bytes could not be read."""
    if any("\udc80" <= char <= "\udcff" for char in argument):
        raise InputError("The words are not in the terminal's encoding: set it to UTF-8.")
    return argument


def input_lines() -> Iterator[str]:
    """Yield the lines of standard input, with their ends, as they come."""
    return chain.from_iterable(input_batches())


def input_batches() -> Iterator[list[str]]:
    """Yield together the lines of standard input that have come together."""
    stream, rest, numbers = cast(io.BufferedReader, sys.stdin and sys.stdin.buffer), b"", count(1)
    while stream and ((data := stream.read1(_BATCH_BYTES)) or rest):
        lines, batch = io.BytesIO(rest + data).readlines(), []
        rest = lines.pop() if data and not data.endswith(b"\n") else b""
        for line, number in zip(lines, numbers, strict=False):
            try:
                batch.append(line.decode("utf-8-sig"))
            except UnicodeDecodeError:
                yield batch
                raise InputError(
                    f"Line {number} of standard input is not UTF-8: convert it."
                ) from None
        yield batch


def say(message: str) -> None:
    """Print one line. File names in it cannot steer the terminal."""
    print(printable(message), file=sys.stderr, flush=True)


def show(line: str) -> None:
    """Print one line of a result for people."""
    print(printable(line))


def marked(text: str, highlights: tuple[tuple[int, int], ...]) -> str:
    """Return a text for printing, with some of its words set off."""
    opening, closing = (_BOLD, _PLAIN) if sys.stdout.isatty() else ("⟦", "⟧")
    parts, done = [], 0
    for start, end in highlights:
        if start >= done:
            parts += [printable(text[done:start]), opening, printable(text[start:end]), closing]
            done = end
    return "".join(parts) + printable(text[done:])


def show_columns(rows: Iterable[Sequence[str]]) -> None:
    """Print rows with their columns lined up."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        show("  ".join(map(str.ljust, row, widths)).rstrip())


def warn_if_stale(info: CorpusInfo) -> None:
    """Say why a corpus is out of date, if it is."""
    if info.stale:
        show_warning(stale_notice(info.name, info.stale))


@contextlib.contextmanager
def library_messages() -> Iterator[None]:
    """Show the library's warnings, and what it logs about its work."""
    log, handler = logging.getLogger("clir_align"), _Notices()
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", ClirAlignWarning)
            warnings.showwarning = show_warning
            yield
    finally:
        log.removeHandler(handler)


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say(record.getMessage())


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
