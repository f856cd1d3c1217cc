"""The steps that are done or running."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from tsga.shop.calendars import calendars_of
from tsga.shop.model import Shop
from tsga.shop.placing import bookings_of, placements_of
from tsga.shop.replanning.reports import Key, Report, some_of
from tsga.shop.situation import Placement


def as_planned(shop: Shop) -> list[Report]:
    """The earlier schedule's steps that the shop still has. A job that mixes routes keeps its commonest."""
    by_route: defaultdict[tuple[str, str], list[Placement]] = defaultdict(list)
    for step in placements_of(shop, shop.situation.earlier):
        by_route[step.job, step.route].append(step)
    reports = []
    for job in shop.jobs:
        route = max(job.routes, key=lambda route: len(by_route[job.name, route.name]))
        reports += [Report(job, route, *step[2:]) for step in by_route[job.name, route.name]]
    return reports


def carried_out(shop: Shop, notes: list[str]) -> list[Report]:
    """With no progress table, what was to start before now has started."""
    now = shop.situation.now
    planned = as_planned(shop)
    reports = []
    for report in planned:
        assert report.end is not None
        if report.start < now:
            # A step on a machine that it no longer lists has no planned time but its earlier one.
            running = report.end > now and report.machine in dict(report.operation.options)
            reports.append(report._replace(end=None if running else max(report.start, report.end)))
    begun = {booking.job for booking in shop.situation.earlier if booking.start < now}
    begun -= {report.job.name for report in reports}
    if shop.situation.earlier and not planned:
        notes.append("the earlier schedule has no step in common with this shop, so the plan starts afresh")
    elif afresh := [job.name for job in shop.jobs if job.name in begun]:
        notes.append(f"these jobs start afresh, as the steps that they had begun are gone: {some_of(afresh)}")
    return reports


def history_of(shop: Shop, reports: list[Report]) -> tuple[tuple[Placement, ...], tuple[Placement, ...]]:
    """What is done, and what is running."""
    now = shop.situation.now
    calendars = calendars_of(shop.plant, {report.machine for report in reports})
    planned = {step[:3]: step for step in placements_of(shop, shop.situation.earlier)}
    by_job: defaultdict[str, list[Report]] = defaultdict(list)
    steps, running = [], []
    for report in reports:
        by_job[report.job.name].append(report)
        step = report.placement(calendars)
        if report.end is None:
            step = step._replace(end=max(step.end, now))
        if report.end is None or (step.end > now and not report.source):
            running.append(step)
        steps.append(step)
    for begun in by_job.values():
        steps += _implied(begun, planned)
    # Everywhere else, steps that share a name are told apart by their times. So they must be here.
    steps = placements_of(shop, bookings_of(shop, steps))
    unfinished = {(step.job, *step[3:]) for step in running}
    return (
        tuple(step for step in steps if (step.job, *step[3:]) not in unfinished),
        tuple(step for step in steps if (step.job, *step[3:]) in unfinished),
    )


def _implied(begun: list[Report], planned: Mapping[Key, Placement]) -> Iterator[Placement]:
    """The unreported steps that must have come first: as planned if that fits, and else in no time."""
    job, route = begun[0].job, begun[0].route
    starts = {report.place: report.start for report in begun}
    over_by: dict[int, int] = {}
    for place in reversed(range(len(route.operations))):
        if place in over_by and place not in starts:
            key, moment = (job.name, route.name, place), over_by[place]
            step = planned.get(key) or Placement(
                *key, route.operations[place].options[0].machine, moment, moment
            )
            if not step.start <= step.end <= moment:
                step = step._replace(start=moment, end=moment)
            starts[place] = step.start
            yield step
        if place in starts:
            for needed in route.needs_of(place):
                over_by[needed] = min(starts[place], over_by.get(needed, starts[place]))
