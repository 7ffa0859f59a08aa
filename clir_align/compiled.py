"""Numba kernels, and the array types that they work on."""

import contextlib
import functools
import logging
import pickle
import sys
import zlib
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])
_COMPILING = "Compiling for this machine, which may take a minute and is then cached."
_DAMAGED_CACHE = EOFError, pickle.UnpicklingError, UnicodeDecodeError
_interpreted = ContextVar[tuple[str, ...]]("interpreted", default=())  # How module names start.


class Rows(NamedTuple):
    """A sparse table as kernels read it: row `r` is `offsets[r]` to `offsets[r + 1]`."""

    offsets: Ints
    ids: Ints
    values: Floats

    @classmethod
    def of(cls, table: Any) -> "Rows":
        """Give a SciPy CSR array fixed types, so that each kernel is compiled only once."""
        return cls(
            table.indptr.astype(np.int64, copy=False),
            table.indices.astype(np.int32, copy=False),
            table.data.astype(np.float32, copy=False),
        )

    def owners(self) -> Ints:
        """Return the row of each item."""
        return np.repeat(np.arange(len(self.offsets) - 1, dtype=np.int32), np.diff(self.offsets))

    def transposed(self, width: int) -> "Rows":
        """Return the table with a row for each of its `width` columns."""
        order = np.argsort(self.ids, kind="stable")
        offsets = offsets_of(np.bincount(self.ids, minlength=width))
        return Rows(offsets, self.owners()[order], self.values[order])


def kernel(function: Function) -> Function:
    """Compile a function over arrays on first use, without the GIL, and cache it on disk."""
    return cast(Function, _Kernel(function))


def vector_kernel(function: Function) -> Function:
    """Do as `kernel`, and let sums be taken in any order, so that they fill vector registers."""
    return cast(Function, _Kernel(function, {"reassoc", "contract"}))


@contextlib.contextmanager
def interpreted(is_wanted: bool = True) -> Iterator[None]:
    """Run kernels as plain Python, for work that takes less time than loading Numba would."""
    with interpreting(*[""] * (is_wanted and "numba" not in sys.modules)):
        yield


@contextlib.contextmanager
def interpreting(*modules: str) -> Iterator[None]:
    """Run the kernels of some modules or packages as plain Python."""
    token = _interpreted.set(modules)
    try:
        yield
    finally:
        _interpreted.reset(token)


def load_compiler() -> None:
    """Pay for Numba's start now."""
    _nothing()


class _Kernel:
    def __init__(self, function: Callable[..., Any], fastmath: set[str] | bool = False) -> None:
        functools.update_wrapper(self, function)
        self.py_func, self._fastmath = function, fastmath

    def __call__(self, *arguments: Any) -> Any:
        if self.py_func.__module__.startswith(_interpreted.get()):
            return self.py_func(*arguments)
        try:
            return self._compiled(*arguments)
        except _DAMAGED_CACHE:
            for each in self._with_callees():
                each._compiled.recompile()  # Which empties its cache.
            return self._compiled(*arguments)

    def __reduce__(self) -> str:
        return self.py_func.__name__

    @property
    def _numba_type_(self) -> Any:
        """Lets one kernel call another."""
        return self._compiled._numba_type_

    @functools.cached_property
    def _compiled(self) -> Any:
        """Numba watches only a kernel's own file, so its name there tells of all else it uses."""
        import numba

        _announce_compilation()
        used = [repr(value) for each in self._with_callees() for value in each._dependencies()]
        self.py_func.__qualname__ = f"{self.py_func.__name__}_{zlib.crc32(repr(used).encode()):08x}"
        options = {
            "nogil": True,
            "error_model": "numpy",
            "no_cfunc_wrapper": True,
            "fastmath": self._fastmath,
        }
        try:
            return numba.njit(cache=True, **options)(self.py_func)
        except RuntimeError:  # Neither the installation nor the user's cache folder is writable.
            return numba.njit(**options)(self.py_func)

    def _globals(self) -> list[Any]:
        return list(map(self.py_func.__globals__.get, self.py_func.__code__.co_names))

    def _with_callees(self) -> list["_Kernel"]:
        callees = (each for each in self._globals() if isinstance(each, _Kernel))
        return [self, *(own for each in callees for own in each._with_callees())]

    def _dependencies(self) -> Iterator[Any]:
        """Yield its code, its constants, and the fields of the tuples that it takes."""
        code = self.py_func.__code__
        yield code.co_code, [each for each in code.co_consts if not isinstance(each, type(code))]
        yield from (each for each in self._globals() if isinstance(each, int | float | tuple))
        kinds = list(self.py_func.__annotations__.values())
        for kind in kinds:
            if hasattr(kind, "_fields"):
                yield kind._fields
                kinds += kind.__annotations__.values()


@kernel
def _nothing() -> None:
    pass


@functools.cache
def _announce_compilation() -> None:
    """Have Numba tell us when a kernel of ours is not in its cache, and say so once."""
    from numba.core import event

    announce = functools.cache(lambda: logging.getLogger(__name__).info(_COMPILING))

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"].py_func.__module__.startswith(__package__):
                announce()

        def on_end(self, ended: Any) -> None:
            """Nothing is said at the end."""

    event.register("numba:compile", Listener())


def offsets_of(sizes: Any) -> Ints:
    """Return where each of several consecutive runs starts, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)]).astype(np.int64)


def concatenated_ranges(starts: Ints, sizes: Ints) -> Ints:
    """Return the ranges `start .. start + size`, one after another."""
    offsets = offsets_of(sizes)
    return np.repeat(starts - offsets[:-1], sizes) + np.arange(offsets[-1])
