"""Moves that give a step another machine, crew or load."""

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.editing import job_head
from tsga.kernels.plant.tables import UNRANKED, Plant
from tsga.kernels.staffed.moves.carrying import (
    UNCHANGED,
    Edited,
    joins,
    shift,
    waits,
)
from tsga.kernels.staffed.moves.dragging import drag, happens, new_mark
from tsga.kernels.staffed.tables import Line, Staffing

MOST_PLACES_SEARCHED = 400  # for a step of the same family


@inner
def choose_anew(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step takes another machine or crew, where it is or a little way off."""
    row = line.kept.options[place]
    step, way = plant.steps[plant.options[row].step], staffing.ways[plant.options[row].choice]
    if step.end_option - step.first_option < 2:
        return as_int(UNCHANGED), as_int(UNCHANGED)
    line.trial.options[place] = as_int(row) - as_int(way.is_waiting)
    line.undecided[step.slot], line.shunned[step.slot] = line.tally[0].move, line.trial.options[place]
    if happens(line, 0.1):  # an option that is never the soonest may still be the best
        line.undecided[step.slot] = 0
        line.trial.options[place] = step.first_option + below(
            line.random, as_int(step.end_option - step.first_option)
        )
    if happens(line, 0.5):
        first, last = shift(plant, staffing, line, place)
        if first != UNCHANGED:
            return first, last
    return place, place


@inner
def option_on(plant: Plant, step: int, machine: int) -> int:
    for row in range(plant.steps[step].first_option, plant.steps[step].end_option):
        if plant.options[row].machine == machine:
            return as_int(row)
    return as_int(NONE)


@routine
def join_family(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step goes next to one of its family: into its load, or to spare a changeover."""
    options, way, passed = line.trial.options, 1 if happens(line, 0.5) else -1, 0
    own = plant.options[options[place]]
    end = (
        min(line.tally[0].count, place + MOST_PLACES_SEARCHED)
        if way > 0
        else max(-1, place - MOST_PLACES_SEARCHED)
    )
    for target in range(place + way, end, way):
        other = plant.options[options[target]]
        is_oven, passed = staffing.ways[other.choice].capacity > 0, passed + 1
        if plant.steps[other.step].family != plant.steps[own.step].family:
            continue
        row = (
            as_int(options[place])
            if other.machine == own.machine
            else option_on(plant, own.step, other.machine)
        )
        if row == NONE or not (is_oven or plant.machines[other.machine].matrix) or happens(line, 0.3):
            continue
        options[place] = row - as_int(staffing.ways[plant.options[row].choice].is_waiting)
        while is_oven and way < 0 and joins(plant, staffing, line, target):
            target -= 1
        while is_oven and way > 0 and joins(plant, staffing, line, target + 1):
            target += 1
        if is_oven and way > 0:
            options[place] += 1
        elif is_oven and not waits(plant, staffing, line, target):
            options[target] += 1
        drag(plant, line, place, target, as_int(1))
        line.tally[0].effort += 2 * passed
        return min(place, target), max(place, target)
    line.tally[0].effort += 2 * passed
    return as_int(UNCHANGED), as_int(UNCHANGED)


@inner
def _is_kin(plant: Plant, number: int, other: int) -> bool:
    job, found = plant.jobs[number], number == other
    for row in range(job.first_parent, job.end_child):
        found |= plant.relatives[row] == other
    return found


@inner
def _in_place_of(plant: Plant, staffing: Staffing, row: int, other: int) -> int:
    """The option with which a step takes over another's machine, and its part in a load."""
    option, wanted = plant.options[row], plant.options[other]
    found = as_int(row) if option.machine == wanted.machine else option_on(plant, option.step, wanted.machine)
    if found == NONE:
        return found
    is_waiting = staffing.ways[plant.options[found].choice].is_waiting
    return found - as_int(is_waiting) + as_int(staffing.ways[wanted.choice].is_waiting)


@routine
def swap(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step and one near it take each other's places and machines, which works in a full load too."""
    options, way = line.trial.options, 1 if happens(line, 0.5) else -1
    own = plant.options[options[place]]
    step, mark, target = plant.steps[own.step], new_mark(line), place + way
    while 0 <= target < line.tally[0].count:
        other = plant.options[options[target]]
        its = plant.steps[other.step]
        line.tally[0].effort += 6
        if _is_kin(plant, step.job, its.job):
            break
        is_oven = staffing.ways[other.choice].capacity > 0
        is_apart = line.kept.booked[its.slot].start != line.kept.booked[step.slot].start
        if line.marks[job_head(plant, its.job)] != mark and (
            not is_oven or (is_apart and its.family == step.family)
        ):
            mine = _in_place_of(plant, staffing, options[place], options[target])
            theirs = _in_place_of(plant, staffing, options[target], options[place]) if mine != NONE else NONE
            if theirs != NONE and happens(line, 0.6):
                options[place], options[target] = theirs, mine
                return min(place, target), max(place, target)
        job = plant.jobs[its.job]
        line.marks[job_head(plant, its.job)] = mark
        for row in range(job.first_parent, job.end_child):
            line.marks[job_head(plant, plant.relatives[row])] = mark
        target += way
    return as_int(UNCHANGED), as_int(UNCHANGED)


@routine
def restore(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step goes back to the machine, the operator and the turn that the earlier schedule gave it."""
    options, number = line.trial.options, plant.options[line.trial.options[place]].step
    step, operator, found = plant.steps[number], staffing.earlier_operators[number], as_int(NONE)
    for row in range(step.first_option, step.end_option):
        way = staffing.ways[plant.options[row].choice]
        is_theirs = way.first_operator == operator and way.end_operator <= operator + 1
        if plant.options[row].rank != UNRANKED and is_theirs and not way.is_waiting:
            found = as_int(row)
    if found == NONE:
        return as_int(UNCHANGED), as_int(UNCHANGED)
    options[place], own, target = found, plant.options[found], place
    for other in range(line.tally[0].count):
        its = plant.options[options[other]]
        if its.machine == own.machine and its.rank != UNRANKED:
            if other < place and its.rank > own.rank:
                target = other
                break
            if other > place and its.rank < own.rank:
                target = other
    line.tally[0].effort += 2 * line.tally[0].count
    if target != place:
        drag(plant, line, place, target, as_int(1))
    return min(place, target), max(place, target)
