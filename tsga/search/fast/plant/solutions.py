"""From the kernels' snapshots to solutions, and from rough starts to snapshots."""

import numpy as np

from tsga.kernels.plant.loading import time_snapshot
from tsga.kernels.plant.plan import Plan, Prices, Snapshot, new_plan, new_snapshot
from tsga.kernels.plant.sequencing import delay_after_needs
from tsga.kernels.plant.tables import Plant
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.staffed.lines import appraised_line
from tsga.search.messages import Solution


def snapshot_of(arrays: PlantArrays, solution: Solution) -> Snapshot:
    return new_snapshot(arrays.plant, solution.routes, solution.options)


def solution_of(arrays: PlantArrays, plan: Plan, snapshot: Snapshot) -> Solution | None:
    """The snapshot, timed. None if a pinned step cannot start on time."""
    return appraised(arrays, plan, snapshot)[0]


def solution_of_draft(arrays: PlantArrays, draft: np.ndarray, otherwise: np.ndarray) -> Solution | None:
    """As `solution_of`. `otherwise` has the routes of the jobs with no step left."""
    snapshot = new_snapshot(arrays.plant, routes_of(arrays, draft, otherwise), draft)
    return solution_of(arrays, new_plan(arrays.plant, np.zeros(1, np.uint64)), snapshot)


def appraised(arrays: PlantArrays, plan: Plan, snapshot: Snapshot) -> tuple[Solution | None, float]:
    """And its cost, in which a tick past a pin counts as one of lateness."""
    if arrays.staffing:
        return appraised_line(arrays, snapshot)
    plant, starts = arrays.plant, np.zeros(len(snapshot.options), np.int64)
    pins_late, cost, changed, *_ = time_snapshot(plant, plan, snapshot, Prices(), starts)
    if pins_late:
        return None, cost + pins_late * float(plant.jobs["weight"].mean())
    used = np.flatnonzero(snapshot.options)
    used = used[np.argsort(starts[used], kind="stable")]
    options = snapshot.options[used].astype(np.int32)
    work = plant.options["time"][options][plant.options["machine"][options] < len(plant.machines) - 1]
    lasts = job_heads(plant, plan)["job_previous"]
    score = arrays.score(plan.timings["over"][lasts], int(work.sum()), int(changed))
    solution = Solution(score.makespan, snapshot.routes.astype(np.int32), options, starts[used], score)
    return solution, float(score.cost)


def load(plant: Plant, plan: Plan, snapshot: Snapshot, prices: Prices) -> None:
    time_snapshot(plant, plan, snapshot, prices, np.zeros(len(snapshot.options), np.int64))


def job_heads(plant: Plant, plan: Plan) -> np.ndarray:
    return plan.nodes[plant.first_job_node : plant.first_machine_node]


def in_order_of(
    arrays: PlantArrays, routes: np.ndarray, options: np.ndarray, moments: np.ndarray
) -> Snapshot:
    """The routes' options in the order of these moments, as far as each step's needs allow."""
    plant = arrays.plant
    slots = plant.steps["slot"][arrays.steps_of(options)]
    by_slot, turns = np.zeros(plant.first_job_node), np.zeros(plant.first_job_node, np.int64)
    by_slot[slots] = moments
    delay_after_needs(plant, np.array(arrays.job_order), routes.astype(np.int64), by_slot, turns)
    return new_snapshot(plant, routes, options[np.lexsort((turns[slots], by_slot[slots]))])
