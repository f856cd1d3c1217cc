"""Why a plant cannot be planned, in the user's labels."""

from collections.abc import Callable, Iterator
from graphlib import CycleError, TopologicalSorter

from tsga.shop.calendars import calendars_of
from tsga.shop.checks.names import unknown
from tsga.shop.checks.sizes import beyond_limits
from tsga.shop.checks.staffing import Fault, ambiguous_downtime, step_faults, table_faults
from tsga.shop.model import NO_MACHINE, Shop
from tsga.shop.plant import FIRST, OBJECTIVES, Plant
from tsga.shop.timescale import SECONDS_IN


def problems(shop: Shop, worded: Callable[[Fault], str] = str) -> list[str]:
    """Every cause, each once. What rests on the calendars is checked only when they can be worked out."""
    plant = shop.plant
    found = [*_time_problems(plant), *_calendar_problems(plant), *table_faults(plant)]
    if not found:
        found += beyond_limits(shop) or list(_steps_that_never_fit(shop)) or map(worded, step_faults(shop))
    found += [
        *_table_problems(plant),
        *ambiguous_downtime(shop),
        *_after_problems(shop),
        *_needs_problems(shop),
    ]
    return list(dict.fromkeys(found))


def _time_problems(plant: Plant) -> Iterator[str]:
    start, unit = plant.timescale.start, plant.timescale.unit
    if unit is not None and unit not in SECONDS_IN:
        yield unknown("unit", unit, SECONDS_IN)
    if start is not None and unit is None:
        yield f"a plan with a start needs the unit of its durations: {', '.join(SECONDS_IN)}"
    if start is None and plant.shifts:
        yield "shifts need the plan's start, a date: set `start`"


def _calendar_problems(plant: Plant) -> Iterator[str]:
    calendars = dict.fromkeys(shift.calendar for shift in plant.shifts)
    idle = [(f"machine {its.name} never opens", its.calendars) for its in plant.machines]
    idle += [(f"operator {its.name} never works", its.calendars) for its in plant.operators]
    for who, its_calendars in idle:
        for calendar in (calendar for calendar in its_calendars if calendar not in calendars):
            yield f"{who}: among the shifts {unknown('calendar', calendar, calendars)}"


def _table_problems(plant: Plant) -> Iterator[str]:
    if plant.objective not in OBJECTIVES:
        yield unknown("objective", plant.objective, OBJECTIVES)
    if any(NO_MACHINE in (name, *groups) for name, groups, *_ in plant.machines):
        yield f"no machine or group can be called {NO_MACHINE!r}: that marks a step which needs no machine"
    for machine, begin, end, _ in plant.downtime:
        if end <= begin and plant.timescale.unit in (None, *SECONDS_IN):
            span = " to ".join(map(plant.timescale.moment_text, (begin, end)))
            yield f"the downtime of {machine or 'all machines'} from {span} must end after it begins"
    if any(row.after == FIRST for row in plant.changeovers):
        yield f"a changeover can lead from {FIRST}, but not to it"


def _after_problems(shop: Shop) -> Iterator[str]:
    after = {job.name: job.after for job in shop.jobs}
    for job, names in after.items():
        yield from (f"job {job}, after: {unknown('job', name, after)}" for name in names if name not in after)
    waiting = {job: names for job, names in after.items() if names}
    while True:
        try:
            TopologicalSorter(waiting).prepare()
            return
        except CycleError as error:
            cycle = error.args[1][::-1]
            yield f"jobs wait for each other in a cycle: {' after '.join(cycle)}"
            waiting = {job: names for job, names in waiting.items() if job not in cycle}


def _needs_problems(shop: Shop) -> Iterator[str]:
    for job in shop.jobs:
        for name, steps in job.routes:
            if all(step.needs is None for step in steps):
                continue
            route = f"{job.made_as}, route {name}"
            names = [step.name for step in steps if step.pieces is None]
            if len(set(names)) < len(names):
                yield f"{route}: with `needs`, each operation must have a name of its own"
            for place, step in enumerate(steps):
                if not all(0 <= needed < place for needed in step.needs or ()):
                    yield f"{route}: operation {step.name} must be listed after all that it needs"


def _steps_that_never_fit(shop: Shop) -> Iterator[str]:
    """One machine that will do is enough: the others are simply never chosen."""
    if not shop.plant.shifts:
        return
    calendars = calendars_of(shop.plant, (*shop.machines, NO_MACHINE))
    length = shop.plant.timescale.span_text
    for job in shop.jobs:
        for route in job.routes:
            for step in route.operations:
                if step.unbroken and not step.usable_options(calendars):
                    machine, ticks = min(
                        step.options, key=lambda o: o.ticks - calendars[o.machine].longest_stretch
                    )
                    yield (
                        f"job {job.name}, route {route.name}, operation {step.name} is unbroken and takes "
                        f"{length(ticks)}, but machine {machine} is never open for more than "
                        f"{length(calendars[machine].longest_stretch)} at a stretch"
                    )
