"""The rules of an oven's loads."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from tsga.shop.calendars import Calendar
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Job
from tsga.shop.verifier.case import Case
from tsga.shop.verifier.matching import Step, label


def loads_hold(case: Case) -> Iterator[str]:
    """Steps that overlap without starting and ending together are the fault of the rule on overlaps."""
    loads: defaultdict[tuple[str, int, int], list[tuple[Job, Step]]] = defaultdict(list)
    for job, _, steps in case.routes if case.shop.plant.ovens else ():
        for step in filter(case.is_in_oven, steps):
            if step.booking not in case.history:
                loads[step.booking[3:6]].append((job, step))
    changeovers = Changeovers(case.shop.plant)
    for (oven, _, _), load in loads.items():
        first = load[0][1].booking
        for cause in _faults(case, oven, load, changeovers):
            yield f"oven {oven}: the load with {label(first)} ({case.span(first)}) {cause}"


def _faults(case: Case, oven: str, load: list[tuple[Job, Step]], changeovers: Changeovers) -> Iterator[str]:
    families = sorted({job.family_of(step.operation) for job, step in load})
    if len(families) > 1:
        yield f"mixes the families {' and '.join(families)}"
    size, room = (
        sum((job.size_of(step.operation) for job, step in load), Fraction()),
        case.shop.plant.ovens[oven],
    )
    if size > room and len(load) > 1:
        yield f"has a size of {float(size):g}, and the oven holds {float(room):g}"
        return
    turns, longest = max(1, ceil(size / room)), max(dict(step.operation.options)[oven] for _, step in load)
    ticks = turns * longest + (turns - 1) * changeovers.between(oven, families[0], families[0])
    calendar, booking = case.calendars.get(oven, Calendar()), load[0][1].booking
    if (opens := calendar.next_open(booking.start)) != booking.start:
        yield f"starts while the oven is closed, until {case.moment(opens)}"
    elif (end := calendar.finish(booking.start, ticks)) != booking.end:
        what = "longest step" if turns == 1 else f"{turns} turns"
        yield f"would end at {case.moment(end)}, after the {case.length(ticks)} of its {what}"
    elif end - booking.start > ticks and any(step.operation.unbroken for _, step in load):
        yield "must run unbroken, but the oven closes meanwhile"
