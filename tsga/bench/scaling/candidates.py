"""What more cores would buy a large plant: the iterations that 16 tasks at once need, against 2."""

from statistics import mean

from tsga.bench.scaling.trial_run import finished_run, solved_early
from tsga.bench.tables import Table, number
from tsga.search.settings import FastSettings, Settings
from tsga.shop.model import Shop

FEW, MANY = 2, 16
ITERATIONS = 68  # the end of a cooling cycle, where the few are at their best
MARKS = (1 / 3, 0.6, 1.0)  # of the iterations
MANY_SHARE = 0.4  # of the iterations, which the many get


def candidates(shop: Shop, seeds: int, iterations: int = ITERATIONS) -> Table:
    """The means over the seeds are compared, since one run's value moves in leaps."""
    few = _mean_values(shop, FEW, iterations, seeds)
    many = _mean_values(shop, MANY, max(1, round(MANY_SHARE * iterations)), seeds)
    rows = []
    for mark in MARKS:
        value = few[max(0, round(mark * iterations) - 1)]
        slow, quick = _first_at(few, value), _first_at(many, value)
        ratio = f"{slow / quick:.1f}" if slow and quick else "-"
        rows.append([number(round(value)), str(slow), str(quick or f"over {len(many)}"), ratio])
    header = ["Value", f"Iterations of {FEW} tasks", f"Iterations of {MANY} tasks", "Ratio"]
    note = f"{shop.name}, one trajectory, tasks of equal effort; the mean value of seeds 1 to {seeds}."
    return Table(f"{MANY} tasks at once against {FEW}", header, rows, note)


def _mean_values(shop: Shop, tasks: int, iterations: int, seeds: int) -> list[float]:
    """The best so far, after each iteration."""
    runs = []
    for seed in range(1, seeds + 1):
        fast = FastSettings(neighbours=tasks)
        settings = Settings(seed=seed, iterations=iterations, trajectories=1, address="local", fast=fast)
        with finished_run(shop, settings) as run:
            runs.append(run.steps(["best_value"])["best_value"].to_pylist())
        if len(runs[-1]) < iterations:
            raise solved_early(shop)
    return [mean(values) for values in zip(*runs, strict=True)]


def _first_at(values: list[float], goal: float) -> int | None:
    return next((iteration for iteration, value in enumerate(values, 1) if value <= goal), None)
