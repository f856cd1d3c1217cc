"""One CP-SAT run that answers as `tsga solve --json` does: a schedule.csv, and a JSON object.

Use: python -m tsga.bench.cpsat FILE FOLDER SECONDS SEED WORKERS
"""

import json
import sys
from pathlib import Path

from ortools.sat.python import cp_model

from tsga.bench.cpsat_model import CpSatModel
from tsga.formats.reading import read
from tsga.formats.schedules.schedule_file import schedule_csv
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.ticks import to_number

_STATUSES = {cp_model.OPTIMAL: "optimal", cp_model.FEASIBLE: "feasible", cp_model.UNKNOWN: "none"}


def solve(shop: Shop, seconds: float, seed: int, workers: int) -> tuple[Schedule | None, int, str]:
    """The schedule, the lower bound in ticks, and the status. Building the model is not charged to it."""
    built = CpSatModel(shop)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.random_seed = seed
    solver.parameters.num_workers = workers
    status = solver.solve(built.model)
    if status not in _STATUSES:
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}: {solver.solution_info()}")
    schedule = None if status == cp_model.UNKNOWN else built.schedule(solver)
    return schedule, round(solver.best_objective_bound) * built.grain, _STATUSES[status]


def main(file: str, folder: str, seconds: str, seed: str, workers: str) -> None:
    schedule, bound, status = solve(read(file), float(seconds), int(seed), int(workers))
    if schedule is not None:
        Path(folder).mkdir()
        Path(folder, "schedule.csv").write_bytes(schedule_csv(schedule))
    makespan = None if schedule is None else to_number(schedule.makespan)
    print(json.dumps({"makespan": makespan, "lower_bound": to_number(bound), "status": status}))


if __name__ == "__main__":
    main(*sys.argv[1:])
