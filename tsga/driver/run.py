"""What the steps of a run work with."""

import math
from dataclasses import replace

from tsga.driver.brief import Brief
from tsga.driver.keeper import Keeper
from tsga.driver.placement import new_executor
from tsga.driver.signals import Signals
from tsga.driver.watcher import Watched, Watcher
from tsga.runs.saving.writing_time import writing_time
from tsga.search.stopping import effective_time_limit


class Run:
    def __init__(self, brief: Brief, keeper: Keeper, watcher: Watcher) -> None:
        self.clock = clock = watcher.clock
        clock.limit = effective_time_limit(brief.settings) or math.inf
        self.brief = brief
        self.keeper = keeper
        self.watcher = watcher
        self.signals = Signals()
        self._seconds_given = clock.left
        self.reckon_writing()
        settings = replace(brief.settings, executor="serial") if keeper.verdict() else brief.settings
        name, self.executor = new_executor(settings, watcher)
        keeper.note(executor=name, settings=brief.settings.as_dict(), stop_reason=None, error=None)
        watcher.run = Watched(brief.shop, keeper, self.executor)

    def reckon_writing(self) -> None:
        self.writing = writing_time(
            self.brief.searched,
            self._seconds_given,
            has_folder=self.keeper.folder is not None,
            verified_in=self.keeper.best.verified_in,
        )

    def seconds_before_writing(self) -> float:
        return self.clock.left - self.writing.seconds(self.keeper.checkpoint.tasks)
