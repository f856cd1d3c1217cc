"""What more cores would buy: the makespan at equal iterations, by the number of trajectories."""

import statistics

import tsga
from tsga.bench.scaling.common import table
from tsga.shop.model import Shop


def trajectories(shops: list[Shop], counts: list[int], iterations: int, seeds: int) -> str:
    rows = [(shop.name, *(_makespans(shop, count, iterations, seeds) for count in counts)) for shop in shops]
    return f"Makespan after {iterations} iterations: the mean (and range) of {seeds} seeds.\n\n" + table(
        ["Shop", *(f"{count} trajectories" for count in counts)], rows
    )


def _makespans(shop: Shop, count: int, iterations: int, seeds: int) -> str:
    found = [
        tsga.solve(shop, iterations=iterations, trajectories=count, seed=seed).makespan
        for seed in range(1, seeds + 1)
    ]
    return f"{statistics.mean(found):.1f} ({min(found):g} to {max(found):g})"
