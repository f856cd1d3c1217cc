"""Imports Ray and numba once, while the driver does too, and forks a private Ray's workers and actors.

A fresh process spends over a second on those imports. A forked one spends none, and shares their memory.
The raylet still starts a process for each worker, the small one in ray_fork_client.py, which asks here.
"""

import gc
import importlib
import json
import os
import runpy
import select
import shutil
import signal
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

SOCKET_NAME = "fork"


@contextmanager
def fork_server(folder: Path, variables: dict[str, str]) -> Iterator[subprocess.Popen]:
    """Start the server. It ends with this process at the latest, and its workers end with it."""
    with socket.socket(socket.AF_UNIX) as listener:
        # Listening before the server is up lets the first requests wait for it.
        listener.bind(str(folder / SOCKET_NAME))
        listener.listen(socket.SOMAXCONN)
        server = subprocess.Popen(
            [sys.executable, "-m", __name__, str(listener.fileno()), str(folder)],
            env=variables,
            pass_fds=[listener.fileno()],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    with server:
        try:
            yield server
        finally:
            server.kill()


def _import_everything() -> None:
    gc.disable()  # imports make many objects and no garbage
    # Ray loads these, where it finds them, only to register serializers.
    sys.modules.update(dict.fromkeys(["pyarrow", "pydantic", "starlette"]))  # type: ignore[arg-type]
    for module in (
        "ray._private.workers.default_worker",
        "tsga.runtime.ray_remote",
        "tsga.search.evaluation",
    ):
        importlib.import_module(module)
    # Most of the cost of loading a first kernel. The kernels themselves may still be compiling.
    importlib.import_module("numba.core.registry").cpu_target.target_context.refresh()
    gc.freeze()
    gc.enable()


def _serve(listener: socket.socket) -> socket.socket | None:
    """Return in each forked child, with its client. Return None in the server once the driver is gone."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # leaves no zombies
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        client, _ = listener.accept()
        if os.fork() == 0:
            listener.close()
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            return client
        client.close()
    return None


def _become_worker(client: socket.socket) -> None:
    import fcntl

    from ray._private.utils import set_kill_on_parent_death_linux

    set_kill_on_parent_death_linux()
    os.setpgid(0, 0)  # the raylet kills a dead worker's whole group
    with client.makefile("rb") as request:
        sys.argv, variables = json.loads(request.readline())
    os.environ.clear()
    os.environ.update(variables)
    # When the raylet kills the client, its socket closes, and the SIGIO from that ends this process.
    fcntl.fcntl(client, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(client, fcntl.F_SETFL, os.O_ASYNC)
    client.sendall(b"!")
    runpy.run_module("ray._private.workers.default_worker", run_name="__main__")


def _main(listener: socket.socket, folder: str) -> None:
    _import_everything()
    client = _serve(listener)
    if client is None:
        shutil.rmtree(folder, ignore_errors=True)
    else:
        _become_worker(client)


if __name__ == "__main__":
    _main(socket.socket(fileno=int(sys.argv[1])), sys.argv[2])
