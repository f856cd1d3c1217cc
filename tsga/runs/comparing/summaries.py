"""Many runs as one Arrow table."""

import math
import warnings
from collections.abc import Iterable
from os import PathLike, fsencode
from pathlib import Path
from typing import Any, Literal

import pyarrow as pa

from tsga.errors import InputError, InputWarning
from tsga.runs.comparing.finding import find_runs
from tsga.runs.reader import StoredRun, open_run
from tsga.runs.record import damaged
from tsga.search.settings import Settings

TABLES = ("runs", "evaluations", "steps")

IDENTITY = {"run": pa.string(), "instance": pa.string(), "input_hash": pa.string(), "seed": pa.int64()}
# The preset's own settings follow these, as fast_tenure or paper_population.
SETTINGS = {
    "preset": pa.string(),
    "time_limit": pa.float64(),
    "iteration_limit": pa.int64(),
    "trajectories": pa.int64(),
    "route_choice": pa.string(),
    "executor": pa.string(),
    "workers": pa.int64(),
}
OUTCOME = {
    "makespan": pa.float64(),
    "lower_bound": pa.float64(),
    "status": pa.string(),
    "stop_reason": pa.string(),
    "opening_makespan": pa.float64(),
    "iterations": pa.int64(),
    "tasks": pa.int64(),
    "elapsed": pa.float64(),
    "time_to_first": pa.float64(),
    "time_to_best": pa.float64(),
    "search_seconds": pa.float64(),
    "task_seconds": pa.float64(),
    "tasks_per_second": pa.float64(),
    "jobs": pa.int64(),
    "machines": pa.int64(),
    "operations": pa.int64(),
    "cores": pa.int64(),
    "started_at": pa.string(),
    "tsga_version": pa.string(),
    "objective": pa.string(),
    "value": pa.float64(),
    "value_bound": pa.float64(),
    "opening_value": pa.float64(),
    "unit": pa.string(),
    "changed": pa.int64(),
    "left_out": pa.list_(pa.string()),
}


def load_runs(
    folders: str | PathLike[str] | Iterable[str | PathLike[str]],
    table: Literal["runs", "evaluations", "steps"] = "runs",
) -> pa.Table:
    """Load many runs as one Arrow table. A folder that cannot be read is left out, with an `InputWarning`.

    Args:
        folders: Run folders, or folders that hold them at any depth.
        table: "runs" for a row a run, with its settings and outcome. "evaluations" or "steps" for the rows
            of that log, each with its run's folder, instance, seed and settings.

    Raises:
        InputError: A path does not exist, or no run can be read.
    """
    if table not in TABLES:
        raise InputError(f"table must be 'runs', 'evaluations' or 'steps', not {table!r}.")
    given = [folders] if isinstance(folders, str | PathLike) else folders
    found, problems = find_runs(map(Path, given))
    parts = []
    for folder in found:
        try:
            parts.append(_rows(open_run(folder), table))
        except InputError as error:
            problems += error.problems
    if not parts:
        raise InputError(*problems or ["No run folder was given."])
    for problem in problems:
        warnings.warn(f"{problem.rstrip('.')}. It is left out.", InputWarning, stacklevel=2)
    return pa.concat_tables(parts, promote_options="permissive")


def _rows(run: StoredRun, table: str) -> pa.Table:
    if table == "runs":
        return _one_row(run, OUTCOME)
    log = run.evaluations() if table == "evaluations" else run.steps()
    labels = _one_row(run, {})
    repeated = [pa.repeat(column[0], len(log)) for column in labels.columns]
    return pa.table([*repeated, *log.columns], names=[*labels.column_names, *log.column_names])


def _one_row(run: StoredRun, outcome: dict[str, pa.DataType]) -> pa.Table:
    record, settings = run.record, run.record["settings"]
    try:
        preset = settings["preset"]
        own = _own_settings(settings, preset)
        values: dict[str, Any] = {
            **record,
            **own,
            "run": fsencode(run.path).decode(errors="replace"),
            "instance": record["instance"].encode(errors="replace").decode(),
            "left_out": [entry.encode(errors="replace").decode() for entry in record["left_out"]],
            "preset": preset,
            "time_limit": settings["time_limit"],
            "iteration_limit": settings["iterations"],
            "trajectories": settings["trajectories"],
            "route_choice": settings["routes"],
            "tasks_per_second": _tasks_per_second(record["tasks"], record["search_seconds"]),
            "tsga_version": record["versions"].get("tsga"),
        }
        for name in [*own, *outcome]:
            if isinstance(values[name], float) and not math.isfinite(values[name]):
                raise ValueError(f"{name} is not a finite number")
        # Types come from the defaults where they can, so that one mangled file cannot clash with the rest.
        defaults = _own_settings(Settings().as_dict(), preset)
        own_types = {name: pa.array([defaults.get(name), value]).type for name, value in own.items()}
        return pa.Table.from_pylist([values], pa.schema(IDENTITY | SETTINGS | own_types | outcome))
    except KeyError as error:
        raise damaged(run.path / "run.json", f"its settings have no {error.args[0]}") from error
    except (TypeError, ValueError, OverflowError, pa.ArrowException) as error:
        raise damaged(run.path / "run.json", error) from error


def _own_settings(settings: dict[str, Any], preset: str) -> dict[str, Any]:
    return {f"{preset}_{name}": value for name, value in dict(settings.get(preset, {})).items()}


def _tasks_per_second(tasks: int, seconds: float) -> float | None:
    return tasks / seconds if tasks and seconds else None
