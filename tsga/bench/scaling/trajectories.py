"""What more cores would buy: the makespan at equal iterations, by the number of trajectories."""

import statistics
from collections.abc import Sequence

import tsga
from tsga.bench.tables import Table
from tsga.shop.model import Shop

COUNTS = (2, 8, 32)
ITERATIONS = 20


def trajectories(
    shops: list[Shop], seeds: int, counts: Sequence[int] = COUNTS, iterations: int = ITERATIONS
) -> Table:
    rows = [[shop.name, *(_makespans(shop, count, iterations, seeds) for count in counts)] for shop in shops]
    header = ["Shop", *(f"{count} trajectories" for count in counts)]
    note = f"The mean, and the range, of seeds 1 to {seeds}."
    return Table(f"Makespan after {iterations} iterations", header, rows, note)


def _makespans(shop: Shop, count: int, iterations: int, seeds: int) -> str:
    found = [
        tsga.solve(shop, iterations=iterations, trajectories=count, seed=seed).makespan
        for seed in range(1, seeds + 1)
    ]
    return f"{statistics.mean(found):.1f} ({min(found):g} to {max(found):g})"
