"""Routes and machines chosen by load alone."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.balance.balancing import balance
from tsga.kernels.balance.loads import Loads, new_loads
from tsga.search.fast.scales import mean_time
from tsga.search.streams import kernel_state

# In mean operation times.
SOFT = 6.0
SHARPEST = 0.06
STEPS_PER_CHOICE = 10


def draw_softness(arrays: ShopArrays, stream: np.random.Generator) -> float:
    """Shops differ in the softness that suits them, so tasks differ too."""
    return mean_time(arrays) * SOFT * 2 ** stream.uniform(-1, 1)


def on_fastest_machines(arrays: ShopArrays, routes: np.ndarray) -> Loads:
    fastest = np.lexsort((arrays.option_time, arrays.option_operation))[arrays.first_option[1:-1]]
    return new_loads(arrays, routes, fastest)


def even_out(
    arrays: ShopArrays,
    loads: Loads,
    slack: float,
    effort: int,
    stream: np.random.Generator,
    peak: float = 0.0,
) -> int:
    """Balance loads that lie `slack` below the makespan, down to about `peak`. Gives the effort."""
    if not (arrays.has_route_choice or arrays.has_machine_choice):
        return 0
    sharp = max(slack / 2, SHARPEST * mean_time(arrays))
    enough = peak + 2 * sharp if peak else 0.0
    effort = min(effort, 2 * STEPS_PER_CHOICE * len(arrays.option_time) ** 2)
    return balance(arrays, loads, kernel_state(stream), draw_softness(arrays, stream), sharp, enough, effort)
