"""What is done in the background while the executor starts: opening schedules, kernels and the LP bound."""

import threading

from tsga.driver.background import Background
from tsga.driver.keeper import Keeper
from tsga.driver.status import Status
from tsga.kernels.arrays import ShopArrays
from tsga.runtime.ledger import Finding
from tsga.search.settings import Settings
from tsga.shop.model import Shop

LP_SECONDS = 30.0


class Preparation:
    def __init__(
        self, searched: Shop, arrays: ShopArrays, settings: Settings, keeper: Keeper, status: Status
    ) -> None:
        self._searched = searched
        self._arrays = arrays
        self._settings = settings
        self._keeper = keeper
        self._status = status
        self.unwanted = threading.Event()
        self.bound: Background | None = None
        self.kernels = Background(self._prepare)

    def _prepare(self) -> None:
        from numba.core import event

        status = self._status

        class CompilerWatch(event.Listener):
            def on_start(self, _: event.Event) -> None:
                status.compiling = True

            def on_end(self, _: event.Event) -> None:
                pass

        with event.install_listener("numba:compile", CompilerWatch()):
            self._open_and_compile()

    def _open_and_compile(self) -> None:
        from tsga.search.evaluation import compile_kernels
        from tsga.search.opening import opening_solutions

        if self._keeper.checkpoint.position is None:
            for solution in opening_solutions(self._arrays, self._settings):
                opening = Finding.given(solution, self._status.elapsed)
                self._keeper.open_with(opening, last=False)
                if self.unwanted.is_set():
                    return
                self._start_bound()
            self._keeper.open_with(opening, last=True)
        self._start_bound()
        if not self.unwanted.is_set() and not self._proved():
            compile_kernels(self._settings.preset)

    def _start_bound(self) -> None:
        """Only after the first schedule, which setting up the LP would delay."""
        if self.bound is None and not self._proved():
            self.bound = Background(self._raise_bound)

    def _raise_bound(self) -> None:
        from tsga.shop.bounds.load_relaxation import load_bound

        seconds = min(LP_SECONDS, self._status.seconds_left)
        if seconds > 0:
            bound = load_bound(self._searched, seconds=seconds)
            self._status.lower_bound = max(self._status.lower_bound, bound)

    def _proved(self) -> bool:
        return self._status.makespan is not None and self._status.makespan <= self._status.lower_bound
