"""Machines under one key and their times under another, in lists of one shape."""

from itertools import zip_longest
from typing import Any

from tsga.formats.vocabulary.meanings import matrix_kind


def matrix_keys(value: dict[str, Any]) -> tuple[str, ...]:
    """The keys of the machines and of the times, or none."""
    lists = [
        key
        for key, item in value.items()
        if isinstance(item, list) and item and not isinstance(item[0], dict)
    ]
    times = [key for key in lists if matrix_kind(key) == "duration" and "setup" not in key.lower()]
    if len(times) != 1:
        return ()
    # A list of the shop's machines may stand beside the matrix of them.
    nested = isinstance(value[times[0]][0], list)
    machines = [
        key for key in lists if matrix_kind(key) == "machine" and isinstance(value[key][0], list) >= nested
    ]
    return (machines[0], times[0]) if len(machines) == 1 else ()


def as_jobs(machines: list[Any], times: list[Any]) -> list[list[Any]]:
    return [as_steps(*job) for job in zip_longest(machines, times)]


def as_steps(machines: Any, times: Any) -> list[Any]:
    """Where the lists differ in length, a machine or a time is None, which is then reported as blank."""
    if not (isinstance(machines, list) and isinstance(times, list)):
        return []
    steps: list[Any] = []
    for machine, time in zip_longest(machines, times):
        choices = machine if isinstance(machine, list) else [machine]
        pairs = zip_longest(choices, time if isinstance(time, list) else [time] * len(choices))
        steps.append([{"machine": one, "duration": its} for one, its in pairs])
    return steps
