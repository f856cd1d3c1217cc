"""Open a run folder to go on with it, and refuse one whose parts do not fit together."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from tsga.errors import InputError, InputWarning
from tsga.runs import schemas
from tsga.runs.atomic import latest
from tsga.runs.checkpoint import Checkpoint, read_checkpoint
from tsga.runs.folder import input_hash, locked
from tsga.runs.migration import has_outdated_values
from tsga.runs.reader import StoredRun, open_run
from tsga.runs.record import damaged
from tsga.runs.saving.log import Log
from tsga.runtime.ledger import Finding, Position
from tsga.search.encoding import Arrays, to_solution
from tsga.search.settings import Settings, resolve_settings, settings_from_dict, with_address
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import violations


@contextmanager
def reopened(folder: Path) -> Iterator[StoredRun]:
    open_run(folder)  # so that no lock file is left in a folder that is not a run's
    with locked(folder):
        stored = open_run(folder)
        if input_hash(stored.shop_as_stored) != stored.record["input_hash"]:
            raise damaged(folder / "shop.json", "it is not the shop that was solved")
        yield stored


def resumed_state(stored: StoredRun, flags: Mapping[str, Any]) -> tuple[Settings, Checkpoint]:
    settings = _settings(stored, flags)
    checkpoint = _checkpoint(stored, settings)
    if has_outdated_values(stored.record, stored.shop):
        checkpoint = checkpoint._replace(position=None, leader=None)
    if checkpoint.position is not None and checkpoint.position.states:
        settings = replace(settings, trajectories=len(checkpoint.position.states))
    return settings, checkpoint


def restarted(stored: StoredRun, checkpoint: Checkpoint, searched: Shop, arrays: Arrays) -> Checkpoint:
    """In place of a checkpoint that another version of the search wrote."""
    warnings.warn(
        f"{stored.path}: the search has changed since tsga {stored.record['versions'].get('tsga')} saved "
        "this run, so its trajectories start afresh from the best schedule.",
        InputWarning,
        stacklevel=4,
    )
    solution = to_solution(searched, arrays, verified_schedule(stored, searched))
    opening = Finding.given(solution, stored.record["time_to_best"] or 0.0, checkpoint.iteration)
    return checkpoint._replace(position=Position.starting_from(opening), leader=opening)


def verified_schedule(stored: StoredRun, searched: Shop) -> Schedule:
    if faults := violations(searched, stored.schedule):
        raise damaged(stored.schedule_path, faults[0])
    return stored.schedule


def schedule_to_keep(stored: StoredRun, searched: Shop) -> Schedule | None:
    """None if there is none yet, or if an edit has spoilt it: the checkpoint can give another."""
    if not latest(stored.path / "schedule.csv").exists():
        return None
    try:
        return verified_schedule(stored, searched)
    except InputError as error:
        message = f"{error.problems[0].rstrip('.')}. The search's best schedule will replace it."
        warnings.warn(message, InputWarning, stacklevel=4)
        return None


def _settings(stored: StoredRun, flags: Mapping[str, Any]) -> Settings:
    """A new limit replaces both old ones. The cluster is never taken from the folder: it may be gone."""
    given = resolve_settings(**flags)
    try:
        before = settings_from_dict(stored.record["settings"])
    except InputError as error:
        raise damaged(stored.path / "run.json", error) from error
    executor = given.executor if flags["executor"] or given.address else before.executor
    placed = replace(before, executor=executor, address=given.address, insists_on_ray=given.insists_on_ray)
    settings = with_address(placed)
    if given.time_limit or given.iterations:
        total = given.time_limit and round(stored.record["elapsed"] + given.time_limit, 3)
        settings = replace(settings, time_limit=total, iterations=given.iterations)
    same_place = settings.address == before.address
    return replace(settings, workers=given.workers or (before.workers if same_place else None))


def _checkpoint(stored: StoredRun, settings: Settings) -> Checkpoint:
    """Checks the logs too."""
    path, record = stored.path / "checkpoint.npz", stored.record
    if record["iterations"] == 0 and not path.exists():
        return Checkpoint(record["input_hash"])
    checkpoint = read_checkpoint(path)
    count = len(checkpoint.position.states) if checkpoint.position else 0
    # The checkpoint may be the first to know how many trajectories there are.
    if checkpoint.input_hash != record["input_hash"] or (
        count and settings.trajectories not in (None, count)
    ):
        raise damaged(path, "it does not belong to this run.json")
    if settings.iterations is not None and settings.iterations < checkpoint.iteration:
        raise InputError(
            f"{stored.path}: iterations counts from the run's start, and it has done {checkpoint.iteration}; "
            f"{settings.iterations} is fewer."
        )
    Log(stored.path / "evaluations", schemas.EVALUATIONS, checkpoint.evaluations)
    Log(stored.path / "steps", schemas.STEPS, checkpoint.steps)
    return checkpoint
