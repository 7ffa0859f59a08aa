"""Numba kernels, and the array types that they work on."""

import functools
import logging
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])
_COMPILING = "Compiling for this machine, which may take a minute and is then cached."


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


def kernel(function: Function) -> Function:
    """Compile a function over arrays on first use, without the GIL, and cache it on disk."""
    import numba

    _announce_compilation()
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    except RuntimeError:  # Neither the installation nor the user's cache folder is writable.
        return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))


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
