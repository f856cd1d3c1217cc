"""How the default search sizes itself to a shop and to a cluster."""

import numpy as np

from tsga.kernels.arrays import WINDOW, ShopArrays
from tsga.kernels.plant.tables import GREATEST
from tsga.search.encoding import Arrays
from tsga.search.messages import Solution

# Roughly, on a current core. It decides only whether a task is begun just before the time limit.
SECONDS_PER_EFFORT = 2e-9
# Long enough that Ray's cost per task is small, short enough for many generations in half a minute.
TASK_EFFORT = 8 * 10**7
LEAST_EFFORT = 4 * 10**6
# One driver can feed about this many cores with tasks of that length.
TRAJECTORIES_FED = 64
GREATEST_STRETCH = 16  # a task cannot be interrupted
FIRST_CYCLE = 64  # iterations
LARGEST_POOL = 16
LARGE_PLANT = 1000  # steps
LARGE_REPLAN = 400  # fewer, since a pool would lead away from the earlier schedule
LARGE_LINE = 240  # in a plant with operators, tools, ovens or transfers, whose moves are dearer
LEAST_ZONE = 2400  # steps. A narrower one has too little freedom between its borders
MOST_ZONES = 16  # each result is a whole schedule, and all pass through one actor


def is_large(arrays: Arrays) -> bool:
    if isinstance(arrays, ShopArrays):
        return arrays.schedule_size > 2 * WINDOW
    if arrays.staffing and arrays.plant.objective != GREATEST:
        return arrays.schedule_size > LARGE_LINE
    return arrays.schedule_size > (LARGE_REPLAN if arrays.plant.earlier_steps else LARGE_PLANT)


def zone_count(arrays: Arrays) -> int:
    """Into how many zones a schedule is cut. A power of two, which shares out evenly over most cores."""
    if not isinstance(arrays, ShopArrays):
        return 1
    return min(MOST_ZONES, 2 ** max(0, (arrays.schedule_size // LEAST_ZONE).bit_length() - 1))


def task_effort(arrays: Arrays, factor: float) -> int:
    """Tiny shops gain more from many short tasks. Large ones get more, as a task must build their graph."""
    tiny = max(LEAST_EFFORT, 200 * arrays.schedule_size**3)
    return max(1, int(factor * min(tiny, max(TASK_EFFORT, 3000 * arrays.schedule_size))))


def task_stretch(trajectories: int | None) -> float:
    """Many trajectories mean many cores, which would wait for the driver unless their tasks were longer."""
    return min(GREATEST_STRETCH, max(1, (trajectories or 1) / TRAJECTORIES_FED))


def cycle_at(iteration: int) -> tuple[int, int, int]:
    """After so many iterations: the cycle's number, how many of them it has had, and its length."""
    number = (iteration // FIRST_CYCLE + 1).bit_length() - 1
    return number, iteration - FIRST_CYCLE * (2**number - 1), FIRST_CYCLE * 2**number


def pool_size(arrays: Arrays, cycle: int) -> int:
    """A large shop is far from a local optimum for a long time, so all effort goes to its best schedule."""
    if is_large(arrays):
        return 1
    first = min(8.0, 100 / arrays.schedule_size**0.5)
    return min(LARGEST_POOL, round(first * 2 ** (cycle / 2)))


def mean_time(arrays: ShopArrays) -> float:
    return float(arrays.option_time.mean()) if len(arrays.option_time) else 1.0


def machine_loads(arrays: ShopArrays, options: np.ndarray) -> np.ndarray:
    return np.bincount(arrays.option_machine[options], arrays.option_time[options], arrays.machine_count)


def slack(arrays: ShopArrays, solution: Solution) -> float:
    """How far the makespan lies above the fullest machine or the longest job, in time steps."""
    longest = np.bincount(arrays.jobs_of(solution.options), arrays.option_time[solution.options], 1).max()
    return solution.makespan // arrays.step_ticks - max(
        machine_loads(arrays, solution.options).max(), longest
    )
