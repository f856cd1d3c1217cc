"""Finds the nodes that have gone silent, which takes Ray itself about a minute."""

import time
from collections.abc import Collection
from concurrent.futures import Future
from typing import NamedTuple

import ray

from tsga.runtime.ray.roster import on_node

ANSWER_SECONDS = 1.0
REPEAT_SECONDS = 3.0  # no node is called more often


class _Call(NamedTuple):
    answer: Future
    made_at: float
    unanswered_since: float


class RollCall:
    def __init__(self) -> None:
        self._ping = ray.remote(num_cpus=0, max_retries=0, enable_task_events=False)(lambda: None)
        self._calls: dict[str, _Call] = {}  # the last to each node

    @property
    def silent(self) -> set[str]:
        long_ago = time.monotonic() - ANSWER_SECONDS
        return {node for node, call in self._unanswered().items() if call.unanswered_since < long_ago}

    @property
    def is_over(self) -> bool:
        """Whether every node has answered, or some have and the rest count as silent."""
        unanswered = self._unanswered()
        return not unanswered or len(self.silent) == len(unanswered) < len(self._calls)

    def call(self, nodes: Collection[str]) -> None:
        now = time.monotonic()
        for node in nodes:
            last = self._calls.get(node)
            if last is None or now > last.made_at + REPEAT_SECONDS:
                since = now if last is None or last.answer.done() else last.unanswered_since
                answer = self._ping.options(scheduling_strategy=on_node(node)).remote().future()
                self._calls[node] = _Call(answer, now, since)

    def follow_up(self, living: Collection[str]) -> None:
        """Calls the silent again, since a call may have gone to the one stuck worker of a sound node."""
        self._calls = {node: call for node, call in self._calls.items() if node in living}
        self.call(self.silent)

    def _unanswered(self) -> dict[str, _Call]:
        return {node: call for node, call in self._calls.items() if not call.answer.done()}
