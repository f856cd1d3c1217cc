"""A trajectory's good solutions, kept apart from one another."""

from collections.abc import Iterable

import numpy as np

from tsga.search.encoding import Arrays
from tsga.search.messages import Solution


def machine_ranks(arrays: Arrays, solution: Solution) -> np.ndarray:
    """By option: its place in its machine's sequence, or -1 if it is not used."""
    machines = arrays.option_machine[solution.options]
    by_machine = np.argsort(machines, kind="stable")
    ranks = np.full(len(arrays.option_machine), -1, np.int32)
    ranks[solution.options[by_machine]] = np.arange(len(machines)) - np.searchsorted(
        machines[by_machine], machines[by_machine]
    )
    return ranks


def distance(ranks: np.ndarray, others: np.ndarray) -> int:
    """How far operations moved within their machines, plus a charge for each that only one solution has."""
    used, also_used = ranks >= 0, others >= 0
    return int(np.abs(ranks - others)[used & also_used].sum() + 2 * np.count_nonzero(used != also_used))


def survivors(arrays: Arrays, solutions: Iterable[Solution], size: int, spacing: float) -> list[Solution]:
    """The best solutions that stand more than `spacing` apart, best first; then the most distant others."""
    waiting = sorted(solutions, key=lambda solution: solution.rank)
    if size == 1:
        return waiting[:1]
    ranks = [machine_ranks(arrays, solution) for solution in waiting]
    nearest = np.full(len(waiting), np.inf)
    kept: list[Solution] = []
    while len(kept) < size and nearest.max() > 0:
        apart = np.flatnonzero(nearest > spacing)
        chosen = apart[0] if len(apart) else nearest.argmax()
        kept.append(waiting[chosen])
        nearest = np.minimum(nearest, [distance(ranks[chosen], others) for others in ranks])
    return kept


def mean_distance(arrays: Arrays, solutions: list[Solution]) -> float:
    ranks = [machine_ranks(arrays, solution) for solution in solutions]
    pairs = [distance(one, other) for place, one in enumerate(ranks) for other in ranks[:place]]
    return sum(pairs) / max(1, len(pairs))
