"""A plant's schedules from nothing: routes by load, then apparent-tardiness-cost dispatching."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.dispatching import OUTLOOK, PROGRESS, QUEUE, Floor, Rule, dispatch
from tsga.kernels.plant.plan import Snapshot, new_snapshot
from tsga.kernels.plant.routing import choose_routes, look_ahead
from tsga.kernels.plant.tables import GREATEST, INDEX, Plant
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.staffed.lines import dispatched_line
from tsga.search.streams import kernel_state


class Habits(NamedTuple):
    """How the dispatcher weighs things. Times count in mean steps."""

    slack: float = 0.1
    lead: float = 2.0  # how many times its work a job is expected to stay in the plant
    changeover: float = 2.0
    idling: float = 4.0
    time: float = 0.3
    work_left: float = 1.0
    weight: float = 1.0
    tolerance: float = 0.4  # the share by which a machine may be slower than the fastest
    crowding: float = 2.0  # the power of a machine's load that prices its time
    noise: float = 0.02


def varied(habits: Habits, stream: np.random.Generator, spread: float = 0.6) -> Habits:
    factors = stream.lognormal(0, spread, len(habits)) ** (stream.random(len(habits)) < 0.5)
    return Habits(*(np.array(habits) * factors).tolist())


def dispatched(arrays: PlantArrays, habits: Habits, stream: np.random.Generator) -> Snapshot:
    plant, random = arrays.plant, kernel_state(stream)
    routes, machine_prices = np.zeros(len(plant.jobs), np.int64), np.ones(len(plant.machines))
    shares = open_shares(plant, plant.machines["calendar"])
    choose_routes(plant, shares, min(8.0, habits.crowding), habits.noise, random, routes, machine_prices)
    unit = arrays.mean_time
    # For a sum one late job is as pressing as another; for the greatest lateness, the latest is.
    least_slack = -np.inf if plant.objective == GREATEST else 0.0
    rule = Rule(
        habits.slack / unit,
        least_slack,
        habits.changeover / unit,
        habits.idling / unit,
        habits.time / unit,
        habits.noise,
    )
    return dispatched_by(arrays, routes, _outlooks(arrays, habits, routes, machine_prices), rule, random)


def dispatched_by(
    arrays: PlantArrays, routes: np.ndarray, outlooks: np.ndarray, rule: Rule, random: np.ndarray
) -> Snapshot:
    if arrays.staffing:
        return dispatched_line(arrays, routes, outlooks, rule, random)
    plant = arrays.plant
    chosen = plant.routes[plant.jobs["first_route"] + routes]
    jobs = np.zeros(len(routes), PROGRESS)
    jobs["ready"], jobs["step"] = plant.jobs["ready"], chosen["first_step"]
    jobs["end_step"] = chosen["end_step"]
    jobs["parents_left"] = plant.jobs["first_child"] - plant.jobs["first_parent"]
    floor = Floor(_queues(arrays), np.zeros(len(plant.options), INDEX), jobs, outlooks)
    options = np.zeros(int((jobs["end_step"] - jobs["step"]).sum()), INDEX)
    dispatch(plant, floor, rule, random, options)
    return new_snapshot(plant, routes, options)


def slowest_options(least: np.ndarray, tolerance: float) -> np.ndarray:
    """By step: the longest time that a dispatcher accepts."""
    return (1 + tolerance) * least + 1


def open_shares(plant: Plant, numbers: np.ndarray) -> np.ndarray:
    calendars = plant.calendars[numbers]
    return np.where(
        calendars["period"] > 0, calendars["worked_in_period"] / np.maximum(1, calendars["period"]), 1.0
    )


def least_times(arrays: PlantArrays) -> np.ndarray:
    return np.minimum.reduceat(arrays.plant.options["time"], arrays.plant.steps["first_option"])


def _queues(arrays: PlantArrays) -> np.ndarray:
    machines = arrays.plant.machines
    queues = np.zeros(len(machines), QUEUE)
    room = np.bincount(arrays.plant.options["machine"], minlength=len(machines))
    queues["first"] = queues["end"] = np.cumsum(room) - room
    queues["free"], queues["family"], queues["soonest"] = machines["free"], machines["family"], NEVER
    return queues


def _outlooks(
    arrays: PlantArrays, habits: Habits, routes: np.ndarray, machine_prices: np.ndarray
) -> np.ndarray:
    plant = arrays.plant
    outlooks, least = np.zeros(len(plant.steps), OUTLOOK), least_times(arrays)
    outlooks["slowest"] = slowest_options(least, habits.tolerance)
    prices = np.minimum.reduceat(
        plant.options["time"] * machine_prices[plant.options["machine"]], plant.steps["first_option"]
    )
    lengths = habits.lead * least + plant.steps["wait"]
    weights, work_left, latest = (np.zeros(len(plant.steps)) for _ in range(3))
    look_ahead(plant, np.array(arrays.job_order), routes, prices, lengths, weights, work_left, latest)
    outlooks["latest"] = latest
    if plant.objective != GREATEST:
        outlooks["worth"] = habits.weight * np.log(weights + 1e-9) - habits.work_left * np.log(work_left + 1)
    return outlooks
