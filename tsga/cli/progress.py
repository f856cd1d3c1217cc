"""Progress on standard error: one live line on a terminal, plain lines when piped."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from rich.live import Live
from rich.spinner import Spinner

from tsga.cli.console import err, plain
from tsga.cli.outcome import value_text
from tsga.driver.watcher import Watched, Watcher
from tsga.kernels.caching.stopwatch import COMPILING
from tsga.shop.objectives import gap_between

TICK_SECONDS = 0.1
RATE_SECONDS = 5.0
NEWS_PAUSE_SECONDS = 1.0  # between plain lines that show a better schedule
QUIET_SECONDS = 5.0  # between plain lines that do not
COMPILING_PHASE = "compiling the search: only this once, and not counted"


class Describer:
    """Says in a line how a run stands. It remembers enough to give the recent rate of tasks."""

    def __init__(self, watcher: Watcher) -> None:
        self._watcher = watcher
        self._counts: deque[tuple[float, int]] = deque()

    def line(self) -> str:
        run, elapsed, phase = self._watcher.run, self._watcher.clock.elapsed, self.phase()
        parts = [f"{elapsed:6.1f} s", *([] if run is None else _standing(run))]
        if run is not None and self._watcher.phase == "searching" and phase != COMPILING_PHASE:
            rate = self._rate(elapsed, run.keeper.tasks_done)
            parts += [f"iteration {run.keeper.checkpoint.iteration}", f"{rate:.1f} tasks/s"]
            if phase != "searching":
                parts.append(f"({phase})")
        elif phase == COMPILING_PHASE:
            parts.append(f"{phase} ({self._watcher.clock.compile_seconds:.0f} s)")
        else:
            parts.append(phase)
        return "  ".join(parts)

    def phase(self) -> str:
        run = self._watcher.run
        phase = (run and run.executor.delay) or self._watcher.phase
        between_kernels = phase == "preparing" and self._watcher.clock.compile_seconds
        return COMPILING_PHASE if COMPILING.running or between_kernels else phase

    def value(self) -> int | None:
        return None if self._watcher.run is None else self._watcher.run.keeper.best.value

    def _rate(self, elapsed: float, tasks: int) -> float:
        self._counts.append((elapsed, tasks))
        while len(self._counts) > 2 and self._counts[0][0] < elapsed - RATE_SECONDS:
            self._counts.popleft()
        then, before = self._counts[0]
        return (tasks - before) / (elapsed - then) if elapsed > then else 0.0


def _standing(run: Watched) -> list[str]:
    shop, value, bound = run.shop, run.keeper.best.value, run.keeper.checkpoint.value_bound
    if value is None:
        return []
    label = "best" if shop.plant.objective == "makespan" else shop.plant.objective
    gap = gap_between(value, bound)
    return [f"{label} {value_text(shop, value)}", f"bound {value_text(shop, bound)}", f"gap {gap:.1%}"]


@contextmanager
def showing_progress(watcher: Watcher, *, quiet: bool) -> Iterator[None]:
    """Has its own thread, so it goes on while the main one starts Ray or runs a task."""
    ended = threading.Event()
    show = _show_live if err.is_terminal and not err.is_dumb_terminal else _show_lines
    thread = threading.Thread(target=show, args=(watcher, ended), name="tsga progress", daemon=True)
    if not quiet:
        thread.start()
    try:
        yield
    finally:
        ended.set()
        if not quiet:
            thread.join()
            _print_news(watcher)


def _show_live(watcher: Watcher, ended: threading.Event) -> None:
    describer, spinner = Describer(watcher), Spinner("line" if err.options.ascii_only else "dots")
    with Live(spinner, console=err, auto_refresh=False, transient=True, redirect_stdout=False) as live:
        while not ended.wait(TICK_SECONDS):
            _print_news(watcher)
            spinner.update(text=plain(describer.line()))
            live.refresh()


def _show_lines(watcher: Watcher, ended: threading.Event) -> None:
    describer = Describer(watcher)
    shown_phase, shown_value, shown_at = watcher.phase, None, time.monotonic()
    while not ended.wait(TICK_SECONDS):
        _print_news(watcher)
        phase, value, line = describer.phase(), describer.value(), describer.line()
        pause = NEWS_PAUSE_SECONDS if value != shown_value else QUIET_SECONDS
        if phase != shown_phase or time.monotonic() - shown_at >= pause:
            err.print(line)
            shown_phase, shown_value, shown_at = phase, value, time.monotonic()


def _print_news(watcher: Watcher) -> None:
    while watcher.news:
        err.print(plain(watcher.news.popleft()))
