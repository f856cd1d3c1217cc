"""How long each request may take on Ray, and what to tell of those that took longer."""

import time

from tsga.runtime.executor import Task, Turn
from tsga.runtime.patience import Expectation
from tsga.runtime.ray.relay import Report
from tsga.search.messages import EXACT
from tsga.search.settings import Settings

TASK_SECONDS = 3.0
TURN_SECONDS = 5.0  # longer, as the remedy costs an actor
SETTLING_SECONDS = 10.0  # for a worker to load the kernels, or OR-Tools
SECONDS_PER_PROOF_EFFORT = 60.0  # several times what it takes
TELLING_SECONDS = 10.0


class Lateness:
    def __init__(self, settings: Settings) -> None:
        self._proof_factor = SECONDS_PER_PROOF_EFFORT * settings.fast.exact
        self._settled_at: float | None = None
        self._remedies: dict[str, int] = {}
        self._told_until = 0.0

    def expectation(self, request: Turn | Task) -> Expectation:
        now = time.monotonic()
        if self._settled_at is None:
            self._settled_at = now + SETTLING_SECONDS
        if isinstance(request, Turn):
            return Expectation("turn", TURN_SECONDS)
        if (candidate := request.candidate).move == EXACT:
            return Expectation(EXACT, SETTLING_SECONDS + self._proof_factor * candidate.effort)
        return Expectation(candidate.move, max(TASK_SECONDS, self._settled_at - now))

    def remark(self, report: Report) -> str | None:
        """The run's totals, while a node is silent and for a while after each remedy."""
        now = time.monotonic()
        if report.remedies != self._remedies:
            self._remedies, self._told_until = report.remedies, now + TELLING_SECONDS
        if not report.silent_nodes and now >= self._told_until:
            return None
        counts = {"silent nodes": report.silent_nodes, **report.remedies}
        return ", ".join(f"{what}: {count}" for what, count in counts.items() if count)
