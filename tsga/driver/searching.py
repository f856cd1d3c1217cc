"""Start the executor and run the search until something stops it."""

from tsga.driver.ending import writing_seconds
from tsga.driver.keeper import Keeper
from tsga.driver.placement import new_executor
from tsga.driver.preparation import Preparation
from tsga.driver.signals import Signals
from tsga.driver.status import Status
from tsga.kernels.arrays import ShopArrays
from tsga.runtime.coordinator import Coordinator
from tsga.runtime.executor import Executor, Problem
from tsga.runtime.ledger import Entries
from tsga.search.settings import Settings, with_trajectories
from tsga.search.stopping import stop_reason
from tsga.shop.model import Shop

POLL_SECONDS = 0.05
COLLECTING_SECONDS = 0.15  # for the tasks that the time limit cuts short to come back
EXIT_SECONDS = 0.25
# A small shop may be proved optimal within a few iterations. Knowing its bound first gives it one log.
SMALL_SHOP_OPERATIONS = 5000
BOUND_WAIT_SECONDS = 3.0
BOUND_WAIT_SHARE = 0.02  # of the time left


class Search:
    def __init__(
        self,
        searched: Shop,
        arrays: ShopArrays,
        settings: Settings,
        keeper: Keeper,
        status: Status,
        signals: Signals,
    ) -> None:
        self.executor: Executor | None = None
        self._searched = searched
        self._arrays = arrays
        self._settings = settings
        self._keeper = keeper
        self._status = status
        self._signals = signals
        self._coordinator: Coordinator | None = None

    def run(self) -> str:
        """Returns why the search stopped. The caller closes the executor."""
        if reason := self._verdict():
            return reason
        preparation = Preparation(self._searched, self._arrays, self._settings, self._keeper, self._status)
        try:
            executor = self._start_executor()
            return self._await(preparation) or self._verdict() or self._iterate(executor)
        finally:
            preparation.unwanted.set()

    def uncommitted(self) -> Entries:
        return Entries([], []) if self._coordinator is None else self._coordinator.ledger.uncommitted()

    def _start_executor(self) -> Executor:
        name, executor = new_executor(self._settings, self._status)
        self.executor = executor
        if name == "ray":
            self._status.phase = "connecting to Ray" if self._settings.address else "starting Ray"
        try:
            with self._signals.breakable():
                executor.start()
        finally:
            self._signals.listen()
        self._settings = with_trajectories(self._settings, len(self._searched.jobs), executor.cores)
        self._keeper.note(
            settings=self._settings.as_dict(), executor=name, workers=executor.workers, cores=executor.cores
        )
        return executor

    def _await(self, preparation: Preparation) -> str | None:
        self._status.phase = "preparing"
        while True:
            with self._signals.breakable():
                if preparation.kernels.done(POLL_SECONDS):
                    break
            # However short the limit, a run ends with a schedule.
            if self._keeper.checkpoint.leader is not None and self._seconds_left() <= 0:
                return "time_limit"
        if preparation.bound is not None and self._searched.operation_count <= SMALL_SHOP_OPERATIONS:
            with self._signals.breakable():
                preparation.bound.done(
                    min(BOUND_WAIT_SECONDS, BOUND_WAIT_SHARE * max(0, self._seconds_left()))
                )
        return None

    def _iterate(self, executor: Executor) -> str:
        keeper, status = self._keeper, self._status
        position = keeper.checkpoint.position
        assert position is not None
        if self._seconds_left() <= 0:
            return "time_limit"
        with self._signals.breakable():
            executor.load(Problem(self._arrays, self._settings, position.opening))
        self._coordinator = coordinator = Coordinator(executor, self._settings, position)
        status.phase = "searching"
        began, searched_before = status.elapsed, keeper.record["search_seconds"]
        keeper.note(search_started=keeper.record["search_started"] or round(began, 3))
        coordinator.dispatch(self._seconds_left())
        keeper.save()  # the trajectory count must be on record before any checkpoint depends on it
        cut_short = False
        while True:
            left = self._seconds_left()
            if left > 0 and not cut_short:
                coordinator.dispatch(left)
                keeper.save_if_due()
            elif not coordinator.tasks_in_flight or left < -COLLECTING_SECONDS:
                return "time_limit"
            with self._signals.breakable():
                outcomes = executor.wait(POLL_SECONDS)
            keeper.note(
                search_seconds=round(searched_before + status.elapsed - began, 3), workers=executor.workers
            )
            for outcome in outcomes:
                if finding := coordinator.handle(outcome, status.elapsed):
                    status.tasks += 1
                    keeper.offer(finding)
                    cut_short |= not finding.evaluation.complete
            while entries := coordinator.ledger.commit():
                keeper.commit(coordinator.ledger.position, entries)
                if reason := self._verdict():
                    return reason

    def _verdict(self) -> str | None:
        position = self._keeper.checkpoint.position
        if position is None:
            return None
        return stop_reason(
            self._settings,
            iteration=position.iteration,
            best_iteration=position.best.iteration,
            makespan=position.best.solution.makespan,
            lower_bound=self._status.lower_bound,
        )

    def _seconds_left(self) -> float:
        """For searching. The executor closes while the folder is written, so only the longer one counts."""
        closing = 0.0 if self.executor is None else self.executor.closing_seconds
        ending = max(closing, writing_seconds(self._keeper))
        return self._status.seconds_left - COLLECTING_SECONDS - ending - EXIT_SECONDS
