"""A first line: again and again, the step of greatest apparent cost among those that could start soon."""

import math
from typing import Any

import numpy as np

from tsga.kernels.arrays import NEVER, NONE
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import as_index, as_int, inner, kernel, routine
from tsga.kernels.plant.clock import start_at, worked_by
from tsga.kernels.plant.dispatching import Rule
from tsga.kernels.plant.tables import INDEX, TICKS, Plant, record_type
from tsga.kernels.staffed.booking import await_job, await_means, clear_floor, find_times
from tsga.kernels.staffed.deciding import free_by
from tsga.kernels.staffed.loading import make_whole
from tsga.kernels.staffed.moves.choosing import option_on
from tsga.kernels.staffed.tables import Line, Staffing
from tsga.kernels.staffed.timing import take_up, time_load, time_step

# By job. Its next step cannot start before `soonest`, which is NEVER while it has none or waits for parts.
TURN = record_type(soonest=TICKS, step=INDEX, parents_left=TICKS)
PATIENCE = 0.3  # of a load's time: how long it waits for one more step, and how much longer that may take


@routine
def _soonest(plant: Plant, staffing: Staffing, line: Line, outlooks: np.ndarray, number: int) -> int:
    step, soonest = plant.steps[number], as_int(NEVER)
    booked = line.trial.booked[step.slot]
    await_job(plant, line, step, booked)
    ready = booked.earliest
    for row in range(step.first_option, step.end_option):
        option = plant.options[row]
        if option.time <= outlooks[number].slowest and free_by(plant, line, option, ready) < soonest:
            way, booked.earliest = staffing.ways[option.choice], ready
            await_means(plant, line, option, way, booked)
            calendar = way.attended_calendar
            moment = max(ready, booked.earliest - booked.gap)
            soonest = min(soonest, start_at(plant, calendar, worked_by(plant, calendar, moment)))
    return soonest


@inner
def _urgency(outlook: Any, rule: Rule, now: int) -> float:
    return outlook.worth - rule.slack * max(rule.least_slack, outlook.latest - now)


@routine
def _choose(
    plant: Plant, staffing: Staffing, line: Line, turns: np.ndarray, outlooks: np.ndarray, rule: Rule
) -> int:
    now, highest, chosen = as_int(NEVER), -math.inf, as_int(NONE)
    for turn in turns:
        if turn.soonest < now:
            turn.soonest = _soonest(plant, staffing, line, outlooks, turn.step)
            now = min(now, turn.soonest)
    for turn in turns:
        if turn.soonest == NEVER:
            continue
        urgency = _urgency(outlooks[turn.step], rule, now) - rule.noise * uniform(line.random)
        if urgency - rule.idling * (turn.soonest - now) <= highest:
            continue
        step = plant.steps[turn.step]
        booked = line.trial.booked[step.slot]
        await_job(plant, line, step, booked)
        ready, quickest = booked.earliest, as_int(NEVER)
        for row in range(step.first_option, step.end_option):
            quickest = min(quickest, plant.options[row].time)
        for row in range(step.first_option, step.end_option):
            option = plant.options[row]
            way, priority = staffing.ways[option.choice], urgency - rule.time * (option.time - quickest)
            if way.is_waiting or option.time > outlooks[turn.step].slowest:
                continue
            if priority - rule.idling * (free_by(plant, line, option, ready) - now) <= highest:
                continue
            booked.earliest = ready
            await_means(plant, line, option, way, booked)
            find_times(plant, staffing, line, way, option.time, step.is_unbroken, booked)
            priority -= rule.changeover * booked.gap + rule.idling * (booked.start - now)
            if priority > highest:
                highest, chosen = priority, as_int(row)
    return chosen


@routine
def _fill_load(
    plant: Plant, staffing: Staffing, line: Line, turns: np.ndarray, outlooks: np.ndarray, rule: Rule
) -> None:
    """The line ends with a load's first step. The most urgent of those that fit join it."""
    tally = line.tally[0]
    option = plant.options[line.trial.options[tally.trial_count - 1]]
    head, way = plant.steps[option.step], staffing.ways[option.choice]
    booked = line.trial.booked[head.slot]
    await_job(plant, line, head, booked)
    await_means(plant, line, option, way, booked)
    until, room = booked.earliest + PATIENCE * option.time, way.capacity - way.size
    turns[head.job].soonest = NEVER
    while room >= 0:
        highest, chosen = -math.inf, as_int(NONE)
        for turn in turns:
            step = plant.steps[turn.step]
            if turn.soonest == NEVER or step.family != head.family:
                continue
            row, mate = option_on(plant, turn.step, option.machine), line.trial.booked[step.slot]
            await_job(plant, line, step, mate)
            its, urgency = plant.options[row], _urgency(outlooks[turn.step], rule, booked.earliest)
            fits = row != NONE and staffing.ways[its.choice].size <= room and mate.earliest <= until
            if fits and its.time <= (1 + 2 * PATIENCE) * option.time and urgency > highest:
                highest, chosen = urgency, row
        if chosen == NONE:
            return
        line.trial.options[tally.trial_count] = chosen + 1
        tally.trial_count += 1
        room -= staffing.ways[plant.options[chosen].choice].size
        turns[plant.steps[plant.options[chosen].step].job].soonest = NEVER


@inner
def _move_on(plant: Plant, line: Line, turns: np.ndarray, number: int) -> None:
    job = plant.jobs[number]
    turns[number].soonest = line.floor.jobs[number].passed if line.floor.jobs[number].steps_left else NEVER
    if line.floor.jobs[number].steps_left == 0:
        turns[number].step = NONE
        for row in range(job.first_child, job.end_child):
            child = turns[plant.relatives[row]]
            child.parents_left -= 1
            if child.parents_left == 0:
                child.soonest = 0


@routine
def _carry_out(plant: Plant, staffing: Staffing, line: Line, turns: np.ndarray, first: int) -> None:
    """The steps from that place on."""
    timed = first
    for place in range(first, line.tally[0].trial_count):
        way = staffing.ways[plant.options[line.trial.options[place]].choice]
        if not way.capacity:
            time_step(plant, staffing, line, line.trial.options[place], way)
            timed = place + 1
        elif place == timed:
            timed = time_load(plant, staffing, line, place)
        job = take_up(plant, staffing, line, place)
        turns[job].step += 1
        _move_on(plant, line, turns, job)


@kernel
def dispatch_line(
    plant: Plant, staffing: Staffing, line: Line, turns: np.ndarray, outlooks: np.ndarray, rule: Rule
) -> None:
    """Fill up the trial, whose routes are set. Nothing keeps a pin free that it does not hold yet."""
    tally = line.tally[0]
    given = tally.trial_count
    make_whole(staffing, line)
    clear_floor(plant, line)
    for number in range(len(turns)):
        if line.floor.jobs[number].steps_left == 0:
            _move_on(plant, line, turns, as_index(number))
    tally.trial_count = given
    _carry_out(plant, staffing, line, turns, as_int(0))
    for _ in range(len(line.trial.options)):
        chosen, first = _choose(plant, staffing, line, turns, outlooks, rule), tally.trial_count
        if chosen == NONE:
            break
        line.trial.options[first], tally.trial_count = chosen, first + 1
        if staffing.ways[plant.options[chosen].choice].capacity:
            _fill_load(plant, staffing, line, turns, outlooks, rule)
        _carry_out(plant, staffing, line, turns, first)
