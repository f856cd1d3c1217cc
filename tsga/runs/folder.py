"""Make a run folder, and keep other processes from writing to it."""

import hashlib
import itertools
import json
import re
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

from filelock import FileLock, Timeout

from tsga.errors import InputError
from tsga.formats.shop_json import dumps
from tsga.runs.atomic import draft_of, replace
from tsga.runs.log import log_files
from tsga.runs.record import Record
from tsga.shop.model import Shop

# run.json comes first: once it is gone, what is left is no longer taken for a run.
FILES = ("run.json", "shop.json", "checkpoint.npz", "schedule.csv", "schedule.xlsx", "report.html")
LOGS = ("evaluations", "steps")


def input_hash(shop: Shop) -> str:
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
def new_folder(path: Path | None, shop: Shop, record: Record, *, overwrite: bool = False) -> Iterator[Path]:
    """A locked folder that `resume` can already continue. With no path, a new one under tsga-runs/."""
    try:
        if path is None:
            path = next(name for name in _default_paths(shop.name) if _create(name, shop, record))
            created = True
        else:
            created = _create(path, shop, record)
    except OSError as error:
        raise _unwritable(path or Path("tsga-runs"), error) from error
    if not path.is_dir():
        raise InputError(f"{path}: is a file, and cannot be the run folder.")
    with locked(path):
        if not created:
            try:
                _clear(path, overwrite)
                _fill(path, shop, record)
            except OSError as error:
                raise _unwritable(path, error) from error
        yield path


def _default_paths(name: str) -> Iterator[Path]:
    safe = re.sub(r"[^\w.-]+", "-", name).strip("-.")[:40] or "shop"
    stem = f"{safe}-{datetime.now():%Y%m%d-%H%M%S}"
    return (Path("tsga-runs", stem if n == 1 else f"{stem}-{n}") for n in itertools.count(1))


def _create(path: Path, shop: Shop, record: Record) -> bool:
    """Make the folder appear whole, or return False if it exists."""
    if path.exists():
        return False
    draft = path.with_name(f".tsga-{uuid.uuid4().hex}")
    try:
        draft.mkdir(parents=True)
        _fill(draft, shop, record)
        draft.rename(path)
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


def _clear(folder: Path, overwrite: bool) -> None:
    """Remove the files that a run would replace, and no others."""
    taken = [folder / name for name in FILES if (folder / name).exists()]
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
    for path in taken:
        path.unlink()
        with suppress(OSError):
            draft_of(path).unlink()


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: cannot write the run folder: {error.strerror or error}.")
