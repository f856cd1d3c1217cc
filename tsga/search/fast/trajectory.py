"""The default trajectory. It relinks a pool of elites, which it lets draw together over a cycle.

Each cycle is twice as long as the one before and starts afresh from all but the best. So the search needs no
knowledge of the time limit, and a longer run only continues a shorter one.
"""

import zlib
from collections.abc import Sequence

import numpy as np

from tsga.search.encoding import Arrays
from tsga.search.fast import scales
from tsga.search.fast.elite_pool import mean_distance, survivors
from tsga.search.messages import Evaluation, Solution, Step
from tsga.search.route_vectors import cross_routes, draw_routes
from tsga.search.settings import Settings
from tsga.search.trajectory import Neighbour, Trajectory

# The distance kept between elites starts at this share of that between fresh solutions.
FIRST_SPACING = 0.4
# By this point of a cycle it is zero.
CONVERGED_AT = 0.9
CURRENT_AS_PARENT_CHANCE = 0.25


class FastTrajectory(Trajectory):
    def __init__(self, arrays: Arrays, settings: Settings, index: int, opening: Solution) -> None:
        super().__init__(arrays, settings.seed, index, settings.fast.tenure, opening)
        self.neighbours = settings.fast.neighbours
        self.pool = [opening]  # the best first
        self.spread = 0.0  # the mean distance between this cycle's fresh solutions
        self._migrants: Sequence[Solution] = ()

    @property
    def elite(self) -> Solution:
        return self.pool[0]

    def accept(self, evaluations: Sequence[Evaluation]) -> Step:
        self.pool = self._survivors(evaluations)
        return super().accept(evaluations)

    def _survivors(self, evaluations: Sequence[Evaluation]) -> list[Solution]:
        cycle, age, length = scales.cycle_at(self.iteration)
        # Newcomers stand first, so that they win ties and the pool can drift along a plateau.
        entrants = [evaluation.solution for evaluation in evaluations]
        entrants += [*self._migrants, *(self.pool if age else self.pool[:1])]
        if self._is_filling():
            self.spread = mean_distance(self.arrays, entrants)
        spacing = FIRST_SPACING * self.spread * max(0.0, 1 - age / (CONVERGED_AT * length))
        return survivors(self.arrays, entrants, scales.pool_size(self.arrays, cycle), spacing)

    def state(self) -> dict[str, np.ndarray]:
        state = super().state() | {"spread": np.asarray(self.spread), "elites": np.asarray(len(self.pool))}
        for place, solution in enumerate(self.pool):
            state |= {f"elite{place}_{name}": value for name, value in solution.stored.items()}
        return state

    def restore(self, state: dict[str, np.ndarray]) -> None:
        super().restore(state)
        self.spread = float(state["spread"])
        self.pool = [Solution.from_stored(state, f"elite{place}_") for place in range(int(state["elites"]))]

    def _is_filling(self) -> bool:
        cycle, age, _ = scales.cycle_at(self.iteration)
        size = scales.pool_size(self.arrays, cycle)
        return size > 1 and age * self.neighbours < size

    def _neighbours(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> list[Neighbour]:
        self._migrants = peer_elites
        return [self._neighbour(stream) for _ in range(self.neighbours)]

    def _neighbour(self, stream: np.random.Generator) -> Neighbour:
        if self._is_filling():
            return "restart", draw_routes(stream, self.arrays.route_counts), (self.elite,)
        if len(self.pool) == 1:
            best = min(self.elite, *self._migrants, self.current, key=lambda solution: solution.rank)
            return "descent", best.routes, (best,)
        origin, guide = (self.pool[place] for place in stream.choice(len(self.pool), 2, replace=False))
        is_apart = not np.array_equal(self.current.options, guide.options)
        if stream.random() < CURRENT_AS_PARENT_CHANCE and is_apart:
            origin = self.current
        return "relinking", cross_routes(stream, origin.routes, guide.routes), (origin, guide)

    def _tabu_key(self, solution: Solution) -> int:
        """A route vector is tabu only at the value that it had, so that it can still be improved."""
        return zlib.crc32(b"%d" % solution.value + solution.routes.tobytes())
