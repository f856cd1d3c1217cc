"""How a run tells of its progress."""

from collections import deque
from typing import TYPE_CHECKING

from tsga.driver.clock import Clock

if TYPE_CHECKING:
    from tsga.driver.run import Run


class Watcher:
    """Follows one command or call from its start. Another thread may read it, and the run through it."""

    def __init__(self, head_start: float = 0.0) -> None:
        self.clock = Clock(head_start)
        self.run: Run | None = None
        self.phase = "reading"
        self.seconds_in: dict[str, float] = {}  # each phase that is over
        self.news: deque[str] = deque()  # each to be shown once

    def enter(self, phase: str) -> None:
        self.seconds_in[self.phase] = self.clock.spent - sum(self.seconds_in.values())
        self.phase = phase

    def tell(self, news: str) -> None:
        self.news.append(news)
