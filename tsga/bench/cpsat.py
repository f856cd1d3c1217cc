"""One CP-SAT run that answers as `tsga solve --json` does: a schedule.csv, and a JSON object.

Use: python -m tsga.bench.cpsat PATH FOLDER SECONDS SEED WORKERS [OBJECTIVE]
"""

import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

from tsga.bench.staffed_model import StaffedModel, is_covered
from tsga.exact.solving import Limits, Question, minimise
from tsga.exact.workers import usable_workers
from tsga.formats.reading import read
from tsga.formats.schedules.schedule_file import schedule_csv
from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.schedule import Schedule


def solve(shop: Shop, seconds: float, seed: int, workers: int) -> tuple[Schedule | None, int, str]:
    """The schedule, the objective's bound in ticks, and the status. Building the model is not charged."""
    if shop.is_staffed:
        return _solve_staffed(shop, seconds, seed, workers)
    answer = minimise(shop, Question(), Limits(seconds), random_seed=seed, num_workers=workers)
    status = "none" if answer.schedule is None else "optimal" if answer.proved else "feasible"
    return answer.schedule, answer.bound or 0, status


def _solve_staffed(shop: Shop, seconds: float, seed: int, workers: int) -> tuple[Schedule | None, int, str]:
    if not is_covered(shop):
        return None, 0, "none"
    built, solver = StaffedModel(shop), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.random_seed = seconds, seed
    solver.parameters.num_workers = usable_workers(workers)
    status = solver.solve(built.model)
    if status not in (cp_model.FEASIBLE, cp_model.OPTIMAL):
        return None, 0, "none"
    if shop.plant.changeovers or shop.plant.objective != "makespan":
        return built.schedule(solver), 0, "feasible"
    bound = built.grain * round(solver.best_objective_bound)
    return built.schedule(solver), bound, "optimal" if status == cp_model.OPTIMAL else "feasible"


def main(path: str, folder: str, seconds: str, seed: str, workers: str, objective: str | None = None) -> None:
    shop = read(path)
    if objective is not None:
        shop = replace(shop, plant=replace(shop.plant, objective=objective))
    schedule, bound, status = solve(shop, float(seconds), int(seed), int(workers))
    timescale = shop.plant.timescale
    printed: dict[str, Any] = {
        "objective": shop.plant.objective,
        "value": None,
        "value_bound": timescale.number(bound),
        "makespan": None,
        "lower_bound": timescale.number(bound if shop.plant.objective == "makespan" else 0),
        "status": status,
    }
    if schedule is not None:
        Path(folder).mkdir()
        Path(folder, "schedule.csv").write_bytes(schedule_csv(schedule, timescale, shop.plant.helper_fields))
        score = score_of(shop, schedule)
        printed |= {"value": timescale.number(score.value), "makespan": timescale.number(score.makespan)}
    print(json.dumps(printed))


if __name__ == "__main__":
    main(*sys.argv[1:])
