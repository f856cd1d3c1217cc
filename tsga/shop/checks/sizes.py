"""A plant beyond the limits is refused before any work is spent on it."""

from collections.abc import Iterator
from datetime import date, datetime

from tsga.shop import limits
from tsga.shop.calendars import DAY_SECONDS, FOREVER, calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.staffing.ways import ways_of
from tsga.shop.ticks import MAX_TOTAL_TICKS

_YEAR_SECONDS = 366 * DAY_SECONDS


def beyond_limits(shop: Shop) -> list[str]:
    return [
        *_too_many(shop),
        *_too_many_families(shop),
        *(list(_beyond_the_horizon(shop)) or _too_long(shop)),
    ]


def total_ticks(shop: Shop) -> int:
    """Of every option of every step."""
    return sum([count * ticks for options, count in shop.choices.items() for _, ticks in options])


def _too_many(shop: Shop) -> Iterator[str]:
    for count, what, limit in (
        (shop.operation_count, "operations", limits.MAX_OPERATIONS),
        (sum(len(options) * count for options, count in shop.choices.items()), "options", limits.MAX_OPTIONS),
        (len(shop.plant.downtime), "rows of downtime", limits.MAX_DOWNTIME_ROWS),
    ):
        if count > limit:
            yield f"the shop has {count:,} {what}; the limit is {limit:,}"
    for job in shop.jobs:
        if not 0 <= job.weight <= limits.MAX_WEIGHT:
            yield f"job {job.name}: the weight must be from 0 to {limits.MAX_WEIGHT:,}"


def _too_many_families(shop: Shop) -> Iterator[str]:
    if not shop.plant.changeovers:
        return
    changeovers = Changeovers(shop.plant)
    scopes = {machine: scopes for machine in shop.machines if (scopes := changeovers.scopes(machine))}
    changing = {options for options in shop.choices if not scopes.keys().isdisjoint(dict(options))}
    families = {
        job.family_of(step)
        for job in shop.jobs
        for route in job.routes
        for step in route.operations
        if step.options in changing
    }
    tables = len(set(scopes.values()))
    limit = min(limits.MAX_FAMILIES, int((limits.MAX_CHANGEOVER_CELLS / max(1, tables)) ** 0.5))
    if len(families) > limit:
        yield (
            f"machines with changeovers work on {len(families):,} families; the limit for this plant is "
            f"{limit:,}. Give like products one `family`: a step without one has its product's"
        )


def _beyond_the_horizon(shop: Shop) -> Iterator[str]:
    timescale = shop.plant.timescale
    if timescale.start is None:
        return
    horizon = timescale.ticks_in(limits.MAX_YEARS * _YEAR_SECONDS)
    beyond = f"more than {limits.MAX_YEARS} years"
    if shop.situation.now > horizon:
        yield f"now is {beyond} after the plan's start"
    for machine, _, end, _ in shop.plant.downtime:
        if end > horizon:
            yield (
                f"a downtime of {machine or 'all machines'} ends {beyond} after the plan's start. "
                "End it sooner, or take a machine that never opens again out of the plant"
            )
    for shift in shop.plant.shifts:
        if (
            isinstance(shift.day, date)
            and abs(shift.day - timescale.start.date()).days > limits.MAX_YEARS * 366
        ):
            yield f"calendar {shift.calendar} has a shift on {shift.day}, {beyond} from the plan's start"
    for job in shop.jobs:
        if job.release > horizon:
            yield f"job {job.name} is released {beyond} after the plan's start"
        if any(route.least_ticks + sum(s.wait for s in route.operations) > horizon for route in job.routes):
            yield f"job {job.name} takes {beyond}: check its quantity, and that times are in {timescale.unit}"


def _too_long(shop: Shop) -> Iterator[str]:
    """Even with one step at a time, each at its slowest, every moment must fit an integer and a date."""
    plant = shop.plant
    calendars = set(calendars_of(plant, (*shop.machines, NO_MACHINE)).values())
    longest = sum(count * max([ticks for _, ticks in options]) for options, count in shop.choices.items())
    if shop.is_staffed:
        steps = ((job, step) for job in shop.jobs for route in job.routes for step in route.operations)
        ways = [ways_of(shop).of(job, step) for job, step in steps]
        calendars |= {way.attended_calendar for its in ways for way in its}
        longest = sum(max((way.ticks for way in its), default=0) for its in ways)
    pace = max(calendar.pace for calendar in calendars)
    changeover = max((row.ticks for row in plant.changeovers), default=0)
    waits = sum([step.wait for step in shop.operations()])
    moments = [shop.situation.now, *(job.release for job in shop.jobs), *(row.end for row in plant.downtime)]
    moments += [calendar.runs_out for calendar in calendars if calendar.runs_out < FOREVER]
    last = max(moments) + (longest + changeover * shop.operation_count) * pace + waits
    if max(last, total_ticks(shop)) > MAX_TOTAL_TICKS:
        most = MAX_TOTAL_TICKS // plant.timescale.per_unit
        yield f"the durations add up to more than {most:,}: use a larger unit"
    elif plant.timescale.start and last > plant.timescale.ticks_at(datetime.max):
        yield f"the work could last beyond the year {datetime.max.year}: check the quantities and the unit"
