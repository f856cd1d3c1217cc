"""Between a plant's schedule and the search's solution."""

from collections import defaultdict

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.messages import Solution
from tsga.search.route_vectors import ranked_routes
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
        route = ranked_routes(job)[solution.routes[number]]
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
    for number in arrays.job_order.tolist():
        job, ranked = shop.jobs[number], ranked_routes(shop.jobs[number])
        routes[number] = rank = [route.name for route in ranked].index(schedule.routes[job.name])
        route = plant.routes[plant.jobs["first_route"][number] + rank]
        steps = plant.steps[route.first_step : route.end_step]
        for place, first, end in steps[["place", "first_option", "end_option"]].tolist():
            step, choices = placed[job.name, place], plant.options["choice"][first:end].tolist()
            machines = [ranked[rank].operations[place].options[choice].machine for choice in choices]
            wait = ranked[rank].operations[place].wait
            rows.append((step.start, step.end + wait, len(rows), first + machines.index(step.machine)))
    starts, _, _, options = np.array(sorted(rows), np.int64).reshape(-1, 4).T
    score = score_of(shop, schedule)
    return Solution(
        score.makespan, np.array(routes, np.int32), options.astype(np.int32), starts.copy(), score
    )
