"""The job, route and machine of each row, with blank cells filled and spellings made one."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise, repeat

from tsga.formats.cells.names import Spellings, folded
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.table import Table

_PLACEHOLDERS = {"n/a", "nan", "null", "none", "inf", "tbd", "?", "-"}


def one_spelling(names: Sequence[str], place: Callable[[int], str], findings: Findings) -> list[str]:
    spellings = Spellings(names)
    first = {name: spellings.first(name) for name in dict.fromkeys(names)}
    respelled = {name for name in first if first[name] != name}
    for index, name in enumerate(names if respelled else ()):
        if name in respelled:
            respelled.remove(name)
            findings.warn(place(index), f"{quoted(name)} was read as {quoted(first[name])}")
    return list(map(first.__getitem__, names)) if len(set(first.values())) < len(first) else list(names)


def warn_of_slips(names: Iterable[str], kind: str, findings: Findings, place: str = "") -> None:
    """A slip in a machine's or a route's name would quietly make a second one."""
    first: dict[tuple[str, ...], str] = {}
    known = set(names := list(names))
    for name in names:
        members = {member.strip() for member in re.split(r"[/|,;]| or ", name)}
        if len(members) > 1 and members & known:
            findings.warn(place, f"{quoted(name)} was read as one {kind}. Give each alternative its own row.")
        pieces = re.findall(r"[^\W\d_]+|\d+", re.sub(r"[.,]0+$", "", folded(name)))
        other = first.setdefault(tuple(piece.lstrip("0") for piece in pieces) or (name,), name)
        if other != name:
            findings.warn(
                place, f"{quoted(other)} and {quoted(name)} look alike, and were read as two {kind}s"
            )
        elif folded(name) in _PLACEHOLDERS:
            findings.warn(place, f"{quoted(name)} was read as the name of a {kind}")


def column_names(table: Table, field: str) -> list[str]:
    return spelled_names(table, table.columns[field])


def spelled_names(table: Table, column: int) -> list[str]:
    return one_spelling(table.names_in(column), lambda index: table.locate(index, column)[0], table.findings)


def filled_down(names: list[str], jobs: Sequence[str]) -> list[str]:
    """A blank repeats the name above it in its job, or else the job's first."""
    if all(names):
        return names
    latest = {job: name for job, name in zip(reversed(jobs), reversed(names), strict=True) if name}
    filled = []
    for job, name in zip(jobs, names, strict=True):
        latest[job] = name or latest.get(job, "")
        filled.append(latest[job])
    return filled


def job_names(table: Table) -> list[str]:
    """A blank job repeats the one above."""
    jobs, column = column_names(table, "job"), table.columns["job"]
    if all(jobs):
        return jobs
    # Where other rows spell out their job, a blank is more likely a slip than a ditto.
    doubtful = any(above and above == job for above, job in pairwise(jobs))
    blanks = [index for index, job in enumerate(jobs) if not job]
    for index in blanks:
        if index and jobs[index - 1]:
            jobs[index] = jobs[index - 1]
        else:
            table.error(index, column, "is blank, and no row above names a job")
    if doubtful:
        table.warn(
            [index for index in blanks if jobs[index]], column, "is blank, and was read as the job above"
        )
    return jobs


def route_names(table: Table, jobs: list[str]) -> list[str]:
    """A blank route repeats the one above in its job. A job that names no route has route 1."""
    if "route" not in table.columns:
        return ["1"] * len(jobs)
    names, column = table.names("route"), table.columns["route"]
    typed = list(zip(jobs, names, strict=True))
    named: dict[str, list[str]] = {}
    for job, route in dict.fromkeys(typed):
        if route:
            named.setdefault(job, []).append(route)
    spellings = {job: Spellings(routes) for job, routes in named.items()}
    first = {(job, route): spellings[job].first(route) for job, routes in named.items() for route in routes}
    if respelled := {key for key, route in first.items() if route != key[1]}:
        rows = [index for index, key in enumerate(typed) if key in respelled]
        table.warn(rows, column, f"{quoted(typed[rows[0]][1])} was read as {quoted(first[typed[rows[0]]])}")
    elif all(names):
        return names
    routes = list(map(first.get, typed, repeat("")))
    repeated = []
    for index in [index for index, route in enumerate(routes) if not route]:
        if jobs[index] not in spellings:
            routes[index] = "1"
        elif index and jobs[index - 1] == jobs[index]:
            routes[index] = routes[index - 1]
            repeated.append(index)
        else:
            table.error(index, column, f"is blank, but other rows of job {quoted(jobs[index])} name a route")
    if repeated and any(above == key and key[1] for above, key in pairwise(typed)):
        table.warn(repeated, column, "is blank, and was read as the route above")
    return routes
