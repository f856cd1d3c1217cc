"""Annealing over the moves, each timed exactly."""

import math
from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NONE
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, inner, kernel, routine
from tsga.kernels.plant.costs import Standing, standing, value_and_ends
from tsga.kernels.plant.editing import begin_move, is_slot, undo
from tsga.kernels.plant.job_moves import move_job, resequence, swap_jobs, transfer
from tsga.kernels.plant.leanings import Leanings, happens
from tsga.kernels.plant.loading import load, take_snapshot
from tsga.kernels.plant.machine_moves import hop, hop_families, overtake
from tsga.kernels.plant.plan import Plan, Prices, Snapshot
from tsga.kernels.plant.pressure import survey
from tsga.kernels.plant.restoring import restore
from tsga.kernels.plant.tables import Plant
from tsga.kernels.plant.timing import settle

# Those up to SWAP_JOBS begin with a step that waits for its machine.
HOP, HOP_FAMILIES, OVERTAKE, SWAP_JOBS, TRANSFER, MOVE_JOB, RESEQUENCE, RESTORE = range(8)
MOVE_EFFORT = 60


class Annealing(NamedTuple):
    effort: int
    first_heat: float
    last_heat: float
    since: int  # moves begin with the steps that end between these moments
    until: int
    mix: np.ndarray  # by kind of move: the chance of it or of a kind before it
    leanings: Leanings
    keeps_best: bool  # a zone cannot tell what is best for the whole


@inner
def _pick(plant: Plant, plan: Plan, kind: int, leanings: Leanings) -> int:
    tally = plan.tally[0]
    if tally.listed == 0:
        return as_index(NONE)
    if tally.pressed == 0 or kind == RESTORE or happens(plan, leanings.any_step):
        return plan.listed[below(plan.random, tally.listed)]
    if kind <= SWAP_JOBS and tally.blocked:
        return plan.blocked[below(plan.random, tally.blocked)]
    return plan.pressed[below(plan.random, tally.pressed)]


@inner
def _make_move(plant: Plant, plan: Plan, mix: np.ndarray, leanings: Leanings) -> None:
    draw, kind = uniform(plan.random), HOP
    while draw >= mix[kind]:
        kind += 1
    number = _pick(plant, plan, kind, leanings)
    node = plan.nodes[number]
    if node.step == NONE or (kind <= SWAP_JOBS and not is_slot(plant, node.previous)):
        return
    if kind == HOP:
        hop(plant, plan, number, leanings)
    elif kind == HOP_FAMILIES:
        hop_families(plant, plan, number)
    elif kind == OVERTAKE:
        overtake(plant, plan, number, leanings)
    elif kind == SWAP_JOBS:
        swap_jobs(plant, plan, number, leanings)
    elif kind == TRANSFER:
        transfer(plant, plan, number, leanings)
    elif kind == MOVE_JOB:
        move_job(plant, plan, number, leanings)
    elif kind == RESEQUENCE:
        resequence(plant, plan, number, leanings)
    else:
        restore(plant, plan, number, leanings)


@inner
def _try_move(plant: Plant, plan: Plan, prices: Prices, annealing: Annealing) -> bool:
    """Whether a move was made and kept."""
    tally = plan.tally[0]
    begin_move(plan)
    tally.effort += MOVE_EFFORT
    _make_move(plant, plan, annealing.mix, annealing.leanings)
    if tally.saved == 0:
        return False
    cooling = (annealing.last_heat / annealing.first_heat) ** (tally.effort / annealing.effort)
    limit = -annealing.first_heat * cooling * math.log(1 - uniform(plan.random))
    if settle(plant, plan, prices, limit) <= limit:
        return True
    undo(plan)
    return False


@routine
def _keep_if_best(plant: Plant, plan: Plan, best: Snapshot, record: Standing) -> Standing:
    now = standing(plant, plan)
    if now >= record:
        return record
    take_snapshot(plant, plan, best)
    return now


@kernel
def anneal(
    plant: Plant, plan: Plan, current: Snapshot, best: Snapshot, prices: Prices, annealing: Annealing
) -> int:
    """Go on from `current`, and leave in it where the walk ends. Gives the number of moves tried."""
    load(plant, plan, current, prices)
    survey(plant, plan, prices, annealing.since, annealing.until)
    record = _keep_if_best(plant, plan, best, (math.inf, 0.0, 0.0, 0.0, 0.0, 0.0))
    tally, size = plan.tally[0], len(plan.order)
    tally.effort, first_move = 0, tally.move
    surveyed = judged = 0
    while tally.effort < annealing.effort:
        if not _try_move(plant, plan, prices, annealing):
            continue
        # In a large plant nearly every gain is a record, and copying each would cost more than finding it.
        is_due = annealing.keeps_best and tally.effort - judged > size * size // 32
        if is_due and (record[0] > 0 or value_and_ends(plant, plan)[0] <= record[1]):
            record, judged = _keep_if_best(plant, plan, best, record), tally.effort
        if tally.effort - surveyed > annealing.leanings.survey_gap * size:
            survey(plant, plan, prices, annealing.since, annealing.until)
            surveyed = tally.effort
    _keep_if_best(plant, plan, best, record)
    take_snapshot(plant, plan, current)
    return tally.move - first_move
