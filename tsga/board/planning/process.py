"""The planner: a process that keeps its kernels and its Ray between searches. Its argument is the address."""

import _thread
import os
import queue
import signal
import sys
import threading
import time

from tsga.board.data.problems import heard_warnings, listen_for_warnings
from tsga.board.planning import messages
from tsga.board.planning.charts import write_chart
from tsga.driver.starting import start_run
from tsga.driver.watcher import Watcher
from tsga.errors import InputError, RunError, cause_of
from tsga.result import Result, source_of
from tsga.runs.folder import Destination
from tsga.runtime.ray.channel import Channel, channel_to_parent
from tsga.runtime.ray.keeping import keep_ray
from tsga.search.evaluation import compile_kernels
from tsga.search.presets import STAFFED
from tsga.search.promising import promising_schedules
from tsga.search.settings import resolve_settings

POLL_SECONDS = 0.03
CHART_SHARE = 0.2  # of a core, at most
FIRST_CHART_SECONDS = 1.0


class _ChartFirst(Watcher):
    """Holds the search back for the first chart, which would take far longer beside it."""

    def __init__(self) -> None:
        super().__init__()
        self.has_chart = threading.Event()

    def enter(self, phase: str) -> None:
        if phase == "searching":
            self.has_chart.wait(FIRST_CHART_SECONDS)
        super().enter(phase)


class Planner:
    """Searches run in the main thread, where the driver can be interrupted as by Ctrl-C."""

    def __init__(self, channel: Channel, address: str | None) -> None:
        self._channel, self._address = channel, address
        self._work: queue.SimpleQueue[messages.Search | messages.WarmUp] = queue.SimpleQueue()
        self._running: int | None = None
        self._stopped: int | None = None
        signal.signal(signal.SIGINT, self._on_interrupt)
        threading.Thread(target=self._listen, daemon=True).start()

    def serve(self) -> None:
        while True:
            match self._work.get():
                case messages.WarmUp(is_staffed):
                    compile_kernels(STAFFED if is_staffed else "fast")
                case search:
                    self._channel.send(self._searched(search))

    def _listen(self) -> None:
        while True:
            match self._channel.received.get():
                case messages.Stop(plan) if plan != self._stopped:
                    self._stopped = plan
                    if plan == self._running:
                        _thread.interrupt_main()
                case messages.Ask() as ask:
                    threading.Thread(target=self._answer, args=(ask,), daemon=True).start()
                case messages.Search() | messages.WarmUp() as work:
                    self._work.put(work)

    def _on_interrupt(self, *_: object) -> None:
        if self._running is not None and self._running == self._stopped:
            raise KeyboardInterrupt

    def _searched(self, search: messages.Search) -> messages.Ended:
        watcher, is_over = _ChartFirst(), threading.Event()
        charting = threading.Thread(target=self._chart_live, args=(search, watcher, is_over))
        charting.start()
        outcome, result = "finished", None
        with heard_warnings() as heard:
            try:
                result = self._run(search, watcher)
            except (KeyboardInterrupt, Exception) as stop:
                outcome, result = "stopped", getattr(stop, "result", None)
                if isinstance(stop, Exception):
                    outcome = "failed"
                    heard.insert(0, cause_of(stop))
        is_over.set()
        charting.join()
        if result is None or watcher.run is None:
            return messages.Ended(search.plan, outcome, heard, None)
        summary = write_chart(
            search.chart, search.shop, source_of(result).schedule, watcher.run.keeper.record
        )
        return messages.Ended(search.plan, outcome, heard, summary)

    def _run(self, search: messages.Search, watcher: Watcher) -> Result:
        try:
            self._running = search.plan
            self._on_interrupt()
            self._channel.send(messages.Begun(search.plan))
            # Another seed each time, so that pressing Plan again tries something new.
            settings = resolve_settings(time_limit=search.seconds, seed=search.plan, address=self._address)
            return start_run(search.shop, settings, Destination(search.folder), watcher)
        finally:
            self._running = None

    def _chart_live(self, search: messages.Search, watcher: _ChartFirst, is_over: threading.Event) -> None:
        """Only schedules that the run has verified and saved."""
        shown, pause = None, POLL_SECONDS
        while not is_over.wait(pause):
            pause, run = POLL_SECONDS, watcher.run
            if run and (best := run.keeper.best.verified) is not shown and best and not run.keeper.stopped:
                began, shown = time.thread_time(), best
                write_chart(search.chart, search.shop, best.schedule, run.keeper.record.copy())
                self._channel.send(messages.Improved(search.plan))
                watcher.has_chart.set()
                pause = (time.thread_time() - began) / CHART_SHARE

    def _answer(self, ask: messages.Ask) -> None:
        try:
            self._channel.send(messages.Answered(ask.number, promising_schedules(ask.shop, ask.order)))
        except Exception as error:
            sent = error if isinstance(error, InputError) else RunError(cause_of(error))
            self._channel.send(messages.Answered(ask.number, sent))


if __name__ == "__main__":
    # If the board is gone, so is this process. A run folder is always sound, and Ray's relay clears up.
    to_board = channel_to_parent(lambda: os._exit(0))
    listen_for_warnings()
    keep_ray()
    Planner(to_board, sys.argv[1] or None).serve()
