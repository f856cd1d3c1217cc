"""Reordering the trial line, so that every step stays after those that it needs."""

from tsga.kernels.chance import uniform
from tsga.kernels.compiled import inner, routine
from tsga.kernels.plant.editing import job_head, machine_head, no_machine
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.tables import Line


@inner
def happens(line: Line, chance: float) -> bool:
    return uniform(line.random) < chance


@inner
def new_mark(line: Line) -> int:
    line.tally[0].mark += 1
    return line.tally[0].mark


@routine
def drag(plant: Plant, line: Line, origin: int, target: int, count: int) -> None:
    """So many steps from `origin` on go just past `target`, with all that must stay on their side."""
    options, mark, way = line.trial.options, new_mark(line), 1 if target > origin else -1
    own = plant.options[options[origin]].machine
    keeps_queues, by_needs = happens(line, 0.5), way < 0 and happens(line, 0.5)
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
