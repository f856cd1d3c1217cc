"""Runs `Calls` in a child process, which is Ray's driver in the caller's place.

Ray allows one driver a process. It takes over that process's signals, variables and standard output, and
ends it when the head is lost. The child spares the caller all that, and clears up if the caller is killed.
"""

import os
import queue
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tsga.errors import RunError
from tsga.runtime.executor import Failure
from tsga.runtime.ray.channel import Channel
from tsga.runtime.ray.traces import Folder, kill_family

CLOSED = "closed"  # the child's word that a run's work is off Ray
LATE_SECONDS = 0.2
STARTING_SECONDS = 600
SILENT_HEAD_SECONDS = 30
EXITING_SECONDS = 2
LAST_LINES = 15
_NOT_STARTED = "Ray could not be started"
_DO_WITHOUT = "--executor serial does without it."
_LOST = "Ray was lost: its head stopped answering, perhaps for want of memory."
_PATH_VARIABLES = re.compile("NUMBA_CACHE_DIR|RAY_AUTH_TOKEN_PATH|RAY_TLS_.*")


class Report(NamedTuple):
    replies: dict[int, bytes | Failure]  # by ticket
    cores: int
    nodes_ready: bool
    nodes_compiled: bool
    silent_nodes: int
    remedies: dict[str, int]  # for overdue requests: how often each has been applied


class Relay:
    def __init__(self, address: str, cores: int) -> None:
        self.purpose = address, cores
        self._folder = Folder()
        self._errors = self._folder.path / "errors.txt"
        try:
            self._child = self._start_child(address, cores)
        except OSError as error:
            self._folder.remove()
            raise RunError(f"{_NOT_STARTED}: {error}. {_DO_WITHOUT}") from error
        assert self._child.stdout and self._child.stdin
        self._channel = Channel(self._child.stdout, self._child.stdin, lambda: None)
        self._asked = self._has_answered = self._has_failed = False
        self._runs_closing = 0  # until the child has closed them, its answers are an earlier run's
        self._patience: float = STARTING_SECONDS  # counted in waits, so that a laptop's sleep uses none

    @property
    def is_sound(self) -> bool:
        return not self._has_failed and self._child.poll() is None

    def begin_anew(self) -> None:
        """Takes a run's work off Ray, which stays up for another."""
        self._channel.send(("close", ()))
        # Ctrl-C may have come between an answer and the note of it, so `_asked` cannot be trusted.
        self._asked, self._runs_closing = False, self._runs_closing + 1

    def load(self, *arguments: object) -> None:
        self._channel.send(("load", arguments))

    def submit(self, *arguments: object) -> None:
        self._channel.send(("submit", arguments))

    def wait(self, timeout: float) -> Report | None:
        """None if the child is late: it blocks while Ray starts, and while the head is away."""
        self._ask(timeout)
        try:
            answer = self._channel.received.get(timeout=timeout + LATE_SECONDS)
        except queue.Empty:
            self._patience -= timeout + LATE_SECONDS
            if self._patience > 0:
                return None
            answer = None
        self._has_failed = answer is None or isinstance(answer, Exception)
        if answer is None:
            raise self._loss()
        if isinstance(answer, Exception):
            raise answer
        if self._runs_closing:
            self._runs_closing -= answer == CLOSED
            return None
        self._asked, self._has_answered, self._patience = False, True, SILENT_HEAD_SECONDS
        return answer

    def poll(self) -> Report | None:
        """Like `wait`, but it never blocks, and so never gives up."""
        self._ask(0)
        return None if self._channel.received.empty() else self.wait(0)

    def close(self) -> None:
        kill_family(self._child.pid)
        self._child.wait()
        self._channel.close()
        self._folder.remove()

    def _ask(self, timeout: float) -> None:
        if not self._asked:
            self._channel.send(("wait", (timeout,)))
            self._asked = True

    def _start_child(self, address: str, cores: int) -> subprocess.Popen[bytes]:
        names = [name for name in filter(_PATH_VARIABLES.fullmatch, os.environ) if os.environ[name]]
        paths = {name: str(Path(os.environ[name]).absolute()) for name in names}
        # Workers import what this process imports, wherever it found it.
        paths["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
        folder = self._folder.path
        with self._errors.open("wb") as errors:
            return subprocess.Popen(
                [sys.executable, "-P", "-m", "tsga.runtime.ray.child", address, str(cores), folder],
                cwd=folder,  # which Ray puts first on the workers' path, so it must hide no module
                env=os.environ | paths,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                # Ctrl-C is for the caller alone, on POSIX and on Windows.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )

    def _loss(self) -> RunError:
        """The child has ended or stays silent. What it printed goes with its folder, so tell it now."""
        if self._has_answered:
            lines = [_LOST]
        else:
            lines = [f"{_NOT_STARTED}: its process {self._fate()}. {_DO_WITHOUT}"]
        with suppress(OSError):
            if printed := self._errors.read_text(errors="replace").strip():
                lines += ["The last that it printed:", *printed.splitlines()[-LAST_LINES:]]
        return RunError("\n".join(lines))

    def _fate(self) -> str:
        try:
            status = self._child.wait(EXITING_SECONDS)
        except subprocess.TimeoutExpired:
            return "gave no answer"
        return f"ended with status {status}" if status >= 0 else f"was ended by signal {-status}"
