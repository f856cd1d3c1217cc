"""Continue or extend the run in a folder. All of it is checked before any of it is changed."""

import dataclasses
import warnings
from pathlib import Path
from typing import Any

from tsga.driver.ending import write_reports_of
from tsga.driver.placement import with_address
from tsga.driver.restarting import to_solution
from tsga.driver.running import result_of, run
from tsga.driver.starting import package_versions
from tsga.driver.status import Status
from tsga.errors import InputError, InputWarning
from tsga.kernels.arrays import ShopArrays
from tsga.result import Result
from tsga.runs.checkpoint import Checkpoint, read_checkpoint
from tsga.runs.folder import input_hash, locked
from tsga.runs.reader import StoredRun, open_run
from tsga.runs.record import damaged
from tsga.runs.writer import RunWriter
from tsga.runtime.ledger import Finding, Position
from tsga.search.encoding import flatten
from tsga.search.settings import Settings, resolve_settings, settings_from_dict
from tsga.shop.bounds.quick import quick_bound
from tsga.shop.model import Shop
from tsga.shop.restrict import hold_routes
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import violations

UNFINISHED = (None, "interrupted", "failed")


def resume_run(folder: Path, status: Status, **flags: Any) -> Result:
    """The flags are time_limit, iterations, workers, executor and address; None leaves one as it was."""
    given = resolve_settings(**flags)
    open_run(folder)  # so that no lock file is left in a folder that is not a run's
    with locked(folder):
        stored = open_run(folder)
        if input_hash(stored.shop) != stored.record["input_hash"]:
            raise damaged(folder / "shop.json", "it is not the shop that was solved")
        settings = _settings(stored, given, executor_given=flags.get("executor") is not None)
        searched = hold_routes(stored.shop, settings.routes)
        status.routes_held = settings.routes != "free"
        bound = quick_bound(searched)
        checkpoint = _checkpoint(stored, settings, bound)
        status.earlier = stored.record["elapsed"]

        if stored.record["stop_reason"] not in UNFINISHED and not (given.time_limit or given.iterations):
            RunWriter(folder, searched, checkpoint)  # refuses damaged logs
            schedule = _verified_schedule(stored, searched)
            write_reports_of(stored)
            status.notes.append("This run had finished. A new time limit or number of iterations extends it.")
            return result_of(stored.record, schedule, folder)

        arrays = flatten(searched, bound)
        if checkpoint.position is None and (folder / "checkpoint.npz").exists():
            checkpoint = _restarted(stored, searched, arrays, checkpoint)
        if stored.record["settings"]["address"] and not settings.address:
            status.notes.append(
                "This run was on a cluster. With no address given, it goes on on this machine."
            )
        record = stored.record.copy()
        record["versions"] = package_versions()
        status.folder = folder
        return run(stored.shop, searched, arrays, settings, record, checkpoint, status)


def _settings(stored: StoredRun, given: Settings, *, executor_given: bool) -> Settings:
    """A new limit replaces both old ones. The cluster is never taken from the folder: it may be gone."""
    try:
        before = settings_from_dict(stored.record["settings"])
    except InputError as error:
        raise damaged(stored.path / "run.json", error) from error
    executor = given.executor if executor_given or given.address else before.executor
    settings = with_address(dataclasses.replace(before, executor=executor, address=given.address))
    same_place = settings.address == before.address
    settings = dataclasses.replace(
        settings, workers=given.workers or (before.workers if same_place else None)
    )
    if given.time_limit or given.iterations:
        total = given.time_limit and round(stored.record["elapsed"] + given.time_limit, 3)
        settings = dataclasses.replace(settings, time_limit=total, iterations=given.iterations)
    return settings


def _checkpoint(stored: StoredRun, settings: Settings, bound: int) -> Checkpoint:
    path, record = stored.path / "checkpoint.npz", stored.record
    if record["iterations"] == 0 and not path.exists():
        return Checkpoint(record["input_hash"], lower_bound=bound)
    checkpoint = read_checkpoint(path)
    states = checkpoint.position.states if checkpoint.position else []
    if checkpoint.input_hash != record["input_hash"] or (states and len(states) != settings.trajectories):
        raise damaged(path, "it does not belong to this run.json")
    if settings.iterations is not None and settings.iterations < checkpoint.iteration:
        raise InputError(
            f"{stored.path}: iterations counts from the run's start, and it has done {checkpoint.iteration}; "
            f"{settings.iterations} is fewer."
        )
    return checkpoint


def _restarted(stored: StoredRun, searched: Shop, arrays: ShopArrays, checkpoint: Checkpoint) -> Checkpoint:
    warnings.warn(
        f"{stored.path}: the search has changed since tsga {stored.record['versions'].get('tsga')} saved "
        "this run, so its trajectories start afresh from the best schedule.",
        InputWarning,
        stacklevel=4,
    )
    solution = to_solution(searched, arrays, _verified_schedule(stored, searched))
    opening = Finding.given(solution, stored.record["time_to_best"] or 0.0, checkpoint.iteration)
    return checkpoint._replace(position=Position.starting_from(opening), leader=opening)


def _verified_schedule(stored: StoredRun, searched: Shop) -> Schedule:
    if faults := violations(searched, stored.schedule):
        raise damaged(stored.path / "schedule.csv", faults[0])
    return stored.schedule
