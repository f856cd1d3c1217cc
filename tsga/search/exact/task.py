"""The task that runs an attempt at a proof."""

import pickle
import time

from tsga.search.encoding import Arrays, to_schedule, to_solution
from tsga.search.exact.sizing import loading_seconds, relaxed_bound
from tsga.search.messages import Candidate, Evaluation
from tsga.search.settings import Settings
from tsga.search.streams import task_stream


def run_exact_task(
    packed_shop: bytes, arrays: Arrays, settings: Settings, candidate: Candidate, seconds_left: float
) -> Evaluation:
    began = time.monotonic()
    (solution,) = candidate.parents
    if seconds_left <= loading_seconds():
        return Evaluation(solution, 0, 0.0, complete=False)
    from tsga.search.exact.attempt import attempt_proof  # loads OR-Tools

    shop = pickle.loads(packed_shop)
    given = to_schedule(shop, arrays, solution)
    effort, deadline = settings.fast.exact * candidate.effort, began + seconds_left
    seed = int(task_stream(settings.seed, candidate).integers(2**31))
    schedule, bound, complete = attempt_proof(shop, given, candidate.bound, effort, deadline, seed)
    if schedule is not given:
        solution = to_solution(shop, arrays, schedule)
    if complete and candidate.iteration == 1 and bound < solution.value:  # see `is_tried_at_once`
        bound = max(bound, relaxed_bound(shop))
    return Evaluation(solution, 0, time.monotonic() - began, complete, bound)
