"""How the annealer is run, by the kind of plant. Heats count in typical steps."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.plant import annealing
from tsga.kernels.plant.tables import GREATEST, Plant
from tsga.search.fast.plant.arrays import PlantArrays


class Style(NamedTuple):
    heat: float = 0.5  # at which a walk begins, give or take a factor of three
    last_heat: float = 0.09
    effort_per_step: int = 16_000  # of one walk
    shift_chance: float = 0.45  # that a mutant begins with a job shifted in time
    skew_chance: float = 0.3  # or with a detour under other weights
    work_price: float = 0.3
    any_step: float = 0.2  # see `Leanings` for these two
    make_way: float = 0.4
    overtakes: float = 4.5  # these three are shares of the moves
    job_moves: float = 3.4
    transfers: float = 3.0
    gentleness: float = 1.0  # scales a zone's heats and its price on work
    near_greatest: float = 0.07  # a job this near the greatest lateness is charged
    aim_depth: float = 0.0  # in heats: how far below the best value a zone aims


SUM_WITH_CHOICES = Style()
SUM_BY_ORDER = Style(
    last_heat=0.11, effort_per_step=34_000, shift_chance=0.32, skew_chance=0.25, overtakes=7.0, job_moves=1.4
)
LATEST_JOB = Style(
    heat=0.14,
    last_heat=0.03,
    effort_per_step=14_000,
    shift_chance=0.28,
    work_price=0.2,
    any_step=0.12,
    make_way=0.3,
    transfers=11.0,
    gentleness=0.28,  # only the latest jobs cost anything, so all else must weigh less
    aim_depth=10.0,  # a walk gains no more than it aims for, and a cold one can gain only a little
)
LATEST_JOB_IN_LINE = LATEST_JOB._replace(
    heat=0.05, last_heat=0.01, effort_per_step=100_000, work_price=0.05, near_greatest=0.25
)


def style_of(arrays: PlantArrays) -> Style:
    if arrays.plant.objective == GREATEST:
        return LATEST_JOB_IN_LINE if arrays.staffing else LATEST_JOB
    return SUM_WITH_CHOICES if has_choices(arrays.plant) else SUM_BY_ORDER


def has_choices(plant: Plant) -> bool:
    return len(plant.options) > len(plant.steps) or len(plant.routes) > len(plant.jobs)


def move_mix(plant: Plant, style: Style) -> np.ndarray:
    shares = {
        annealing.HOP: 4.0,
        annealing.HOP_FAMILIES: 1.5 * (len(plant.changeovers) > 1),
        annealing.OVERTAKE: style.overtakes,
        annealing.SWAP_JOBS: 0.35,
        annealing.TRANSFER: style.transfers * (len(plant.options) > len(plant.steps)),
        annealing.MOVE_JOB: style.job_moves,
        annealing.RESEQUENCE: 3.0 * plant.routes["is_free_order"].any(),
        annealing.RESTORE: 2.0 * (plant.earlier_steps > 0),
    }
    return mix_of(shares)


def mix_of(shares: dict[int, float]) -> np.ndarray:
    """By kind of move: the chance of it or of a kind before it."""
    so_far = np.cumsum([shares[kind] for kind in sorted(shares)])
    return so_far / so_far[-1]
