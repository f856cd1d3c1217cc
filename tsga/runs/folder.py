"""Make a run folder, and keep other processes from writing to it."""

import dataclasses
import hashlib
import itertools
import json
import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from tsga.errors import InputError
from tsga.formats.shop_json import dumps, has_plant_data
from tsga.runs.atomic import latest, move, names_of, replace
from tsga.runs.record import Record
from tsga.runs.saving.clearing import set_aside
from tsga.runs.saving.log import log_files
from tsga.shop.model import Shop
from tsga.shop.plant import Downtime
from tsga.shop.timescale import Timescale

# run.json comes first: once it is gone, what is left is no longer taken for a run.
FILES = (
    "run.json",
    "shop.json",
    "checkpoint.npz",
    "schedule.csv",
    "changes.csv",
    "schedule.xlsx",
    "report.html",
)
LOGS = ("evaluations", "steps")
DEFAULT_PARENT = Path("tsga-runs")


class Destination(NamedTuple):
    path: Path | None = None  # None: a new folder under tsga-runs/
    overwrite: bool = False


def input_hash(shop: Shop) -> str:
    """A shop of mere names and durations has the hash that format 1 gave it, even if its unit is known."""
    if shop.plant.timescale.start is None:
        shop = dataclasses.replace(shop, plant=dataclasses.replace(shop.plant, timescale=Timescale()))
    if has_plant_data(shop):
        plant = dataclasses.replace(
            shop.plant, downtime=tuple(Downtime(*row[:3]) for row in shop.plant.downtime)
        )
        return hashlib.sha256(dumps(dataclasses.replace(shop, name="", plant=plant)).encode()).hexdigest()
    jobs = [
        (
            job.name,
            [(route.name, [(step.name, step.options) for step in route.operations]) for route in job.routes],
        )
        for job in shop.jobs
    ]
    return hashlib.sha256(json.dumps(jobs).encode()).hexdigest()


def write_record(folder: Path, record: Record) -> None:
    replace(folder / "run.json", json.dumps(record, indent=2).encode() + b"\n")


def held_files(folder: Path) -> list[str]:
    """A sentence for each file that could not be replaced."""
    return [
        f"{path} is open in another program, so the new one is {latest(path)}."
        for path in (folder / name for name in FILES)
        if latest(path) != path
    ]


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The system releases the lock when its process dies, so it is never stale."""
    lock = FileLock(folder / ".lock", blocking=False, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"{folder}: another tsga process is writing to this run folder.") from None
    except OSError as error:
        raise _unwritable(folder, error) from error
    try:
        yield
    finally:
        lock.release()


@contextmanager
def new_folder(destination: Destination, shop: Shop, record: Record) -> Iterator[Path]:
    """A locked folder that `resume` can already continue."""
    path = destination.path
    try:
        if path is None:
            path = next(name for name in _default_paths(shop.name) if _create(name, shop, record))
            created = True
        else:
            created = _create(path, shop, record)
    except OSError as error:
        raise _unwritable(path or DEFAULT_PARENT, error) from error
    if not path.is_dir():
        raise InputError(f"{path}: is a file, and cannot be the run folder.")
    with locked(path):
        if not created:
            try:
                with set_aside(_files_in_the_way(path, destination.overwrite)):
                    _fill(path, shop, record)
            except OSError as error:
                raise _unwritable(path, error) from error
        yield path


def _default_paths(name: str) -> Iterator[Path]:
    safe = re.sub(r"[^\w.-]+", "-", name).strip("-.")[:40] or "shop"
    stem = f"{safe}-{datetime.now():%Y%m%d-%H%M%S}"
    return (DEFAULT_PARENT / (stem if n == 1 else f"{stem}-{n}") for n in itertools.count(1))


def _create(path: Path, shop: Shop, record: Record) -> bool:
    """Make the folder appear whole, or return False if it exists."""
    if path.exists():
        return False
    draft = path.with_name(f".tsga-{uuid.uuid4().hex}")
    try:
        draft.mkdir(parents=True)
        _fill(draft, shop, record)
        move(draft, path)
    except OSError:
        if not path.exists():
            raise
        return False
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return True


def _fill(folder: Path, shop: Shop, record: Record) -> None:
    replace(folder / "shop.json", dumps(shop).encode())
    write_record(folder, record)


def _files_in_the_way(folder: Path, overwrite: bool) -> list[Path]:
    """The files that a run would replace, and no others."""
    taken = [path for name in FILES for path in names_of(folder / name) if path.exists()]
    taken += [path for name in LOGS for path in log_files(folder / name)]
    if taken and not overwrite:
        if taken[0].name == "run.json":
            raise InputError(
                f"{folder}: already holds a run. Continue it with `tsga resume`, choose another --out, "
                "or replace it with --overwrite."
            )
        raise InputError(
            f"{taken[0]}: a run would replace this file. Choose another --out, or add --overwrite."
        )
    return taken


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: cannot write the run folder: {error.strerror or error}.")
