"""Dispatching with backtracking, aimed straight at the lower bound.

When nearly every machine must work without a break to meet the bound, a wrong choice soon leaves one of them
idle for too long. Taking back the last few choices then finds schedules that no rule or local search does.
"""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER, NONE, ShopArrays
from tsga.kernels.balance.loads import Loads, tally
from tsga.kernels.chance import below, uniform
from tsga.kernels.compiled import as_index, as_int, inner, kernel
from tsga.kernels.routes import route_span

# After so many steps without getting deeper, the mistake lies far back: retreat and choose at random.
STEPS_BEFORE_RETREAT = 100_000
SHORTEST_RETREAT = 200
MAX_RETREATS = 4


class Trail(NamedTuple):
    """The shop floor now, and the choices that led here."""

    operation: np.ndarray  # by job: its next one
    machine: np.ndarray  # by job: where that runs
    ready: np.ndarray  # by job; NEVER once it is done
    waiting: np.ndarray  # working space
    free_at: np.ndarray  # by machine
    options: np.ndarray  # by depth, as are the rest
    was_ready: np.ndarray
    was_free_at: np.ndarray
    tried: np.ndarray  # how many of the waiting jobs
    first_tried: np.ndarray


def new_trail(shop: ShopArrays) -> Trail:
    jobs, depth = len(shop.first_route) - 1, len(shop.job_of)
    by_job = (
        np.zeros(jobs, np.uint32),
        np.zeros(jobs, np.uint32),
        np.full(jobs, NEVER),
        np.zeros(jobs, np.int64),
    )
    return Trail(*by_job, np.zeros(shop.machine_count, np.int64), *np.zeros((5, depth), np.int64))


@inner
def _await(shop: ShopArrays, loads: Loads, trail: Trail, job: int, operation: int, ready: int) -> None:
    trail.operation[job] = operation
    trail.machine[job] = shop.option_machine[loads.option[operation]]
    trail.ready[job] = NEVER if operation == NONE else ready


@inner
def _start(shop: ShopArrays, loads: Loads, trail: Trail, depth: int, job: int, now: int) -> None:
    option, machine = loads.option[trail.operation[job]], trail.machine[job]
    trail.options[depth] = option
    trail.was_ready[depth], trail.was_free_at[depth] = trail.ready[job], trail.free_at[machine]
    trail.free_at[machine] = now + shop.option_time[option]
    loads.load[machine] -= shop.option_time[option]
    _await(shop, loads, trail, job, shop.job_next[trail.operation[job]], trail.free_at[machine])


@inner
def _take_back(shop: ShopArrays, loads: Loads, trail: Trail, depth: int) -> None:
    option = trail.options[depth]
    operation, machine = shop.option_operation[option], shop.option_machine[option]
    trail.free_at[machine] = trail.was_free_at[depth]
    loads.load[machine] += shop.option_time[option]
    _await(shop, loads, trail, as_int(shop.job_of[operation]), operation, trail.was_ready[depth])


@inner
def _next_decision(shop: ShopArrays, loads: Loads, trail: Trail) -> tuple[int, int]:
    """When and where the next operation starts. NEVER if the bound is out of reach by then."""
    now, machine = NEVER, 0
    for job in range(len(trail.ready)):
        start = max(trail.ready[job], trail.free_at[trail.machine[job]])
        if start < now:
            now, machine = start, as_int(trail.machine[job])
    for load in loads.load:
        if now + load > shop.lower_bound:
            return NEVER, machine
    return now, machine


@inner
def _list_waiting(trail: Trail, machine: int, now: int) -> int:
    """List the jobs that wait for the machine, latest arrival first. Gives their number."""
    waiting, count = trail.waiting, 0
    for job in range(len(trail.ready)):
        if trail.machine[job] == machine and trail.ready[job] <= now:
            slot = count
            while slot > 0 and trail.ready[waiting[slot - 1]] < trail.ready[job]:
                waiting[slot] = waiting[slot - 1]
                slot -= 1
            waiting[slot] = job
            count += 1
    return count


@inner
def _begin(shop: ShopArrays, loads: Loads, trail: Trail) -> int:
    """Gives the number of operations to start. From here on `loads.load` is the work not yet started."""
    tally(shop, loads)
    size = 0
    for job in range(len(loads.routes)):
        begin, end = route_span(shop, job, loads.routes[job])
        _await(shop, loads, trail, job, as_index(begin if end > begin else NONE), as_int(0))
        size += end - begin
    return size


@inner
def _plan_retreat(trail: Trail, random: np.ndarray, depth: int, deepest: int, retreats: int) -> int:
    """Draw a depth to go back to, further with each retreat, and vary the order of trying from there."""
    distance = SHORTEST_RETREAT * 2 ** (uniform(random) * (retreats + 2))
    back_to = min(depth, max(0, deepest - int(distance)))
    for later in range(back_to, deepest + 1):
        trail.first_tried[later] = below(random, len(trail.ready)) if uniform(random) < 0.5 else 0
    trail.tried[back_to] = 0
    return back_to


@kernel
def pack(shop: ShopArrays, loads: Loads, trail: Trail, random: np.ndarray, step_limit: int) -> int:
    """Search for a schedule that meets the bound. Gives how many operations the trail holds in the end."""
    size = _begin(shop, loads, trail)
    depth = deepest = stuck_since = retreats = 0
    for step in range(step_limit):
        if depth == size or retreats > MAX_RETREATS:
            break
        now, machine = _next_decision(shop, loads, trail)
        count = _list_waiting(trail, machine, now) if now < NEVER else 0
        back_to = depth - 1
        if step - stuck_since > STEPS_BEFORE_RETREAT << retreats:
            retreats, stuck_since = retreats + 1, step
            back_to = _plan_retreat(trail, random, depth, deepest, retreats)
        elif trail.tried[depth] < count:
            job = trail.waiting[(trail.first_tried[depth] + trail.tried[depth]) % count]
            _start(shop, loads, trail, depth, job, now)
            trail.tried[depth] += 1
            depth += 1
            trail.tried[depth] = 0
            if depth > deepest:
                deepest, stuck_since, retreats = depth, step, 0
            continue
        if back_to < 0:
            break
        while depth > back_to:
            depth -= 1
            _take_back(shop, loads, trail, depth)
    return depth
