"""A plain shop's first schedules."""

from collections.abc import Iterator

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.loads import Loads
from tsga.kernels.dispatch.dispatching import Rule
from tsga.search.fast.plain.breeding import breed
from tsga.search.fast.plain.cold_start import dispatched, is_packable, packed, varied
from tsga.search.fast.plain.load_balance import even_out, on_fastest_machines
from tsga.search.fast.plain.memetic_ga import BALANCING_SHARE
from tsga.search.fast.scales import is_large, machine_loads, mean_time
from tsga.search.messages import Solution

# Rules that suit long jobs, many short jobs, and a few bottlenecks.
RIVAL_RULES = (
    Rule(job_work_left=0.02),
    Rule(1.0, 1.0, 0.001, 0.001, 0.001, 0.001),
    Rule(job_work_left=0.3, next_work_left=0.2),
)
# Where machines are busier, this rule dispatches well too, but leaves less for the search to gain.
FORESEEING_RULE = Rule(0.15, 1.0, 0.001, 0.001, 0.001, 0.001, foresight=0.35)
MOSTLY_IDLE_LOAD = 1 / 3  # of the makespan
MOST_RULES_TRIED = 200
OPERATIONS_DISPATCHED = 10**6  # in all, while trying rules


def plain_openings(arrays: ShopArrays, effort: int, stream: np.random.Generator) -> Iterator[Solution]:
    loads = on_fastest_machines(arrays, np.zeros_like(arrays.route_counts))
    even_out(arrays, loads, 2 * mean_time(arrays), int(BALANCING_SHARE * effort), stream)
    rule, best = Rule(), dispatched(arrays, loads, Rule(), stream)
    yield best
    if is_large(arrays):  # where the search can change little of the first schedule
        rule, best = _tune_rule(arrays, loads, best, stream)
        yield best
        if is_packable(arrays, loads):
            best = min(best, packed(arrays, loads, rule, stream), key=lambda solution: solution.makespan)
            yield best
    yield breed(arrays, best.routes, best.options, effort, stream)[0]


def _tune_rule(
    arrays: ShopArrays, loads: Loads, best: Solution, stream: np.random.Generator
) -> tuple[Rule, Solution]:
    """Climb from the default rule, whose schedule is given."""
    is_idle = (
        machine_loads(arrays, best.options).mean() * arrays.step_ticks < MOSTLY_IDLE_LOAD * best.makespan
    )
    best_rule, rivals = Rule(), (*RIVAL_RULES, FORESEEING_RULE) if is_idle else RIVAL_RULES
    for attempt in range(min(MOST_RULES_TRIED, OPERATIONS_DISPATCHED // arrays.schedule_size)):
        if best.makespan <= arrays.lower_bound * arrays.step_ticks:
            break
        rule = rivals[attempt] if attempt < len(rivals) else varied(best_rule, stream)
        solution = dispatched(arrays, loads, rule, stream)
        if solution.makespan < best.makespan:
            best_rule, best = rule, solution
    return best_rule, best
