"""Between the wall clock and a machine's working time, and the changeovers that are counted in it."""

from typing import Any

from tsga.kernels.compiled import as_index, inner
from tsga.kernels.plant.tables import ALWAYS_OPEN, Plant


@inner
def worked_by(plant: Plant, number: int, moment: int) -> int:
    """The calendar's working time at a moment."""
    if number == ALWAYS_OPEN:
        return moment
    calendar, repeats = plant.calendars[number], 0
    if moment >= calendar.end:
        repeats = (moment - calendar.end) // calendar.period + 1
        moment -= repeats * calendar.period
    bucket = min(calendar.first_bucket + (moment >> calendar.moment_shift), calendar.last_bucket)
    row = plant.buckets[as_index(bucket)].by_moment
    while plant.stretches[as_index(row + 1)].begin <= moment:
        row = as_index(row + 1)
    stretch = plant.stretches[row]
    return repeats * calendar.worked_in_period + stretch.worked + min(moment, stretch.end) - stretch.begin


@inner
def _stretch_at(plant: Plant, calendar: Any, worked: int) -> tuple[int, int]:
    """The moment at which work goes on from that working time, and how long it then stays open."""
    repeats = 0
    if worked >= calendar.worked:
        repeats = (worked - calendar.worked) // calendar.worked_in_period + 1
        worked -= repeats * calendar.worked_in_period
    bucket = min(calendar.first_bucket + (worked >> calendar.worked_shift), calendar.last_bucket)
    row = plant.buckets[as_index(bucket)].by_worked
    while plant.stretches[as_index(row + 1)].worked <= worked:
        row = as_index(row + 1)
    stretch = plant.stretches[row]
    moment = stretch.begin + worked - stretch.worked
    return repeats * calendar.period + moment, stretch.end - moment


@inner
def start_at(plant: Plant, number: int, worked: int) -> int:
    """The open moment at which a step starts, if it begins at that working time."""
    return worked if number == ALWAYS_OPEN else _stretch_at(plant, plant.calendars[number], worked)[0]


@inner
def end_at(plant: Plant, number: int, worked: int) -> int:
    """The moment at which a step ends, if it is done at that working time."""
    return start_at(plant, number, worked - 1) + 1


@inner
def unbroken_from(plant: Plant, number: int, worked: int, time: int) -> int:
    """The first working time from this one on at which so much time lies in one stretch."""
    while number != ALWAYS_OPEN:
        room = _stretch_at(plant, plant.calendars[number], worked)[1]
        if room >= time:
            break
        worked += room
    return worked


@inner
def changeover(plant: Plant, machine: Any, before: int, after: int) -> int:
    if machine.matrix == 0:
        return 0
    row, column = plant.family_kinds[machine.matrix, before], plant.family_kinds[machine.matrix, after]
    if before == after and row == machine.kinds - 1:
        return 0
    return plant.changeovers[machine.first_changeover + row * machine.kinds + column]
