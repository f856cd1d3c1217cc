"""What is done in the background while the executor starts: opening schedules, kernels and the LP bound."""

from concurrent.futures import Future

from tsga.driver.background import ends_within, in_background
from tsga.driver.run import Run
from tsga.runtime.ray.executor import RayExecutor
from tsga.search.exact.sizing import is_tried_at_once
from tsga.search.presets import kit_of
from tsga.shop.bounds import value_bound

POLL_SECONDS = 0.05
LP_SECONDS = 30.0
# A small shop may be proved optimal within a few iterations. Knowing its bound first gives it one log.
SMALL_SHOP_OPERATIONS = 5000
BOUND_WAIT_SHARE = 0.02  # of the time left


class Preparation:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._bound: Future[None] | None = None
        self._is_tiny = is_tried_at_once(run.brief.searched, run.brief.settings)
        self._wants_bound = run.brief.searched.plant.objective == "makespan" and not self._is_tiny
        run.keeper.save()  # so that a resumed run is on record as under way
        self._kernels = in_background(self._open_and_compile)

    def wait(self) -> bool:
        """False if the time runs out first."""
        run = self._run
        run.watcher.enter("preparing")
        with run.signals.breakable():
            while not ends_within(self._kernels, POLL_SECONDS):
                # However short the limit, a run ends with a schedule, and a compile ends in the cache.
                may_end = run.keeper.best.value is not None and not run.clock.compile_seconds
                if may_end and run.seconds_before_writing() <= run.executor.closing_seconds:
                    return False
            if self._bound is not None and run.brief.searched.operation_count <= SMALL_SHOP_OPERATIONS:
                ends_within(self._bound, min(LP_SECONDS, BOUND_WAIT_SHARE * max(0, run.clock.left)))
        return True

    def _open_and_compile(self) -> None:
        # Runs in other threads wait here: numba breaks if two threads import it by different modules.
        from tsga.search.evaluation import compile_kernels
        from tsga.search.opening import opening_solutions

        keeper, brief = self._run.keeper, self._run.brief
        if keeper.checkpoint.position is None:
            for opening in opening_solutions(brief.arrays, brief.settings):
                keeper.open_with(opening, last=False)
                if keeper.stopped:
                    return
                self._start_bound()  # only now, since it would delay the first schedule
            keeper.open_with(opening, last=True)
        self._start_bound()
        # A tiny shop needs few of the kernels, and loading them all takes longer than its proof.
        is_cached = not self._run.clock.compile_seconds
        loads_as_needed = self._is_tiny and is_cached and not isinstance(self._run.executor, RayExecutor)
        if not (keeper.stopped or loads_as_needed):
            compile_kernels(kit_of(brief.arrays, brief.settings))

    def _start_bound(self) -> None:
        keeper = self._run.keeper
        is_open = (keeper.best.value or 0) > keeper.checkpoint.value_bound
        if self._wants_bound and self._bound is None and is_open and self._run.clock.left > 0:
            self._bound = in_background(self._raise_bound)

    def _raise_bound(self) -> None:
        from tsga.shop.bounds.load_relaxation import load_bound

        searched = self._run.brief.searched
        if bound := load_bound(searched, seconds=min(LP_SECONDS, self._run.clock.left)):
            self._run.keeper.raise_bounds(bound, value_bound(searched, bound))
