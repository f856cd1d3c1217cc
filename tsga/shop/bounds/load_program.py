"""The linear program that weighs the machines for the load bound. Importing this loads OR-Tools."""

import time
from collections import defaultdict
from datetime import timedelta

from ortools.math_opt.python import mathopt

from tsga.shop.bounds.demands import Demand

_WEIGHT_SCALE = 2**48
MOST_SECONDS = 3600.0  # the solver takes no infinite limit


def best_weights(
    sample: list[Demand], copies: float, idle: dict[str, int], unit: int, deadline: float
) -> dict[str, int]:
    """Minimise the makespan over shares of routes and of options. Each job stands for `copies` of it."""
    program = mathopt.Model()
    makespan = program.add_variable(lb=0)
    program.minimize(makespan)
    loads = {machine: program.add_linear_constraint(ub=-ticks / unit) for machine, ticks in idle.items()}
    for load in loads.values():
        load.set_coefficient(makespan, -1)
    for demand in sample:
        _share_out(program, loads, demand, copies, unit)
    seconds = min(MOST_SECONDS, deadline - time.monotonic())
    if seconds <= 0:
        return {}
    # Simplex takes several times as long where steps have many options.
    parameters = mathopt.SolveParameters(timedelta(seconds=seconds), lp_algorithm=mathopt.LPAlgorithm.BARRIER)
    result = mathopt.solve(program, mathopt.SolverType.HIGHS, params=parameters)
    if not result.has_dual_feasible_solution():
        return {}
    return {machine: round(abs(result.dual_values(row)) * _WEIGHT_SCALE) for machine, row in loads.items()}


def _share_out(
    program: mathopt.Model,
    loads: dict[str, mathopt.LinearConstraint],
    demand: Demand,
    copies: float,
    unit: int,
) -> None:
    whole_job = program.add_linear_constraint(lb=copies, ub=copies)  # its routes' shares add up to all of it
    for route in demand:
        share = program.add_variable(lb=0)
        whole_job.set_coefficient(share, 1)
        unavoidable: defaultdict[str, int] = defaultdict(int)
        for options in route:
            if len(options) == 1:
                unavoidable[options[0].machine] += options[0].ticks
                continue
            # Its options' shares add up to its route's.
            whole_step = program.add_linear_constraint(lb=0, ub=0)
            whole_step.set_coefficient(share, -1)
            for machine, ticks in options:
                part = program.add_variable(lb=0)
                whole_step.set_coefficient(part, 1)
                loads[machine].set_coefficient(part, ticks / unit)
        for machine, ticks in unavoidable.items():
            loads[machine].set_coefficient(share, ticks / unit)
