"""Dispatching and timing such a plant's snapshots."""

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.dispatching import Rule
from tsga.kernels.plant.plan import Prices, Snapshot, new_snapshot
from tsga.kernels.plant.tables import UNPINNED, UNRANKED
from tsga.kernels.staffed.dispatching import TURN, dispatch_line
from tsga.kernels.staffed.loading import time_line
from tsga.kernels.staffed.tables import Line, new_line
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.messages import Solution
from tsga.shop.changes import out_of_turn


def line_of(arrays: PlantArrays, random: np.ndarray) -> Line:
    assert arrays.staffing is not None
    return new_line(arrays.plant, arrays.staffing, random)


def timed(arrays: PlantArrays, snapshot: Snapshot, *, tidies: bool) -> Line:
    """Tidied, its options stand about in the order of their starts."""
    assert arrays.staffing is not None
    line = line_of(arrays, np.zeros(1, np.uint64))
    time_line(arrays.plant, arrays.staffing, line, snapshot, Prices(), tidies)
    return line


def steps_in(arrays: PlantArrays, line: Line) -> tuple[np.ndarray, np.ndarray]:
    """Its options, and how each is booked."""
    options = line.kept.options[: line.tally["count"][0]].astype(np.int32)
    return options, line.kept.booked[arrays.plant.steps["slot"][arrays.steps_of(options)]]


def appraised_line(arrays: PlantArrays, snapshot: Snapshot) -> tuple[Solution | None, float]:
    """As `appraised`."""
    line = timed(arrays, snapshot, tidies=True)
    (options, booked), jobs = steps_in(arrays, line), line.floor.jobs
    score = arrays.score(jobs["over"], int(jobs["work"].sum()), _changes(arrays, options, booked))
    if past_pins := int(jobs["past_pins"].sum()):
        return None, score.cost + past_pins * float(arrays.plant.jobs["weight"].mean())
    starts = booked["start"].copy()
    return Solution(score.makespan, snapshot.routes.astype(np.int32), options, starts, score), float(
        score.cost
    )


def dispatched_line(
    arrays: PlantArrays, routes: np.ndarray, outlooks: np.ndarray, rule: Rule, random: np.ndarray
) -> Snapshot:
    assert arrays.staffing is not None
    plant, line, turns = arrays.plant, line_of(arrays, random), np.zeros(len(routes), TURN)
    held = _up_to_the_last_pin(arrays)
    line.trial.routes[:] = routes = routes_of(arrays, held, routes)
    line.trial.options[: len(held)] = held
    line.tally["trial_count"] = len(held)
    turns["step"] = plant.routes["first_step"][plant.jobs["first_route"] + routes]
    turns["parents_left"] = plant.jobs["first_child"] - plant.jobs["first_parent"]
    turns["soonest"] = np.where(turns["parents_left"], NEVER, 0)
    dispatch_line(plant, arrays.staffing, line, turns, outlooks, rule)
    return new_snapshot(plant, routes, line.trial.options[: line.tally["trial_count"][0]])


def between_loads(arrays: PlantArrays, options: np.ndarray, place: int) -> int:
    """The first such place from this one on."""
    assert arrays.staffing is not None
    waits = arrays.staffing.ways["is_waiting"][arrays.plant.options["choice"][options[place:]]]
    return place + int(np.argmin(np.r_[waits, False])) if place else 0


def _up_to_the_last_pin(arrays: PlantArrays) -> np.ndarray:
    """Of the mend, which holds them. Nothing if it has steps out of their listed order, as `needs` allows."""
    if arrays.carried_on is None:
        return np.zeros(0, np.int32)
    plant, options = arrays.plant, arrays.carried_on.options
    pinned = np.flatnonzero(plant.steps["pin"][arrays.steps_of(options)] != UNPINNED)
    held = options[: between_loads(arrays, options, int(pinned.max(initial=-1)) + 1)]
    steps = arrays.steps_of(held[np.argsort(arrays.jobs_of(held), kind="stable")]).astype(np.int64)
    is_in_order = np.isin(steps, plant.routes["first_step"]) | (np.diff(steps, prepend=-1) == 1)
    return held if is_in_order.all() else held[:0]


def _changes(arrays: PlantArrays, options: np.ndarray, booked: np.ndarray) -> int:
    """Exactly, where the kernels only estimate them."""
    assert arrays.staffing is not None
    plant, rows = arrays.plant, arrays.plant.options[options]
    stayed = rows["rank"] != UNRANKED
    kept = stayed & (booked["operator"] == arrays.staffing.earlier_operators[rows["step"]])
    for machine in set(rows["machine"][stayed].tolist()) - {len(plant.machines) - 1}:
        own = np.flatnonzero(stayed & (rows["machine"] == machine))
        kept[own[out_of_turn(rows["rank"][own].tolist(), booked["start"][own].tolist())]] = False
    return plant.earlier_steps - int(kept.sum())
