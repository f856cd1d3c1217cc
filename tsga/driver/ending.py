"""The last writes of a run, however it stopped."""

from contextlib import suppress
from pathlib import Path

from tsga.driver.keeper import Keeper
from tsga.errors import RunError
from tsga.runs.folder import write_record
from tsga.runs.reader import StoredRun
from tsga.runtime.ledger import Entries
from tsga.shop.model import Shop

# Writing the schedule and the reports takes about this many times as long as verifying the schedule.
WRITING_PER_VERIFYING = 5.0
WRITING_SECONDS = 0.25
WRITING_SECONDS_PER_TASK = 2e-6


def writing_seconds(keeper: Keeper) -> float:
    """About how long the ending will take."""
    if keeper.writer is None:
        return 2 * keeper.verifying_seconds
    logs = WRITING_SECONDS_PER_TASK * keeper.checkpoint.tasks
    return WRITING_SECONDS + WRITING_PER_VERIFYING * keeper.verifying_seconds + logs


def write_ending(keeper: Keeper, shop: Shop, uncommitted: Entries | None) -> None:
    """Raises RunError if the folder cannot be completed. What it held before then stays."""
    failure = None
    try:
        keeper.close(uncommitted)
    except RunError as error:
        failure = error
        keeper.record.update({"stop_reason": "failed", "error": str(error)})
    if keeper.writer is not None:
        run = StoredRun(keeper.writer.folder, keeper.record)
        if failure is not None:
            with suppress(OSError, RunError):
                write_record(run.path, run.record)
                write_reports_of(run)
        elif keeper.schedule is not None:
            write_reports_of(run.knowing(shop, keeper.schedule))
    if failure is not None:
        raise failure


def write_reports_of(run: StoredRun) -> None:
    from tsga.report.files import write_reports

    if run.record["makespan"] is None:
        return
    try:
        write_reports(run)
    except Exception as error:
        raise RunError(_no_reports(run.path, error)) from error


def _no_reports(folder: Path, error: Exception) -> str:
    return f"{folder}: schedule.csv is saved, but the reports are not: {error}. `tsga report` writes them."
