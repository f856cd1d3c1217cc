"""A zone of a large schedule as a small shop of its own.

At each border, every job and machine with a step in the zone is handed over midway between the earliest and
the latest moment that the makespan allows, so that what separate zones gain mostly adds up. In the small
shop, stand-in operations before and after the zone hold those moments.

The slack of one that skips a zone is not halved there, and the zones on both sides may spend it.
"""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.timing.graph import Graph, load, new_graph, new_snapshot
from tsga.search.messages import Solution
from tsga.search.plain_encoding import arrays_of


class ZoneShop(NamedTuple):
    arrays: ShopArrays
    options: np.ndarray  # in order: stand-ins, the zone, and as many stand-ins again
    stand_ins: int  # on either side
    originals: np.ndarray  # by option: the whole shop's, or -1 for a stand-in


def zone_shop(arrays: ShopArrays, solution: Solution, low: int, high: int) -> ZoneShop:
    graph = new_graph(arrays)
    makespan = load(arrays, graph, new_snapshot(arrays, solution.routes, solution.options))
    inside = solution.options[low:high]
    operations = np.sort(arrays.steps_of(inside))
    jobs, lengths = np.unique(arrays.job_of[operations], return_counts=True)
    machines = arrays.machine_count
    by_job, by_machine = arrays.jobs_of(solution.options), arrays.option_machine[solution.options]
    job_heads, job_tails = _borders(graph, makespan, by_job, len(solution.routes), low, high)
    machine_heads, machine_tails = _borders(graph, makespan, by_machine, machines, low, high)

    # Each job lies between two stand-ins on machines of their own. A machine's two are jobs of their own.
    job_ends = np.cumsum(lengths + 2)
    first_operation = np.r_[0, job_ends, job_ends[-1] + 1 + np.arange(2 * machines)]
    heads = np.r_[job_ends - lengths - 2, job_ends[-1] + np.arange(machines)]
    tails = np.r_[job_ends - 1, job_ends[-1] + machines + np.arange(machines)]
    is_real = np.ones(first_operation[-1], bool)
    is_real[heads] = is_real[tails] = False
    counts = np.ones(len(is_real), np.int64)
    counts[is_real] = np.diff(arrays.first_option)[operations]
    first_option = np.r_[0, np.cumsum(counts)]

    originals = np.full(first_option[-1], -1)
    originals[np.repeat(is_real, counts)] = np.flatnonzero(np.isin(arrays.option_operation, operations))
    option_machine, option_time = arrays.option_machine[originals], arrays.option_time[originals]
    own_machines = machines + np.arange(len(jobs))
    option_machine[first_option[heads]] = np.r_[own_machines, np.arange(machines)]
    option_machine[first_option[tails]] = np.r_[own_machines + len(jobs), np.arange(machines)]
    # The kernels know no operation of zero length.
    option_time[first_option[heads]] = 1 + np.r_[job_heads[jobs], machine_heads]
    option_time[first_option[tails]] = 1 + np.r_[job_tails[jobs], machine_tails]

    real = np.flatnonzero(originals >= 0)
    order = np.r_[first_option[heads], real[np.searchsorted(originals[real], inside)], first_option[tails]]
    small = arrays_of(
        np.arange(len(first_operation)),
        first_operation + 1,
        np.r_[0, first_option],
        option_machine,
        option_time,
        machines + 2 * len(jobs),
    )
    return ZoneShop(small, order, len(heads), originals)


def _borders(
    graph: Graph, makespan: int, holders: np.ndarray, count: int, low: int, high: int
) -> tuple[np.ndarray, np.ndarray]:
    """By job or by machine: the time that must be left before the zone, and after it."""
    order = graph.order[: len(holders)]

    def ends_and_tails(border: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        ends, tails = np.zeros((2, count), np.int64)
        np.maximum.at(ends, holders[:border], graph.end[order[:border]])
        np.maximum.at(tails, holders[border:], graph.tail[order[border:]])
        is_shared = (ends > 0) & (tails > 0) & (np.bincount(holders[low:high], minlength=count) > 0)
        return ends, tails, is_shared * (makespan - ends - tails)

    ends, _, slack_before = ends_and_tails(low)
    _, tails, slack_after = ends_and_tails(high)
    return ends + slack_before // 2, tails + (slack_after + 1) // 2
