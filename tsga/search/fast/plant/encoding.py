"""Between a plant's schedule and the search's solution."""

from collections import defaultdict

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.messages import Solution
from tsga.shop.calendars import calendars_of
from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.placing import placements_of
from tsga.shop.remaining import jobs_left
from tsga.shop.schedule import Booking, Schedule


def plant_schedule(shop: Shop, arrays: PlantArrays, solution: Solution) -> Schedule:
    """Each job's history, then its steps in the order in which they run."""
    options = arrays.plant.options[solution.options]
    steps = arrays.plant.steps[options["step"]]
    planned = defaultdict(list)
    for number, *placed in np.c_[steps["job"], steps["place"], options["choice"], solution.starts].tolist():
        planned[number].append(placed)
    calendars = calendars_of(shop.plant, shop.machines)
    bookings = []
    for number, (job, left) in enumerate(zip(shop.jobs, jobs_left(shop), strict=True)):
        route = shop.ranked_routes[number][solution.routes[number]]
        for place, begun in sorted(left.begun.items()):
            bookings.append(Booking(job.name, route.name, route.operations[place].name, *begun[3:]))
        for place, choice, start in planned[number]:
            step = route.operations[place]
            machine, ticks = option = step.options[choice]
            end = calendars[machine].finish(start, ticks) if option.occupies else start + ticks
            bookings.append(Booking(job.name, route.name, step.name, machine, start, end))
    return Schedule(tuple(bookings))


def plant_solution(shop: Shop, arrays: PlantArrays, schedule: Schedule) -> Solution:
    """The inverse, for a schedule that has been verified."""
    plant = arrays.plant
    placed = {(step.job, step.place): step for step in placements_of(shop, schedule.bookings)}
    routes = [0] * len(shop.jobs)
    rows: list[tuple[int, int, int, int]] = []
    # Lists, since records are slow to read one by one.
    first_routes, choices = plant.jobs["first_route"].tolist(), plant.options["choice"].tolist()
    step_runs = plant.routes[["first_step", "end_step"]].tolist()
    steps = plant.steps[["place", "first_option", "end_option"]].tolist()
    for number in arrays.job_order.tolist():
        job, ranked = shop.jobs[number], shop.ranked_routes[number]
        routes[number] = rank = [route.name for route in ranked].index(schedule.routes[job.name])
        for place, first, end in steps[slice(*step_runs[first_routes[number] + rank])]:
            step, operation = placed[job.name, place], ranked[rank].operations[place]
            machines = [operation.options[choice].machine for choice in choices[first:end]]
            rows.append(
                (step.start, step.end + operation.wait, len(rows), first + machines.index(step.machine))
            )
    starts, _, _, options = np.array(sorted(rows), np.int64).reshape(-1, 4).T
    score = score_of(shop, schedule)
    return Solution(
        score.makespan, np.array(routes, np.int32), options.astype(np.int32), starts.copy(), score
    )
