"""One GA run: the pure function that a task wraps."""

import time

from tsga.kernels.arrays import ShopArrays
from tsga.search.encoding import flatten
from tsga.search.fast.plain.memetic_ga import run_memetic_ga
from tsga.search.fast.scales import SECONDS_PER_EFFORT, task_effort, task_stretch
from tsga.search.messages import Candidate, Evaluation
from tsga.search.opening import opening_solutions
from tsga.search.paper.ga import run_paper_ga
from tsga.search.presets import new_trajectory
from tsga.search.settings import FastSettings, PaperSettings, Settings
from tsga.search.streams import task_stream
from tsga.shop.model import Job, Operation, Option, Route, Shop


def evaluate(
    arrays: ShopArrays, settings: Settings, candidate: Candidate, seconds_left: float | None = None
) -> Evaluation:
    """Run the preset's GA on a candidate. The clock decides only whether the run is complete."""
    began = time.monotonic()
    deadline = began + (float("inf") if seconds_left is None else seconds_left)
    stream = task_stream(settings.seed, candidate)
    arrays.read_only()
    if settings.preset == "paper":
        solution, work, complete = run_paper_ga(arrays, settings.paper, candidate.routes, stream, deadline)
    else:
        effort = task_effort(arrays, settings.fast.effort * task_stretch(settings.trajectories))
        # A task cannot be interrupted, so one that has no time to get far is not begun.
        complete = began + effort * SECONDS_PER_EFFORT / 2 < deadline
        solution, work = (
            run_memetic_ga(arrays, candidate, effort, stream) if complete else (candidate.parents[0], 0)
        )
    return Evaluation(solution, work, time.monotonic() - began, complete)


def compile_kernels(preset: str) -> None:
    """Compile the kernels that the preset's tasks use, or load them from numba's cache, on a tiny shop."""
    step = Operation("step", (Option("one", 2), Option("other", 3)))
    routes = (Route("short", (step,)), Route("long", (step, step)))
    arrays = flatten(Shop((Job("first", routes), Job("second", routes))))
    settings = Settings(preset, fast=FastSettings(effort=0.1), paper=PaperSettings(generations=1))
    opening = next(opening_solutions(arrays, settings))
    evaluate(arrays, settings, new_trajectory(arrays, settings, 0, opening).propose([])[0])
