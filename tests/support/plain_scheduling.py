"""Plain versions of what the kernels compute, and short ways to make and check solutions."""

from collections import defaultdict

import numpy as np

from tsga.search.encoding import to_schedule
from tsga.search.plain_encoding import as_solution
from tsga.search.route_vectors import ranked_routes
from tsga.shop.verifier import violations


def plain_decode(shop, routes, chromosome):
    """The paper's active decoding, on the shop itself. Gives each gene's machine and start, in ticks."""
    steps = [
        iter([step for step in ranked_routes(job)[rank].operations if step.least_ticks])
        for job, rank in zip(shop.jobs, routes, strict=True)
    ]
    busy, ready, placed = defaultdict(list), defaultdict(int), []
    for job in chromosome:
        offers = []
        for machine, ticks in next(steps[job]).options:
            start = ready[job]
            for begins, ends in sorted(busy[machine]):
                if start < ends and begins < start + ticks:
                    start = ends
            offers.append((start + ticks, start, machine))
        ready[job], start, machine = min(offers, key=lambda offer: offer[0])
        busy[machine].append((start, ready[job]))
        placed.append((machine, start))
    return placed


def plain_starts(arrays, options):
    """Each operation's earliest start, when jobs and machines take these options in this order."""
    job_ready, machine_ready, starts = defaultdict(int), defaultdict(int), []
    for option in options:
        job, machine = arrays.job_of[arrays.option_operation[option]], arrays.option_machine[option]
        starts.append(max(job_ready[job], machine_ready[machine]))
        job_ready[job] = machine_ready[machine] = starts[-1] + arrays.option_time[option]
    return np.array(starts, np.int64)


def random_routes(arrays, stream):
    return stream.integers(arrays.route_counts).astype(np.int32)


def random_chromosome(arrays, routes, stream):
    lengths = np.diff(arrays.first_operation.astype(int))[arrays.first_route[:-1] + routes]
    return stream.permutation(np.repeat(np.arange(len(routes), dtype=np.uint32), lengths))


def random_solution(arrays, stream):
    routes = random_routes(arrays, stream)
    upcoming = arrays.first_operation[arrays.first_route[:-1] + routes].astype(int)
    options = []
    for job in random_chromosome(arrays, routes, stream):
        options.append(stream.integers(*arrays.first_option[upcoming[job] : upcoming[job] + 2]))
        upcoming[job] += 1
    return in_order(arrays, routes, np.array(options, int))


def in_order(arrays, routes, options):
    return as_solution(arrays, routes, options, plain_starts(arrays, options))


def assert_feasible(shop, arrays, solution):
    schedule = to_schedule(shop, arrays, solution)
    assert violations(shop, schedule) == []
    assert schedule.makespan == solution.makespan
