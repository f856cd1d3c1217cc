"""Understand the `progress` table: which step each row speaks of, and on which machine."""

from collections import defaultdict
from typing import NamedTuple

from tsga.errors import InputError
from tsga.shop.checks.names import unknown
from tsga.shop.model import NO_MACHINE, Job, Operation, Route, Shop
from tsga.shop.ordering import members_by_group
from tsga.shop.replanning.reports import Report, some_of
from tsga.shop.situation import Progress


class _Row(NamedTuple):
    source: str
    said: Progress

    def refused(self, cause: str) -> InputError:
        return InputError(f"{self.source}: job {self.said.job} operation {self.said.operation}: {cause}")


def understood(shop: Shop, notes: list[str]) -> list[Report]:
    """Rows for what the shop no longer has are left out with a note. What makes no sense is refused."""
    situation = shop.situation
    sources = situation.progress_sources or [
        f"progress, row {at + 1}" for at in range(len(situation.progress))
    ]
    by_job: defaultdict[str, list[_Row]] = defaultdict(list)
    for row in map(_Row, sources, situation.progress):
        by_job[row.said.job].append(row)
    reading = _Reading(shop)
    reports: list[Report] = []
    problems: list[str] = []
    for job in shop.jobs:
        try:
            reports += reading.reports(job, by_job.pop(job.name, []))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    for what, names in (
        ("left out, for orders that the shop does not have", list(by_job)),
        ("left out, for steps that the shop no longer has", reading.gone),
        ("taken as it is, on machines that the shop does not have", list(reading.strange_machines)),
        ("names no machine, so the first is assumed", reading.guessed),
    ):
        if names:
            notes.append(f"progress {what}: {some_of(names)}")
    latest = max((report.end for report in reports if report.end is not None), default=situation.now)
    if latest > situation.now:
        moment = shop.plant.timescale.moment_text
        notes.append(f"progress reports work done up to {moment(latest)}, but now is {moment(situation.now)}")
    return reports


class _Reading:
    def __init__(self, shop: Shop) -> None:
        self._now = shop.situation.now
        self._groups = members_by_group(shop.plant.machines)
        self._machines = dict.fromkeys([*shop.machines, *(machine.name for machine in shop.plant.machines)])
        self._planned_route = {booking.job: booking.route for booking in shop.situation.earlier}
        self._planned_machine = {booking[:3]: booking.machine for booking in shop.situation.earlier}
        self.gone: list[str] = []
        self.guessed: list[str] = []
        self.strange_machines: dict[str, None] = {}

    def reports(self, job: Job, rows: list[_Row]) -> list[Report]:
        rows = _without_repeats([row for row in rows if not self._has_gone(job, row)])
        if not rows:
            return []
        route = self._route(job, rows)
        reports = []
        for place, row in _places(route, rows).items():
            start, end = row.said.start, row.said.end
            if end is not None and end < start:
                raise row.refused("it ends before it starts")
            machine = self._machine(route, route.operations[place], row)
            is_pin = end is None and start > self._now
            reports.append(Report(job, route, place, machine, start, end, is_pin, row.source))
        return reports

    def _has_gone(self, job: Job, row: _Row) -> bool:
        """Whether it names a step that was planned and has since been removed."""
        name = row.said.operation
        routes = [route for route in job.routes if row.said.route in (None, route.name)]
        if any(step.name == name for route in routes for step in route.operations):
            return False
        if (job.name, row.said.route or self._planned_route.get(job.name), name) in self._planned_machine:
            self.gone.append(f"job {job.name} operation {name}")
            return True
        if not routes:
            raise row.refused(unknown("route", str(row.said.route), [route.name for route in job.routes]))
        names = dict.fromkeys(step.name for route in routes for step in route.operations)
        raise row.refused(unknown("operation", name, names))

    def _route(self, job: Job, rows: list[_Row]) -> Route:
        """The route that is named; else the one that the machines point to; else the one that was planned."""
        routes = list(job.routes)
        for row in rows:
            routes = [
                route
                for route in routes
                if row.said.route in (None, route.name)
                and any(step.name == row.said.operation for step in route.operations)
            ]
            if not routes:
                others = some_of([other.source for other in rows[: rows.index(row)]], "; ")
                raise row.refused(
                    f"a job follows one route, and none has both this step and those of {others}"
                )

        def likelihood(route: Route) -> tuple[int, bool]:
            usable = {(step.name, machine) for step in route.operations for machine, _ in step.options}
            fitting = sum((row.said.operation, row.said.machine) in usable for row in rows)
            return fitting, route.name == self._planned_route.get(job.name)

        best = max(map(likelihood, routes))
        routes = [route for route in routes if likelihood(route) == best]
        if len(routes) > 1:
            raise rows[0].refused(f"say which route: {' or '.join(route.name for route in routes)}")
        return routes[0]

    def _machine(self, route: Route, step: Operation, row: _Row) -> str:
        said = row.said
        planned = self._planned_machine.get((said.job, route.name, step.name))
        if said.machine is not None and said.machine not in self._groups:
            if said.machine not in self._machines and said.machine != NO_MACHINE:
                if said.end is None and said.machine != planned:
                    raise row.refused(unknown("machine", said.machine, self._machines))
                self.strange_machines[said.machine] = None
            return said.machine
        choices = list(dict(step.options))
        if said.machine is not None:
            members = self._groups[said.machine]
            choices = [machine for machine in choices if machine in members] or members
        if planned is not None and (said.machine is None or planned in choices):
            return planned
        if len(choices) > 1:
            if said.end is None:
                raise row.refused(f"say which machine: {' or '.join(choices)}")
            self.guessed.append(f"job {said.job} operation {step.name}")
        return choices[0]


def _without_repeats(rows: list[_Row]) -> list[_Row]:
    """In order of time. A row adds nothing if another says the same, or the same and an end."""
    ended = {row.said._replace(end=None) for row in rows if row.said.end is not None}
    distinct = {row.said: row for row in rows if row.said not in ended}
    return sorted(distinct.values(), key=lambda row: row.said.start)


def _places(route: Route, rows: list[_Row]) -> dict[int, _Row]:
    """A name that returns in the route stands for its next turn after the steps reported before it."""
    places: dict[int, _Row] = {}
    for row in rows:
        namesakes = [place for place, step in enumerate(route.operations) if step.name == row.said.operation]
        free = [place for place in namesakes if place not in places]
        if not free:
            raise row.refused(f"it is also reported in {places[namesakes[-1]].source}; keep one row")
        reached = max(places, default=-1)
        places[next((place for place in free if place > reached), free[0])] = row
    return places
