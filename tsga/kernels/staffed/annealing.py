"""Annealing over the moves of a line."""

import math

from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, kernel, routine
from tsga.kernels.plant.annealing import MOVE_EFFORT, Annealing
from tsga.kernels.plant.costs import TICKS_PER_LATE_JOB
from tsga.kernels.plant.plan import Prices, Snapshot
from tsga.kernels.plant.tables import COUNT, SUM, Plant
from tsga.kernels.staffed.loading import load, survey, take_snapshot
from tsga.kernels.staffed.moves import UNCHANGED, Edited, choose_anew, hop, join_family, move_job, shift
from tsga.kernels.staffed.tables import Line, Staffing
from tsga.kernels.staffed.timing import drop_trial, first_of_load, is_in_line, keep_trial, time_trial

HOP, SHIFT, CHOOSE, JOIN_FAMILY, MOVE_JOB = range(5)
HOPE = 6.0  # in typical steps: how much a move may yet be thought to gain, on average
SURVEY_GAP = 100  # effort, for each step

Standing = tuple[float, float, float, float]  # the value, the makespan, the work and the completions


@inner
def _pick(plant: Plant, line: Line, any_step: float) -> int:
    tally = line.tally[0]
    if tally.pressed and uniform(line.random) >= any_step:
        slot = line.pressed[below(line.random, tally.pressed)]
        if is_in_line(plant, line, slot):
            return as_int(line.kept.booked[slot].place)
    return min(tally.count - 1, tally.first + below(line.random, tally.end - tally.first))


@inner
def _make_move(
    plant: Plant, staffing: Staffing, line: Line, place: int, job: int, annealing: Annealing
) -> Edited:
    draw, kind = uniform(line.random), HOP
    while draw >= annealing.mix[kind]:
        kind += 1
    if kind == HOP:
        return hop(plant, staffing, line, place)
    if kind == SHIFT:
        return shift(plant, staffing, line, place)
    if kind == CHOOSE:
        return choose_anew(plant, staffing, line, place)
    if kind == JOIN_FAMILY:
        return join_family(plant, staffing, line, place)
    return move_job(plant, line, job, annealing.leanings.unit)


@inner
def _try_move(plant: Plant, staffing: Staffing, line: Line, prices: Prices, annealing: Annealing) -> bool:
    """Whether a move was made and kept."""
    tally = line.tally[0]
    tally.move += 1
    tally.effort += MOVE_EFFORT
    place = _pick(plant, line, annealing.leanings.any_step)
    job = as_index(plant.steps[plant.options[line.kept.options[place]].step].job)
    first, last = _make_move(plant, staffing, line, place, job, annealing)
    if first == UNCHANGED:
        return False
    cooling = (annealing.last_heat / annealing.first_heat) ** (tally.effort / annealing.effort)
    limit = -annealing.first_heat * cooling * math.log(1 - uniform(line.random))
    hopeless = limit - HOPE * annealing.leanings.unit * math.log(1 - uniform(line.random))
    first = first_of_load(plant, staffing, line, first)
    if time_trial(plant, staffing, line, first, last, prices, hopeless) <= limit:
        keep_trial(plant, line, first)
        return True
    drop_trial(line, first, job)
    return False


@routine
def _keep_if_best(plant: Plant, line: Line, best: Snapshot, record: Standing) -> Standing:
    """For a line that has just been timed to its end."""
    value = makespan = work = completions = 0.0
    for number in range(len(plant.jobs)):
        job, over = plant.jobs[number], line.jobs[number].over
        makespan, work, completions = max(makespan, over), work + line.jobs[number].work, completions + over
        late = max(0, over - job.due)
        if plant.objective == SUM:
            value += job.weight * late
        elif plant.objective == COUNT:
            value += job.weight * TICKS_PER_LATE_JOB * (late > 0)
        else:
            value = max(value, late)
    line.tally[0].effort += len(plant.jobs)
    if (value, makespan, work, completions) >= record:
        return record
    take_snapshot(line, best)
    return value, makespan, work, completions


@kernel
def anneal_line(
    plant: Plant,
    staffing: Staffing,
    line: Line,
    current: Snapshot,
    best: Snapshot,
    prices: Prices,
    annealing: Annealing,
) -> int:
    """Go on from `current`, and leave in it where the walk ends. Gives the number of moves tried."""
    load(plant, staffing, line, current, prices)
    survey(plant, staffing, line, prices, annealing.since, annealing.until)
    record = _keep_if_best(plant, line, best, (math.inf, 0.0, 0.0, 0.0))
    tally = line.tally[0]
    tally.effort, first_move, surveyed = 0, tally.move, 0
    while tally.effort < annealing.effort:
        if not _try_move(plant, staffing, line, prices, annealing):
            continue
        if tally.effort - surveyed > SURVEY_GAP * tally.count:
            survey(plant, staffing, line, prices, annealing.since, annealing.until)
            surveyed = tally.effort
        record = _keep_if_best(plant, line, best, record)
    take_snapshot(line, current)
    return tally.move - first_move
