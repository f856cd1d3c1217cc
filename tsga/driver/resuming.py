"""Continue or extend the run in a folder. All of it is checked before any of it is changed."""

import warnings
from pathlib import Path
from typing import Any

from tsga.driver.brief import Brief
from tsga.driver.ending import write_reports_of
from tsga.driver.keeper import Keeper
from tsga.driver.run import Run
from tsga.driver.running import carry_out
from tsga.driver.watcher import Watcher
from tsga.result import Result, result_of
from tsga.runs.figures import Appraised, resumed_record
from tsga.runs.folder import held_files
from tsga.runs.migration import has_outdated_values
from tsga.runs.reader import StoredRun
from tsga.runs.record import UNFINISHED
from tsga.runs.reopening import reopened, restarted, resumed_state, schedule_to_keep, verified_schedule


def resume_run(folder: Path, watcher: Watcher, **flags: Any) -> Result:
    """The flags are time_limit, iterations, workers, executor and address; None leaves one as it was."""
    with reopened(folder) as stored:
        settings, checkpoint = resumed_state(stored, flags)
        brief = Brief.of(stored.shop, settings)
        watcher.clock.earlier = stored.record["elapsed"]

        if _had_finished(stored) and not (flags["time_limit"] or flags["iterations"]):
            watcher.tell("This run had finished. A new time limit or number of iterations extends it.")
            return _as_it_finished(stored, brief)
        if checkpoint.position is None and checkpoint.iteration:
            checkpoint = restarted(stored, checkpoint, brief.searched, brief.arrays)
        if stored.record["settings"]["address"] and not settings.address:
            watcher.tell("This run was on a cluster. With no address given, it goes on on this machine.")
        saved = schedule_to_keep(stored, brief.searched)
        keeper = Keeper(brief, watcher.clock, resumed_record(stored.record), checkpoint, folder, saved)
        return carry_out(Run(brief, keeper, watcher))


def _had_finished(stored: StoredRun) -> bool:
    """A run that stopped at a proof which no longer holds has not."""
    reason = stored.record["stop_reason"]
    is_disproved = reason == "optimal" and has_outdated_values(stored.record, stored.shop)
    return reason not in UNFINISHED and not is_disproved


def _as_it_finished(stored: StoredRun, brief: Brief) -> Result:
    schedule = verified_schedule(stored, brief.searched)  # which may have been edited since
    write_reports_of(stored)
    for hindrance in held_files(stored.path):
        warnings.warn(hindrance, RuntimeWarning, stacklevel=4)
    appraised = Appraised.of(brief.searched, schedule)
    figures = appraised.figures(stored.record["value_bound"], stored.shop.plant.timescale)
    return result_of({**stored.record, **figures}, stored.shop, schedule, stored.path)
