"""A task that anneals one zone of such a plant's draft: a run of places in its line."""

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.annealing import Annealing
from tsga.kernels.plant.leanings import Leanings
from tsga.kernels.plant.plan import Snapshot, new_snapshot
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.stints import stint_prices, tolls_between
from tsga.search.fast.plant.staffed.lines import appraised_line, between_loads, line_of, steps_in, timed
from tsga.search.fast.plant.staffed.pacing import walk_line
from tsga.search.fast.plant.styles import style_of
from tsga.search.messages import Candidate, Evaluation, Patch, Stint
from tsga.search.streams import kernel_state

WORK_SHARE = 0.6  # of the price on work that suits other plants
ANY_STEP = 0.3
HOPELESS = 1.2  # times the elite's cost: a replan gives such a draft up


def annealed_line(
    arrays: PlantArrays, candidate: Candidate, stint: Stint, effort: int, stream: np.random.Generator
) -> Evaluation:
    plant, (elite,), start = arrays.plant, candidate.parents, _start(arrays, candidate)
    draft, _ = steps_in(arrays, timed(arrays, start, tidies=True))
    first, end = (_border(arrays, draft, stint, zone) for zone in (stint.zone, stint.zone + 1))
    line, prices = line_of(arrays, kernel_state(stream)), stint_prices(arrays, elite.value, stint)
    line.tolls[:] = tolls_between(stint, first, end, len(draft))
    unit = arrays.mean_time
    first_heat, last_heat = (
        heat * unit * style_of(arrays).gentleness for heat in (stint.first_heat, stint.last_heat)
    )
    annealing = Annealing(
        effort, first_heat, last_heat, 0, NEVER, np.ones(1), Leanings(unit, ANY_STEP, 0.0), True
    )
    current, best = (new_snapshot(plant, start.routes, draft) for _ in range(2))
    prices = prices._replace(work=WORK_SHARE * prices.work)
    moves = walk_line(arrays, line, current, best, prices, annealing, (first, end))

    (patched, cost), (met, _) = appraised_line(arrays, current), appraised_line(arrays, best)
    options = current.options[first : np.count_nonzero(current.options) - (len(draft) - end)].astype(np.int32)
    found = min(filter(None, (patched, met)), key=lambda solution: solution.rank, default=elite)
    return Evaluation(found, moves, patch=Patch(options, cost))


def _start(arrays: PlantArrays, candidate: Candidate) -> Snapshot:
    """The same in every zone. Around a long hold-up zones fit badly, and each join would make it worse."""
    assert candidate.graft is not None
    plant, (elite,) = arrays.plant, candidate.parents
    draft = new_snapshot(plant, candidate.routes, candidate.graft)
    if plant.earlier_steps and appraised_line(arrays, draft)[1] > HOPELESS * elite.rank[0]:
        return new_snapshot(plant, elite.routes, elite.options)
    return draft


def _border(arrays: PlantArrays, draft: np.ndarray, stint: Stint, zone: int) -> int:
    sway = stint.sway if 0 < zone < stint.zones else 0.0
    return between_loads(arrays, draft, round(len(draft) * (zone + sway) / stint.zones))
