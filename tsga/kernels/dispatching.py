"""A first schedule: simulate the shop, and let each idle machine start its most urgent waiting operation."""

import heapq

import numpy as np

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.kernels.chance import uniform
from tsga.kernels.compiled import inner, kernel
from tsga.kernels.loads import Loads, route_span, tally

# The terms of an operation's urgency, each a time. A rule is a weight for each.
JOB_WORK_LEFT, SHORTNESS, NEXT_QUEUE, NEXT_WORK_LEFT, SECOND_QUEUE, NEXT_SHORTNESS, NOISE = range(7)
# Terms that change while an operation waits are weighed only for the front of a long queue.
SHORTLIST = 48


@inner
def _draw_downstream(
    shop: ShopArrays, loads: Loads, rule: np.ndarray, queued: np.ndarray, operation: int, horizon: float
) -> float:
    """How much the machines that the job visits next need its work."""
    following = shop.job_next[operation]
    if following == NONE:
        return 0.0
    machine = shop.option_machine[loads.option[following]]
    draw = rule[NEXT_WORK_LEFT] * loads.amount[machine] - rule[NEXT_QUEUE] * min(queued[machine], horizon)
    draw -= rule[NEXT_SHORTNESS] * shop.option_time[loads.option[following]]
    if shop.job_next[following] != NONE:
        second = shop.option_machine[loads.option[shop.job_next[following]]]
        draw -= rule[SECOND_QUEUE] * min(queued[second], horizon)
    return draw


@kernel
def dispatch(
    shop: ShopArrays, loads: Loads, rule: np.ndarray, horizon: float, random: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Options and their starts, for the routes and machines in `loads`."""
    tally(shop, loads)  # from here on, `loads.amount` is the work not yet started
    options, starts = np.empty(len(shop.job_of), np.int32), np.empty(len(shop.job_of), np.int64)
    queued = np.zeros(shop.machine_count, np.int64)
    free_at = np.zeros(shop.machine_count, np.int64)
    outlook = np.zeros(shop.machine_count, np.int64)
    queues = [[(0.0, 0)][:0] for _ in range(shop.machine_count)]
    running = [(0, 0)][:0]
    arrivals, woken = [0][:0], [0][:0]
    for job in range(len(loads.routes)):
        begin, end = route_span(shop, job, loads.routes[job])
        if end > begin:
            arrivals.append(begin)
    now = count = 0
    while True:
        for operation in arrivals:
            machine, time = (
                shop.option_machine[loads.option[operation]],
                shop.option_time[loads.option[operation]],
            )
            urgency = rule[JOB_WORK_LEFT] * loads.amount[shop.machine_count + shop.job_of[operation]]
            urgency += rule[NOISE] * horizon * uniform(random) - rule[SHORTNESS] * time
            heapq.heappush(queues[machine], (-urgency, operation))
            queued[machine] += time
            woken.append(np.int64(machine))
        arrivals.clear()
        for machine in woken:
            queue = queues[machine]
            if free_at[machine] > now or not queue:
                continue
            chosen, most = 0, -np.inf
            for slot in range(min(len(queue), SHORTLIST)):
                operation = queue[slot][1]
                following = shop.job_next[operation]
                done = now + shop.option_time[loads.option[operation]]
                for _ in range(2):
                    if following != NONE:
                        ahead = shop.option_machine[loads.option[following]]
                        outlook[ahead] = max(0, queued[ahead] + max(now, free_at[ahead]) - done)
                        done += shop.option_time[loads.option[following]]
                        following = shop.job_next[following]
                urgency = _draw_downstream(shop, loads, rule, outlook, operation, horizon) - queue[slot][0]
                if urgency > most:
                    chosen, most = slot, urgency
            operation = queue[chosen][1]
            while chosen > 0:  # lift it to the top of the heap
                queue[chosen] = queue[(chosen - 1) // 2]
                chosen = (chosen - 1) // 2
            heapq.heappop(queue)
            option = loads.option[operation]
            time = shop.option_time[option]
            options[count], starts[count] = option, now
            count += 1
            free_at[machine] = now + time
            queued[machine] -= time
            loads.amount[machine] -= time
            loads.amount[shop.machine_count + shop.job_of[operation]] -= time
            heapq.heappush(running, (now + time, operation))
        woken.clear()
        if not running:
            return options[:count], starts[:count]
        now = running[0][0]
        while running and running[0][0] == now:
            operation = heapq.heappop(running)[1]
            woken.append(np.int64(shop.option_machine[loads.option[operation]]))
            if shop.job_next[operation] != NONE:
                arrivals.append(np.int64(shop.job_next[operation]))
