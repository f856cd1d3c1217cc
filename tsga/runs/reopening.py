"""Open a run folder to go on with it, and refuse one whose parts do not fit together."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tsga.errors import InputError
from tsga.runs import schemas
from tsga.runs.checkpoint import Checkpoint, read_checkpoint
from tsga.runs.folder import input_hash, locked
from tsga.runs.log import Log
from tsga.runs.reader import StoredRun, open_run
from tsga.runs.record import damaged
from tsga.search.settings import Settings, settings_from_dict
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


def settings_of(stored: StoredRun) -> Settings:
    try:
        return settings_from_dict(stored.record["settings"])
    except InputError as error:
        raise damaged(stored.path / "run.json", error) from error


def checkpoint_of(stored: StoredRun, settings: Settings) -> Checkpoint:
    """Checks the logs too. `settings` are those to go on with."""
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


def verified_schedule(stored: StoredRun, searched: Shop) -> Schedule:
    if faults := violations(searched, stored.schedule):
        raise damaged(stored.path / "schedule.csv", faults[0])
    return stored.schedule
