"""The optimum of a small shop, proved by CP-SAT on the plainest model. Shares nothing with tsga's code."""

from collections import defaultdict
from functools import cache
from math import gcd

from ortools.sat.python import cp_model


@cache
def proved_optimum(shop):
    """In ticks."""
    durations = [ticks for step in shop.operations() for _, ticks in step.options]
    grain = gcd(*durations) or 1
    horizon = sum(durations) // grain
    model = cp_model.CpModel()
    makespan = model.new_int_var(0, horizon, "")
    intervals, loads = defaultdict(list), defaultdict(int)
    for job in shop.jobs:
        taken = [model.new_bool_var("") for _ in job.routes]
        model.add_exactly_one(taken)
        for route, is_taken in zip(job.routes, taken, strict=True):
            end = 0
            for step in route.operations:
                start = model.new_int_var(0, horizon, "")
                model.add(start >= end)
                chosen = [model.new_bool_var("") for _ in step.options]
                model.add(sum(chosen) == is_taken)
                end = start
                for (machine, ticks), is_chosen in zip(step.options, chosen, strict=True):
                    if size := ticks // grain:  # a step of zero length does not wait for its machine
                        interval = model.new_optional_fixed_size_interval_var(start, size, is_chosen, "")
                        intervals[machine].append(interval)
                        loads[machine] += size * is_chosen
                        end = end + size * is_chosen
            model.add(makespan >= end)
    for machine, load in loads.items():
        model.add_no_overlap(intervals[machine])
        model.add(makespan >= load)
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = 300
    # Bisect the makespan: over millionths of a unit, small improvements would take for ever.
    solver.parameters.binary_search_num_conflicts = 1000
    assert solver.solve(model) == cp_model.OPTIMAL, "the shop is too large for the oracle"
    return solver.value(makespan) * grain
