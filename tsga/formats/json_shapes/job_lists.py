"""Jobs as lists of steps: `[[[0, 3], [1, 2]], ...]`, or objects that each hold such a list."""

from collections.abc import Iterator
from typing import Any

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.numbers import count_up
from tsga.formats.findings import Findings
from tsga.formats.json_shapes.matrices import as_steps, matrix_keys
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of

Record = dict[str, Any]


def lists_jobs(value: Any) -> bool:
    """By the first job's first step."""
    _, steps = next(_jobs(value), ({}, []))
    return bool(steps and _options(steps[0]))


def machines_by_step(value: Any) -> Iterator[list[tuple[str, ...]]]:
    """For each job, the machines that its steps list. Those of pairs are taken to come first."""
    for _, steps in _jobs(value):
        yield [tuple(map(_machine, _options(step))) for step in steps]


def _machine(option: Record) -> str:
    named = (str(item) for key, item in option.items() if field_of(key) == "machine")
    return str(option["pair"][0]) if "pair" in option else next(named, "")


def job_records(value: Any, findings: Findings) -> list[tuple[int, Record]] | None:
    """A row of the long layout for each machine of each step, with its job's number. None for other JSON."""
    if not lists_jobs(value):
        return None
    records = []
    for number, (about, steps) in enumerate(_jobs(value), 1):
        if not steps:
            findings.error(f"job {number}", "is not a list of steps", number)
        for place, step in enumerate(steps, 1):
            if not (options := _options(step)):
                findings.error(
                    f"job {number}, step {place}", "is not a machine and a time, or a list of them", number
                )
            for option in options:
                numbered = any(
                    field_of(key) in ("sequence", "operation") and _is_number(option[key]) for key in option
                )
                records.append((number, about | ({} if numbered else {"sequence": str(place)}) | option))
    _name_pairs([record for _, record in records if "pair" in record], findings)
    return records


def _jobs(value: Any) -> Iterator[tuple[Record, list[Any]]]:
    """What is said of each job, and its steps."""
    if isinstance(value, dict):
        yield from (_job(name, job) for name, job in value.items())
    elif isinstance(value, list):
        yield from (_job(f"J{number}", job) for number, job in enumerate(value, 1))


def _job(name: str, job: Any) -> tuple[Record, list[Any]]:
    if not isinstance(job, dict):
        return {"job": name}, job if isinstance(job, list) else []
    if keys := matrix_keys(job):
        steps = as_steps(*(job[key] for key in keys))
    else:
        keys = tuple(key for key, its in job.items() if isinstance(its, list) and its and _options(its[0]))
        # Of several lists, only its key can show which holds the steps.
        keys = tuple(filter(field_of, keys))[:1] if keys[1:] else keys
        steps = job[keys[0]] if keys else []
    about = {key: item for key, item in job.items() if key not in keys}
    if any(field_of(key) in ("job", "product") for key in about):
        return about, steps
    label = next((key for word in ("name", "id") for key in about if bare(key) == word), None)
    return {"job": name if label is None else about.pop(label)} | about, steps


def _options(step: Any) -> list[Record]:
    """Empty unless the step is a pair, an object with a machine, or holds a list of those."""
    if isinstance(step, list):
        if len(step) == 2 and all(isinstance(item, str) for item in step) and any(map(is_time, step)):
            return [{"pair": step}]
        inner = [_options(item) if isinstance(item, dict) or _is_flat(item) else [] for item in step]
        return [option for options in inner for option in options] if all(inner) else []
    if not isinstance(step, dict):
        return []
    if (keys := matrix_keys(step)) and (pairs := as_steps(*(step[key] for key in keys))):
        return [_without(step, *keys) | option for pair in pairs for option in _options(pair)]
    if {"machine"} < set(map(field_of, step)) & {"machine", "duration", "setup", "per_piece"}:
        return [step]
    return list(_listed_options(step))


def _listed_options(step: Record) -> Iterator[Record]:
    for key, item in step.items():
        if isinstance(item, dict) and item and field_of(key) in ("machine", "duration"):
            item = [{"machine": machine, "duration": time} for machine, time in item.items()]
        if isinstance(item, list) and item and all(isinstance(one, list | dict) for one in item):
            yield from (_without(step, key) | option for option in _options(item))
            return


def _name_pairs(records: list[Record], findings: Findings) -> None:
    """The machine comes first in a pair, unless only the second numbers can be machines."""
    firsts, seconds = ({record["pair"][place] for record in records} for place in (0, 1))
    named_second = not all(map(is_time, seconds)) and all(map(is_time, firsts))
    swapped = named_second or (count_up(seconds) and not count_up(firsts) and all(map(is_time, firsts)))
    if swapped and not named_second:
        findings.warn(
            "", "each pair was read as a time and then a machine, since only its second numbers count up"
        )
    for record in records:
        record["machine"], record["duration"] = record.pop("pair")[:: -1 if swapped else 1]


def _is_flat(item: Any) -> bool:
    return isinstance(item, list) and not any(isinstance(one, list | dict) for one in item)


def _is_number(item: Any) -> bool:
    return isinstance(item, str) and item.isdigit()


def _without(record: Record, *keys: str) -> Record:
    return {key: item for key, item in record.items() if key not in keys}
