"""For a while the line is one window of the schedule, so that a move costs the same in any size of plant."""

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.editing import job_head
from tsga.kernels.plant.plan import Prices, Snapshot
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.booking import book, clear_floor, slot_of
from tsga.kernels.staffed.loading import make_whole, time_all
from tsga.kernels.staffed.looking_back import Foresight, set_terms
from tsga.kernels.staffed.moves.dragging import new_mark
from tsga.kernels.staffed.tables import Line, Staffing


@inner
def between_loads(plant: Plant, staffing: Staffing, line: Line, place: int, end: int) -> int:
    """The first such place from this one on."""
    while 0 < place < end and staffing.ways[plant.options[line.kept.options[place]].choice].is_waiting:
        place += 1
    return place


@routine
def open_window(
    plant: Plant, staffing: Staffing, line: Line, prices: Prices, foresight: Foresight, first: int, end: int
) -> None:
    """Of a whole line that has just been timed."""
    tally, opening, options = line.tally[0], line.opening, line.kept.options
    set_terms(plant, staffing, line, prices, foresight, end)
    clear_floor(plant, line)
    for place in range(first):
        book(plant, staffing, line, line.kept.booked[slot_of(plant, options[place])])
    for machine in range(len(opening.machines)):
        opening.machines[machine] = line.floor.machines[machine]
    for helper in range(len(opening.helpers)):
        opening.helpers[helper] = line.floor.helpers[helper]
    mark, tally.members, tally.is_window = new_mark(line), 0, True
    for place in range(first, end):
        step = plant.options[options[place]].step
        number = plant.steps[step].job
        job, head = opening.jobs[number], job_head(plant, number)
        if line.marks[head] != mark:
            line.marks[head], line.members[tally.members] = mark, number
            tally.members += 1
            opening.jobs[number] = line.floor.jobs[number]
            job.first_step, job.steps_left = step, 0
            job.is_whole = job.last == NONE and not job.goes_on
        job.steps_left += 1
        line.trial.options[place - first] = options[place]
    tally.trial_count = end - first
    tally.effort += 5 * end
    time_all(plant, staffing, line, prices)


@routine
def close_window(
    plant: Plant, staffing: Staffing, line: Line, prices: Prices, whole: Snapshot, first: int, end: int
) -> int:
    """`whole` is the line before it was opened. Gives the number of steps that it has gained."""
    tally, options = line.tally[0], line.trial.options
    for place in range(tally.count):
        options[first + place] = line.kept.options[place]
    for place in range(first):
        options[place] = whole.options[place]
    gained, tally.trial_count = tally.count - (end - first), first + tally.count
    for option in whole.options[as_int(end) :]:
        if option != NONE:
            options[tally.trial_count] = option
            tally.trial_count += 1
    make_whole(staffing, line)
    time_all(plant, staffing, line, prices)
    return gained
