"""The last steps of a run: polish its best schedule, write it, and say what needs saying."""

import time
import warnings
from collections.abc import Iterator

from tsga.driver.run import Run
from tsga.errors import RunError
from tsga.result import Result, result_of
from tsga.runs.reader import StoredRun
from tsga.runs.record import UNFINISHED
from tsga.runtime.ledger import Finding
from tsga.search.exact.sizing import is_tried_at_once, loading_seconds
from tsga.search.polishing import polished, timed_draft
from tsga.shop.schedule import Schedule


def polish(run: Run) -> None:
    """From the search's best, and never into the checkpoint, so a resumed run ends as an undisturbed one."""
    best, brief = run.keeper.best, run.brief
    if run.keeper.record["stop_reason"] in UNFINISHED or best.finding is None:
        return
    _offer_last_draft(run)
    found = best.verify(best.finding)
    run.reckon_writing()  # now that more is known of the machine's speed
    run.watcher.enter("polishing")
    with run.signals.breakable():
        schedule = _settled_by_proof(run, found.schedule) or polished(
            brief.searched, brief.arrays, found.schedule, brief.settings, run.seconds_before_writing()
        )
    if schedule is not found.schedule:
        best.consider(schedule, best.finding)


def _offer_last_draft(run: Run) -> None:
    position = run.keeper.checkpoint.position
    if position is None or not position.states:
        return
    state = position.states[max(0, position.best.trajectory)]
    draft = timed_draft(run.brief.arrays, state, position.best.solution)
    if draft and draft.rank < position.best.solution.rank:
        run.keeper.best.offer(Finding.given(draft, run.clock.elapsed, position.iteration))


def _settled_by_proof(run: Run, schedule: Schedule) -> Schedule | None:
    """Where a tiny shop's value is proved, its tie-breaks often can be too, and sooner than walks end."""
    shop, settings, seconds = run.brief.searched, run.brief.settings, run.seconds_before_writing()
    if run.keeper.record["stop_reason"] != "optimal" or seconds <= loading_seconds():
        return None
    if not is_tried_at_once(shop, settings):
        return None
    deadline = time.monotonic() + seconds
    from tsga.search.exact.tie_breaks import proved_least_wasteful  # loads OR-Tools

    return proved_least_wasteful(shop, schedule, settings.fast.exact, deadline)


def write(run: Run) -> None:
    writer = run.keeper.writer
    run.watcher.enter("finishing")
    run.writing = run.writing.given(run.seconds_before_writing())
    try:
        run.keeper.save(run.keeper.best.finding)
    finally:
        if writer is not None and writer.schedule is not None:
            stored = StoredRun(writer.folder, writer.record).knowing(run.brief.shop, writer.schedule)
            write_reports_of(stored, with_workbook=run.writing.with_workbook)


def write_reports_of(run: StoredRun, *, with_workbook: bool = True) -> None:
    from tsga.report.files import write_reports

    try:
        write_reports(run, with_workbook=with_workbook)
    except Exception as error:
        cause = f"schedule.csv is saved, but the reports are not: {error}. `tsga report` writes them."
        raise RunError(f"{run.path}: {cause}") from error


def conclude(run: Run) -> Result | None:
    keeper, best = run.keeper, run.keeper.best.verified
    keeper.note_times()
    if keeper.writer is not None:
        keeper.writer.seal(keeper.record)
    for surprise in _surprises(run):
        warnings.warn(surprise, RuntimeWarning, stacklevel=5)
    return best and result_of(keeper.record, run.brief.shop, best.schedule, keeper.folder)


def _surprises(run: Run) -> Iterator[str]:
    keeper, clock = run.keeper, run.clock
    if clock.compile_seconds >= 1 and run.brief.settings.time_limit:
        yield f"Compiling took {clock.compile_seconds:.0f} s. That happens once, and was not counted."
    if keeper.record["stop_reason"] == "time_limit" and not keeper.tasks_done:
        spent = ", ".join(f"{phase} {seconds:.1f} s" for phase, seconds in run.watcher.seconds_in.items())
        yield f"Nothing was searched: the time ran out before any task ended ({spent}). Give a longer limit."
    if keeper.writer is not None:
        yield from keeper.writer.hindrances()
        if not run.writing.with_workbook:
            yield f"schedule.xlsx did not fit in the time limit. `tsga report {keeper.folder}` writes it."
