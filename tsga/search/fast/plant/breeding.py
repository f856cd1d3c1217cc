"""A chain of mutants, each made from the best so far and annealed briefly in a window of time."""

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.search.fast.plant.mutations import with_job_shifted, with_weights_skewed
from tsga.search.fast.plant.solutions import snapshot_of
from tsga.search.fast.plant.walking import Walker, search_prices
from tsga.search.messages import Solution
from tsga.search.stopping import is_proved

NARROWEST_WINDOW, WIDEST_WINDOW = 250, 600  # steps
MOST_STEPS_BUDGETED = 400
# Prices on work and changes guide a large plant, but can hide a small one's optimum.
MOST_STEPS_FRANK = 100
FRANK_SURCHARGE = 0.02
DETOUR_SHARE = 0.3  # of a walk's effort
DETOUR_HEAT = 0.7  # of the style's


def walks_in(walker: Walker, effort: int) -> int:
    steps = min(walker.arrays.schedule_size, MOST_STEPS_BUDGETED)
    return max(2, round(effort / (walker.style.effort_per_step * steps)))


def bred(walker: Walker, best: Solution, aim: int, walks: int, effort: int) -> Solution:
    """`aim` is the value of a good schedule."""
    for _ in range(walks):
        if is_proved(best, walker.arrays.lower_bound) or not len(best.options):
            break
        window = _draw_window(len(best.options), walker.stream)
        mutant = _mutant(walker, best, window, min(aim, best.value), effort // walks)
        best = min(mutant or best, best, key=lambda solution: solution.rank)
    return best


def _draw_window(steps: int, stream: np.random.Generator) -> slice:
    size = min(WIDEST_WINDOW, max(NARROWEST_WINDOW, steps // 3))
    if steps <= 1.5 * size:
        return slice(0, steps)
    low = max(0, int(stream.integers(steps)) - size // 2)
    return slice(low, low + size)


def _mutant(walker: Walker, parent: Solution, window: slice, aim: int, effort: int) -> Solution | None:
    arrays, stream, style = walker.arrays, walker.stream, walker.style
    since = int(parent.starts[window.start])
    until = int(parent.starts[window.stop]) if window.stop < len(parent.starts) else NEVER
    is_frank = len(parent.options) <= MOST_STEPS_FRANK and stream.random() < 0.5
    prices = search_prices(arrays, aim, FRANK_SURCHARGE if is_frank else 1.0)
    walk = walker.draw_walk(effort)._replace(since=since, until=until)
    jobs = np.unique(arrays.jobs_of(parent.options[window]))
    start, draw = snapshot_of(arrays, parent), stream.random()
    if draw < style.shift_chance:
        start = with_job_shifted(arrays, parent, jobs, stream)
    elif draw < style.shift_chance + style.skew_chance:
        heat = DETOUR_HEAT * style.heat
        detour = walk._replace(effort=int(DETOUR_SHARE * effort), first_heat=heat, last_heat=heat)
        walker.wander(start, prices, detour, with_weights_skewed(arrays, jobs, stream))
        walk = walk._replace(effort=effort - detour.effort)
    return walker.best_from(start, prices, walk)
