"""Runs grouped by instance and settings, so that within a group only the seed differs."""

import statistics
import warnings
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import pyarrow as pa

from tsga.errors import InputError, InputWarning
from tsga.runs.comparing.summaries import IDENTITY, OUTCOME, SETTINGS
from tsga.runs.record import UNFINISHED

Row = dict[str, Any]


class Group(NamedTuple):
    """`best` to `stdev` are of the objective. `time_to_best` and `tasks_per_second` are means."""

    instance: str
    input_hash: str
    runs: int
    unfinished: int
    optimal: int
    best: float
    mean: float
    worst: float
    stdev: float | None  # of a sample, so None for one run
    lower_bound: float  # of the makespan
    time_to_best: float | None
    tasks_per_second: float | None
    objective: str
    value_bound: float
    partial: int  # runs that were made from part of their input
    settings: dict[str, Any]
    folders: list[str]


def compare(runs: pa.Table) -> list[Group]:
    """By instance and objective, the lowest mean first. An instance is the shop, whatever its file's name."""
    members: dict[tuple, list[Row]] = defaultdict(list)
    names: dict[str, str] = {}
    empty = []
    for run in runs.to_pylist():
        if run["makespan"] is None:
            empty.append(f"{run['run']}: the run has no schedule yet.")
            continue
        names.setdefault(run["input_hash"], run["instance"])
        members[run["input_hash"], repr(sorted(_settings(run).items()))].append(run)
    if not members:
        raise InputError(*empty)
    for problem in empty:
        warnings.warn(f"{problem} It is left out.", InputWarning, stacklevel=2)
    groups = [_group(names[input_hash], rows) for (input_hash, _), rows in members.items()]
    return sorted(
        groups, key=lambda group: (group.instance, group.objective, group.input_hash, group.mean, group.best)
    )


def setting_names(groups: Iterable[Group]) -> list[str]:
    return list(dict.fromkeys(name for group in groups for name in group.settings))


def differing_settings(groups: list[Group]) -> list[str]:
    """A preset's own setting differs only if it does among the groups that use that preset."""
    return [
        name
        for name in setting_names(groups)
        if len({repr(group.settings[name]) for group in groups if name in group.settings}) > 1
    ]


def _settings(run: Row) -> Row:
    return {
        name: value
        for name, value in run.items()
        if name in SETTINGS or not (name in IDENTITY or name in OUTCOME or value is None)
    }


def _group(instance: str, runs: list[Row]) -> Group:
    values = [run["value"] for run in runs]
    return Group(
        instance=instance,
        input_hash=runs[0]["input_hash"],
        runs=len(runs),
        unfinished=sum(run["stop_reason"] in UNFINISHED for run in runs),
        optimal=sum(run["status"] == "optimal" for run in runs),
        best=min(values),
        mean=statistics.fmean(values),
        worst=max(values),
        stdev=statistics.stdev(values) if len(runs) > 1 else None,
        lower_bound=max(run["lower_bound"] for run in runs),
        time_to_best=_mean(runs, "time_to_best"),
        tasks_per_second=_mean(runs, "tasks_per_second"),
        objective=runs[0]["objective"],
        value_bound=max(run["value_bound"] for run in runs),
        partial=sum(bool(run["left_out"]) for run in runs),
        settings=_settings(runs[0]),
        folders=[run["run"] for run in runs],
    )


def _mean(runs: list[Row], column: str) -> float | None:
    values = [run[column] for run in runs if run[column] is not None]
    return statistics.fmean(values) if values else None
