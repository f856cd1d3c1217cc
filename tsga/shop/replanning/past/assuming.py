"""Take the earlier schedule's word for the steps of which nothing is said."""

from bisect import insort
from collections import defaultdict

from tsga.shop.calendars import FOREVER, calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Option, Shop
from tsga.shop.replanning.earlier import planned_steps
from tsga.shop.replanning.past.history import with_implied
from tsga.shop.replanning.past.staffed_floor import StaffedFloor
from tsga.shop.replanning.past.turns import in_turns
from tsga.shop.replanning.reports import Key, Report, note
from tsga.shop.situation import Row

_Busy = tuple[int, int, str]  # from, to, and the family


def finished_as_planned(shop: Shop, reports: list[Report]) -> list[Report]:
    """A step that was running, and of which there is no news, has ended when it was due to."""
    now = shop.situation.now
    calendars = calendars_of(shop.plant, {report.machine for report in reports})
    ends = {}
    for turn in in_turns(shop, with_implied(shop, reports), [])[1]:
        said = turn.said
        if said and said.as_of is not None and said.as_of < now and turn.end is None and not turn.is_pin:
            ends[id(said)] = max(said.as_of, turn.placement(calendars).end)
    return [
        report._replace(end=end, said=said._replace(pieces=None, left=None))
        if (said := report.said) and (end := ends.get(id(said), FOREVER)) <= now
        else report
        for report in reports
    ]


def carried_out(shop: Shop, turns: list[Report], notes: list[str]) -> list[Report]:
    """With no progress at all, what was to start before now has started, at its planned time."""
    now, unreported = shop.situation.now, _unreported(shop, turns)
    calendars = calendars_of(shop.plant, {report.machine for report in unreported})
    reports, in_downtime = [], []
    for report in unreported:
        assert report.end is not None
        if report.start < now:
            # A step on a machine that it no longer lists has no planned time but its earlier one.
            running = report.end > now and report.machine in dict(report.operation.options)
            reports.append(report._replace(end=None if running else max(report.start, report.end)))
            calendar = calendars[report.machine]
            worked = calendar.open_between(report.start, report.end)
            if calendar.downtime and not running and worked < report.ticks <= report.end - report.start:
                in_downtime.append(report.label)
    note(
        notes,
        "these steps count as done as planned, though their machines were closed for some of that time",
        in_downtime,
        "To have them held up, add --as-planned",
    )
    return reports


def went_as_planned(shop: Shop, turns: list[Report], not_begun: list[Row]) -> list[Report]:
    """As planned, or as soon after as the reported steps and today's calendars allow."""
    floor, now = _Floor(shop, turns), shop.situation.now
    held = {(row.said.job, row.said.operation) for row in not_begun}
    unreported = sorted(_unreported(shop, turns), key=lambda report: (report.start, report.end, report.place))
    floor.to_come |= {report.key for report in unreported}
    reports = []
    for report in unreported:
        if report.start < now and (report.job.name, report.operation.name) not in held:
            start, end = floor.first_chance(report)
            if start < now:
                reports.append(report._replace(start=start, end=end if end <= now else None))
                floor.add(reports[-1], end)
    return reports


def _unreported(shop: Shop, turns: list[Report]) -> list[Report]:
    reported = {turn.key for turn in turns}
    routes = {turn.job.name: turn.route.name for turn in turns}
    return [
        report
        for report in planned_steps(shop)
        if report.key not in reported and routes.get(report.job.name, report.route.name) == report.route.name
    ]


class _Floor:
    """When each job and machine was taken up."""

    def __init__(self, shop: Shop, turns: list[Report]) -> None:
        self._shop, self._changeovers = shop, Changeovers(shop.plant)
        machines = {*shop.machines, *(step.machine for step in shop.situation.earlier), NO_MACHINE}
        self._calendars = calendars_of(shop.plant, machines | {turn.machine for turn in turns})
        self._routes = {report.job.name: report.route for report in (*planned_steps(shop), *turns)}
        self._over: dict[Key, int] = {}
        self._of_job: defaultdict[str, list[_Busy]] = defaultdict(list)
        self._staffed = StaffedFloor(shop) if shop.is_staffed else None
        self._of_machine: defaultdict[str, list[_Busy]] = defaultdict(list)
        planned_routes = {step[:2] for step in shop.situation.earlier}
        # A step that the earlier schedule lacks holds nothing up, unless the rows gave rise to it.
        self.to_come = {turn.key for turn in turns if turn.is_pin} | {
            (turn.job.name, turn.route.name, place)
            for turn in turns
            for place, step in enumerate(turn.route.operations)
            if step.pieces is not None or (turn.job.name, turn.route.name) not in planned_routes
        }
        for turn in turns:
            if not turn.is_pin:
                end = turn.placement(self._calendars).end
                self.add(turn, max(end, shop.situation.now) if turn.end is None else end)

    def add(self, report: Report, end: int) -> None:
        self._over[report.key] = end + report.operation.wait
        if self._staffed:
            self._staffed.add(report, end)
        insort(self._of_job[report.job.name], (report.start, end, ""))
        if self._shop.queues_for(Option(report.machine, end - report.start)):
            insort(
                self._of_machine[report.machine], (report.start, end, report.job.family_of(report.operation))
            )

    def first_chance(self, report: Report) -> tuple[int, int]:
        moment = max([report.start, *map(self._over_at, self._awaited(report))])
        if self._staffed and report.way and moment < FOREVER:
            return self._staffed.first_chance(
                report, {key: self._over_at(key) for key in self._awaited(report)}
            )
        calendar, ticks = self._calendars[report.machine], report.ticks
        unbroken = report.operation.unbroken and ticks <= calendar.longest_stretch
        busy = self._of_machine[report.machine] if ticks else []
        family = report.job.family_of(report.operation)
        if moment >= self._shop.situation.now:
            return moment, moment
        start, end = calendar.book(moment, ticks, unbroken)
        for begin, until, before in sorted(busy + self._of_job[report.job.name]):
            if begin < end and start < until:
                changeover = self._changeovers.between(report.machine, before, family) if before else 0
                start, end = calendar.book(calendar.finish(until, changeover), ticks, unbroken)
        return start, end

    def _awaited(self, report: Report) -> list[Key]:
        job, route = report.job, report.route
        keys = [(job.name, route.name, place) for place in route.needs_of(report.place)]
        for name in () if self._of_job[job.name] else job.after:
            if part := self._routes.get(name):
                keys += [(name, part.name, place) for place in range(len(part.operations))]
        return keys

    def _over_at(self, key: Key) -> int:
        return self._over.get(key, FOREVER if key in self.to_come else -FOREVER)
