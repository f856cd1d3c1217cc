"""From a snapshot to a line and back, and putting a line in the order of its starts."""

import math
from typing import Any

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_int, inner, kernel, routine
from tsga.kernels.plant.costs import job_charge
from tsga.kernels.plant.plan import Prices, Snapshot
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.booking import slot_of
from tsga.kernels.staffed.looking_back import clear_terms
from tsga.kernels.staffed.tables import Line, Staffing
from tsga.kernels.staffed.timing import keep_trial, time_trial


@routine
def make_whole(staffing: Staffing, line: Line) -> None:
    """Nothing but history comes before the line, and nothing after it."""
    opening, history, tally = line.opening, staffing.history, line.tally[0]
    for job in range(len(history.jobs)):
        opening.jobs[job], line.members[job] = history.jobs[job], job
    for machine in range(len(history.machines)):
        opening.machines[machine] = history.machines[machine]
    for helper in range(len(history.helpers)):
        opening.helpers[helper] = history.helpers[helper]
    tally.members, tally.is_window = len(history.jobs), False
    clear_terms(line)


@routine
def time_all(plant: Plant, staffing: Staffing, line: Line, prices: Prices) -> None:
    tally = line.tally[0]
    tally.move, tally.repairs = tally.move + 1, 0
    time_trial(plant, staffing, line, as_int(0), as_int(0), prices, math.inf)
    keep_trial(plant, line, as_int(0))


@routine
def load(plant: Plant, staffing: Staffing, line: Line, snapshot: Snapshot, prices: Prices) -> None:
    tally = line.tally[0]
    tally.trial_count = 0
    for option in snapshot.options:
        if option != NONE:
            line.trial.options[tally.trial_count] = option
            tally.trial_count += 1
    for job in range(len(plant.jobs)):
        line.trial.routes[job] = snapshot.routes[job]
        line.kept.routes[job] = snapshot.routes[job]
    make_whole(staffing, line)
    time_all(plant, staffing, line, prices)


@routine
def take_snapshot(line: Line, snapshot: Snapshot) -> None:
    for place in range(len(snapshot.options)):
        snapshot.options[place] = line.kept.options[place] if place < line.tally[0].count else NONE
    for job in range(len(snapshot.routes)):
        snapshot.routes[job] = line.kept.routes[job]


@inner
def _turn(plant: Plant, line: Line, option: int) -> tuple[int, int]:
    """A load's steps come together. One that takes no time comes first, as others may follow it at once."""
    booked = line.kept.booked[slot_of(plant, option)]
    return booked.start, as_int(plant.options[option].machine) if booked.end > booked.start else as_int(-1)


@routine
def tidy(plant: Plant, staffing: Staffing, line: Line, prices: Prices) -> None:
    """No step starts later for it."""
    options, tally = line.trial.options, line.tally[0]
    for end in range(1, tally.count):
        option, place = options[end], end
        turn = _turn(plant, line, option)
        while place and _turn(plant, line, options[place - 1]) > turn:
            options[place], place = options[place - 1], place - 1
        options[place] = option
        tally.effort += 4 * (1 + end - place)
    for place in range(tally.count):
        way = staffing.ways[plant.options[options[place]].choice]
        if way.capacity:
            joins = place > 0 and _turn(plant, line, options[place - 1]) == _turn(plant, line, options[place])
            options[place] = as_int(options[place]) + as_int(joins) - as_int(way.is_waiting)
    time_all(plant, staffing, line, prices)


@inner
def _is_urgent(term: Any, moment: int) -> bool:
    return term.is_set and (term.haste > 0 or moment > term.deadline)


@inner
def _is_costly(plant: Plant, line: Line, prices: Prices, number: int) -> bool:
    job, state = plant.jobs[number], line.floor.jobs[number]
    if state.past_pins or _is_urgent(line.terms.jobs[number], state.passed):
        return True
    sooner = state.over - 1 - int(prices.softness / 100)
    return not state.goes_on and job_charge(job, prices, state.over) > job_charge(job, prices, sooner)


@routine
def survey(plant: Plant, staffing: Staffing, line: Line, prices: Prices) -> None:
    """Find the steps that hold up costly jobs."""
    tidy(plant, staffing, line, prices)
    tally, booked = line.tally[0], line.kept.booked
    for place in range(tally.count):
        booked[slot_of(plant, line.kept.options[place])].is_pressed = False
    for job in line.members[: tally.members]:
        booked[line.floor.jobs[job].last].is_pressed = _is_costly(plant, line, prices, job)
    for number in range(len(line.floor.machines)):
        machine = line.floor.machines[number]
        booked[machine.last].is_pressed |= _is_urgent(line.terms.machines[number], machine.free)
    for number in range(1, len(line.floor.helpers)):
        helper = line.floor.helpers[number]
        booked[helper.last].is_pressed |= _is_urgent(line.terms.helpers[number], helper.free)
    tally.pressed = 0
    for place in range(tally.count - 1, -1, -1):
        slot = slot_of(plant, line.kept.options[place])
        its = booked[slot]
        if its.is_pressed:
            booked[its.blocker if its.blocker != NONE else its.before].is_pressed = True
            line.pressed[tally.pressed] = slot
            tally.pressed += 1


@kernel
def time_line(
    plant: Plant, staffing: Staffing, line: Line, snapshot: Snapshot, prices: Prices, tidies: bool
) -> None:
    load(plant, staffing, line, snapshot, prices)
    if tidies:
        tidy(plant, staffing, line, prices)
