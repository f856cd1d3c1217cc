"""Timing the line: each step in turn starts as soon as those before it allow."""

import math
from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import inner, routine
from tsga.kernels.plant.plan import Prices
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.booking import (
    await_job,
    await_means,
    book,
    clear_floor,
    find_times,
    fits_load,
    slot_of,
    take_helpers,
)
from tsga.kernels.staffed.charges import border_charge, charge_of, peak_charge
from tsga.kernels.staffed.deciding import decide
from tsga.kernels.staffed.tables import Line, Staffing


@inner
def _follows_load(plant: Plant, line: Line, number: int, load: int) -> bool:
    """Whether the job has a step in that load, or a part that has."""
    job, found = plant.jobs[number], line.floor.jobs[number].load == load
    for row in range(job.first_parent, job.first_child):
        found |= line.floor.jobs[plant.relatives[row]].load == load
    return found


@routine
def time_load(plant: Plant, staffing: Staffing, line: Line, first: int) -> int:
    """Of the step at that place and those that it waits for. Gives the place after them."""
    options, option = line.trial.options, plant.options[line.trial.options[first]]
    step, way, oven = (
        plant.steps[option.step],
        staffing.ways[option.choice],
        line.floor.machines[option.machine],
    )
    head = line.trial.booked[step.slot]
    await_job(plant, line, step, head)
    if fits_load(plant, line, option, way, head.earliest):
        head.start, head.passed, head.end = oven.start, oven.free, oven.free
        head.gap, head.previous, head.blocker = 0, oven.last, oven.last
        head.length, head.room = oven.length, oven.room - way.size
        return first + 1
    head.length, head.room = option.time, way.capacity - way.size
    line.floor.jobs[step.job].load, is_unbroken, end = first + 1, step.is_unbroken, first + 1
    while end < line.tally[0].trial_count:
        other = plant.options[options[end]]
        its_step, its_way = plant.steps[other.step], staffing.ways[other.choice]
        length, is_like = max(head.length, other.time), its_step.family == step.family
        if not (
            its_way.is_waiting and other.machine == option.machine and is_like and its_way.size <= head.room
        ):
            break
        if (is_unbroken or its_step.is_unbroken) and length > way.longest:
            break
        if _follows_load(plant, line, its_step.job, first + 1):
            break
        mate = line.trial.booked[its_step.slot]
        await_job(plant, line, its_step, mate)
        if mate.earliest > head.earliest:
            head.earliest, head.awaited, head.before = mate.earliest, mate.earliest, mate.before
        head.length, head.room = length, head.room - its_way.size
        line.floor.jobs[its_step.job].load, is_unbroken, end = (
            first + 1,
            is_unbroken | its_step.is_unbroken,
            end + 1,
        )
    await_means(plant, line, option, way, head)
    head.awaited = 0
    find_times(plant, staffing, line, way, head.length, is_unbroken, head)
    for place in range(first + 1, end):
        mate = line.trial.booked[slot_of(plant, options[place])]
        mate.start, mate.passed, mate.end = head.start, head.end, head.end
        mate.gap, mate.length, mate.room = 0, head.length, head.room
        mate.previous = mate.blocker = slot_of(plant, options[place - 1])
    return end


@inner
def time_step(plant: Plant, staffing: Staffing, line: Line, row: int, way: Any) -> None:
    option = plant.options[row]
    step = plant.steps[option.step]
    booked, kept = line.trial.booked[step.slot], line.kept.booked[step.slot]
    await_job(plant, line, step, booked)
    await_means(plant, line, option, way, booked)
    if kept.option == row and kept.earliest == booked.earliest and kept.awaited == booked.awaited:
        booked.start, booked.released, booked.passed, booked.end = (
            kept.start,
            kept.released,
            kept.passed,
            kept.end,
        )
    else:
        find_times(plant, staffing, line, way, option.time, step.is_unbroken, booked)
    booked.room = -1


@inner
def _may_choose_anew(plant: Plant, line: Line, option: int) -> bool:
    """For a step that has just been timed. It may if a machine or a helper now holds it up."""
    step = plant.steps[plant.options[option].step]
    booked = line.trial.booked[step.slot]
    is_held_up = booked.blocker != NONE and booked.start > line.kept.booked[step.slot].start
    return (
        is_held_up
        and step.end_option - step.first_option > 1
        and line.undecided[step.slot] != line.tally[0].move
    )


@inner
def take_up(plant: Plant, staffing: Staffing, line: Line, place: int) -> int:
    """The step at that place has been timed. Gives its job."""
    row = line.trial.options[place]
    option = plant.options[row]
    step = plant.steps[option.step]
    booked = line.trial.booked[step.slot]
    booked.option, booked.place = row, place
    take_helpers(line, staffing.ways[option.choice], staffing.earlier_operators[option.step], booked)
    book(plant, staffing, line, booked)
    return step.job


@routine
def time_trial(
    plant: Plant, staffing: Staffing, line: Line, first: int, last: int, prices: Prices, hopeless: float
) -> float:
    """The rise in cost of a trial that differs only between these places. Infinite once it is hopeless."""
    tally, options, rise = line.tally[0], line.trial.options, 0.0
    clear_floor(plant, line)
    for place in range(first):
        book(plant, staffing, line, line.kept.booked[slot_of(plant, options[place])])
    tally.effort += 5 * first
    place = timed = first
    while place < tally.trial_count:
        if place == timed:
            slot = slot_of(plant, options[place])
            if line.undecided[slot] == tally.move:
                decide(plant, staffing, line, place)
            way = staffing.ways[plant.options[options[place]].choice]
            if way.capacity:
                timed = time_load(plant, staffing, line, place)
            else:
                time_step(plant, staffing, line, options[place], way)
                if tally.repairs and _may_choose_anew(plant, line, options[place]):
                    line.undecided[slot], line.shunned[slot] = tally.move, NONE
                    tally.repairs -= 1
                    continue
                timed += 1
        job = take_up(plant, staffing, line, place)
        tally.effort += 12
        if line.floor.jobs[job].steps_left == 0:
            line.trial.charges[job] = charge_of(plant, line, prices, job)
            rise += line.trial.charges[job] - line.kept.charges[job]
            if rise > hopeless and place > last:
                return math.inf
        place += 1
    tally.trial_border = border_charge(plant, staffing, line) if tally.is_window else 0.0
    if tally.peak_price:
        tally.trial_border += peak_charge(plant, line, prices)
    return rise + tally.trial_border - tally.border


@routine
def keep_trial(plant: Plant, line: Line, first: int) -> None:
    tally = line.tally[0]
    for place in range(first, tally.trial_count):
        option = line.kept.options[place] = line.trial.options[place]
        slot = slot_of(plant, option)
        line.kept.booked[slot] = line.trial.booked[slot]
        job = plant.steps[plant.options[option].step].job
        line.kept.routes[job], line.kept.charges[job] = line.trial.routes[job], line.trial.charges[job]
    tally.count, tally.border = tally.trial_count, tally.trial_border
    tally.effort += 6 * (tally.count - first)


@inner
def drop_trial(line: Line, first: int, job: int) -> None:
    """`job` may have had another route in it."""
    tally = line.tally[0]
    for place in range(first, tally.count):
        line.trial.options[place] = line.kept.options[place]
    tally.trial_count, line.trial.routes[job] = tally.count, line.kept.routes[job]


@inner
def first_of_load(plant: Plant, staffing: Staffing, line: Line, place: int) -> int:
    """From where timing must begin, if the kept line changes at this place."""
    place = max(0, place - 1)
    while place and staffing.ways[plant.options[line.kept.options[place]].choice].is_waiting:
        place -= 1
    return place


@inner
def is_in_line(plant: Plant, line: Line, slot: int) -> bool:
    place = line.kept.booked[slot].place
    return slot != NONE and place < line.tally[0].count and slot_of(plant, line.kept.options[place]) == slot
