"""Run a command in a fresh process, and measure its wall time and the memory of all that it starts."""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

from tsga.errors import RunError
from tsga.runtime.interpreter import NO_INTERPRETER, can_start_python

POLL_SECONDS = 0.01
SAMPLING_SHARE = 0.01  # of one core: measuring must not take the time that it measures
GRACE_SECONDS = 20.0


class Measured(NamedTuple):
    status: int | None  # None when it was stopped
    output: str
    errors: str
    seconds: float
    peak_bytes: int

    def failure(self) -> str:
        how = f"stopped after {self.seconds:.0f} s" if self.status is None else f"exit status {self.status}"
        return "\n".join([how, *self.errors.strip().splitlines()[-5:]])


def run_measured(
    command: Sequence[object], timeout: float, until: Callable[[], bool] = lambda: False
) -> Measured:
    """Stops the command at the time-out or once `until()` holds. Nothing that it started is left running."""
    if not can_start_python():
        raise RunError(f"{NO_INTERPRETER}, and a benchmark needs one for each run.")
    # Every solver gets the same cores, this machine's.
    variables = {name: value for name, value in os.environ.items() if name != "RAY_ADDRESS"}
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.monotonic()
        process = subprocess.Popen(
            list(map(str, command)),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            env=variables,
            start_new_session=True,
        )
        family = _Family(process.pid)
        try:
            while process.poll() is None and time.monotonic() - began < timeout and not until():
                family.sample_when_due()
                time.sleep(POLL_SECONDS)
            status, seconds = process.poll(), time.monotonic() - began
        finally:
            family.sample()
            _end(process, family)
        output.seek(0)
        errors.seek(0)
        texts = [file.read().decode(errors="replace") for file in (output, errors)]
    return Measured(status, texts[0], texts[1], seconds, family.peak_bytes)


class _Family:
    """A process and every descendant seen so far, orphans too."""

    def __init__(self, pid: int) -> None:
        self._root = psutil.Process(pid)
        self._due = 0.0
        self.members = {self._root}
        self.peak_bytes = 0

    def sample_when_due(self) -> None:
        if time.monotonic() >= self._due:
            before = time.thread_time()
            self.sample()
            self._due = time.monotonic() + (time.thread_time() - before) / SAMPLING_SHARE

    def sample(self) -> None:
        with suppress(psutil.Error):
            self.members.update(self._root.children(recursive=True))
        self.members = {member for member in self.members if member.is_running()}
        self.peak_bytes = max(self.peak_bytes, sum(map(_memory, self.members)))


def _memory(process: psutil.Process) -> int:
    """Proportional set size, so that a page which processes share counts once. Off Linux, resident size."""
    try:
        return int(process.memory_full_info().pss if psutil.LINUX else process.memory_info().rss)
    except psutil.Error:
        return 0


def _end(process: subprocess.Popen, family: _Family) -> None:
    try:
        process.terminate()  # politely first, so that tsga clears its Ray away
        with suppress(subprocess.TimeoutExpired):
            process.wait(GRACE_SECONDS)
    finally:
        for member in family.members:
            with suppress(psutil.Error):
                member.kill()
        process.wait()
