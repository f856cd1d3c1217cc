"""`run.json`: what was run and how it went."""

import json
from pathlib import Path
from typing import Any, TypedDict, cast

from tsga.errors import InputError
from tsga.runs.atomic import latest
from tsga.runs.migration import upgraded_record

FORMAT_VERSION = 3
# Runs with these stop reasons have not come to their end.
UNFINISHED = (None, "interrupted", "failed")


class Record(TypedDict):
    """Values and bounds are in the input's unit; other times are in seconds, and go on across resumes."""

    format_version: int
    shop_format: int  # the format_version that wrote shop.json, which a resume leaves as it is
    instance: str  # the shop's name
    input_hash: str  # SHA-256 of the shop as read, whatever its name or file format
    left_out: list[str]  # of the input; shop.json and the hash do not have it
    jobs: int
    machines: int
    operations: int
    settings: dict[str, Any]
    seed: int
    versions: dict[str, str]
    started_at: str  # ISO 8601, UTC
    executor: str
    workers: int
    cores: int
    unit: str | None
    objective: str
    value: float | None  # None until there is a schedule
    value_bound: float
    makespan: float | None
    lower_bound: float  # of the makespan
    changed: int | None  # steps of the earlier schedule; None if there is none
    status: str | None  # "optimal" or "feasible"; None until there is a schedule
    routes: dict[str, str]
    opening_makespan: float | None  # before the search
    opening_value: float | None
    stop_reason: str | None  # None while it runs, and after kill -9
    error: str | None  # the cause, when stop_reason is "failed"
    iterations: int  # finished by every trajectory
    tasks: int  # rows in evaluations/
    task_seconds: float  # the sum of their seconds
    elapsed: float
    compile_seconds: float  # not in elapsed, nor in any other time
    time_to_first: float | None
    time_to_best: float | None
    search_started: float | None  # when the first task was sent
    search_seconds: float  # from then to the search's end, without the start-up of later resumes


def read_record(folder: Path) -> Record:
    path = latest(folder / "run.json")
    if not path.is_file():
        raise InputError(
            f"{folder}: not a run folder: it has no run.json"
            if folder.is_dir()
            else f"{folder}: no such folder"
        )
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError) as error:
        raise damaged(path, error) from error
    version = record.get("format_version") if isinstance(record, dict) else None
    if not isinstance(version, int):
        raise damaged(path, "it has no format_version")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path}: written by a newer tsga (format {version}; this one reads up to {FORMAT_VERSION}). "
            "Upgrade tsga to open it."
        )
    if version == 1:
        record = upgraded_record(record)
    record.setdefault("left_out", [])
    for key, kind in Record.__annotations__.items():
        if key not in record or not _fits(record[key], kind):
            raise damaged(path, f"{key} is missing or of the wrong type")
    return cast(Record, record)


def _fits(value: object, kind: Any) -> bool:
    if getattr(kind, "__origin__", None) is dict:
        return isinstance(value, dict)
    if kind == list[str]:
        return isinstance(value, list) and all(isinstance(item, str) for item in value)
    return isinstance(value, kind) or (isinstance(value, int) and isinstance(0.0, kind))


def damaged(path: Path, cause: object) -> InputError:
    return InputError(f"{path}: the run folder is damaged: {cause}")
