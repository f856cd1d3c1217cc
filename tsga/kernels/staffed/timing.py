"""Timing the line: each step in turn starts as soon as those before it allow."""

import math
from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.costs import job_charge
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
from tsga.kernels.staffed.tables import Line, Staffing

MOST_OPTIONS_TRIED = 64
THRIFT, NOISE = 3.0, 0.3  # the most that a choice weighs its work, and the most chance, in its own time


@routine
def _decide(plant: Plant, staffing: Staffing, line: Line, place: int) -> None:
    """The step takes the option with which it ends about soonest, for about the least work."""
    step = plant.steps[plant.options[line.trial.options[place]].step]
    booked, count = line.trial.booked[step.slot], as_int(step.end_option) - as_int(step.first_option)
    least, thrift, noise = math.inf, THRIFT * uniform(line.random) ** 2, NOISE * uniform(line.random) ** 2
    turn = below(line.random, count)
    for tried in range(min(count, MOST_OPTIONS_TRIED)):
        row = as_index(step.first_option + (turn + tried) % count)
        option = plant.options[row]
        way = staffing.ways[option.choice]
        if way.is_waiting or row == line.shunned[step.slot]:
            continue
        await_job(plant, line, step.job, booked)
        if way.capacity and fits_load(plant, line, option, way, booked.earliest):
            cost = float(line.machines[option.machine].free)
        else:
            await_means(plant, line, option, way, booked)
            find_times(plant, staffing, line, way, option.time, step.is_unbroken, booked)
            cost = booked.end + thrift * (option.time + booked.gap)
        cost += noise * option.time * uniform(line.random)
        if cost < least:
            least, line.trial.options[place] = cost, row
        line.tally[0].effort += 6


@inner
def _follows_load(plant: Plant, line: Line, number: int, load: int) -> bool:
    """Whether the job has a step in that load, or a part that has."""
    job, found = plant.jobs[number], line.jobs[number].load == load
    for row in range(job.first_parent, job.first_child):
        found |= line.jobs[plant.relatives[row]].load == load
    return found


@routine
def _time_load(plant: Plant, staffing: Staffing, line: Line, first: int) -> int:
    """Of the step at that place and those that it waits for. Gives the place after them."""
    options, option = line.trial.options, plant.options[line.trial.options[first]]
    step, way, oven = plant.steps[option.step], staffing.ways[option.choice], line.machines[option.machine]
    head = line.trial.booked[step.slot]
    await_job(plant, line, step.job, head)
    if fits_load(plant, line, option, way, head.earliest):
        head.start, head.passed, head.end = oven.start, oven.free, oven.free
        head.gap, head.previous, head.blocker = 0, oven.last, oven.last
        head.length, head.room = oven.length, oven.room - way.size
        return first + 1
    head.length, head.room = option.time, way.capacity - way.size
    line.jobs[step.job].load, is_unbroken, end = first + 1, step.is_unbroken, first + 1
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
        await_job(plant, line, its_step.job, mate)
        if mate.earliest > head.earliest:
            head.earliest, head.awaited, head.before = mate.earliest, mate.earliest, mate.before
        head.length, head.room = length, head.room - its_way.size
        line.jobs[its_step.job].load, is_unbroken, end = (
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
def _time_step(plant: Plant, staffing: Staffing, line: Line, row: int, way: Any) -> None:
    option = plant.options[row]
    step = plant.steps[option.step]
    booked, kept = line.trial.booked[step.slot], line.kept.booked[step.slot]
    await_job(plant, line, step.job, booked)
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


@routine
def time_trial(
    plant: Plant, staffing: Staffing, line: Line, first: int, last: int, prices: Prices, hopeless: float
) -> float:
    """The rise in cost of a trial that differs only between these places. Infinite once it is hopeless."""
    tally, options, rise = line.tally[0], line.trial.options, 0.0
    clear_floor(plant, line)
    for place in range(first):
        book(plant, staffing, line, line.kept.booked[slot_of(plant, options[place])])
    tally.effort += 3 * first
    timed = first
    for place in range(first, tally.trial_count):
        slot = slot_of(plant, options[place])
        if place == timed:
            if line.undecided[slot] == tally.move:
                _decide(plant, staffing, line, place)
            way = staffing.ways[plant.options[options[place]].choice]
            if way.capacity:
                timed = _time_load(plant, staffing, line, place)
            else:
                _time_step(plant, staffing, line, options[place], way)
                timed += 1
        booked, option = line.trial.booked[slot], plant.options[options[place]]
        booked.option, booked.place = options[place], place
        take_helpers(line, staffing.ways[option.choice], booked)
        book(plant, staffing, line, booked)
        tally.effort += 8
        number = plant.steps[option.step].job
        job = line.jobs[number]
        if job.steps_left == 0:
            charge = job_charge(plant.jobs[number], prices, job.over) + prices.work * (job.work + job.gaps)
            rise += charge - line.kept.charges[number]
            line.trial.charges[number] = charge
            if rise > hopeless and place > last:
                return math.inf
    return rise


@routine
def keep_trial(plant: Plant, line: Line, first: int) -> None:
    tally = line.tally[0]
    for place in range(first, tally.trial_count):
        option = line.kept.options[place] = line.trial.options[place]
        slot = slot_of(plant, option)
        line.kept.booked[slot] = line.trial.booked[slot]
        job = plant.steps[plant.options[option].step].job
        line.kept.routes[job], line.kept.charges[job] = line.trial.routes[job], line.trial.charges[job]
    tally.count = tally.trial_count
    tally.effort += 3 * (tally.count - first)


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
