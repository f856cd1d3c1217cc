"""numba's cache, made safe for a read-only install, a shared folder, and files that a crash has spoilt."""

import hashlib
import os
import pickletools
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event
from numba.core.registry import cpu_target
from numba.extending import is_jitted

from tsga.kernels.caching.stopwatch import COMPILING


def cached(function: Callable[..., Any], **options: Any) -> Any:
    """`numba.njit(cache=True)`. Where no cache can be used, each process compiles for itself."""
    function.__qualname__ += f"_{_target_hash()}"  # numba names its cache files after the function
    for with_cache in (_in_usual_folder, _in_temporary_folder):
        with suppress(RuntimeError, OSError):  # numba raises the first if it finds no folder to write to
            kernel = with_cache(function, options)
            if is_jitted(kernel):  # not under NUMBA_DISABLE_JIT
                _drop_damaged(Path(kernel.stats.cache_path), function.__qualname__)
            return kernel
    return numba.njit(function, **options)


@cache
def _target_hash() -> str:
    """Of the processor and the compiler, so that machines which differ in either never share a file.

    numba numbers a kernel's files from an index that it does not lock. Two such machines could both take the
    first number, and one would then run the other's code. Machines that are alike write the same code there.
    """
    target = numba.__version__, cpu_target.target_context.codegen().magic_tuple()
    return hashlib.sha256(repr(target).encode()).hexdigest()[:6]


def _in_usual_folder(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """NUMBA_CACHE_DIR, else beside the source, else the user's cache folder."""
    return numba.njit(function, cache=True, **options)


def _in_temporary_folder(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_private_folder())
    try:
        return _in_usual_folder(function, options)
    finally:
        numba.config.CACHE_DIR = usual


def _private_folder() -> Path:
    """A cache holds code, so nobody else may be able to write to it."""
    if not hasattr(os, "getuid"):  # Windows gives each user a temporary folder
        return Path(tempfile.gettempdir(), "tsga-kernels")
    folder = Path(tempfile.gettempdir(), f"tsga-kernels-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    found = folder.lstat()
    if found.st_uid != os.getuid() or found.st_mode & 0o077:
        raise PermissionError(f"{folder} is not private")
    return folder


def _drop_damaged(folder: Path, name: str) -> None:
    """numba compiles again for a file that is missing, but fails on one that it cannot unpickle."""
    for path in folder.glob(f"*.{name}-*.nb[ic]"):
        if not _holds_pickles(path, 2 if path.suffix == ".nbi" else 1):  # an index begins with its version
            path.unlink(missing_ok=True)


def _holds_pickles(path: Path, count: int) -> bool:
    """They are parsed and not loaded, which would import the module that is being imported."""
    try:
        with path.open("rb") as file:
            lengths = [sum(1 for _ in pickletools.genops(file)) for _ in range(count)]
            return min(lengths) > 1 and not file.read(1)
    except (OSError, ValueError, OverflowError, MemoryError):
        return False


class _CompilerListener(event.Listener):
    """numba tells of real compiling only, not of loading from the cache."""

    def on_start(self, compiling: event.Event) -> None:
        if _is_ours(compiling):
            COMPILING.start()

    def on_end(self, compiling: event.Event) -> None:
        if _is_ours(compiling):
            COMPILING.stop()


def _is_ours(compiling: event.Event) -> bool:
    return str(compiling.data["dispatcher"].py_func.__module__).startswith("tsga.")


event.register("numba:compile", _CompilerListener())
