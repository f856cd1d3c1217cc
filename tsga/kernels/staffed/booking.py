"""What the steps timed so far leave free for the next one, and what that one then takes."""

from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner
from tsga.kernels.plant.clock import changeover
from tsga.kernels.plant.editing import no_machine
from tsga.kernels.plant.tables import ALWAYS_OPEN, UNPINNED, UNRANKED, Plant
from tsga.kernels.staffed.hours import changed_over, set_times
from tsga.kernels.staffed.tables import Line, Staffing


@inner
def slot_of(plant: Plant, option: int) -> int:
    return plant.steps[plant.options[option].step].slot


@inner
def clear_floor(plant: Plant, line: Line) -> None:
    floor, opening, tally = line.floor, line.opening, line.tally[0]
    for number in line.members[: tally.members]:
        floor.jobs[number] = opening.jobs[number]
        if opening.jobs[number].is_whole:
            route = plant.routes[plant.jobs[number].first_route + line.trial.routes[number]]
            floor.jobs[number].steps_left = as_int(route.end_step) - as_int(route.first_step)
    for machine in range(len(floor.machines)):
        floor.machines[machine] = opening.machines[machine]
    for helper in range(len(floor.helpers)):
        floor.helpers[helper] = opening.helpers[helper]
    tally.effort += 3 * tally.members + len(floor.machines) + len(floor.helpers)


@inner
def await_job(plant: Plant, line: Line, step: Any, booked: Any) -> None:
    state = line.floor.jobs[step.job]
    booked.earliest, booked.awaited = max(state.passed, step.pin), state.over
    booked.before, booked.blocker = state.last, NONE
    if state.last == NONE:
        job = plant.jobs[step.job]
        for row in range(job.first_parent, job.first_child):
            part = line.floor.jobs[plant.relatives[row]]
            if part.over > booked.earliest:
                booked.earliest, booked.awaited, booked.before = part.over, part.over, part.last


@inner
def _await_helper(line: Line, first: int, end: int, booked: Any) -> None:
    soonest = as_int(first)
    for number in range(soonest + 1, as_int(end)):
        if line.floor.helpers[number].free < line.floor.helpers[soonest].free:
            soonest = number
    if first < end and line.floor.helpers[soonest].free > booked.earliest:
        booked.earliest, booked.blocker = line.floor.helpers[soonest].free, line.floor.helpers[soonest].last


@inner
def await_means(plant: Plant, line: Line, option: Any, way: Any, booked: Any) -> None:
    """Its machine and its helpers."""
    booked.gap, booked.previous = 0, NONE
    if option.machine != no_machine(plant):
        machine, state = plant.machines[option.machine], line.floor.machines[option.machine]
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
        line.tally[0].effort += 35
        return
    start = booked.start = max(booked.earliest, booked.awaited - time + way.last_lot)
    booked.released, booked.end = start + way.attended, start + time
    booked.passed = booked.end if way.capacity else start + way.lead


@inner
def fits_load(plant: Plant, line: Line, option: Any, way: Any, ready: int) -> bool:
    """Whether the oven's last load can take it along as it is."""
    oven, step = line.floor.machines[option.machine], plant.steps[option.step]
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
        if latest < line.floor.helpers[number].free <= moment:
            chosen, latest = as_index(number), line.floor.helpers[number].free
    return chosen


@inner
def take_helpers(line: Line, way: Any, earlier_operator: int, booked: Any) -> None:
    """The operator of the earlier schedule, if that one will do."""
    is_able = way.first_operator <= earlier_operator < way.end_operator
    if is_able and line.floor.helpers[earlier_operator].free <= booked.start:
        booked.operator = earlier_operator
    else:
        booked.operator = _last_to_be_free(line, way.first_operator, way.end_operator, booked.start)
    booked.tool = _last_to_be_free(line, way.first_tool, way.end_tool, booked.start)


@inner
def _note_changes(plant: Plant, staffing: Staffing, line: Line, option: Any, booked: Any) -> None:
    """A step that follows one which was k places after it has changed k + 1 steps, if it moved alone."""
    job, machine = line.floor.jobs[plant.steps[option.step].job], line.floor.machines[option.machine]
    job.kept += booked.operator == staffing.earlier_operators[option.step]
    if option.machine != no_machine(plant):
        if option.rank < machine.rank and booked.start > machine.start:
            job.kept -= 1 + machine.rank - option.rank
        machine.rank = option.rank


@inner
def book(plant: Plant, staffing: Staffing, line: Line, booked: Any) -> None:
    option = plant.options[booked.option]
    step = plant.steps[option.step]
    job, machine = line.floor.jobs[step.job], line.floor.machines[option.machine]
    if option.rank != UNRANKED:
        _note_changes(plant, staffing, line, option, booked)
    if step.pin != UNPINNED:
        job.past_pins += booked.start - step.pin
    job.passed, job.over, job.last = booked.passed + step.wait, booked.end + step.wait, step.slot
    job.steps_left -= 1
    job.work += staffing.ways[option.choice].work
    job.gaps += booked.gap
    job.tolls += line.tolls[option.machine] * option.time
    machine.free, machine.family, machine.last = booked.end, step.family, step.slot
    machine.start, machine.length, machine.room = booked.start, booked.length, booked.room
    line.floor.helpers[booked.operator].free, line.floor.helpers[booked.operator].last = (
        booked.released,
        step.slot,
    )
    line.floor.helpers[booked.tool].free, line.floor.helpers[booked.tool].last = booked.end, step.slot
