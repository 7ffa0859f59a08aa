"""Runs tasks in processes of this machine, since threads cannot share the work that is Python."""

import contextlib
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
import weakref
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager
from itertools import count
from typing import IO, Any, NamedTuple, cast

from clir_align.compiled import load_compiler
from clir_align.errors import SettingsError
from clir_align.workers import GC_THRESHOLD, Result, Workers, interpreter_for

# Characters of text from which processes pay for their start: as copies of this one, or anew.
_WORTH_FORKING, _WORTH_STARTING = 400_000, 2_000_000
_AHEAD = 12  # Tasks sent to each process before the first one's result is taken.


def workers_for(characters: int, threads: Workers) -> AbstractContextManager[Workers]:
    """Give as many processes as there are threads, if the work is worth them, or else those."""
    is_worth = characters >= (_WORTH_FORKING if _can_fork() else _WORTH_STARTING)
    return (
        started(threads.jobs) if is_worth and threads.jobs > 1 else contextlib.nullcontext(threads)
    )


@contextlib.contextmanager
def started(jobs: int) -> Iterator[Workers]:
    """Start processes, and end them. A frozen program has no interpreter to start."""
    if getattr(sys, "frozen", False):
        yield Workers(jobs)
        return
    if can_fork := _can_fork():
        load_compiler()
    with contextlib.ExitStack() as stack:
        processes = (contextlib.closing(_Process(can_fork)) for _ in range(jobs))
        yield Processes(list(map(stack.enter_context, processes)))


def _can_fork() -> bool:
    return sys.platform == "linux" and threading.active_count() == 1


class _Key(NamedTuple):
    number: int


class _Handle:
    """Stands for a value that some processes hold. They let it go when this goes."""

    def __init__(self, holders: list["_Process"], key: _Key) -> None:
        self.holders, self.key = holders, key
        for holder in holders:
            weakref.finalize(self, holder.dropped.append, key)


class Processes(Workers):
    """A task runs where the values that it was given are kept."""

    def __init__(self, processes: list["_Process"]) -> None:
        super().__init__(len(processes))
        self._processes, self._keys = processes, map(_Key, count())

    def map(self, function: Callable[..., Result], tasks: Iterable[Any]) -> Iterator[Result]:
        """Call a function with each tuple of arguments, in the processes."""
        running: deque[Future[bytes]] = deque()
        for task in tasks:
            running.append(self._place(task).submit(None, function, task))
            if len(running) >= _AHEAD * self.jobs:
                yield _result(running.popleft())
        while running:
            yield _result(running.popleft())

    def keep(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Compute a value that stays in one process."""
        handle = _Handle([self._place(arguments)], next(self._keys))
        handle.holders[0].submit(handle.key, function, arguments)
        return cast(Result, handle)

    def share(self, value: Result) -> Result:
        """Send a value to all the processes."""
        handle, sent = _Handle(self._processes, next(self._keys)), pickle.dumps(value, protocol=5)
        for process in self._processes:
            process.submit(handle.key, pickle.loads, [sent])
        return cast(Result, handle)

    def _place(self, arguments: Iterable[Any]) -> "_Process":
        holders = (each.holders for each in arguments if isinstance(each, _Handle))
        able = next((own for own in holders if len(own) == 1), self._processes)
        return min(able, key=lambda each: each.load)


class _Process:
    """It ends when its input does, and so also when this process is killed.

    Attributes:
        load: The bytes that it has been sent, as a measure of its work.
    """

    def __init__(self, can_fork: bool) -> None:
        self.load, self.dropped = 0, deque[_Key]()
        self._thread, self._child = ThreadPoolExecutor(1), None
        if can_fork:
            self._id, self._tasks, self._results = _forked()
        else:
            command, pipe = interpreter_for(__name__), subprocess.PIPE
            self._child = child = subprocess.Popen(command, stdin=pipe, stdout=pipe)
            assert child.stdin and child.stdout
            self._id, self._tasks, self._results = child.pid, child.stdin, child.stdout

    def submit(
        self, key: _Key | None, function: Callable[..., Any], arguments: Iterable[Any]
    ) -> Future[bytes]:
        """Queue a task. With a key, its result stays in the process."""
        given = [each.key if isinstance(each, _Handle) else each for each in arguments]
        dropped = [self.dropped.popleft() for _ in range(len(self.dropped))]
        message = pickle.dumps((dropped, key, function, given), protocol=5)
        self.load += len(message)
        return self._thread.submit(self._exchange, message)

    def close(self) -> None:
        """End the process, whatever it is doing."""
        if self._child:
            self._child.kill()
            self._child.wait()
        elif sys.platform != "win32":
            with contextlib.suppress(ProcessLookupError, ChildProcessError):
                os.kill(self._id, signal.SIGKILL)
                os.waitpid(self._id, 0)
        self._thread.shutdown(cancel_futures=True)
        with contextlib.suppress(OSError), self._results:
            self._tasks.close()

    def _exchange(self, message: bytes) -> bytes:
        pickle.dump(message, self._tasks)
        self._tasks.flush()
        return cast(bytes, pickle.load(self._results))


def _result(future: Future[bytes]) -> Any:
    try:
        answer = future.result()
    except (OSError, EOFError, pickle.UnpicklingError) as error:
        raise SettingsError(
            "A worker process has ended, perhaps for lack of memory: try with --jobs 1."
        ) from error
    if isinstance(value := pickle.loads(answer), Exception):
        raise value
    return value


def _forked() -> tuple[int, IO[bytes], IO[bytes]]:
    if sys.platform == "win32":
        raise NotImplementedError
    tasks, results = os.pipe(), os.pipe()
    with warnings.catch_warnings():  # The other threads are those of NumPy's BLAS, which is ready.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    os.close(tasks[not child])
    os.close(results[bool(child)])
    if not child:
        try:
            gc.freeze()  # What the parent has open is not ours to close.
            _serve(os.fdopen(tasks[0], "rb"), os.fdopen(results[1], "wb"))
        finally:
            os._exit(0)
    return child, os.fdopen(tasks[1], "wb"), os.fdopen(results[0], "rb")


def main() -> None:
    """Serve the process that has started this one."""
    results, sys.stdout = sys.stdout.buffer, sys.stderr
    _serve(sys.stdin.buffer, results)


def _serve(tasks: IO[bytes], results: IO[bytes]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(GC_THRESHOLD)
    kept: dict[_Key, Any] = {}
    with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
        while True:
            dropped, key, function, given = pickle.loads(pickle.load(tasks))
            arguments = [kept[each] if isinstance(each, _Key) else each for each in given]
            value = next((each for each in arguments if isinstance(each, Exception)), None)
            try:
                value = value or function(*arguments)
            except Exception as error:
                value = error
            if key:
                kept[key], value = value, None
            for each in dropped:
                del kept[each]
            pickle.dump(pickle.dumps(value, protocol=5), results)
            results.flush()
