"""One step's times, by its calendars: its attended work needs both of them open, and the rest only one."""

from typing import Any

from tsga.kernels.compiled import inner, routine
from tsga.kernels.plant.clock import end_at, start_at, unbroken_from, worked_by
from tsga.kernels.plant.tables import Plant


@inner
def _begun_before(plant: Plant, calendar: int, moment: int, work: int) -> int:
    """The first start from which no more than so much work is done by that moment."""
    return start_at(plant, calendar, max(0, worked_by(plant, calendar, max(0, moment)) - work))


@routine
def _late_enough(plant: Plant, way: Any, time: int, awaited: int, grain: int) -> int:
    """The first start from which it reaches its last lot no sooner than `awaited`. With none, its end."""
    work = time - max(grain, way.last_lot)
    moment = awaited if way.last_lot else awaited - grain
    if way.attended and work >= way.attended:
        rest = worked_by(plant, way.calendar, max(0, moment)) - (work - way.attended)
        if rest <= 0:
            return 0
        work, moment = way.attended - grain, end_at(plant, way.calendar, rest) - grain
    return _begun_before(plant, way.attended_calendar, moment, work)


@routine
def _in_one_stretch(plant: Plant, way: Any, time: int, start: int) -> int:
    later = -1
    while later != start:
        calendar, begin = way.attended_calendar, max(start, later)
        start = start_at(
            plant, calendar, unbroken_from(plant, calendar, worked_by(plant, calendar, begin), way.attended)
        )
        calendar = way.calendar
        later = start_at(
            plant, calendar, unbroken_from(plant, calendar, worked_by(plant, calendar, start), time)
        )
    return start


@inner
def _after(plant: Plant, calendar: int, moment: int, work: int) -> int:
    return end_at(plant, calendar, worked_by(plant, calendar, moment) + work) if work else moment


@routine
def set_times(plant: Plant, way: Any, time: int, is_unbroken: bool, grain: int, booked: Any) -> None:
    start = booked.earliest
    if booked.awaited > start:
        start = max(start, _late_enough(plant, way, time, booked.awaited, grain))
    if is_unbroken:
        start = _in_one_stretch(plant, way, time, start)
    else:
        start = _begun_before(plant, way.attended_calendar, start, 0)
    booked.start, booked.released = start, _after(plant, way.attended_calendar, start, way.attended)
    booked.passed = booked.end = _after(plant, way.calendar, booked.released, time - way.attended)
    if way.lead < time and not way.capacity:
        is_attended = way.lead <= way.attended
        calendar = way.attended_calendar if is_attended else way.calendar
        since, work = (start, way.lead) if is_attended else (booked.released, way.lead - way.attended)
        booked.passed = _after(plant, calendar, since, work)


@routine
def changed_over(plant: Plant, calendar: int, free: int, gap: int) -> int:
    return _after(plant, calendar, free, gap)
