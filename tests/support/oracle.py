"""The optimum of a small shop or plant, proved by CP-SAT."""

from collections import defaultdict
from functools import cache
from math import gcd

from ortools.sat.python import cp_model

from tsga.exact.solving import Limits, Question, minimise
from tsga.shop.objectives import Score, score_of


@cache
def proved_optimum(shop):
    """The least value of the shop's objective, in ticks."""
    return _plain_optimum(shop) if shop.is_plain else score_of(shop, best_schedule(shop, ("value",))).value


@cache
def best_schedule(shop, fields=Score._fields):
    """The least in each of these fields of a score in turn."""
    schedule, reached = None, {}
    for field in fields:
        answer = minimise(shop, Question(field, reached, schedule), Limits(seconds=300), num_workers=1)
        assert answer.proved, "the shop is too large for the oracle"
        assert answer.schedule is not None, "the shop has no schedule"
        schedule, reached = answer.schedule, {**reached, field: answer.bound}
    return schedule


def _plain_optimum(shop):
    """On the plainest model, which shares nothing with tsga's code."""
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
