"""A step's choice of machine and helpers, while the line is timed."""

import math
from typing import Any

from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.editing import no_machine
from tsga.kernels.plant.tables import UNRANKED, Plant
from tsga.kernels.staffed.booking import await_job, await_means, find_times, fits_load
from tsga.kernels.staffed.tables import Line, Staffing

MOST_OPTIONS_TRIED = 64
THRIFT, NOISE = 3.0, 0.3  # the most that a choice weighs its work, and the most chance, in its own time


@inner
def free_by(plant: Plant, line: Line, option: Any, ready: int) -> int:
    if option.machine == no_machine(plant):
        return ready
    return max(ready, line.floor.machines[option.machine].free)


@routine
def decide(plant: Plant, staffing: Staffing, line: Line, place: int) -> None:
    """The step takes the option with which it ends about soonest, for about the least work."""
    step = plant.steps[plant.options[line.trial.options[place]].step]
    booked, count = line.trial.booked[step.slot], as_int(step.end_option) - as_int(step.first_option)
    least, thrift, noise = math.inf, THRIFT * uniform(line.random) ** 2, NOISE * uniform(line.random) ** 2
    turn = below(line.random, count)
    await_job(plant, line, step, booked)
    ready = booked.earliest
    for tried in range(min(count, MOST_OPTIONS_TRIED)):
        row = as_index(step.first_option + (turn + tried) % count)
        option = plant.options[row]
        way = staffing.ways[option.choice]
        if way.is_waiting or row == line.shunned[step.slot]:
            continue
        cost = noise * option.time * uniform(line.random) - line.tally[0].loyalty * (option.rank != UNRANKED)
        booked.earliest = ready
        if way.capacity and fits_load(plant, line, option, way, ready):
            cost += line.floor.machines[option.machine].free
        elif cost + free_by(plant, line, option, ready) + (1 + thrift) * option.time >= least:
            continue
        else:
            await_means(plant, line, option, way, booked)
            find_times(plant, staffing, line, way, option.time, step.is_unbroken, booked)
            cost += booked.end + thrift * (option.time + booked.gap)
        if cost < least:
            least, line.trial.options[place] = cost, row
        line.tally[0].effort += 10
    line.tally[0].effort += 4 * min(count, MOST_OPTIONS_TRIED)
