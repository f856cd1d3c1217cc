"""How a run tells of its progress."""

from collections import deque
from typing import TYPE_CHECKING, NamedTuple

from tsga.driver.clock import Clock

if TYPE_CHECKING:  # `tsga --help` loads this module
    from tsga.driver.keeper import Keeper
    from tsga.runtime.executor import Executor
    from tsga.shop.model import Shop


class Watched(NamedTuple):
    """The parts of a run that show how it stands."""

    shop: "Shop"
    keeper: "Keeper"
    executor: "Executor"


class Watcher:
    """Follows one command or call from its start. Another thread may read it, and the run through it."""

    def __init__(self, head_start: float = 0.0) -> None:
        self.clock = Clock(head_start)
        self.run: Watched | None = None
        self.phase = "reading"
        self.seconds_in: dict[str, float] = {}  # each phase that is over
        self.news: deque[str] = deque()  # each to be shown once

    def enter(self, phase: str) -> None:
        self.seconds_in[self.phase] = self.clock.spent - sum(self.seconds_in.values())
        self.phase = phase

    def tell(self, news: str) -> None:
        self.news.append(news)
