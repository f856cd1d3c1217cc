"""Between such a plant's schedule and the search's solution."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.plan import new_snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.staffed.lines import staffed_solution, timed
from tsga.search.fast.plant.staffed.way_table import helpers_in_order, ways_in_menu
from tsga.search.messages import Solution
from tsga.shop.model import Shop
from tsga.shop.placing import placements_of
from tsga.shop.schedule import Booking, Schedule


class _Row(NamedTuple):
    turn: tuple[int, int, int, str]  # the same for the steps of one load
    number: int
    option: int
    is_in_oven: bool


def staffed_schedule(shop: Shop, arrays: PlantArrays, solution: Solution) -> Schedule:
    """Each job's steps in the order in which they run."""
    plant, helpers = arrays.plant, helpers_in_order(shop)
    line = timed(arrays, new_snapshot(plant, solution.routes, solution.options), tidies=False)
    options = solution.options[np.argsort(arrays.jobs_of(solution.options), kind="stable")]
    steps = plant.steps[arrays.steps_of(options)]
    booked = line.kept.booked[steps["slot"]][["start", "end", "operator", "tool"]].tolist()
    choices = np.c_[steps["job"], steps["place"], options - steps["first_option"]].tolist()
    bookings = []
    for (number, place, choice), (start, end, operator, tool) in zip(choices, booked, strict=True):
        job, route = shop.jobs[number], shop.ranked_routes[number][solution.routes[number]]
        labels = job.name, route.name, route.operations[place].name
        machine = ways_in_menu(shop, job, route, place)[choice].machine
        bookings.append(Booking(*labels, machine, start, end, helpers[operator], helpers[tool]))
    return Schedule(tuple(bookings))


def staffed_solution_of(shop: Shop, arrays: PlantArrays, schedule: Schedule) -> Solution:
    """For a schedule that has been verified. In the solution no step starts later."""
    plant, placed = arrays.plant, {step[:3]: step for step in placements_of(shop, schedule.bookings)}
    routes, rows = np.zeros(len(shop.jobs), np.int32), list[_Row]()
    for number in arrays.job_order.tolist():
        job, ranked = shop.jobs[number], shop.ranked_routes[number]
        routes[number] = rank = [route.name for route in ranked].index(schedule.routes[job.name])
        first_step = plant.routes["first_step"][plant.jobs["first_route"][number] + rank]
        for place, operation in enumerate(ranked[rank].operations):
            step = placed[job.name, ranked[rank].name, place]
            choice, way = next(
                (choice, way)
                for choice, way in enumerate(ways_in_menu(shop, job, ranked[rank], place))
                if way.machine == step.machine
                and step.operator in (way.operators or [None])
                and step.tool in (way.tools or [None])
            )
            option = int(plant.steps["first_option"][first_step + place]) + choice
            turn = (
                step.start,
                step.end,
                operation.wait if step.end == step.start else 0,
                step.machine * bool(way.ticks),
            )
            rows.append(_Row(turn, len(rows), option, way.size is not None))
    rows.sort()
    joins = [False, *(row.is_in_oven and row.turn == before.turn for before, row in pairwise(rows))]
    options = np.array([row.option for row in rows]) + joins
    return staffed_solution(arrays, new_snapshot(plant, routes, options))
