"""Runs `Calls` in a child process, which is Ray's driver in the caller's place.

Ray allows one driver a process. It takes over that process's signals, variables and standard output, and
ends it when the head is lost. The child spares the caller all that, and clears up if the caller is killed.
"""

import math
import os
import pickle
import queue
import re
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NamedTuple

from tsga.errors import RunError
from tsga.runtime.executor import Failure
from tsga.runtime.ray.traces import Folder, kill_family

LATE_SECONDS = 0.2
SILENT_HEAD_SECONDS = 30
_LOST = "Ray was lost: its head stopped answering, perhaps for want of memory."
_PATH_VARIABLES = re.compile("NUMBA_CACHE_DIR|RAY_AUTH_TOKEN_PATH|RAY_TLS_.*")


class Report(NamedTuple):
    replies: dict[int, bytes | Failure]  # by ticket
    cores: int
    nodes_ready: bool
    nodes_compiled: bool


class Channel:
    """Messages over two pipes. A thread reads them, so neither side can block the other."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes], on_end: Callable[[], object]) -> None:
        """What `on_end` returns is the last message received."""
        self.received: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._outgoing = outgoing
        threading.Thread(target=self._read, args=(incoming, on_end), name="tsga relay", daemon=True).start()

    def send(self, message: object) -> None:
        with suppress(OSError):  # the other side is gone, which the reader will find
            pickle.dump(message, self._outgoing)
            self._outgoing.flush()

    def close(self) -> None:
        with suppress(OSError):
            self._outgoing.close()

    def _read(self, incoming: IO[bytes], on_end: Callable[[], object]) -> None:
        with incoming, suppress(Exception):  # a message that is cut short can raise anything
            while True:
                self.received.put(pickle.load(incoming))
        self.received.put(on_end())


class Relay:
    def __init__(self, address: str, cores: int) -> None:
        self._folder = Folder()
        names = [name for name in filter(_PATH_VARIABLES.fullmatch, os.environ) if os.environ[name]]
        paths = {name: str(Path(os.environ[name]).absolute()) for name in names}
        # Workers import what this process imports, wherever it found it.
        paths["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "tsga.runtime.ray.child", address, str(cores), self._folder.path],
            cwd=self._folder.path,  # which Ray puts first on the workers' path, so it must hide no module
            env=os.environ | paths,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # Ctrl-C is for the caller alone, on POSIX and on Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._child.stdout and self._child.stdin
        self._channel = Channel(self._child.stdout, self._child.stdin, lambda: RunError(_LOST))
        self._asked = False
        self._patience = math.inf  # counted in waits, so that a laptop's sleep uses none

    def load(self, *arguments: object) -> None:
        self._channel.send(("load", arguments))

    def submit(self, *arguments: object) -> None:
        self._channel.send(("submit", arguments))

    def wait(self, timeout: float) -> Report | None:
        """None if the child is late: it blocks while Ray starts, and while the head is away."""
        if not self._asked:
            self._channel.send(("wait", (timeout,)))
            self._asked = True
        try:
            answer = self._channel.received.get(timeout=timeout + LATE_SECONDS)
        except queue.Empty:
            self._patience -= timeout + LATE_SECONDS
            if self._patience > 0:
                return None
            answer = RunError(_LOST)
        self._asked, self._patience = False, SILENT_HEAD_SECONDS
        if isinstance(answer, Exception):
            raise answer
        return answer

    def close(self) -> None:
        kill_family(self._child.pid)
        self._child.wait()
        self._channel.close()
        self._folder.remove()
