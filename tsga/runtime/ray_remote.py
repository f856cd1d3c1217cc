"""What runs in Ray's processes: the actor that keeps a trajectory and the task that runs a GA."""

import gc
import hashlib
import pickle
import socket
import time
from functools import cache
from pathlib import Path

import ray

import tsga
from tsga.runtime.executor import Problem, TrajectoryHost, run_task


class TrajectoryActor:
    def __init__(self, problem: Problem, index: int, driver_code: str | None) -> None:
        _require(driver_code)
        self._host = TrajectoryHost(problem, index)

    def take(self, turn: bytes) -> bytes:
        return packed(self._host.take(pickle.loads(turn)))


def evaluate_candidate(problem: Problem, packed_task: bytes, driver_code: str | None) -> bytes:
    """`driver_code` is the driver's fingerprint, or None when the driver started this node itself."""
    began = time.monotonic()
    _require(driver_code)
    load_kernels(problem.settings.preset, driver_code)
    task = pickle.loads(packed_task)
    if task.sent_from != socket.gethostname():  # else run_task counts all the time since it was sent
        task = task._replace(seconds_left=task.seconds_left - (time.monotonic() - began))
    return packed(run_task(problem, task, _this_node()))


def packed(message: object) -> bytes:
    # Arrays that Ray unpacks itself are read-only views of its store: numba would compile again for them,
    # and a kept one would pin its memory. Protocol 4 gives plain copies, and is quicker for small messages.
    return pickle.dumps(message, protocol=4)


@cache
def load_kernels(preset: str, driver_code: str | None) -> None:
    from tsga.search.evaluation import compile_kernels  # loads numba, which actors do without

    if driver_code is not None:
        from filelock import FileLock

        # The first worker of a node compiles. The others wait, then all read its cache side by side.
        session = Path(ray._private.worker.global_worker.node.get_session_dir_path())
        node = ray.get_runtime_context().get_node_id()
        compiled = session / f"tsga-{node}-{preset}-{driver_code.split()[-1]}"
        with FileLock(f"{compiled}.lock"):
            if not compiled.exists():
                compile_kernels(preset)
                compiled.touch()
    compile_kernels(preset)
    gc.freeze()  # numba's many objects would slow every later collection


@cache
def fingerprint() -> str:
    """The version, and a hash of all the code that decides what a task or an actor returns."""
    here = Path(__file__)
    package = here.parent.parent
    sources = [*sorted(package.glob("kernels/**/*.py")), *sorted(package.glob("search/**/*.py"))]
    digest = hashlib.sha256()
    for source in [*sources, here.with_name("executor.py"), here]:
        digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return f"{tsga.__version__} with search code {digest.hexdigest()[:12]}"


def _require(driver_code: str | None) -> None:
    if driver_code is not None and fingerprint() != driver_code:
        raise RuntimeError(f"node {_this_node()} has tsga {fingerprint()}, not {driver_code}")


def node_name(host: str, node_id: str) -> str:
    return f"{host}/{node_id[:8]}"


@cache
def _this_node() -> str:
    return node_name(socket.gethostname(), ray.get_runtime_context().get_node_id())
