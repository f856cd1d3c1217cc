"""Continue or extend the run in a folder. All of it is checked before any of it is changed."""

import dataclasses
import warnings
from pathlib import Path
from typing import Any

from tsga.driver.brief import Brief
from tsga.driver.ending import write_reports_of
from tsga.driver.keeper import Keeper
from tsga.driver.placement import with_address
from tsga.driver.run import Run
from tsga.driver.running import carry_out
from tsga.driver.watcher import Watcher
from tsga.errors import InputWarning
from tsga.result import Result, result_of
from tsga.runs.checkpoint import Checkpoint
from tsga.runs.figures import Appraised, resumed_record
from tsga.runs.folder import held_files
from tsga.runs.reader import StoredRun
from tsga.runs.record import UNFINISHED
from tsga.runs.reopening import checkpoint_of, reopened, settings_of, verified_schedule
from tsga.runtime.ledger import Finding, Position
from tsga.search.encoding import to_solution
from tsga.search.settings import Settings, resolve_settings


def resume_run(folder: Path, watcher: Watcher, **flags: Any) -> Result:
    """The flags are time_limit, iterations, workers, executor and address; None leaves one as it was."""
    given = resolve_settings(**flags)
    with reopened(folder) as stored:
        settings = _settings(stored, given, executor_given=flags.get("executor") is not None)
        checkpoint = checkpoint_of(stored, settings)
        if checkpoint.position is not None and checkpoint.position.states:
            settings = dataclasses.replace(settings, trajectories=len(checkpoint.position.states))
        brief = Brief.of(stored.shop, settings)
        watcher.clock.earlier = stored.record["elapsed"]

        is_finished = stored.record["stop_reason"] not in UNFINISHED
        if is_finished and not (given.time_limit or given.iterations):
            watcher.tell("This run had finished. A new time limit or number of iterations extends it.")
            return _as_it_finished(stored, brief)
        if checkpoint.position is None and checkpoint.iteration:
            checkpoint = _restarted(stored, brief, checkpoint)
        if stored.record["settings"]["address"] and not settings.address:
            watcher.tell("This run was on a cluster. With no address given, it goes on on this machine.")
        keeper = Keeper(brief, watcher.clock, resumed_record(stored.record), checkpoint, folder)
        return carry_out(Run(brief, keeper, watcher))


def _settings(stored: StoredRun, given: Settings, *, executor_given: bool) -> Settings:
    """A new limit replaces both old ones. The cluster is never taken from the folder: it may be gone."""
    before = settings_of(stored)
    executor = given.executor if executor_given or given.address else before.executor
    settings = with_address(dataclasses.replace(before, executor=executor, address=given.address))
    workers = given.workers or (before.workers if settings.address == before.address else None)
    if given.time_limit or given.iterations:
        total = given.time_limit and round(stored.record["elapsed"] + given.time_limit, 3)
        settings = dataclasses.replace(settings, time_limit=total, iterations=given.iterations)
    return dataclasses.replace(settings, workers=workers)


def _as_it_finished(stored: StoredRun, brief: Brief) -> Result:
    schedule = verified_schedule(stored, brief.searched)  # which may have been edited since
    write_reports_of(stored)
    for hindrance in held_files(stored.path):
        warnings.warn(hindrance, RuntimeWarning, stacklevel=4)
    figures = Appraised.of(brief.searched, schedule).figures(stored.record["value_bound"])
    return result_of({**stored.record, **figures}, stored.shop, schedule, stored.path)


def _restarted(stored: StoredRun, brief: Brief, checkpoint: Checkpoint) -> Checkpoint:
    warnings.warn(
        f"{stored.path}: the search has changed since tsga {stored.record['versions'].get('tsga')} saved "
        "this run, so its trajectories start afresh from the best schedule.",
        InputWarning,
        stacklevel=4,
    )
    solution = to_solution(brief.searched, brief.arrays, verified_schedule(stored, brief.searched))
    opening = Finding.given(solution, stored.record["time_to_best"] or 0.0, checkpoint.iteration)
    return checkpoint._replace(position=Position.starting_from(opening), leader=opening)
