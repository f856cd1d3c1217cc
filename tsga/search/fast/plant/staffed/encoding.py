"""Between such a plant's schedule and the search's solution."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.plan import new_snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.staffed.lines import appraised_line, timed
from tsga.search.fast.plant.staffed.way_table import helpers_in_order, ways_in_menu
from tsga.search.messages import Solution
from tsga.shop.model import Shop
from tsga.shop.placing import bookings_of, placements_of
from tsga.shop.schedule import Booking, Schedule


class _Row(NamedTuple):
    turn: tuple[int, int, int, str]  # the same for the steps of one load
    number: int
    option: int
    is_in_oven: bool


def staffed_schedule(shop: Shop, arrays: PlantArrays, solution: Solution) -> Schedule:
    """Each job's history, then its steps in the order in which they run."""
    plant, helpers = arrays.plant, helpers_in_order(shop)
    line = timed(arrays, new_snapshot(plant, solution.routes, solution.options), tidies=False)
    options = solution.options[np.argsort(arrays.jobs_of(solution.options), kind="stable")]
    steps = plant.steps[arrays.steps_of(options)]
    booked = line.kept.booked[steps["slot"]][["start", "end", "operator", "tool"]].tolist()
    choices = np.c_[steps["job"], steps["place"], options - steps["first_option"]].tolist()
    bookings = list(bookings_of(shop, (*shop.situation.done, *shop.situation.running)))
    for (number, place, choice), (start, end, operator, tool) in zip(choices, booked, strict=True):
        job, route = shop.jobs[number], shop.ranked_routes[number][solution.routes[number]]
        labels = job.name, route.name, route.operations[place].name
        machine = ways_in_menu(shop, job, route, place)[choice].machine
        bookings.append(Booking(*labels, machine, start, end, helpers[operator], helpers[tool]))
    numbers = {job.name: number for number, job in enumerate(shop.jobs)}
    return Schedule(tuple(sorted(bookings, key=lambda booking: numbers[booking.job])))


def staffed_solution(shop: Shop, arrays: PlantArrays, schedule: Schedule) -> Solution | None:
    """For a schedule that has been verified. None if a pinned step's helper would be taken by another."""
    plant, placed = arrays.plant, {step[:3]: step for step in placements_of(shop, schedule.bookings)}
    routes, rows = np.zeros(len(shop.jobs), np.int32), list[_Row]()
    for number in arrays.job_order.tolist():
        job, ranked = shop.jobs[number], shop.ranked_routes[number]
        routes[number] = rank = [route.name for route in ranked].index(schedule.routes[job.name])
        run = plant.routes[["first_step", "end_step"]][plant.jobs["first_route"][number] + rank].tolist()
        for place, first_option in plant.steps[["place", "first_option"]][slice(*run)].tolist():
            operation, step = ranked[rank].operations[place], placed[job.name, ranked[rank].name, place]
            menu = ways_in_menu(shop, job, ranked[rank], place)
            way = min(
                (way for way in menu if way.takes(step)), key=lambda way: len(way.operators + way.tools)
            )
            option = first_option + menu.index(way)
            turn = (
                step.start,
                step.end,
                operation.wait if step.end == step.start else 0,
                step.machine * bool(way.ticks),
            )
            rows.append(_Row(turn, len(rows), option, way.size is not None))
    rows.sort()
    joins = [False, *(row.is_in_oven and row.turn == before.turn for before, row in pairwise(rows))]
    options = np.array([row.option + join for row, join in zip(rows, joins, strict=False)], np.int64)
    return appraised_line(arrays, new_snapshot(plant, routes, options))[0]
