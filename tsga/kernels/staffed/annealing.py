"""Annealing over the moves of a line."""

import math
from typing import NamedTuple

from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, kernel, routine
from tsga.kernels.plant.annealing import MOVE_EFFORT, Annealing
from tsga.kernels.plant.costs import Standing, value_with
from tsga.kernels.plant.plan import Prices, Snapshot
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.charges import total_charge
from tsga.kernels.staffed.loading import load, survey, take_snapshot, tidy
from tsga.kernels.staffed.looking_back import Foresight
from tsga.kernels.staffed.moves.carrying import UNCHANGED, Edited, hop, shift
from tsga.kernels.staffed.moves.choosing import choose_anew, join_family, restore, swap
from tsga.kernels.staffed.moves.dragging import happens
from tsga.kernels.staffed.moves.jobs import move_job
from tsga.kernels.staffed.tables import Line, Staffing
from tsga.kernels.staffed.timing import drop_trial, first_of_load, is_in_line, keep_trial, time_trial
from tsga.kernels.staffed.windows import between_loads, close_window, open_window

HOP, SHIFT, CHOOSE, JOIN_FAMILY, SWAP, MOVE_JOB, RESTORE = range(7)


class Pace(NamedTuple):
    """How a walk goes along a line."""

    first: int  # the places that it may change
    end: int
    window: int  # steps. A line that is not much longer is walked whole
    stay: int  # the effort spent in one window
    doubt: float  # in heats: by how much a window may turn out worse than it seemed
    hope: float  # in typical steps: how much a move may yet be thought to gain, on average
    repair: float  # the chance that one more step which a move holds up chooses anew
    foresight: Foresight


@inner
def _pick(plant: Plant, line: Line, any_step: float) -> int:
    tally = line.tally[0]
    if tally.pressed and uniform(line.random) >= any_step:
        slot = line.pressed[below(line.random, tally.pressed)]
        if is_in_line(plant, line, slot):
            return as_int(line.kept.booked[slot].place)
    return below(line.random, tally.count)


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
    if kind == SWAP:
        return swap(plant, staffing, line, place)
    if kind == RESTORE:
        return restore(plant, staffing, line, place)
    return move_job(plant, line, job, annealing.leanings.unit)


@inner
def _heat(line: Line, annealing: Annealing) -> float:
    cooling = annealing.last_heat / annealing.first_heat
    return annealing.first_heat * cooling ** (line.tally[0].effort / annealing.effort)


@inner
def _try_move(
    plant: Plant, staffing: Staffing, line: Line, prices: Prices, annealing: Annealing, pace: Pace
) -> bool:
    """Whether a move was made and kept."""
    tally = line.tally[0]
    tally.move, tally.repairs = tally.move + 1, 0
    tally.effort += MOVE_EFFORT
    place = _pick(plant, line, annealing.leanings.any_step)
    job = as_index(plant.steps[plant.options[line.kept.options[place]].step].job)
    first, last = _make_move(plant, staffing, line, place, job, annealing)
    if first == UNCHANGED:
        return False
    while happens(line, pace.repair):
        tally.repairs += 1
    tally.loyalty = 2 * prices.change * uniform(line.random)
    limit = -_heat(line, annealing) * math.log(1 - uniform(line.random))
    hopeless = limit - pace.hope * annealing.leanings.unit * math.log(1 - uniform(line.random))
    first = first_of_load(plant, staffing, line, first)
    if time_trial(plant, staffing, line, first, last, prices, hopeless) <= limit:
        keep_trial(plant, line, first)
        return True
    drop_trial(line, first, job)
    return False


@routine
def _keep_if_best(plant: Plant, line: Line, best: Snapshot, record: Standing) -> Standing:
    """For a whole line that has just been timed to its end."""
    pins_late = value = makespan = work = completions = 0.0
    changed = float(plant.earlier_steps)
    for number in range(len(plant.jobs)):
        job = line.floor.jobs[number]
        value = value_with(plant, value, plant.jobs[number], job.over)
        makespan, work, completions = max(makespan, job.over), work + job.work, completions + job.over
        pins_late, changed = pins_late + job.past_pins, changed - job.kept
    line.tally[0].effort += 2 * len(plant.jobs)
    now = pins_late, value + plant.change_cost * changed, changed, makespan, work, completions
    if now >= record:
        return record
    take_snapshot(line, best)
    return now


@routine
def _walk(
    plant: Plant,
    staffing: Staffing,
    line: Line,
    prices: Prices,
    annealing: Annealing,
    pace: Pace,
    until: int,
    best: Snapshot,
    record: Standing,
) -> Standing:
    """Until that much effort has been spent."""
    tally = line.tally[0]
    survey(plant, staffing, line, prices)
    surveyed = tally.effort
    while tally.effort < until:
        if not _try_move(plant, staffing, line, prices, annealing, pace):
            continue
        if tally.effort - surveyed > annealing.leanings.survey_gap * tally.count:
            survey(plant, staffing, line, prices)
            surveyed = tally.effort
        if not tally.is_window:
            record = _keep_if_best(plant, line, best, record)
    return record


@inner
def _draw_window(plant: Plant, staffing: Staffing, line: Line, pace: Pace, end: int) -> tuple[int, int]:
    size = int(pace.window * (0.6 + 0.8 * uniform(line.random)))
    middle = pace.first + below(line.random, end - pace.first)
    first = max(pace.first, min(middle - size // 2, end - size))
    if first > pace.first:
        first = between_loads(plant, staffing, line, first, end - 1)
    return first, between_loads(plant, staffing, line, min(end, first + size), end)


@kernel
def anneal_line(
    plant: Plant,
    staffing: Staffing,
    line: Line,
    current: Snapshot,
    best: Snapshot,
    prices: Prices,
    annealing: Annealing,
    pace: Pace,
) -> int:
    """Go on from `current`, and leave in it where the walk ends. Gives the number of moves tried."""
    load(plant, staffing, line, current, prices)
    record = _keep_if_best(plant, line, best, (math.inf, 0.0, 0.0, 0.0, 0.0, 0.0))
    tally, end = line.tally[0], pace.end
    tally.effort, first_move = 0, tally.move
    is_whole = end - pace.first == tally.count and tally.count < 1.4 * pace.window
    while tally.effort < annealing.effort and end > pace.first:
        first, last, before, until = 0, 0, total_charge(line), annealing.effort
        if not is_whole:
            take_snapshot(line, current)
            first, last = _draw_window(plant, staffing, line, pace, end)
            open_window(plant, staffing, line, prices, pace.foresight, first, last)
            until = min(until, tally.effort + pace.stay)
        opened = total_charge(line)
        record = _walk(plant, staffing, line, prices, annealing, pace, until, best, record)
        if is_whole:
            break
        tidy(plant, staffing, line, prices)
        allowed = max(0.0, total_charge(line) - opened) + pace.doubt * _heat(line, annealing)
        gained = close_window(plant, staffing, line, prices, current, first, last)
        record = _keep_if_best(plant, line, best, record)
        if total_charge(line) - before > allowed:
            load(plant, staffing, line, current, prices)
        else:
            end += gained
    take_snapshot(line, current)
    return tally.move - first_move
