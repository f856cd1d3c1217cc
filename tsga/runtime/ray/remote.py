"""What runs in Ray's workers: the actor that keeps trajectories and the task that runs a GA."""

import gc
import hashlib
import os
import pickle
import socket
import tempfile
import time
from functools import cache
from pathlib import Path

import ray
from filelock import FileLock

import tsga
from tsga.kernels.caching.stopwatch import COMPILING
from tsga.runtime.executor import Problem, TrajectoryHost, packed, run_task

# All the code that decides what a task or an actor returns.
SEARCH_CODE = ("shop", "kernels", "exact", "search", "runtime")
_loaded: set[str] = set()


class TrajectoryActor:
    def __init__(self, problem: Problem, driver_code: str) -> None:
        _require(driver_code)
        self._host = cache(lambda trajectory: TrajectoryHost(problem, trajectory))

    def ready(self) -> None:
        """Answers once the actor has started."""

    def take(self, packed_turn: bytes) -> bytes:
        turn = pickle.loads(packed_turn)
        return packed(self._host(turn.trajectory).take(turn))


def evaluate_candidate(problem: Problem, packed_task: bytes, driver_code: str) -> bytes:
    began = time.monotonic()
    _require(driver_code)
    load_kernels(problem.kit)
    task = pickle.loads(packed_task)
    if task.sent_from != socket.gethostname():  # else run_task counts all the time since it was sent
        task = task._replace(seconds_left=task.seconds_left - (time.monotonic() - began))
    return packed(run_task(problem, task, _this_node()))


def load_kernels(kit: str) -> bool:
    """Returns whether they had to be compiled."""
    if kit in _loaded:
        return False
    from tsga.search.evaluation import compile_kernels  # loads numba, which actors do without

    # The first worker of a node compiles. The others wait, then all read its cache side by side.
    # That only saves work: other nodes may share the cache, which is safe without a lock.
    mark = compiled_mark(kit)
    before = COMPILING.seconds
    with FileLock(f"{mark}.lock"):
        if not mark.exists():
            compile_kernels(kit)
            mark.touch()
    compile_kernels(kit)
    gc.freeze()  # numba's many objects would slow every later collection
    _loaded.add(kit)
    return COMPILING.seconds > before


def compiled_mark(kit: str) -> Path:
    name = f"tsga-{ray.get_runtime_context().get_node_id()}-{kit}-{fingerprint()[-12:]}"
    return Path(os.environ.get("RAY_TMPDIR") or tempfile.gettempdir(), name)


@cache
def fingerprint() -> str:
    digest = hashlib.sha256()
    for part in SEARCH_CODE:
        for source in sorted(Path(tsga.__file__).with_name(part).rglob("*.py")):
            digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return f"tsga {tsga.__version__} with search code {digest.hexdigest()[:12]}"


def _require(driver_code: str) -> None:
    if fingerprint() != driver_code:
        raise RuntimeError(f"node {_this_node()} has {fingerprint()}, not {driver_code}")


@cache
def _this_node() -> str:
    return f"{socket.gethostname()}/{ray.get_runtime_context().get_node_id()[:8]}"
