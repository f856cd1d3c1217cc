"""Several shops in one JSON value, and the one that is wanted."""

from typing import Any

from tsga.formats.containers.instances import instance_index
from tsga.formats.containers.json_text import report_others
from tsga.formats.findings import Findings
from tsga.formats.json_shapes.grids import (
    holds_matrices,
    is_jobs_by_name,
    is_own_form,
    is_routings,
)
from tsga.formats.json_shapes.job_lists import lists_jobs, machines_by_step
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.layouts import has_word
from tsga.formats.vocabulary.meanings import field_of

_AS_JOBS = ' If they are jobs of one shop, put them under the key "jobs".'


def picked_instance(value: Any, wanted: str | int | None, findings: Findings) -> Any:
    """A value that holds one shop comes back as it is."""
    if isinstance(value, dict) and (is_own_form(value) or "routings" in value):
        return value
    if shops := _shops(value):
        items = [value[key] for key in shops]
        doubt = "" if all(map(_is_shop, items)) else _AS_JOBS
        index = instance_index([_name(key, value[key]) for key in shops], wanted, findings, doubt)
        if isinstance(value, dict):
            report_others(value, shops, findings)
        return items[index]
    if isinstance(value, dict):
        holders = [key for key in value if not field_of(key) and _shops(value[key])]
        if len(holders) == 1:
            report_others(value, holders, findings)
            return picked_instance(value[holders[0]], wanted, findings)
    return value


def _shops(value: Any) -> list[Any]:
    """The keys or the indices of the instances."""
    if not isinstance(value, dict | list):
        return []
    if isinstance(value, list):
        # A long list is a table, unless it starts with a shop.
        starts = value and (_is_shop(value[0], named=False) or _steps_are_routes(value))
        return list(range(len(value))) if starts else []
    keys = [key for key, item in value.items() if isinstance(item, dict | list) and not field_of(key)]
    shops = [key for key in keys if _is_shop(value[key])]
    if len(shops) > 1:
        return shops
    if len(shops := [key for key in keys if has_word(key, "instances") and lists_jobs(value[key])]) > 1:
        return shops
    return keys if len(keys) > 1 and _steps_are_routes([value[key] for key in keys]) else []


def _is_shop(item: Any, named: bool = True) -> bool:
    """Unless they are `named`, two matrices may as well be one job's steps with their alternatives."""
    if not isinstance(item, dict):
        return _is_table_of_jobs(item) or _lists_job_objects(item)
    holders = (its for key, its in item.items() if bare(key) in ("jobs", "jobsdata", "routings", "data"))
    return (
        is_own_form(item)
        or any(map(_is_table_of_jobs, item.values()))
        or any(map(lists_jobs, holders))
        or (holds_matrices(item) and (named or any("jobs" in bare(key) for key in item)))
        or (len(item) > 1 and is_jobs_by_name(item) and all(lists_jobs([job]) for job in item.values()))
    )


def _is_table_of_jobs(item: Any) -> bool:
    """Rows that all name one job are that job's steps."""
    if not is_routings(item):
        return False
    if not isinstance(item[0], dict):
        return True
    labels = [key for key in item[0] if field_of(key) in ("job", "product", "route")]
    return any(row.get(key) != item[0][key] for row in item for key in labels)


def _lists_job_objects(item: Any) -> bool:
    first = item[0] if isinstance(item, list) and item and isinstance(item[0], dict) else {}
    return any(field_of(key) in ("operation", "sequence") and lists_jobs([its]) for key, its in first.items())


def _steps_are_routes(items: list[Any]) -> bool:
    """Read as jobs, every step would list all the machines, in orders that differ. Jobs do that."""
    differ = False
    for steps in machines_by_step(items):
        if len(set(map(frozenset, steps))) != 1:
            return False
        differ |= len(set(steps)) > 1
    return differ


def _name(key: str | int, item: Any) -> str | None:
    if isinstance(key, str):
        return key
    about = item.items() if isinstance(item, dict) else ()
    labels = ("name", "id", "instance", "instancename")
    return next((its for word, its in about if bare(word) in labels and isinstance(its, str)), None)
