"""Progress on standard error: one live line on a terminal, plain lines when piped."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from rich.live import Live
from rich.spinner import Spinner

from tsga.cli.console import err, plain
from tsga.driver.status import Status
from tsga.shop.ticks import to_text

TICK_SECONDS = 0.1
RATE_SECONDS = 5.0
NEWS_PAUSE_SECONDS = 1.0  # between plain lines that show a better schedule
QUIET_SECONDS = 5.0  # between plain lines that do not


class Describer:
    """Turns a status into a line. It remembers enough to give the recent rate of tasks."""

    def __init__(self) -> None:
        self._counts: deque[tuple[float, int]] = deque()

    def line(self, status: Status) -> str:
        elapsed, makespan, bound = status.elapsed, status.makespan, status.lower_bound
        parts = [f"{elapsed:6.1f} s"]
        if makespan is not None:
            gap = 1 - bound / makespan if makespan else 0
            parts += [f"best {to_text(makespan)}", f"bound {to_text(bound)}", f"gap {gap:.1%}"]
        if status.phase == "searching":
            parts += [f"iteration {status.iteration}", f"{self._rate(elapsed, status.tasks):.1f} tasks/s"]
        else:
            parts.append(_activity(status))
        return "  ".join(parts)

    def _rate(self, elapsed: float, tasks: int) -> float:
        self._counts.append((elapsed, tasks))
        while len(self._counts) > 2 and self._counts[0][0] < elapsed - RATE_SECONDS:
            self._counts.popleft()
        then, before = self._counts[0]
        return (tasks - before) / (elapsed - then) if elapsed > then else 0.0


def _activity(status: Status) -> str:
    compiling = status.phase == "preparing" and status.compiling
    return "compiling the kernels (only on a first run)" if compiling else status.phase


@contextmanager
def showing_progress(status: Status, *, quiet: bool) -> Iterator[None]:
    """Has its own thread, so it goes on while the main one compiles, starts Ray or runs a task."""
    ended = threading.Event()
    show = _show_live if err.is_terminal and not err.is_dumb_terminal else _show_lines
    thread = threading.Thread(target=show, args=(status, ended), name="tsga progress", daemon=True)
    if not quiet:
        thread.start()
    try:
        yield
    finally:
        ended.set()
        if not quiet:
            thread.join()
            _print_notes(status)


def _show_live(status: Status, ended: threading.Event) -> None:
    describer, spinner = Describer(), Spinner("dots")
    with Live(spinner, console=err, auto_refresh=False, transient=True, redirect_stdout=False) as live:
        while not ended.wait(TICK_SECONDS):
            _print_notes(status)
            spinner.update(text=plain(describer.line(status)))
            live.refresh()


def _show_lines(status: Status, ended: threading.Event) -> None:
    describer = Describer()
    shown_phase, shown_makespan, shown_at = status.phase, None, time.monotonic()
    while not ended.wait(TICK_SECONDS):
        _print_notes(status)
        phase, makespan, line = _activity(status), status.makespan, describer.line(status)
        pause = NEWS_PAUSE_SECONDS if makespan != shown_makespan else QUIET_SECONDS
        if phase != shown_phase or time.monotonic() - shown_at >= pause:
            err.print(line)
            shown_phase, shown_makespan, shown_at = phase, makespan, time.monotonic()


def _print_notes(status: Status) -> None:
    while status.notes:
        err.print(plain(status.notes.popleft()))
