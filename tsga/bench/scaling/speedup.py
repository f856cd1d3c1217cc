"""Two workers against one, on the same work."""

import statistics

from tsga.bench.scaling.trial_run import finished_run, solved_early
from tsga.bench.tables import Table
from tsga.search.encoding import flatten
from tsga.search.fast.scales import is_large
from tsga.search.settings import Settings
from tsga.shop.model import Shop

ITERATIONS = 30
REPEATS = 3


def speedup(shop: Shop, iterations: int = ITERATIONS, repeats: int = REPEATS) -> Table:
    trajectories = 1 if is_large(flatten(shop)) else 2  # as on two cores by default
    timings: dict[int, list[tuple[float, float]]] = {1: [], 2: []}
    for _ in range(repeats):  # in turns, so that a drift in the machine's speed touches both alike
        for workers, found in timings.items():
            found.append(_timed(shop, iterations, trajectories, workers))
    spans = {workers: statistics.median(span for span, _ in found) for workers, found in timings.items()}
    rows = [
        [
            str(workers),
            f"{spans[workers]:.2f}",
            f"{spans[1] / spans[workers]:.2f}",
            f"{statistics.median(busy for _, busy in found):.2f}",
            f"{statistics.median(busy / span for span, busy in found) / workers:.1%}",
        ]
        for workers, found in timings.items()
    ]
    note = (
        f"{shop.name}, {iterations} iterations, from the first task's start to the last "
        f"one's end; median of {repeats}. If the kernels' seconds differ, the cores slow one another."
    )
    header = ["Workers", "Seconds", "Speed-up", "Seconds in the kernels", "Their share of the workers' time"]
    return Table("Two workers against one", header, rows, note)


def _timed(shop: Shop, iterations: int, trajectories: int, workers: int) -> tuple[float, float]:
    """The search's wall time, and the time that its tasks spent in the kernels."""
    settings = Settings(iterations=iterations, trajectories=trajectories, workers=workers, address="local")
    with finished_run(shop, settings) as run:
        tasks = run.evaluations(["seconds", "elapsed"]).to_pydict()
    if not tasks["seconds"]:
        raise solved_early(shop)
    began = min(end - seconds for end, seconds in zip(tasks["elapsed"], tasks["seconds"], strict=True))
    return max(tasks["elapsed"]) - began, sum(tasks["seconds"])
