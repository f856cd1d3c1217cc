"""How the annealer is run on a line."""

import math
from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.annealing import Annealing
from tsga.kernels.plant.plan import Prices, Snapshot
from tsga.kernels.plant.tables import GREATEST
from tsga.kernels.staffed import annealing as moves
from tsga.kernels.staffed.annealing import Pace, anneal_line
from tsga.kernels.staffed.looking_back import Foresight
from tsga.kernels.staffed.tables import Line
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.styles import mix_of


class Gait(NamedTuple):
    """See `Pace` and `Foresight`. From `hops` on they are shares of the moves."""

    least_window: int = 200
    window_a_machine: float = 5.0
    stay: float = 4000.0  # effort for each of a window's steps
    doubt: float = 3.0
    hope: float = 6.0
    repair: float = 0.3
    blur: float = 0.3  # in typical steps
    haste: float = 0.5
    overdue: float = 1.0
    spread: float = 0.05  # for the greatest lateness: the share of its price that each late job pays
    survey_gap: float = 200.0
    hops: float = 5.0
    shifts: float = 2.0
    choices: float = 4.0
    joins: float = 2.5
    swaps: float = 2.0
    job_moves: float = 1.5


GAIT_FOR_SUMS = Gait()
# Its windows' terms are all but exact, so none is taken back.
GAIT_FOR_LATEST = Gait(least_window=90, window_a_machine=4.0, stay=1000.0, doubt=math.inf, repair=0.75)
OVERHEAD_STAYS = 400  # the least effort in a window, for each step of the whole line


def walk_line(
    arrays: PlantArrays,
    line: Line,
    current: Snapshot,
    best: Snapshot,
    prices: Prices,
    annealing: Annealing,
    places: tuple[int, int],
) -> int:
    """As `anneal_line`, between these places."""
    assert arrays.staffing is not None
    plant, unit = arrays.plant, arrays.mean_time
    gait = GAIT_FOR_LATEST if plant.objective == GREATEST else GAIT_FOR_SUMS
    machines = len(plant.machines) - np.count_nonzero(np.bincount(plant.options["machine"]) <= 1)
    window = int(max(gait.least_window, gait.window_a_machine * machines))
    stay = int(max(gait.stay * window, OVERHEAD_STAYS * arrays.schedule_size))
    foresight = Foresight(1 + int(unit), gait.blur * unit, gait.haste, gait.overdue)
    pace = Pace(
        int(places[0]),
        int(places[1]),
        window,
        stay,
        gait.doubt,
        gait.hope,
        gait.repair,
        foresight,
    )
    leanings = annealing.leanings._replace(survey_gap=gait.survey_gap)
    annealing = annealing._replace(mix=_mix(arrays, gait), leanings=leanings)
    if plant.objective == GREATEST:
        line.tally["peak_price"] = prices.lateness
        prices = prices._replace(lateness=gait.spread * prices.lateness)
    return anneal_line(plant, arrays.staffing, line, current, best, prices, annealing, pace)


def _mix(arrays: PlantArrays, gait: Gait) -> np.ndarray:
    assert arrays.staffing is not None
    plant, has_ovens = arrays.plant, arrays.staffing.ways["capacity"].any()
    shares = {
        moves.HOP: gait.hops,
        moves.SHIFT: gait.shifts,
        moves.CHOOSE: gait.choices * (len(plant.options) > len(plant.steps)),
        moves.JOIN_FAMILY: gait.joins * (has_ovens or len(plant.changeovers) > 1),
        moves.SWAP: gait.swaps,
        moves.MOVE_JOB: gait.job_moves,
        moves.RESTORE: 2.0 * (plant.earlier_steps > 0),
    }
    return mix_of(shares)
