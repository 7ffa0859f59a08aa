"""Runs independent tasks side by side, and gives their results in order."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain, islice
from typing import Any, TypeVar

from clir_align.errors import SettingsError

Result = TypeVar("Result")
Progress = Callable[[int, int], None]  # Steps done, and steps in all.
GC_THRESHOLD = 2_000_000  # New objects. The work makes millions of them, and hardly a cycle.
_MOST_THREADS = 8  # By default. One process reads, learns and writes, so more gain little.
_AHEAD = 4  # Tasks begun for each thread before the first one's result is taken.


class Workers:
    """Threads of this process. Processes and a cluster offer the same three methods."""

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise SettingsError(f"The number of jobs is {jobs}: give 1 or more.")
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.jobs = jobs or min(cores or 1, _MOST_THREADS)

    def map(self, function: Callable[..., Result], tasks: Iterable[Any]) -> Iterator[Result]:
        """Call a function with each tuple of arguments, reading only a few tuples ahead."""
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        if self.jobs == 1 or len(first) == 1:
            yield from (function(*task) for task in chain(first, tasks))
            return
        threads = ThreadPoolExecutor(self.jobs)
        running: deque[Future[Result]] = deque()
        try:
            for task in chain(first, tasks):
                running.append(threads.submit(function, *task))
                if len(running) >= _AHEAD * self.jobs:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            threads.shutdown(cancel_futures=True)

    def keep(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Compute a value that stays with the workers. It serves only as an argument of tasks."""
        return function(*arguments)

    def share(self, value: Result) -> Result:
        """Hand the workers a value once, for many tasks. It too serves only as an argument."""
        return value


def interpreter_for(module: str) -> list[str]:
    """Return the command that runs a module's `main` anew, and never the user's own script."""
    code = f"import sys; sys.path[:] = sys.argv[1:]; from {module} import main; main()"
    return [sys.executable, "-c", code, *sys.path]
