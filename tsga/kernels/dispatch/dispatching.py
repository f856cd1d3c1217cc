"""A first schedule: simulate the shop, and let each idle machine start its most urgent waiting operation."""

import heapq
import math
from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import as_int, inner, kernel

# Terms that change while an operation waits are weighed only for the front of a long queue.
SHORTLIST = 48


class Rule(NamedTuple):
    """The weight of each term of an operation's urgency. Every term is a time."""

    job_work_left: float = 0.1
    shortness: float = 1.0
    next_backlog: float = 0.4  # counts against: the work that the job would find at its next machine
    second_backlog: float = 0.1  # likewise at the one after
    next_work_left: float = 0.02  # all that its next machine has yet to do
    next_shortness: float = 0.1
    noise: float = 0.0
    foresight: float = 0.0  # no term: how readily a machine waits for a longer job. See `_should_wait`


class Floor(NamedTuple):
    """The state of the machines."""

    free_at: np.ndarray
    queued: np.ndarray  # the work that waits there
    work_left: np.ndarray
    expected: np.ndarray  # of the operations on their way there, the one whose job would end last
    expected_at: np.ndarray


@inner
def _draw_downstream(
    shop: ShopArrays,
    option_of: np.ndarray,
    floor: Floor,
    rule: Rule,
    horizon: float,
    operation: int,
    now: int,
) -> float:
    """How much the two machines that the job visits next need its work."""
    draw, arrival = 0.0, now + shop.option_time[option_of[operation]]
    following = shop.job_next[operation]
    for ahead in range(2):
        if following == NONE:
            break
        machine, time = shop.option_machine[option_of[following]], shop.option_time[option_of[following]]
        backlog = min(horizon, max(0, floor.queued[machine] + max(now, floor.free_at[machine]) - arrival))
        if ahead == 0:
            draw += rule.next_work_left * floor.work_left[machine] - rule.next_shortness * time
        draw -= (rule.second_backlog if ahead else rule.next_backlog) * backlog
        arrival, following = arrival + time, shop.job_next[following]
    return draw


@inner
def _expect(shop: ShopArrays, option_of: np.ndarray, floor: Floor, operation: int, now: int, at: int) -> None:
    machine = shop.option_machine[option_of[operation]]
    rival_end = floor.expected_at[machine] + shop.work_from[floor.expected[machine]]
    if floor.expected_at[machine] <= now or at + shop.work_from[operation] > rival_end:
        floor.expected[machine], floor.expected_at[machine] = operation, at


@inner
def _should_wait(
    shop: ShopArrays, option_of: np.ndarray, floor: Floor, keenness: float, operation: int, now: int
) -> bool:
    """Whether to hold the operation back for the one that its machine expects. Either delays the other.

    A delay weighs more, exponentially, the later its job would end.
    """
    machine, time = shop.option_machine[option_of[operation]], shop.option_time[option_of[operation]]
    rival, idle = floor.expected[machine], floor.expected_at[machine] - now
    if not keenness or not 0 < idle < time:
        return False
    lead = idle + shop.work_from[rival] - shop.work_from[operation]
    return keenness * lead > math.log((idle + shop.option_time[option_of[rival]]) / (time - idle))


@kernel
def dispatch(
    shop: ShopArrays,
    option_of: np.ndarray,
    first_operations: np.ndarray,
    floor: Floor,
    rule: Rule,
    horizon: float,
    random: np.ndarray,
) -> np.ndarray:
    """The options of these operations and all that follow them in their routes, in order of start.

    A backlog beyond `horizon` counts no further.
    """
    started = np.empty(len(option_of), np.uint32)
    # Each queue is a heap by the urgency that is fixed on arrival. Slicing tells numba an empty list's type.
    queues = [[(0.0, 0)][:0] for _ in range(shop.machine_count)]
    endings = [(0, as_int(operation), False) for operation in first_operations]
    heapq.heapify(endings)
    woken, count = [0][:0], 0
    while endings:
        now = endings[0][0]
        while endings and endings[0][0] == now:
            _, operation, has_run = heapq.heappop(endings)
            if has_run:
                woken.append(as_int(shop.option_machine[option_of[operation]]))
                operation = as_int(shop.job_next[operation])
            if operation != NONE:
                machine, time = (
                    shop.option_machine[option_of[operation]],
                    shop.option_time[option_of[operation]],
                )
                urgency = rule.job_work_left * shop.work_from[operation] - rule.shortness * time
                heapq.heappush(
                    queues[machine], (-urgency - rule.noise * horizon * uniform(random), operation)
                )
                floor.queued[machine] += time
                woken.append(as_int(machine))
        for machine in woken:
            queue = queues[machine]
            if floor.free_at[machine] > now or not queue:
                continue
            chosen, most = 0, -np.inf
            for slot in range(min(len(queue), SHORTLIST)):
                urgency = (
                    _draw_downstream(shop, option_of, floor, rule, horizon, queue[slot][1], now)
                    - queue[slot][0]
                )
                if urgency > most:
                    chosen, most = slot, urgency
            operation = queue[chosen][1]
            if _should_wait(shop, option_of, floor, rule.foresight / horizon, operation, now):
                continue  # the arrival wakes the machine
            while chosen > 0:  # close its gap from above, so that popping the top removes a duplicate
                queue[chosen] = queue[(chosen - 1) // 2]
                chosen = (chosen - 1) // 2
            heapq.heappop(queue)
            started[count], time = option_of[operation], shop.option_time[option_of[operation]]
            count += 1
            floor.free_at[machine] = now + time
            floor.queued[machine] -= time
            floor.work_left[machine] -= time
            heapq.heappush(endings, (now + time, operation, True))
            if rule.foresight and shop.job_next[operation] != NONE:
                _expect(shop, option_of, floor, as_int(shop.job_next[operation]), now, now + time)
        woken.clear()
    return started[:count]
