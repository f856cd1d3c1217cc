"""What the steps timed so far leave free for the next one, and what that one then takes."""

from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner
from tsga.kernels.plant.clock import changeover
from tsga.kernels.plant.editing import no_machine
from tsga.kernels.plant.tables import ALWAYS_OPEN, Plant
from tsga.kernels.staffed.hours import changed_over, set_times
from tsga.kernels.staffed.tables import Line, Staffing


@inner
def slot_of(plant: Plant, option: int) -> int:
    return plant.steps[plant.options[option].step].slot


@inner
def clear_floor(plant: Plant, line: Line) -> None:
    for number in range(len(plant.jobs)):
        job, state = plant.jobs[number], line.jobs[number]
        route = plant.routes[job.first_route + line.trial.routes[number]]
        state.passed = state.over = job.ready
        state.steps_left = as_int(route.end_step) - as_int(route.first_step)
        state.work = state.gaps = state.load = state.last = 0
    for number in range(len(plant.machines)):
        machine = line.machines[number]
        machine.free, machine.room, machine.last = 0, -1, NONE
        machine.family = plant.machines[number].family
    for helper in line.helpers:
        helper.free = helper.last = 0
    line.tally[0].effort += len(plant.jobs) + len(plant.machines)


@inner
def await_job(plant: Plant, line: Line, number: int, booked: Any) -> None:
    job, state = plant.jobs[number], line.jobs[number]
    booked.earliest, booked.awaited, booked.before, booked.blocker = (
        state.passed,
        state.over,
        state.last,
        NONE,
    )
    if state.last == NONE:
        for row in range(job.first_parent, job.first_child):
            part = line.jobs[plant.relatives[row]]
            if part.over > booked.earliest:
                booked.earliest, booked.awaited, booked.before = part.over, part.over, part.last


@inner
def _await_helper(line: Line, first: int, end: int, booked: Any) -> None:
    soonest = as_int(first)
    for number in range(soonest + 1, as_int(end)):
        if line.helpers[number].free < line.helpers[soonest].free:
            soonest = number
    if first < end and line.helpers[soonest].free > booked.earliest:
        booked.earliest, booked.blocker = line.helpers[soonest].free, line.helpers[soonest].last


@inner
def await_means(plant: Plant, line: Line, option: Any, way: Any, booked: Any) -> None:
    """Its machine and its helpers."""
    booked.gap, booked.previous = 0, NONE
    if option.machine != no_machine(plant):
        machine, state = plant.machines[option.machine], line.machines[option.machine]
        booked.gap = changeover(plant, machine, state.family, plant.steps[option.step].family)
        free, booked.previous = state.free + booked.gap, state.last
        if booked.gap and machine.calendar != ALWAYS_OPEN:
            free = changed_over(plant, machine.calendar, state.free, booked.gap)
        if free > booked.earliest:
            booked.earliest, booked.blocker = free, state.last
    _await_helper(line, way.first_operator, way.end_operator, booked)
    _await_helper(line, way.first_tool, way.end_tool, booked)


@inner
def find_times(
    plant: Plant, staffing: Staffing, line: Line, way: Any, time: int, unbroken: bool, booked: Any
) -> None:
    if way.attended_calendar != ALWAYS_OPEN:
        set_times(plant, way, time, unbroken, staffing.grain, booked)
        line.tally[0].effort += 25
        return
    start = booked.start = max(booked.earliest, booked.awaited - time + way.last_lot)
    booked.released, booked.end = start + way.attended, start + time
    booked.passed = booked.end if way.capacity else start + way.lead


@inner
def fits_load(plant: Plant, line: Line, option: Any, way: Any, ready: int) -> bool:
    """Whether the oven's last load can take it along as it is."""
    oven, step = line.machines[option.machine], plant.steps[option.step]
    pauses = oven.free - oven.start > oven.length
    has_room = way.size <= oven.room and oven.family == step.family
    return (
        has_room and ready <= oven.start and option.time <= oven.length and not (step.is_unbroken and pauses)
    )


@inner
def _last_to_be_free(line: Line, first: int, end: int, moment: int) -> int:
    """By that moment. The others are then left for steps that can start sooner."""
    chosen, latest = as_index(NONE), -1
    for number in range(first, end):
        if latest < line.helpers[number].free <= moment:
            chosen, latest = as_index(number), line.helpers[number].free
    return chosen


@inner
def take_helpers(line: Line, way: Any, booked: Any) -> None:
    booked.operator = _last_to_be_free(line, way.first_operator, way.end_operator, booked.start)
    booked.tool = _last_to_be_free(line, way.first_tool, way.end_tool, booked.start)


@inner
def book(plant: Plant, staffing: Staffing, line: Line, booked: Any) -> None:
    option = plant.options[booked.option]
    step = plant.steps[option.step]
    job, machine = line.jobs[step.job], line.machines[option.machine]
    job.passed, job.over, job.last = booked.passed + step.wait, booked.end + step.wait, step.slot
    job.steps_left -= 1
    job.work += staffing.ways[option.choice].work
    job.gaps += booked.gap
    machine.free, machine.family, machine.last = booked.end, step.family, step.slot
    machine.start, machine.length, machine.room = booked.start, booked.length, booked.room
    line.helpers[booked.operator].free, line.helpers[booked.operator].last = booked.released, step.slot
    line.helpers[booked.tool].free, line.helpers[booked.tool].last = booked.end, step.slot
