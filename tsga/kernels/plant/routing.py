"""What the dispatcher knows beforehand: each job's route, and what lies ahead of each step."""

import math
from typing import Any

import numpy as np

from tsga.kernels.chance import uniform
from tsga.kernels.compiled import inner, kernel
from tsga.kernels.plant.editing import no_machine
from tsga.kernels.plant.tables import Plant

PASSES = 3
# Even an idle machine's time is worth this share of an average one's, since the job has to sit through it.
LEAST_PRICE = 0.2


@inner
def _cheapest(plant: Plant, step: Any, prices: np.ndarray) -> Any:
    cheapest = plant.options[step.first_option]
    for option in plant.options[step.first_option + 1 : step.end_option]:
        if option.time * prices[option.machine] < cheapest.time * prices[cheapest.machine]:
            cheapest = option
    return cheapest


@kernel
def choose_routes(
    plant: Plant,
    open_shares: np.ndarray,
    crowding: float,
    noise: float,
    random: np.ndarray,
    routes: np.ndarray,
    prices: np.ndarray,
) -> None:
    """Give each job in turn its cheapest route, where a machine's price grows with its load so far."""
    loads, total = np.zeros(len(plant.machines)), 1.0
    for _ in range(PASSES):
        for number in range(len(plant.jobs)):
            job, least = plant.jobs[number], math.inf
            for row in range(job.first_route, job.end_route):
                route, cost = plant.routes[row], 0.0
                for step in plant.steps[route.first_step : route.end_step]:
                    option = _cheapest(plant, step, prices)
                    cost += option.time * prices[option.machine] + LEAST_PRICE * step.wait
                cost *= 1 + noise * uniform(random)
                if route.is_allowed and cost < least:
                    least, routes[number] = cost, row - job.first_route
            route = plant.routes[job.first_route + routes[number]]
            for step in plant.steps[route.first_step : route.end_step]:
                option = _cheapest(plant, step, prices)
                if option.machine != no_machine(plant):
                    loads[option.machine] += option.time / open_shares[option.machine]
                    total += option.time / open_shares[option.machine]
            if number % (1 + len(plant.jobs) // 64) == 0:
                for machine in range(len(loads)):
                    prices[machine] = LEAST_PRICE + (loads[machine] * len(loads) / total) ** crowding


@kernel
def look_ahead(
    plant: Plant,
    job_order: np.ndarray,
    routes: np.ndarray,
    costs: np.ndarray,
    lengths: np.ndarray,
    weights: np.ndarray,
    costs_left: np.ndarray,
    latest: np.ndarray,
) -> None:
    """Fill the last three, by step. A job shares in the weight and due date of those that come after it."""
    for number in job_order[::-1]:
        job = plant.jobs[number]
        weight, cost, moment = job.weight, 0.0, float(job.due)
        for row in range(job.first_child, job.end_child):
            child = plant.jobs[plant.relatives[row]]
            first = plant.routes[child.first_route + routes[plant.relatives[row]]].first_step
            weight += 0.5 * weights[first] / (child.first_child - child.first_parent)
            moment = min(moment, latest[first])
        route = plant.routes[job.first_route + routes[number]]
        for step in range(route.end_step - 1, route.first_step - 1, -1):
            cost, moment = cost + costs[step], moment - lengths[step]
            weights[step], costs_left[step], latest[step] = weight, cost, moment
