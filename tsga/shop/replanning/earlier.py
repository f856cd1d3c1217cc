"""What an earlier plan hands on to the next."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tsga.shop.model import Shop
from tsga.shop.placing import bookings_of, earlier_placements
from tsga.shop.replanning.crewing import with_ways
from tsga.shop.replanning.reports import Report
from tsga.shop.rescaling import Rescaling
from tsga.shop.schedule import Schedule
from tsga.shop.situation import Placement, Progress, Row
from tsga.shop.timescale import Timescale


class Earlier(NamedTuple):
    schedule: Schedule
    now: int | None = None
    known: tuple[Progress, ...] | None = None  # None for a mere schedule
    said: tuple[Progress, ...] = ()  # the rows that it was given
    typed: tuple[Row, ...] = ()  # on its workbook

    @classmethod
    def of(cls, shop: Shop, schedule: Schedule, timescale: Timescale) -> "Earlier":
        """From a settled shop and its schedule, for a plan on this timescale."""
        situation, moved = shop.situation, Rescaling.between(shop.plant.timescale, timescale)
        return cls(
            Schedule(tuple(map(moved.timed, schedule.bookings))),
            moved.moment(situation.now) if situation.now > 0 else None,
            tuple(map(moved.row, known_of(shop))),
            tuple(map(moved.row, situation.progress)),
        )


def planned_steps(shop: Shop) -> list[Report]:
    """The earlier schedule's steps that the shop still has. A job that mixes routes keeps its commonest."""
    by_route: defaultdict[tuple[str, str], list[Placement]] = defaultdict(list)
    for step in earlier_placements(shop):
        by_route[step.job, step.route].append(step)
    reports = []
    for job in shop.jobs:
        route = max(job.routes, key=lambda route: len(by_route[job.name, route.name]))
        reports += [Report.of(job, route, step) for step in by_route[job.name, route.name]]
    return with_ways(shop, reports)


def known_of(shop: Shop) -> Sequence[Progress]:
    """A run folder of format 2 has only placements. Which table held a pin is not on record there."""
    situation = shop.situation
    if situation.known:
        return situation.known
    written = {(row.job, row.operation, row.start) for row in situation.progress}
    rows = [Progress.of(step, ended=True, as_of=situation.now) for step in bookings_of(shop, situation.done)]
    rows += [
        Progress.of(step, ended=False, as_of=situation.now) for step in bookings_of(shop, situation.running)
    ]
    return rows + [
        Progress.of(step, ended=False, apart=True, as_of=situation.now, was_pin=True)
        for step in bookings_of(shop, situation.pinned)
        if (step.job, step.operation, step.start) in written
    ]
