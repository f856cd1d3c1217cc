"""A lower bound on the objective: what the jobs cost alone, and what queueing for the machines must add.

A weighted sum is a sum of layers, each the plain sum over the jobs of at least some weight. Every layer is
bounded by the pool of machines that holds it up most.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import pairwise

from tsga.shop.bounds.alone import Alone, alone_of
from tsga.shop.bounds.latest import lateness_bound
from tsga.shop.bounds.one_machine import Piece, fewest_late, least_work_first
from tsga.shop.bounds.pools import Pool, pools_of
from tsga.shop.model import Shop
from tsga.shop.objectives import exact_value

_MOST_LAYERS = 6

# Each job's one piece in a pool, and the moment from which its completion costs more than it does alone.
_Queue = list[tuple[Piece, int]]


def value_bound(shop: Shop, makespan_bound: int) -> int:
    objective = shop.plant.objective
    if objective == "makespan":
        return makespan_bound
    alone = alone_of(shop)
    completions = alone.completions
    dues = {job.name: job.due for job in shop.jobs if job.due is not None}
    if objective == "max-tardiness":
        return max(0, lateness_bound(alone, dues))
    if objective == "flow-time":
        flowing = {job.name: max(0, job.release, completions[job.name]) for job in shop.jobs}
        added = _added(alone, flowing, _time_late)
    elif objective == "tardiness":
        added = _added(alone, {name: max(due, completions[name]) for name, due in dues.items()}, _time_late)
    else:
        in_time = {name: due for name, due in dues.items() if completions[name] <= due}
        added = shop.plant.timescale.per_unit * _added(alone, in_time, _late)
    return round(exact_value(shop, list(completions.values())) + added)


def _added(alone: Alone, dues: Mapping[str, int], cost: Callable[[Pool, _Queue], int]) -> Fraction:
    weights = {job.name: job.weight for job in alone.shop.jobs if job.name in dues and job.weight}
    levels = sorted(set(weights.values()))
    levels = levels[:: 1 + len(levels) // (_MOST_LAYERS + 1)]
    visits = [
        (pool, {name: Piece.of_all(pieces) for name, pieces in pool.pieces.items() if name in weights})
        for pool in pools_of(alone)
    ]
    added = Fraction()
    for below, level in pairwise([Fraction(), *levels]):
        layer = {name for name, weight in weights.items() if weight >= level}
        costs = (
            cost(pool, queue)
            for pool, pieces in visits
            if (queue := [(piece, dues[name]) for name, piece in pieces.items() if name in layer])
        )
        added += (level - below) * max(costs, default=0)
    return added


def _time_late(pool: Pool, queue: _Queue) -> int:
    """The soonest ends that there can be, each against the soonest deadline that is left."""
    deadlines = sorted(due - piece.tail for piece, due in queue)
    moment = total = 0
    ends = least_work_first(pool.on_clock(piece for piece, _ in queue))
    for clock, deadline in zip(ends, deadlines, strict=True):
        if clock > pool.clock_at(deadline):
            moment = pool.moment_at(clock, max(moment, deadline))
            total += moment - deadline
    return total


def _late(pool: Pool, queue: _Queue) -> int:
    start = pool.clock_at(min(piece.head for piece, _ in queue))
    return fewest_late(start, ((pool.clock_at(due - piece.tail), piece.work) for piece, due in queue))
