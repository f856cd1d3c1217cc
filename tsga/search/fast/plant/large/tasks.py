"""A large plant's two kinds of task."""

import time

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.large.pricing import priced
from tsga.search.fast.plant.large.stints import annealed
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.fast.plant.opening import tuned_dispatches
from tsga.search.fast.plant.staffed.stints import annealed_line
from tsga.search.messages import Candidate, Evaluation, Stint

STEPS_DISPATCHED = 8 * 10**4  # by a task that tries habits
TRIAL_SHARE = 0.7  # of a task's effort
TRIAL_TIME = 0.5  # roughly, of the time that the start took
TRIAL_HEATS = 0.3, 0.12  # in mean steps


def started(
    arrays: PlantArrays, candidate: Candidate, effort: int, stream: np.random.Generator, deadline: float
) -> Evaluation:
    """A cold start, annealed briefly to learn its worth. Low prices give a worse plan that mends better."""
    began, elite = time.monotonic(), min(candidate.parents, key=lambda solution: solution.rank)
    if candidate.move == "pricing":
        raw = priced(arrays, elite, Tuning(*candidate.tuning), stream, deadline)
    else:
        *_, tuned = tuned_dispatches(arrays, STEPS_DISPATCHED, stream)
        raw = Evaluation(tuned, 0)
    if arrays.plant.earlier_steps:  # a replan wants only the prices
        return raw
    if not raw.complete or time.monotonic() + TRIAL_TIME * (time.monotonic() - began) > deadline:
        return raw._replace(complete=False)
    draft = (raw.patch or raw.solution).options
    tolls = np.zeros((len(arrays.plant.machines), 1)) if raw.tolls is None else raw.tolls
    trial = candidate._replace(
        routes=routes_of(arrays, draft, elite.routes),
        parents=(raw.solution,),
        graft=draft,
        stint=Stint(0, 1, 0.0, *TRIAL_HEATS, 1.0, tolls),
    )
    return stint_done(arrays, trial, int(TRIAL_SHARE * effort), stream)._replace(tolls=raw.tolls)


def stint_done(
    arrays: PlantArrays, candidate: Candidate, effort: int, stream: np.random.Generator
) -> Evaluation:
    assert candidate.stint is not None
    return (annealed_line if arrays.staffing else annealed)(
        arrays, candidate, candidate.stint, effort, stream
    )
