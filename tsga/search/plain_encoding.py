"""Between a plain shop's labels and the kernels' numbers."""

from collections import defaultdict

import numpy as np

from tsga.kernels.arrays import NONE, ShopArrays
from tsga.search.messages import Solution
from tsga.search.route_vectors import ranked_routes
from tsga.shop.model import Shop
from tsga.shop.schedule import Booking, Schedule

Numbers = list[int] | np.ndarray


def flatten_plain(shop: Shop, lower_bound_ticks: int = 0) -> ShopArrays:
    """The shop as arrays. A search that reaches the bound given stops there."""
    machine_numbers = {machine: number for number, machine in enumerate(shop.machines)}
    first_route, first_operation, first_option = [0], [1], [0, 0]
    machines: list[int] = []
    ticks: list[int] = []
    for job in shop.jobs:
        for route in ranked_routes(job):
            for operation in route.operations:
                for option in operation.options:
                    if option.ticks == 0:
                        del machines[first_option[-1] :], ticks[first_option[-1] :]
                        break
                    machines.append(machine_numbers[option.machine])
                    ticks.append(option.ticks)
                else:
                    first_option.append(len(ticks))
            first_operation.append(len(first_option) - 1)
        first_route.append(len(first_operation) - 1)

    step_ticks = int(np.gcd.reduce(ticks)) if ticks else 1
    times = np.array(ticks, np.int64) // step_ticks
    arrays = arrays_of(first_route, first_operation, first_option, machines, times, len(machine_numbers))
    return arrays._replace(lower_bound=lower_bound_ticks // step_ticks, step_ticks=step_ticks)


def arrays_of(
    first_route: Numbers,
    first_operation: Numbers,
    first_option: Numbers,
    machines: Numbers,
    times: np.ndarray,
    machine_count: int,
) -> ShopArrays:
    """These, and all that follows from them."""
    operations = np.arange(len(first_option) - 1)
    route_of = np.repeat(np.arange(len(first_operation) - 1), np.diff(first_operation))
    begins, ends = np.array(first_operation[:-1])[route_of], np.array(first_operation[1:])[route_of]
    work_so_far = np.cumsum(np.r_[0, np.minimum.reduceat(times, first_option[1:-1]) if len(times) else times])

    def by_operation(values: np.ndarray, dtype: type = np.uint32) -> np.ndarray:
        return np.r_[NONE, values].astype(dtype)

    return ShopArrays(
        first_route=np.array(first_route, np.uint32),
        first_operation=np.array(first_operation, np.uint32),
        first_option=np.array(first_option, np.uint32),
        job_of=by_operation(np.repeat(np.arange(len(first_route) - 1), np.diff(first_route))[route_of]),
        job_previous=by_operation(np.where(operations[1:] > begins, operations[1:] - 1, NONE)),
        job_next=by_operation(np.where(operations[1:] + 1 < ends, operations[1:] + 1, NONE)),
        work_from=by_operation(work_so_far[ends - 1] - work_so_far[:-1], np.int64),
        option_operation=np.repeat(operations, np.diff(first_option)).astype(np.uint32),
        option_machine=np.array(machines, np.uint32),
        option_time=times,
        machine_count=machine_count,
        has_route_choice=len(first_operation) > len(first_route),
        has_machine_choice=len(times) >= len(operations),
        lower_bound=0,
        step_ticks=1,
    ).read_only()


def as_solution(arrays: ShopArrays, routes: np.ndarray, options: np.ndarray, starts: np.ndarray) -> Solution:
    """A solution from options and their starts in any order."""
    order = np.argsort(starts, kind="stable")
    makespan = int((starts + arrays.option_time[options]).max(initial=0)) * arrays.step_ticks
    return Solution(makespan, routes.astype(np.int32), options[order].astype(np.int32), starts[order])


def plain_schedule(shop: Shop, arrays: ShopArrays, solution: Solution) -> Schedule:
    """The solution under the user's labels, with the steps of zero length put back."""
    in_route_order = np.argsort(solution.options)
    options = solution.options[in_route_order]
    choices = options - arrays.first_option[arrays.steps_of(options)]
    placed = zip(
        choices.tolist(), (solution.starts[in_route_order] * arrays.step_ticks).tolist(), strict=True
    )
    bookings = []
    for job, rank in zip(shop.jobs, solution.routes.tolist(), strict=True):
        route = ranked_routes(job)[rank]
        end = 0
        for operation in route.operations:
            for option in operation.options:
                if option.ticks == 0:
                    start = end
                    break
            else:
                choice, start = next(placed)
                option = operation.options[choice]
            end = start + option.ticks
            bookings.append(Booking(job.name, route.name, operation.name, option.machine, start, end))
    return Schedule(tuple(bookings))


def plain_solution(shop: Shop, arrays: ShopArrays, schedule: Schedule) -> Solution:
    """The inverse of `plain_schedule`, for a schedule that has been verified."""
    by_job: defaultdict[str, list[Booking]] = defaultdict(list)
    for booking in sorted(schedule.bookings, key=lambda booking: (booking.start, booking.end)):
        by_job[booking.job].append(booking)
    routes, options, starts = [], [], []
    for number, job in enumerate(shop.jobs):
        ranked = ranked_routes(job)
        rank = [route.name for route in ranked].index(schedule.routes[job.name])
        routes.append(rank)
        index = int(arrays.first_operation[arrays.first_route[number] + rank])
        for operation, booking in zip(ranked[rank].operations, by_job[job.name], strict=True):
            if operation.least_ticks > 0:
                choice = [tuple(option) for option in operation.options].index(
                    (booking.machine, booking.end - booking.start)
                )
                options.append(int(arrays.first_option[index]) + choice)
                starts.append(booking.start // arrays.step_ticks)
                index += 1
    return as_solution(arrays, np.array(routes), np.array(options, np.int64), np.array(starts, np.int64))
