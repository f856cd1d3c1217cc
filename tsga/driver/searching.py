"""Start the executor, and search until something stops it."""

from tsga.driver.run import Run
from tsga.runtime.coordinator import Coordinator
from tsga.runtime.executor import Problem
from tsga.runtime.ray.executor import RayExecutor
from tsga.search.crew import with_crew
from tsga.search.exact.sizing import shop_to_prove
from tsga.search.polishing import polishing_seconds
from tsga.search.settings import Settings

POLL_SECONDS = 0.05
COLLECTING_SECONDS = 0.15  # for the tasks that the time limit cuts short to come back
MOST_POLISHING_SHARE = 0.15  # of the time left


def start_executor(run: Run) -> Settings:
    """Returns the settings with the number of trajectories, which may depend on the executor's cores."""
    executor = run.executor
    if isinstance(executor, RayExecutor):
        run.watcher.enter("connecting to Ray" if run.brief.settings.address else "starting Ray")
    with run.signals.breakable():
        executor.start(run.seconds_before_writing())
    settings = with_crew(run.brief.settings, run.brief.arrays, executor.cores)
    run.keeper.note(settings=settings.as_dict(), workers=executor.workers, cores=executor.cores)
    return settings


def search(run: Run, settings: Settings) -> str:
    """Returns why it stopped."""
    keeper, position = run.keeper, run.keeper.checkpoint.position
    assert position is not None
    if reason := keeper.verdict():
        return reason
    run.reckon_writing()  # now that a schedule has been verified
    polishing = min(polishing_seconds(run.brief.searched, settings), MOST_POLISHING_SHARE * run.clock.left)
    reserve = COLLECTING_SECONDS + run.executor.closing_seconds + max(0.0, polishing)
    if run.seconds_before_writing() <= reserve:
        return "time_limit"
    problem = Problem(
        run.brief.arrays, settings, position.opening, shop_to_prove(run.brief.searched, settings)
    )
    with run.signals.breakable():
        run.clock.excuse(run.executor.load(problem))
    coordinator = Coordinator(run.executor, settings, position)
    run.watcher.enter("searching")
    keeper.note(search_started=keeper.record["search_started"] or round(run.clock.elapsed, 3))
    try:
        return _iterate(run, coordinator, reserve)
    finally:
        try:
            keeper.finish_saving()
        finally:
            keeper.uncommitted = coordinator.ledger.uncommitted()


def _iterate(run: Run, coordinator: Coordinator, reserve: float) -> str:
    keeper, clock, executor = run.keeper, run.clock, run.executor
    not_searching = clock.elapsed - keeper.record["search_seconds"]
    cut_short = False
    while True:
        left = run.seconds_before_writing() - reserve
        if left > 0 and not cut_short:
            coordinator.dispatch(left)
            keeper.save_if_due(coordinator.ledger)
        elif not coordinator.awaits_results or left < -COLLECTING_SECONDS:
            return "time_limit"

        with run.signals.breakable():
            outcomes = executor.wait(POLL_SECONDS)
        keeper.note(search_seconds=round(clock.elapsed - not_searching, 3), workers=executor.workers)
        for outcome in outcomes:
            if finding := coordinator.handle(outcome, clock.elapsed):
                keeper.offer(finding)
                cut_short |= not finding.evaluation.complete

        while entries := coordinator.ledger.commit():
            keeper.commit(coordinator.ledger.position, entries)
            if reason := keeper.verdict():
                return reason
