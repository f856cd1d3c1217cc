"""The soonest that a new order can be complete: at no other's cost, and at any cost."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from tsga.errors import RunError
from tsga.kernels.plant.plan import new_plan
from tsga.search.encoding import flatten, to_schedule
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.mutations import reweighted
from tsga.search.fast.plant.solutions import snapshot_of, solution_of
from tsga.search.fast.plant.walking import Walk, Walker, search_prices
from tsga.search.fast.scales import task_effort
from tsga.search.limits import promised_limits
from tsga.search.messages import Solution
from tsga.shop.model import Shop
from tsga.shop.objectives import completions_of
from tsga.shop.replanning import carried_on
from tsga.shop.schedule import Schedule
from tsga.shop.verifier import violations


class Stage(NamedTuple):
    """A walk. The weights are on ticks past a limit; the others' are in proportion to their own."""

    order_weight: float
    others_weight: float
    effort: float  # of a task
    heat: float = 0.4


WALL = 1e4
# One squeezes the order in. The other puts it first, and then lets the others take back their time.
SQUEEZING = (Stage(20, 40, 0.5), Stage(20, WALL, 0.3), Stage(20, WALL, 0.4))
RUSHING = (Stage(1000, 1, 0.5), Stage(20, 10, 0.4), Stage(5, WALL, 0.3))
LAST_HEAT = 0.06


class Outcome(NamedTuple):
    completion: int  # of the order
    harm: int  # to the others
    changed: int
    solution: Solution


def promising_schedules(shop: Shop, order: str) -> tuple[Schedule, Schedule]:
    """For a settled shop whose earlier schedule lacks that order and its parts. Both are verified.

    In the first, no other order is later than both its due date and its plan. The effort is fixed.
    """
    limits = promised_limits(shop)
    asked = _with_limits_as_dates(shop, order, limits)
    arrays = flatten(asked)
    assert isinstance(arrays, PlantArrays) and arrays.carried_on is not None
    walks = _Walks(arrays, [job.name for job in shop.jobs].index(order))
    with ThreadPoolExecutor(2) as threads:
        squeezed, rushed = threads.map(walks.through, (SQUEEZING, RUSHING), (1, 2))
    outcomes = sorted([*squeezed, *rushed], key=lambda outcome: outcome[:3])
    harmless = next((outcome for outcome in outcomes if not outcome.harm), None)
    first = _verified(shop, to_schedule(asked, arrays, outcomes[0].solution))
    if harmless is outcomes[0]:
        return first, first
    # The kernels choose among a crew by themselves, so even their first schedule may delay someone.
    gentle = _verified(shop, to_schedule(asked, arrays, harmless.solution) if harmless else carried_on(asked))
    if any(end > limits.get(job, end) for job, end in completions_of(shop, gentle).items()):
        raise RunError("No place was found for the order that delays no other.")
    return gentle, first


def _with_limits_as_dates(shop: Shop, order: str, limits: dict[str, int]) -> Shop:
    jobs = tuple(
        job._replace(due=0, weight=Fraction(1))
        if job.name == order
        else job._replace(due=limits.get(job.name), weight=max(job.weight, Fraction(1, 1000)))
        for job in shop.jobs
    )
    return replace(shop, jobs=jobs, plant=replace(shop.plant, objective="tardiness"))


def _verified(shop: Shop, schedule: Schedule) -> Schedule:
    if faults := violations(shop, schedule):
        raise RunError(f"A schedule failed verification, which is a fault in tsga. {faults[0]}")
    return schedule


class _Walks:
    def __init__(self, arrays: PlantArrays, order: int) -> None:
        self._arrays = arrays.read_only()
        self._is_order = np.arange(len(arrays.weights)) == order

    def through(self, stages: tuple[Stage, ...], seed: int) -> list[Outcome]:
        """From the plan with the order in its gaps. Each walk goes on from the best of the one before."""
        arrays, start = self._arrays, self._arrays.carried_on
        assert start is not None
        walker, outcomes = Walker(arrays, np.random.default_rng(seed)), [self._outcome(start)]
        prices, mean_weight = (
            search_prices(arrays, 0)._replace(lateness=1.0),
            arrays.plant.jobs["weight"].mean(),
        )
        prices = prices._replace(pin=1000 * WALL)
        for stage in stages:
            factors = np.where(self._is_order, stage.order_weight, stage.others_weight / mean_weight)
            weighted = arrays._replace(plant=reweighted(arrays.plant, factors))
            walk = Walk(task_effort(arrays, stage.effort), stage.heat, LAST_HEAT)
            best = walker.wander(snapshot_of(arrays, start), prices, walk, weighted)
            if found := solution_of(arrays, new_plan(arrays.plant, np.zeros(1, np.uint64)), best):
                outcomes.append(self._outcome(found))
            start = found or start
            if stage.others_weight == WALL and outcomes[-1].harm:
                start = min(outcomes, key=lambda outcome: (outcome.harm, outcome.completion)).solution
        return outcomes

    def _outcome(self, solution: Solution) -> Outcome:
        arrays = self._arrays
        plan, alone = new_plan(arrays.plant, np.zeros(1, np.uint64)), arrays.weights * self._is_order
        own = solution_of(arrays._replace(weights=alone), plan, snapshot_of(arrays, solution))
        assert own is not None and solution.score is not None
        return Outcome(own.value, solution.value - own.value, solution.score.changed, solution)
