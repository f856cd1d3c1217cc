"""One GA run: the pure function that a task wraps."""

import time
from dataclasses import replace
from fractions import Fraction
from functools import cache

import numpy as np

from tsga.search.encoding import Arrays, flatten
from tsga.search.fast.plain.memetic_ga import run_memetic_ga
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.task import run_plant_task
from tsga.search.fast.scales import SECONDS_PER_EFFORT, task_effort, task_stretch
from tsga.search.messages import Candidate, Evaluation, Solution, Stint
from tsga.search.opening import opening_solutions
from tsga.search.paper.ga import run_paper_ga
from tsga.search.presets import STAFFED, new_trajectory
from tsga.search.settings import FastSettings, PaperSettings, Settings
from tsga.search.streams import task_stream
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.plant import Machine, Plant


def evaluate(
    arrays: Arrays, settings: Settings, candidate: Candidate, seconds_left: float | None = None
) -> Evaluation:
    """Run the preset's GA on a candidate. The clock decides only whether the run is complete."""
    began = time.monotonic()
    deadline = began + (float("inf") if seconds_left is None else seconds_left)
    stream = task_stream(settings.seed, candidate)
    arrays.read_only()
    if settings.preset == "paper":
        assert not isinstance(arrays, PlantArrays)
        solution, work, complete = run_paper_ga(arrays, settings.paper, candidate.routes, stream, deadline)
        return Evaluation(solution, work, time.monotonic() - began, complete)
    effort = task_effort(arrays, settings.fast.effort * task_stretch(settings.trajectories))
    # A kernel cannot be interrupted, so a task that has no time to get far is not begun.
    if began + effort * SECONDS_PER_EFFORT / 2 >= deadline:
        found = Evaluation(candidate.parents[0], 0, complete=False)
    elif isinstance(arrays, PlantArrays):
        found = run_plant_task(arrays, candidate, effort, stream, deadline)
    else:
        found = Evaluation(*run_memetic_ga(arrays, candidate, effort, stream))
    return found._replace(seconds=time.monotonic() - began)


@cache
def compile_kernels(kit: str) -> None:
    """Compile one of the `KITS`, or load it from numba's cache, on tiny shops."""
    step = Operation("step", (Option("one", 2), Option("other", 3)))
    routes = (Route("short", (step,)), Route("long", (step, step)))
    plain = Shop((Job("first", routes), Job("second", routes)))
    released = replace(plain, jobs=(plain.jobs[0], plain.jobs[1]._replace(release=1)))  # and so a plant
    baked = replace(plain, plant=Plant((Machine("one", batch=Fraction(2)),)))
    preset = "fast" if kit == STAFFED else kit
    settings = Settings(preset, fast=FastSettings(effort=0.1), paper=PaperSettings(generations=1))
    for shop in {"fast": (plain, released), STAFFED: (plain, baked)}.get(kit, (plain,)):
        arrays = flatten(shop)
        opening = next(opening_solutions(arrays, settings))
        trajectory = new_trajectory(arrays, settings, 0, opening)
        evaluate(arrays, settings, trajectory.propose([])[0])
        if isinstance(arrays, PlantArrays):
            for candidate in _other_plant_candidates(arrays, opening):
                evaluate(arrays, settings, candidate)


def _other_plant_candidates(arrays: PlantArrays, opening: Solution) -> list[Candidate]:
    first = Candidate(0, 1, 0, "relinking", opening.routes, (opening, opening))
    stint = Stint(0, 1, 0.0, 1.0, 1.0, 1.0, np.zeros((len(arrays.plant.machines), 1)))
    zone = first._replace(move="zone", parents=(opening,), graft=opening.options, stint=stint)
    return [first, first._replace(move="pricing"), zone]
