"""The move that puts a job into the line again."""

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.editing import job_head
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.moves.carrying import UNCHANGED, Edited, exponential
from tsga.kernels.staffed.moves.dragging import happens, new_mark
from tsga.kernels.staffed.tables import Line
from tsga.kernels.staffed.timing import is_in_line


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
    """Its steps in the line go in again, sooner or later than they were, and perhaps on another route."""
    job, tally, kept, mark = plant.jobs[number], line.tally[0], line.kept, new_mark(line)
    share, rank = line.opening.jobs[number], below(line.random, as_int(job.end_route - job.first_route))
    if share.is_whole and plant.routes[job.first_route + rank].is_allowed and happens(line, 0.5):
        line.trial.routes[number] = rank
    route = plant.routes[job.first_route + line.trial.routes[number]]
    step, end_step, first_slot = as_int(route.first_step), as_int(route.end_step), job.first_slot
    if not share.is_whole:
        if route.is_free_order:
            return as_int(UNCHANGED), as_int(UNCHANGED)
        step, first_slot = as_int(share.first_step), plant.steps[share.first_step].slot
        end_step = step + share.steps_left
    chooses = line.trial.routes[number] != kept.routes[number] or happens(line, 0.5)
    for row in range(job.first_child, job.end_child):
        line.marks[job_head(plant, plant.relatives[row])] = mark
    shift = exponential(line, 3 * unit) * (1 if happens(line, 0.4) else -1)
    moment, stretch = kept.booked[first_slot].start + shift, 1 + exponential(line, 0.7)
    parts_end = _last_place_of_parts(plant, line, number)
    free, first, last = 0, tally.count, 0
    for place in range(tally.count + 1):
        row = kept.options[min(place, tally.count - 1)]
        other = plant.steps[plant.options[row].step]
        is_due = place == tally.count or line.marks[job_head(plant, other.job)] == mark
        while step < end_step and place > parts_end and (is_due or kept.booked[other.slot].start > moment):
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
    tally.effort += 5 * free
    return first, last
