"""Minimise one field of a shop's score with CP-SAT."""

import math
import time
from collections.abc import Mapping
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from threading import Event, Lock
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from tsga.exact.calling_off import is_called_off
from tsga.exact.frame import OutOfTime
from tsga.exact.goals import Goal
from tsga.exact.horizon import horizon_of, likely_end
from tsga.exact.model import ExactModel
from tsga.exact.size import MOST_LITERALS, can_be_modelled
from tsga.exact.workers import usable_workers
from tsga.shop.model import Shop
from tsga.shop.objectives import score_of
from tsga.shop.schedule import Schedule

POLL_SECONDS = 0.05


class Question(NamedTuple):
    """Fields are those of `Score`."""

    field: str = "value"
    at_most: Mapping[str, int] = {}  # by field: only such schedules count
    start: Schedule | None = None  # where the solver looks first
    floor: int = 0  # a bound on the field that is known already


class Limits(NamedTuple):
    seconds: float = math.inf  # of solving alone
    effort: float = math.inf  # in CP-SAT's deterministic time, which is the same in every run
    deadline: float = math.inf  # by `time.monotonic`, for building and solving
    literals: int = MOST_LITERALS  # no larger model is built


class Answer(NamedTuple):
    schedule: Schedule | None  # the best that was found; it may break `at_most` unless it is proved
    bound: int | None  # no schedule that counts has less in the field. None if no schedule counts
    proved: bool  # the schedule has the bound, or there is none to find
    effort: float = 0.0
    timed_out: bool = False


def minimise(shop: Shop, question: Question, limits: Limits, **parameters: Any) -> Answer:
    """`parameters` are CP-SAT's. With one worker, only seconds and a deadline give timing a say."""
    assumed, seconds_left = _first_horizon(shop, question, limits.literals), limits.seconds
    answer = Answer(None, question.floor, False)
    tried = None
    while (horizon := horizon_of(shop, assumed)) != tried and can_be_modelled(shop, horizon, limits.literals):
        try:
            built = ExactModel(shop, horizon, limits.deadline)
            goal = _pose(built, question)
        except OutOfTime:
            return answer._replace(timed_out=True)
        seconds_left = min(seconds_left, limits.deadline - time.monotonic())
        solver = _new_solver(seconds_left, limits.effort - answer.effort, parameters)
        status = _solve_interruptibly(solver, built.model)
        effort = answer.effort + solver.deterministic_time
        # It stops early by as much as its longest spell without a look at the clock.
        was_hurried = effort < limits.effort and solver.wall_time >= seconds_left / 2
        seconds_left -= solver.wall_time
        if status == cp_model.INFEASIBLE:
            return Answer(None, None, True, effort)
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(
                f"CP-SAT refused the model: {built.model.validate() or solver.solution_info()}"
            )
        schedule = answer.schedule if status == cp_model.UNKNOWN else built.schedule(solver)
        bound = max(answer.bound or 0, goal.to_score(round(solver.best_objective_bound)))
        proved = schedule is not None and _meets(shop, schedule, {**question.at_most, question.field: bound})
        answer = Answer(schedule, bound, proved, effort, was_hurried and status != cp_model.OPTIMAL)
        if proved or status != cp_model.OPTIMAL:
            break
        # The optimum leant on open time that is not there.
        assumed, tried = 2 * horizon.assumed + horizon.grain, horizon
    return answer


def _first_horizon(shop: Shop, question: Question, most_literals: int) -> int:
    if "makespan" in question.at_most:
        return question.at_most["makespan"]
    end = likely_end(shop) if question.start is None else score_of(shop, question.start).makespan
    if shop.plant.objective == "makespan":
        return end
    later = end + max(0, end - shop.situation.now) // 2  # a schedule that is better for a sum may end later
    return later if can_be_modelled(shop, horizon_of(shop, later), most_literals) else end


def _pose(built: ExactModel, question: Question) -> Goal:
    for field, most in question.at_most.items():
        limited = built.goal(field)
        built.model.add(limited.total <= limited.most_for(most))
    goal = built.goal(question.field)
    if question.floor:
        built.model.add(goal.total >= goal.most_for(question.floor - 1))
    built.model.minimize(goal.total)
    if question.start is not None:
        built.start_from(question.start)
    return goal


def _meets(shop: Shop, schedule: Schedule, at_most: Mapping[str, int]) -> bool:
    score = score_of(shop, schedule)
    return all(getattr(score, field) <= most for field, most in at_most.items())


def _new_solver(seconds: float, effort: float, parameters: Mapping[str, Any]) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0.0, seconds)
    solver.parameters.max_deterministic_time = max(0.0, effort)
    solver.parameters.catch_sigint_signal = False  # it would take Ctrl-C for a limit, and drop our handler
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    solver.parameters.num_workers = usable_workers(solver.parameters.num_workers)
    return solver


def _solve_interruptibly(solver: cp_model.CpSolver, model: cp_model.CpModel) -> Any:
    """Python handles Ctrl-C only while this thread is outside the solver."""
    unwanted, solving = Event(), Lock()

    def solve() -> Any:
        with solving:
            return None if unwanted.is_set() else solver.solve(model)

    with ThreadPoolExecutor(1) as pool:
        try:
            status = pool.submit(solve)
            while not wait([status], POLL_SECONDS).done:
                if is_called_off():
                    raise CancelledError
            return status.result()
        finally:
            unwanted.set()
            while solving.locked():  # a stop is lost if it comes before the solver has got going
                solver.stop_search()
                time.sleep(POLL_SECONDS)
