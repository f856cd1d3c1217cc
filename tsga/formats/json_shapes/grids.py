"""Which shape a JSON value has, and its grids."""

from dataclasses import replace
from typing import Any

from tsga.errors import InputError
from tsga.formats import limits
from tsga.formats.containers.grid import Grid, cell_text
from tsga.formats.containers.json_text import report_others, table_grid
from tsga.formats.findings import Findings, listed
from tsga.formats.json_shapes.job_lists import Record, job_records, lists_jobs
from tsga.formats.json_shapes.matrices import as_jobs, matrix_keys
from tsga.formats.tables.headers import ROUTING_FIELDS
from tsga.formats.vocabulary.meanings import field_of

_DEEPEST = 3  # objects around the one that holds the shop


def is_own_form(value: Any) -> bool:
    """tsga's nested form, however faulty."""
    jobs = value.get("jobs") if isinstance(value, dict) else None
    return isinstance(jobs, list) and (
        not jobs or any(isinstance(job, dict) and "routes" in job for job in jobs)
    )


def no_shape(text: str, findings: Findings) -> InputError:
    lines = [
        "is JSON, but holds no table, matrices or lists of steps. It starts:",
        f"    {' '.join(text[:2000].split())[:100]}",
        "The nearest layout has an object for each step:",
        '    [{"job": "Shaft", "operation": 10, "machine": "Saw", "duration": 5},',
        '     {"job": "Shaft", "operation": 20, "machine": "Lathe", "duration": 12},',
        '     {"job": "Pin", "operation": 10, "machine": "Lathe", "duration": 3}]',
    ]
    return findings.refusal("\n".join(lines))


def json_grids(value: Any, findings: Findings, depth: int = 0) -> list[Grid]:
    if not isinstance(value, dict):
        return _of_jobs(value, "lists of steps", findings) or _of_table(value, findings)
    if holds_matrices(value):
        keys = matrix_keys(value)
        report_others(value, keys, findings)
        return _of_jobs(as_jobs(*(value[key] for key in keys)), "two matrices", findings)
    if "data" in value and "columns" in value:
        return _of_table(value, findings)
    if holders := [key for key, item in value.items() if isinstance(item, dict) and holds_matrices(item)]:
        return json_grids(_the_one(value, holders, findings), findings)
    if is_jobs_by_name(value) and (grids := _of_jobs(value, "lists of steps", findings)):
        return grids
    if holders := [key for key, item in value.items() if lists_jobs(item)]:
        return _of_jobs(_the_one(value, holders, findings), "lists of steps", findings)
    if tables := [key for key, item in value.items() if _is_table(item)]:
        if "routings" not in tables:
            # Only a plant's tables have known meanings. Others may list the machines or the jobs.
            tables = [key for key in tables if is_routings(value[key])] or tables
        report_others(value, tables, findings)
        grids = [grid for key in tables for grid in _of_table(value[key], findings)]
        return (
            grids if len(grids) == 1 else [replace(g, file=key) for g, key in zip(grids, tables, strict=True)]
        )
    inner = [
        key for key, item in value.items() if isinstance(item, dict) and list in map(type, item.values())
    ]
    if len(inner) == 1 and depth < _DEEPEST:
        return json_grids(_the_one(value, inner, findings), findings, depth + 1)
    return [] if "jobs" in value and not _is_flat(value["jobs"]) else _of_table(value, findings)


def _the_one(value: dict[str, Any], keys: list[str], findings: Findings) -> Any:
    if len(keys) > 1:
        raise findings.refusal(f"holds a shop under each of {listed(keys)}. Save one of them alone.")
    report_others(value, keys, findings)
    return value[keys[0]]


def holds_matrices(value: dict[str, Any]) -> bool:
    keys = matrix_keys(value)
    return bool(keys) and isinstance(value[keys[1]][0], list)


def _is_flat(item: Any) -> bool:
    return isinstance(item, list) and bool(item) and isinstance(item[0], str)


def is_jobs_by_name(value: dict[str, Any]) -> bool:
    """As in `{"Shaft": [...], "Pin": [...]}`, where no key is a word such as `jobs` or `data`."""
    if any(field_of(key) or key.lower() == "data" for key in value) or not value:
        return False
    first = next(iter(value.values()))
    step = first[0] if isinstance(first, list) and first else None
    if isinstance(step, dict):
        return not any(field_of(key) in ("job", "product") for key in step) and list not in map(
            type, step.values()
        )
    return (len(value) > 1 or _is_flat(step)) and all(isinstance(job, list | dict) for job in value.values())


def _is_table(item: Any) -> bool:
    if not (isinstance(item, list) and item):
        return False
    rows = all(isinstance(row, list) for row in item) and any(field_of(str(cell)) for cell in item[0])
    return rows or all(isinstance(row, dict) for row in item)


def is_routings(item: Any) -> bool:
    header = item[0] if _is_table(item) else ()
    return ROUTING_FIELDS.heads([[cell for cell in header if isinstance(cell, str)]])


def _of_table(value: Any, findings: Findings) -> list[Grid]:
    return [grid] if (grid := table_grid(value, findings)) else []


def _of_jobs(value: Any, layout: str, findings: Findings) -> list[Grid]:
    if not (numbered := job_records(value, findings)):
        return []
    records: list[Record] = [record for _, record in numbered]
    header = list(dict.fromkeys(key for record in records for key in record))
    limits.check(findings.source, len(records), limits.ROWS, "rows")
    limits.check(findings.source, len(header) * len(records), limits.CELLS, "cells")
    findings.facts["layout"] = layout
    rows = ([cell_text(record.get(key)) for key in header] for record in records)
    return [Grid([header, *rows], [0, *(number for number, _ in numbered)], "job")]
