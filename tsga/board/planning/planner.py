"""The board's end of the planner's process. One that dies is replaced when it is next needed."""

import itertools
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future

from tsga.board.planning import messages
from tsga.errors import RunError
from tsga.runtime.ray.channel import Channel
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule

LOST = "The search's process ended unexpectedly, perhaps for want of memory."
EXITING_SECONDS = 10

News = messages.Begun | messages.Improved | messages.Ended


class _Process:
    def __init__(self, address: str | None) -> None:
        self.child = subprocess.Popen(
            [sys.executable, "-P", "-m", "tsga.board.planning.process", address or ""],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the board alone
        )
        assert self.child.stdout and self.child.stdin
        self.channel = Channel(self.child.stdout, self.child.stdin, lambda: None)
        self.warmed: set[bool] = set()
        self.plan: int | None = None
        self.asked: dict[int, Future[tuple[Schedule, Schedule]]] = {}


class Planner:
    def __init__(
        self, address: str | None, on_news: Callable[[News], None], on_loss: Callable[[int], None]
    ) -> None:
        """`on_loss` gets the plan that was being searched when the process died."""
        self._address, self._on_news, self._on_loss = address, on_news, on_loss
        self._process: _Process | None = None
        self._lock, self._numbers = threading.RLock(), itertools.count()

    def warm_up(self, shop: Shop) -> None:
        with self._lock:
            if shop.is_staffed not in (process := self._alive()).warmed:
                process.warmed.add(shop.is_staffed)
                process.channel.send(messages.WarmUp(shop.is_staffed))

    def search(self, search: messages.Search) -> None:
        with self._lock:
            (process := self._alive()).plan = search.plan
            process.channel.send(search)

    def stop(self, plan: int) -> None:
        with self._lock:
            if self._process:
                self._process.channel.send(messages.Stop(plan))

    def ask(self, shop: Shop, order: str) -> tuple[Schedule, Schedule]:
        with self._lock:
            process, number = self._alive(), next(self._numbers)
            answer = process.asked[number] = Future()
            process.channel.send(messages.Ask(number, shop, order))
        return answer.result()

    def close(self) -> None:
        with self._lock:
            process, self._process = self._process, None
        if process:
            process.plan = None
            process.channel.close()
            try:
                process.child.wait(EXITING_SECONDS)
            except subprocess.TimeoutExpired:
                process.child.kill()

    def _alive(self) -> _Process:
        if self._process is None:
            self._process = _Process(self._address)
            threading.Thread(target=self._follow, args=(self._process,), daemon=True).start()
        return self._process

    def _follow(self, process: _Process) -> None:
        while (message := process.channel.received.get()) is not None:
            if isinstance(message, messages.Answered):
                answer, found = process.asked.pop(message.number), message.schedules
                answer.set_exception(found) if isinstance(found, Exception) else answer.set_result(found)
                continue
            if isinstance(message, messages.Ended):
                process.plan = None
            self._on_news(message)
        with self._lock:
            self._process = None if self._process is process else self._process
        process.channel.close()
        process.child.wait()
        for answer in process.asked.values():
            answer.set_exception(RunError(LOST))
        if process.plan is not None:
            self._on_loss(process.plan)
