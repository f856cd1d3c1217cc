"""The decorators that compile kernels."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_SOURCES_HASH = hashlib.sha256(_SOURCES).hexdigest()[:8]


def kernel(function: Function) -> Function:
    """A kernel that Python may call, and that may allocate."""
    # numba notices edits only to the defining file, but names its cache files after the function.
    function.__qualname__ += f"_{_SOURCES_HASH}"
    return numba.njit(function, cache=True, nogil=True, error_model="numpy", _nrt=True)


def inner(function: Function) -> Function:
    """A step of a kernel. It may not allocate, which spares it counting references to every array passed."""
    return numba.njit(
        function, error_model="numpy", _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True
    )
