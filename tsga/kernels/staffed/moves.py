"""Edits of the trial line. Each gives the first and the last place that it has changed."""

import math

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.editing import job_head, machine_head, no_machine
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.booking import slot_of
from tsga.kernels.staffed.tables import Line, Staffing
from tsga.kernels.staffed.timing import is_in_line

Edited = tuple[int, int]
UNCHANGED = -1
MOST_PLACES_SEARCHED = 400  # for a step of the same family


@inner
def _happens(line: Line, chance: float) -> bool:
    return uniform(line.random) < chance


@inner
def _exponential(line: Line, mean: float) -> float:
    return -mean * math.log(1 - uniform(line.random))


@inner
def _waits(plant: Plant, staffing: Staffing, line: Line, place: int) -> bool:
    return staffing.ways[plant.options[line.trial.options[place]].choice].is_waiting


@inner
def _joins(plant: Plant, staffing: Staffing, line: Line, place: int) -> bool:
    """Whether the step there asks for the load of the one before it."""
    if not (0 < place < line.tally[0].count and _waits(plant, staffing, line, place)):
        return False
    options = line.trial.options
    return plant.options[options[place]].machine == plant.options[options[place - 1]].machine


@routine
def _drag(plant: Plant, line: Line, origin: int, target: int, count: int) -> None:
    """So many steps from `origin` on go just past `target`, with all that must stay on their side."""
    options, mark, way = line.trial.options, line.tally[0].move, 1 if target > origin else -1
    own = plant.options[options[origin]].machine
    keeps_queues, by_needs = _happens(line, 0.5), way < 0 and _happens(line, 0.5)
    dragged, free = 0, origin
    for place in range(origin, target + way, way):
        option = plant.options[options[place]]
        step, queue = plant.steps[option.step], machine_head(plant, option.machine)
        job, head = plant.jobs[step.job], job_head(plant, step.job)
        if dragged >= count and max(line.marks[head], line.marks[step.slot], line.marks[queue]) < mark:
            options[free], free = options[place], free + way
            continue
        line.spare[dragged], dragged = options[place], dragged + 1
        if by_needs:
            for row in range(step.first_need, step.end_need):
                line.marks[plant.needs[row]] = mark
        else:
            line.marks[head] = mark
        first, end = (job.first_parent, job.first_child) if way < 0 else (job.first_child, job.end_child)
        for row in range(first, end):
            line.marks[job_head(plant, plant.relatives[row])] = mark
        if keeps_queues and option.machine != own and option.machine != no_machine(plant):
            line.marks[queue] = mark
    for turn in range(dragged):
        options[free + way * turn] = line.spare[turn]
    line.tally[0].effort += 3 * abs(target - origin)


@routine
def _carry(plant: Plant, staffing: Staffing, line: Line, origin: int, target: int) -> Edited:
    """A step on an oven may go with its whole load."""
    first = last = origin
    if _happens(line, 0.5):
        while _joins(plant, staffing, line, first):
            first -= 1
        while _joins(plant, staffing, line, last + 1):
            last += 1
    while target < first and _joins(plant, staffing, line, target):
        target -= 1
    while last < target and _joins(plant, staffing, line, target + 1):
        target += 1
    if first <= target <= last:
        return as_int(UNCHANGED), as_int(UNCHANGED)
    _drag(plant, line, first if target > last else last, target, last - first + 1)
    return min(first, target), max(last, target)


@inner
def shift(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step passes about one step of each machine, either way."""
    distance = 1 + int(_exponential(line, 1.5 * len(plant.machines)))
    target = place + distance if _happens(line, 0.5) else place - distance
    return _carry(plant, staffing, line, place, min(max(0, target), line.tally[0].count - 1))


@inner
def hop(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step passes the one that it waits for, and perhaps a few more, or that one lets it pass."""
    booked = line.kept.booked[slot_of(plant, line.kept.options[place])]
    slot = booked.blocker if booked.blocker != NONE else booked.previous
    while is_in_line(plant, line, line.kept.booked[slot].previous) and _happens(line, 0.3):
        slot = line.kept.booked[slot].previous
    if not is_in_line(plant, line, slot):
        return as_int(UNCHANGED), as_int(UNCHANGED)
    other = as_int(line.kept.booked[slot].place)
    origin, target = (place, other) if _happens(line, 0.5) else (other, place)
    return _carry(plant, staffing, line, origin, target)


@inner
def choose_anew(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step takes another machine or crew, where it is or a little way off."""
    row = line.kept.options[place]
    step, way = plant.steps[plant.options[row].step], staffing.ways[plant.options[row].choice]
    if step.end_option - step.first_option < 2:
        return as_int(UNCHANGED), as_int(UNCHANGED)
    line.trial.options[place] = as_int(row) - as_int(way.is_waiting)
    line.undecided[step.slot], line.shunned[step.slot] = line.tally[0].move, line.trial.options[place]
    if _happens(line, 0.1):  # an option that is never the soonest may still be the best
        line.undecided[step.slot] = 0
        line.trial.options[place] = step.first_option + below(
            line.random, as_int(step.end_option - step.first_option)
        )
    if _happens(line, 0.5):
        first, last = shift(plant, staffing, line, place)
        if first != UNCHANGED:
            return first, last
    return place, place


@inner
def _option_on(plant: Plant, step: int, machine: int) -> int:
    for row in range(plant.steps[step].first_option, plant.steps[step].end_option):
        if plant.options[row].machine == machine:
            return as_int(row)
    return as_int(NONE)


@routine
def join_family(plant: Plant, staffing: Staffing, line: Line, place: int) -> Edited:
    """The step goes next to one of its family: into its load, or to spare a changeover."""
    options, way, passed = line.trial.options, 1 if _happens(line, 0.5) else -1, 0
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
            else _option_on(plant, own.step, other.machine)
        )
        if row == NONE or not (is_oven or plant.machines[other.machine].matrix) or _happens(line, 0.3):
            continue
        options[place] = row - as_int(staffing.ways[plant.options[row].choice].is_waiting)
        while is_oven and way < 0 and _joins(plant, staffing, line, target):
            target -= 1
        while is_oven and way > 0 and _joins(plant, staffing, line, target + 1):
            target += 1
        if is_oven and way > 0:
            options[place] += 1
        elif is_oven and not _waits(plant, staffing, line, target):
            options[target] += 1
        _drag(plant, line, place, target, as_int(1))
        line.tally[0].effort += 2 * passed
        return min(place, target), max(place, target)
    line.tally[0].effort += 2 * passed
    return as_int(UNCHANGED), as_int(UNCHANGED)


@inner
def _last_place_of_parts(plant: Plant, line: Line, number: int) -> int:
    job, last = plant.jobs[number], -1
    for row in range(job.first_parent, job.first_child):
        part = plant.jobs[plant.relatives[row]]
        for slot in range(part.first_slot, part.end_slot):
            if is_in_line(plant, line, slot):
                last = max(last, as_int(line.kept.booked[slot].place))
    return last


@routine
def move_job(plant: Plant, line: Line, number: int, unit: float) -> Edited:
    """All its steps go in again, sooner or later than they were, and perhaps on another route."""
    job, tally, kept = plant.jobs[number], line.tally[0], line.kept
    rank = below(line.random, as_int(job.end_route - job.first_route))
    if plant.routes[job.first_route + rank].is_allowed and _happens(line, 0.5):
        line.trial.routes[number] = rank
    route = plant.routes[job.first_route + line.trial.routes[number]]
    chooses = line.trial.routes[number] != kept.routes[number] or _happens(line, 0.5)
    for row in range(job.first_child, job.end_child):
        line.marks[job_head(plant, plant.relatives[row])] = tally.move
    moment = kept.booked[job.first_slot].start + _exponential(line, 3 * unit) * (
        1 if _happens(line, 0.4) else -1
    )
    step, stretch, parts_end = (
        as_int(route.first_step),
        1 + _exponential(line, 0.7),
        _last_place_of_parts(plant, line, number),
    )
    free, first, last = 0, tally.count, 0
    for place in range(tally.count + 1):
        row = kept.options[min(place, tally.count - 1)]
        other = plant.steps[plant.options[row].step]
        is_due = place == tally.count or line.marks[job_head(plant, other.job)] == tally.move
        while (
            step < route.end_step and place > parts_end and (is_due or kept.booked[other.slot].start > moment)
        ):
            its = plant.steps[step]
            line.trial.options[free] = its.first_option if chooses else kept.booked[its.slot].option
            line.undecided[its.slot], line.shunned[its.slot] = tally.move * chooses, NONE
            moment = max(moment, kept.booked[other.slot].start - unit)
            moment += stretch * plant.options[line.trial.options[free]].time + its.wait
            first, last, free, step = min(first, free), free, free + 1, step + 1
        if place < tally.count and other.job != number:
            line.trial.options[free], free = row, free + 1
        elif place < tally.count:
            first, last = min(first, free), free
    tally.trial_count = free
    tally.effort += 3 * free
    return first, last
