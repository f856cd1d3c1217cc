"""The decorators that compile kernels."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np

from tsga.kernels.caching.cache import cached

Function = TypeVar("Function", bound=Callable[..., Any])

# Casts for use in kernels. They keep arithmetic signed and indices unsigned, and spare numba from compiling a
# function once more for each literal or width that it is passed.
as_int: Callable[[Any], int] = np.int64  # type: ignore[assignment]
as_index: Callable[[Any], int] = np.uint32  # type: ignore[assignment]

_IMPORTED = re.compile(rb"^from (tsga\.kernels\.(?!caching)[\w.]+) import", re.MULTILINE)
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}
# Without its runtime numba cannot allocate, and does not count references to every array passed.
_INTERNAL = {**_OPTIONS, "_nrt": False, "no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """A function that Python calls. Only these may allocate."""
    # numba notices edits only to the defining file, but names its cache files after the function.
    function.__qualname__ += f"_{_sources_hash(function.__module__)}"
    return cached(function, nogil=True, _nrt=True, **_OPTIONS)


def routine(function: Function) -> Function:
    """A long-running part of a kernel."""
    return numba.njit(function, **_INTERNAL)


def inner(function: Function) -> Function:
    """A short step, inlined: passing tuples of arrays to it would cost several times its own work."""
    return numba.njit(function, forceinline=True, **_INTERNAL)


@cache
def _sources_hash(module: str) -> str:
    """Of the module and the kernels that it draws on, so that an edit compiles only what it reaches."""
    reached, waiting = set(), {module}
    while waiting:
        reached |= waiting
        waiting = {name.decode() for each in waiting for name in _IMPORTED.findall(_source(each))} - reached
    return hashlib.sha256(b"".join(map(_source, sorted(reached)))).hexdigest()[:8]


@cache
def _source(module: str) -> bytes:
    """Empty in a frozen application, which has no sources and cannot be edited."""
    path = Path(__file__).parents[2].joinpath(*module.split(".")).with_suffix(".py")
    return path.read_bytes() if path.is_file() else b""
