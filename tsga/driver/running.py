"""Run a search from a checkpoint to its result."""

import traceback
from contextlib import suppress
from pathlib import Path

from tsga.driver.background import Background
from tsga.driver.ending import write_ending
from tsga.driver.keeper import Keeper
from tsga.driver.searching import Search
from tsga.driver.signals import Signals
from tsga.driver.status import Status
from tsga.errors import InputError, RunError
from tsga.formats.schedules.schedule_file import schedule_table
from tsga.kernels.arrays import ShopArrays
from tsga.result import Failed, Interrupted, Result
from tsga.runs.checkpoint import Checkpoint
from tsga.runs.folder import write_record
from tsga.runs.record import Record
from tsga.runs.writer import RunWriter
from tsga.search.settings import Settings
from tsga.search.stopping import effective_time_limit
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.ticks import to_number

# These come at any moment; the other reasons come at a commit.
UNTIMELY = ("time_limit", "interrupted", "failed")


def run(
    shop: Shop,
    searched: Shop,
    arrays: ShopArrays,
    settings: Settings,
    record: Record,
    checkpoint: Checkpoint,
    status: Status,
) -> Result:
    """`searched` is the shop with any routes held. `status.folder`, if there is one, must be locked."""
    status.time_limit = effective_time_limit(settings)
    status.lower_bound = checkpoint.lower_bound
    writer = None if status.folder is None else RunWriter(status.folder, searched, checkpoint)
    keeper = Keeper(searched, arrays, record, checkpoint, status, writer)
    keeper.note(settings=settings.as_dict(), stop_reason=None, error=None)
    failure: Exception | None = None
    with Signals() as signals:
        search = Search(searched, arrays, settings, keeper, status, signals)
        try:
            keeper.save()
            reason = search.run()
        except KeyboardInterrupt:
            reason = "interrupted"
        except Exception as error:
            reason, failure = "failed", error
        status.phase = "finishing"
        keeper.note(stop_reason=reason, error=failure and _cause(failure))

        def write() -> None:
            write_ending(keeper, shop, search.uncommitted() if reason in UNTIMELY else None)

        writing = Background(write)
        try:
            if search.executor is not None:
                search.executor.close()
        finally:
            signals.listen()
            writing.join()
        try:
            writing.done()
        except RunError as error:
            failure = failure or error
        result = _final_result(keeper, status)
    if isinstance(failure, InputError):
        raise failure
    if failure is not None:
        raise Failed(_cause(failure), result) from failure
    if reason == "interrupted" or signals.received:
        raise Interrupted(result)
    assert result is not None
    return result


def result_of(record: Record, schedule: Schedule, folder: Path | None) -> Result:
    makespan = to_number(schedule.makespan)
    return Result(
        makespan=makespan,
        lower_bound=record["lower_bound"],
        status=record["status"] or "feasible",
        routes=dict(schedule.routes),
        schedule=schedule_table(schedule),
        stop_reason=record["stop_reason"] or "failed",
        iterations=record["iterations"],
        elapsed=record["elapsed"],
        folder=folder,
    )


def _final_result(keeper: Keeper, status: Status) -> Result | None:
    keeper.record["elapsed"] = round(status.elapsed, 3)
    if status.folder is not None:
        with suppress(OSError):  # all but the last seconds is on record already
            write_record(status.folder, keeper.record)
    return None if keeper.schedule is None else result_of(keeper.record, keeper.schedule, status.folder)


def _cause(error: Exception) -> str:
    if isinstance(error, InputError | RunError):
        return str(error)
    return "".join(traceback.format_exception(error)).rstrip()
