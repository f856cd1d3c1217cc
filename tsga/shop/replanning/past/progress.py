"""Understand the `progress` table: which step each row speaks of, and on which machine."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from tsga.errors import InputError
from tsga.shop.calendars import FOREVER, calendars_of
from tsga.shop.checks.names import unknown
from tsga.shop.model import NO_MACHINE, Job, Operation, Route, Shop
from tsga.shop.ordering import members_by_group
from tsga.shop.replanning.crewing import with_helpers
from tsga.shop.replanning.past.missing_times import span_of
from tsga.shop.replanning.reports import Report, note, some_of
from tsga.shop.schedule import Booking
from tsga.shop.situation import EARLIER_PLAN, Row


def understood(shop: Shop, rows: list[Row], notes: list[str]) -> list[Report]:
    """Rows for what the shop no longer has are left out with a note. What makes no sense is refused."""
    situation = shop.situation
    by_job: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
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
        (
            "left out, for orders that the shop does not have",
            [job for job, its in by_job.items() if any(row.said.as_of is None for row in its)],
        ),
        ("left out, for steps that the shop no longer has", reading.gone),
        ("taken as it is, on machines that the shop does not have", list(reading.strange_machines)),
        ("names no machine, so the first is assumed", reading.guessed),
    ):
        note(notes, f"progress {what}", names)
    latest = max(
        (report.end for report in reports if report.end is not None and report.source), default=situation.now
    )
    if latest > situation.now:
        moment = shop.plant.timescale.moment_text
        notes.append(f"progress reports work done up to {moment(latest)}, but now is {moment(situation.now)}")
    return with_helpers(shop, reports)


class _Reading:
    def __init__(self, shop: Shop) -> None:
        self._now = shop.situation.now
        self._groups = members_by_group(shop.plant.machines)
        self._machines = dict.fromkeys([*shop.machines, *(machine.name for machine in shop.plant.machines)])
        self._planned_route = {booking.job: booking.route for booking in shop.situation.earlier}
        self._planned: dict[tuple[str, str | None, str], list[Booking]] = {}
        for booking in sorted(shop.situation.earlier, key=lambda booking: booking.start):
            self._planned.setdefault(booking[:3], []).append(booking)
        self._calendar_of = cache(lambda machine: calendars_of(shop.plant, [machine])[machine])
        self.gone: list[str] = []
        self.guessed: list[str] = []
        self.strange_machines: dict[str, None] = {}

    def reports(self, job: Job, rows: list[Row]) -> list[Report]:
        rows = _without_repeats([row for row in rows if not self._has_gone(job, row)])
        if not rows:
            return []
        route = self._route(job, rows)
        reports: list[Report] = []
        over_by: dict[int, int] = {}  # by place: when a step that needs it began
        for place, its_rows in sorted(_places(route, rows).items(), reverse=True):
            sittings = list(self._sittings(job, route, place, its_rows, over_by.get(place, self._now)))
            reports[:0] = sittings
            for other in range(place):
                over_by[other] = min(self._now, sittings[0].start, over_by.get(other, self._now))
        return reports

    def _sittings(self, job: Job, route: Route, place: int, rows: list[Row], by: int) -> Iterator[Report]:
        """One step's rows, in order of time. `by` is when the first must have ended, if it does not say."""
        step, after = route.operations[place], None
        planned = self._planned.get((job.name, route.name, step.name), [])
        namesakes = [at for at, other in enumerate(route.operations) if other.name == step.name]
        planned = planned[namesakes.index(place) :] if len(namesakes) > 1 else planned
        for number, row in enumerate(rows):
            if number and after is None:
                raise row.refused(f"it is also reported in {_name(rows[number - 1])}, which has no end")
            plan = next((booking for booking in planned if after is None or booking.start >= after), None)
            machine = self._machine(step, row, (plan or planned[-1]).machine if planned else None)
            report = Report(job, route, place, machine, 0, None, row.said.is_pin(self._now), *row)
            if plan:
                report = report._replace(operator=plan.operator, tool=plan.tool)
            report = report._replace(
                operator=row.said.operator or report.operator, tool=row.said.tool or report.tool
            )
            limit = self._now if number else by
            start, end = span_of(row.said, plan, self._calendar_of(machine), report.ticks, after, limit)
            if end is not None and end < start:
                raise row.refused("it ends before it starts")
            if after is not None and start < after:
                raise row.refused(f"it is also reported in {_name(rows[number - 1])}, for the same time")
            yield report._replace(start=start, end=end)
            after = end

    def _has_gone(self, job: Job, row: Row) -> bool:
        """Whether it names a step that was planned and has since been removed."""
        name = row.said.operation
        routes = [route for route in job.routes if row.said.route in (None, route.name)]
        if any(step.name == name for route in routes for step in route.operations):
            return False
        if (job.name, row.said.route or self._planned_route.get(job.name), name) in self._planned:
            self.gone.append(f"job {job.name} operation {name}")
            return True
        if not routes:
            raise row.refused(unknown("route", str(row.said.route), [route.name for route in job.routes]))
        names = dict.fromkeys(step.name for route in routes for step in route.operations)
        raise row.refused(unknown("operation", name, names))

    def _route(self, job: Job, rows: list[Row]) -> Route:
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
                others = some_of(list(dict.fromkeys(map(_name, rows[: rows.index(row)]))), "; ")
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

    def _machine(self, step: Operation, row: Row, planned: str | None) -> str:
        said = row.said
        if said.machine is not None and said.machine not in self._groups:
            if said.machine not in self._machines and said.machine != NO_MACHINE and said.as_of is None:
                if not said.has_ended and said.machine != planned:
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
            if not said.has_ended:
                raise row.refused(f"say which machine: {' or '.join(choices)}")
            self.guessed.append(f"job {said.job} operation {step.name}")
        return choices[0]


def _name(row: Row) -> str:
    return row.source or EARLIER_PLAN


def _without_repeats(rows: list[Row]) -> list[Row]:
    """In order of time. A row with a start adds nothing if another says the same, or the same and an end."""
    ended = {row.said._replace(end=None, done=None) for row in rows if row.said.has_ended}
    distinct = {row.said if row.said.start is not None else row: row for row in rows if row.said not in ended}

    def turn(row: Row) -> tuple[int, bool]:
        moments = (at for at in (row.said.start, row.said.end, FOREVER) if isinstance(at, int))
        return next(moments), not row.said.has_ended

    return sorted(distinct.values(), key=turn)


def _places(route: Route, rows: list[Row]) -> dict[int, list[Row]]:
    """A name that returns in the route stands for its next turn, unless the last was left unfinished."""
    places: dict[int, list[Row]] = {}
    for row in rows:
        namesakes = [place for place, step in enumerate(route.operations) if step.name == row.said.operation]
        free = [place for place in namesakes if place not in places]
        reached = max(places, default=-1)
        goes_on = reached in namesakes and reached + 1 not in namesakes and _fell_short(places[reached][-1])
        if goes_on or not free:
            place = reached if goes_on else max(place for place in namesakes if place in places)
        else:
            place = next((place for place in free if place > reached), free[0])
        places.setdefault(place, []).append(row)
    return places


def _fell_short(row: Row) -> bool:
    return not row.said.done and (row.said.pieces is not None or bool(row.said.left))
