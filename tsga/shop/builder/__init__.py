"""Build a shop in code."""

import warnings
from collections.abc import Iterable
from datetime import date, time
from typing import Self

from tsga.errors import InputError, InputWarning
from tsga.shop.builder.assembling import assembled
from tsga.shop.builder.steps import AnyStep, Step, operations_of
from tsga.shop.builder.times import Moment, days_of, moment, reported_moment, time_of_day, timescale_of
from tsga.shop.builder.values import (
    Durations,
    Label,
    Number,
    head_count,
    label,
    labels,
    number,
    optional_label,
)
from tsga.shop.calendars import closing_time
from tsga.shop.model import Job, Route, Shop
from tsga.shop.ordering import like_machines
from tsga.shop.plant import UNLIMITED, Changeover, Downtime, Machine, Operator, Plant, Shift, Tool
from tsga.shop.situation import FREE, Progress, Situation

__all__ = ["ShopBuilder", "Step"]


class ShopBuilder:
    """Collects a plant's tables, a row a call and in any order. A call that is refused changes nothing.

    A moment is a number of units from the start. With a `start`, it may be a date, a datetime or ISO text.

    Example:
        builder = tsga.ShopBuilder("monday")
        builder.add_route("shaft", [("saw", 5), {"lathe 1": 12, "lathe 2": 15}], route="turned")
        builder.add_route("shaft", [("saw", 5), ("mill", 20)], route="milled")
        shop = builder.build()
    """

    def __init__(
        self,
        name: str = "shop",
        *,
        start: date | str | None = None,
        unit: str | None = None,
        objective: str = "makespan",
        now: Moment = 0,
    ) -> None:
        self._name, self._objective = label(name, "the shop"), label(objective, "the objective")
        self._timescale = timescale_of(start, unit)
        self._now = moment(now, self._timescale, "now")
        self._products: dict[str, dict[str, Route]] = {}
        self._orders: dict[str, Job] = {}
        self._machines: dict[str, Machine] = {}
        self._operators: list[Operator] = []
        self._tools: list[Tool] = []
        self._shifts: list[Shift] = []
        self._downtime: list[Downtime] = []
        self._changeovers: list[Changeover] = []
        self._progress: list[Progress] = []

    def add_route(self, job: Label, steps: Iterable[AnyStep], route: Label | None = None) -> Self:
        """Add one way to make a job, or a product if there are orders.

        Args:
            job: The job's or product's name.
            steps: In order, each `(machine, duration)`, `{machine: duration, ...}` or a `Step`.
            route: The route's name. Default: its number within the job, from 1.
        """
        job = label(job, "a job")
        routes = self._products.get(job, {})
        if route is None:
            route = len(routes) + 1
            while str(route) in routes:
                route += 1
        route = label(route, f"job {job}: a route")
        if route in routes:
            raise InputError(f"job {job} already has a route {route}")
        durations = Durations(self._timescale)
        operations = operations_of(steps, f"job {job}, route {route}", durations)
        _warn_of(durations.rounded)
        self._products.setdefault(job, routes)[route] = Route(route, operations)
        return self

    def add_order(
        self,
        job: Label,
        product: Label | None = None,
        *,
        quantity: Number = 1,
        release: Moment = 0,
        due: Moment | None = None,
        weight: Number = 1,
        after: Label | Iterable[Label] = (),
    ) -> Self:
        """Order a product, by default that of the job's name. With orders, only they are made."""
        job = label(job, "a job")
        if job in self._orders:
            raise InputError(f"job {job} is already ordered")
        product = optional_label(product, f"job {job}: the product")
        self._orders[job] = Job(
            job,
            routes=(),
            product=None if product == job else product,
            quantity=number(quantity, f"job {job}: the quantity"),
            release=moment(release, self._timescale, f"job {job}: the release"),
            due=None if due is None else moment(due, self._timescale, f"job {job}: due", day_ends=True),
            weight=number(weight, f"job {job}: the weight"),
            after=labels(after, f"job {job}: a job in after"),
        )
        return self

    def add_machine(
        self,
        machine: Label,
        *,
        group: Label | Iterable[Label] = (),
        count: int | str = 1,
        calendar: Label | Iterable[Label] | None = None,
        batch: Number | None = None,
    ) -> Self:
        """Give a machine groups or calendars. With a `batch` it is an oven, and one load holds that much.

        A `count` of 3 makes it a group, `Lathe 1` to `Lathe 3`. "unlimited" makes it one with no queue.
        """
        name, unlimited = label(machine, "a machine"), count == UNLIMITED
        count = 1 if unlimited else head_count(count, f"machine {name}", f" or {UNLIMITED!r}")
        groups = labels(group, f"machine {name}: a group")
        calendars = () if calendar is None else labels(calendar, f"machine {name}: the calendar")
        holds = None if batch is None else number(batch, f"machine {name}: the batch")
        like = like_machines(Machine(name, groups, calendars, unlimited, holds), count)
        added = {machine.name: machine for machine in like}
        if listed := [name for name in added if name in self._machines]:
            raise InputError(f"machine {listed[0]} is already listed")
        self._machines.update(added)
        return self

    def add_operator(
        self,
        operator: Label,
        *,
        skills: Label | Iterable[Label] = (),
        count: int = 1,
        calendar: Label | Iterable[Label] | None = None,
    ) -> Self:
        """Add a post. A `count` of 2 makes `Setter 1` and `Setter 2`. With no calendar it never rests."""
        name = label(operator, "an operator")
        calendars = () if calendar is None else labels(calendar, f"operator {name}: the calendar")
        its_skills = labels(skills, f"operator {name}: a skill")
        self._operators.append(Operator(name, its_skills, calendars, head_count(count, f"operator {name}")))
        return self

    def add_tool(self, tool: Label, *, count: int = 1) -> Self:
        """Add a mould, a fixture or the like."""
        name = label(tool, "a tool")
        self._tools.append(Tool(name, head_count(count, f"tool {name}")))
        return self

    def add_shift(
        self, calendar: Label, days: str | date | Iterable[str | date], start: time | str, end: time | str
    ) -> Self:
        """Open a calendar every week, such as on "Mon-Fri" from "22:00" to "06:00" on the next day.

        A date, or a range such as "2027-01-09..2027-01-10", opens it then only.
        """
        calendar = label(calendar, "a calendar")
        place = f"calendar {calendar}"
        opens, closes = time_of_day(start, place), closing_time(time_of_day(end, place))
        self._shifts += [Shift(calendar, day, opens, closes) for day in days_of(days, place)]
        return self

    def add_downtime(
        self, start: Moment, end: Moment, *, machine: Label | None = None, reason: str | None = None
    ) -> Self:
        """Close a machine, group, operator or tool, or all. A bare date as the `end` includes that day."""
        begin = moment(start, self._timescale, "downtime: the start")
        until = moment(end, self._timescale, "downtime: the end", day_ends=True)
        until = until if isinstance(end, Number) else self._timescale.as_closing(until)
        scope = optional_label(machine, "downtime: the machine")
        self._downtime.append(Downtime(scope, begin, until, optional_label(reason, "downtime: the reason")))
        return self

    def add_changeover(
        self, before: Label, after: Label, duration: Number, *, machine: Label | None = None
    ) -> Self:
        """Open time between two families, on a machine or group, by default all. "*" is any other family."""
        before, after = label(before, "a changeover's family"), label(after, "a changeover's family")
        place = f"changeover from {before} to {after}"
        machine = optional_label(machine, f"{place}: the machine")
        durations = Durations(self._timescale)
        row = Changeover(machine, before, after, durations.ticks(duration, place))
        _warn_of(durations.rounded)
        self._changeovers.append(row)
        return self

    def add_progress(
        self,
        job: Label,
        operation: Label,
        start: Moment | time | None = None,
        end: Moment | time | None = None,
        *,
        route: Label | None = None,
        machine: Label | None = None,
        done: bool | None = None,
        pieces: Number | None = None,
        left: Number | None = None,
        scrap: Number = 0,
        operator: Label | None = None,
        tool: Label | None = None,
    ) -> Self:
        """Report a step as done. With no `end` it is running, or pinned if it starts after `now`.

        Args:
            start, end: A `time` is the latest such time by now. The start "free" takes a pin away.
            done: True needs no times. False, with nothing else, says that the step has not begun.
            pieces: The good pieces so far. With an `end` and fewer than ordered, the rest is planned anew.
            left: The working time that it still needs.
            scrap: Pieces that were lost here, and must be made again from the first step.
        """
        job = label(job, "progress: a job")
        place, durations = f"progress of job {job}", Durations(self._timescale)
        if done not in (None, True, False):
            raise InputError(f"{place}: done must be True or False, not {done!r}")
        row = Progress(
            job,
            optional_label(route, f"{place}: the route"),
            label(operation, f"{place}: the operation"),
            optional_label(machine, f"{place}: the machine"),
            None if start == FREE else reported_moment(start, self._timescale, f"{place}: the start"),
            reported_moment(end, self._timescale, f"{place}: the end", day_ends=True),
            done=None if done is None else bool(done),
            pieces=None if pieces is None else number(pieces, f"{place}: pieces"),
            left=None if left is None else durations.ticks(left, place, "time left"),
            scrap=number(scrap, f"{place}: scrap"),
            frees=start == FREE,
            operator=optional_label(operator, f"{place}: the operator"),
            tool=optional_label(tool, f"{place}: the tool"),
        )
        if row.is_blank:
            raise InputError(f"{place}: give a start, an end, done, pieces, left or scrap")
        _warn_of(durations.rounded)
        self._progress.append(row)
        return self

    def build(self) -> Shop:
        """The shop so far, or an `InputError` with all its problems. Later calls do not change it."""
        plant = Plant(
            tuple(self._machines.values()),
            tuple(self._shifts),
            tuple(self._downtime),
            tuple(self._changeovers),
            self._timescale,
            self._objective,
            tuple(self._operators),
            tuple(self._tools),
        )
        products = {name: tuple(routes.values()) for name, routes in self._products.items()}
        situation = Situation(self._now, tuple(self._progress))
        return assembled(self._name, products, list(self._orders.values()), plant, situation)


def _warn_of(rounded: list[str]) -> None:
    if rounded:
        more = f" (and {len(rounded) - 1} more on this route)" if len(rounded) > 1 else ""
        warnings.warn(rounded[0] + more, InputWarning, stacklevel=3)
