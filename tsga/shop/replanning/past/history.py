"""The steps that are done or running."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from tsga.shop.calendars import calendars_of
from tsga.shop.model import Shop
from tsga.shop.placing import bookings_of, placements_of
from tsga.shop.replanning.reports import Key, Report
from tsga.shop.situation import Placement, Progress


def with_implied(shop: Shop, reports: list[Report]) -> list[Report]:
    """And the unreported steps that must have come first."""
    planned = {step[:3]: step for step in placements_of(shop, shop.situation.earlier)}
    by_job: defaultdict[str, list[Report]] = defaultdict(list)
    for report in reports:
        if not report.is_pin:
            by_job[report.job.name].append(report)
    return reports + [implied for begun in by_job.values() for implied in _implied(begun, planned)]


def history_of(shop: Shop, turns: list[Report]) -> tuple[tuple[Placement, ...], tuple[Placement, ...]]:
    """What is done, and what is running."""
    now = shop.situation.now
    calendars = calendars_of(shop.plant, {turn.machine for turn in turns})
    steps, running = [], []
    for turn in turns:
        step = turn.placement(calendars)
        if turn.end is None:
            step = step._replace(end=max(step.end, now))
        if turn.end is None or (step.end > now and not turn.source):
            running.append(step)
        steps.append(step)
    # Everywhere else, steps that share a name are told apart by their times. So they must be here.
    steps = placements_of(shop, bookings_of(shop, steps))
    unfinished = {(step.job, *step[3:]) for step in running}
    return (
        tuple(step for step in steps if (step.job, *step[3:]) not in unfinished),
        tuple(step for step in steps if (step.job, *step[3:]) in unfinished),
    )


def known_from(shop: Shop, reports: list[Report], turns: list[Report]) -> tuple[Progress, ...]:
    """The rows that give this history again, and from which the next plan goes on."""
    now = shop.situation.now
    calendars = calendars_of(shop.plant, {turn.machine for turn in turns})
    last_turns = {id(turn.said): turn for turn in turns if turn.said}
    rows = []
    for report in sorted(reports, key=lambda report: (report.job.name, report.start, report.place)):
        said = report.said or Progress(report.job.name, None, report.operation.name, None, None, None)
        row = said._replace(
            route=report.route.name, machine=report.machine, start=report.start, end=report.end
        )
        row = row._replace(operator=report.operator, tool=report.tool)
        turn = last_turns.get(id(said))
        if turn and report.end is None and (said.pieces, said.left, said.pieces_left) != (None, None, None):
            left = turn.left_at(calendars, now)
            row = row._replace(end=turn.end, left=None if turn.end is not None else left, pieces_left=None)
        rows.append(row._replace(apart=said.apart and report.is_pin, as_of=now, was_pin=report.is_pin))
    return tuple(rows)


def _implied(begun: list[Report], planned: Mapping[Key, Placement]) -> Iterator[Report]:
    """As planned if that fits, and else in no time."""
    job, route = begun[0].job, begun[0].route
    starts = {report.place: report.start for report in sorted(begun, key=lambda report: -report.start)}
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
            yield Report.of(job, route, step)
        if place in starts:
            for needed in route.needs_of(place):
                over_by[needed] = min(starts[place], over_by.get(needed, starts[place]))
