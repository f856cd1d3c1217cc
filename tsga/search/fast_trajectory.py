"""The default trajectory: it recombines a pool of elites that it lets draw together over a cycle."""

import zlib
from collections.abc import Sequence

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.search.elite_pool import mean_distance, survivors
from tsga.search.messages import Evaluation, Solution, Step
from tsga.search.route_vectors import cross_routes, draw_routes
from tsga.search.settings import Settings
from tsga.search.trajectory import Neighbour, Trajectory
from tsga.search.tuning import T


class FastTrajectory(Trajectory):
    def __init__(self, arrays: ShopArrays, settings: Settings, index: int, opening: Solution) -> None:
        super().__init__(arrays, settings.seed, index, settings.fast.tenure, opening)
        self.neighbours = settings.fast.neighbours
        self.pool_size = int(T["pool"]) if arrays.schedule_size < 3000 else 1
        self.pool = [opening]
        self.spread = 0.0
        self._migrants: Sequence[Solution] = ()

    @property
    def elite(self) -> Solution:
        return self.pool[self.iteration % len(self.pool)] if T["migrate"] == 2 else self.pool[0]

    def _neighbours(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> list[Neighbour]:
        self._migrants = peer_elites if T["migrate"] else ()
        return [self._neighbour(stream, peer_elites) for _ in range(self.neighbours)]

    def _neighbour(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> Neighbour:
        if self.pool_size > 1 and self.iteration * self.neighbours < self.pool_size:
            return "restart", draw_routes(stream, self.arrays.route_counts), ()
        first, *others = (self.pool[place] for place in stream.permutation(len(self.pool)))
        if not others or stream.random() < T["solo"]:
            return "mutation", first.routes, (first,)
        if peer_elites and stream.random() < T["peer"] and not T["migrate"]:
            others = [peer_elites[stream.integers(len(peer_elites))]]
        return "relinking", cross_routes(stream, first.routes, others[0].routes), (first, others[0])

    def accept(self, evaluations: Sequence[Evaluation]) -> Step:
        step = super().accept(evaluations)
        entrants = [*(each.solution for each in evaluations), *self._migrants, *self.pool]
        if (self.iteration - 1) * self.neighbours < self.pool_size:
            self.spread = mean_distance(self.arrays, entrants)
        spacing = T["dist"] * self.spread * max(0.0, 1 - self.iteration / T["cycle"])
        self.pool = survivors(self.arrays, entrants, self.pool_size, spacing)
        return step

    def state(self) -> dict[str, np.ndarray]:
        state = super().state() | {
            "spread": np.asarray(self.spread),
            "pool_count": np.asarray(len(self.pool)),
        }
        for place, solution in enumerate(self.pool):
            state |= {f"pool{place}_{name}": value for name, value in solution.stored.items()}
        return state

    def restore(self, state: dict[str, np.ndarray]) -> None:
        super().restore(state)
        self.spread = float(state["spread"])
        self.pool = [
            Solution.from_stored(state, f"pool{place}_") for place in range(int(state["pool_count"]))
        ]

    def _tabu_key(self, solution: Solution) -> int:
        return zlib.crc32(b"%d" % solution.makespan + solution.routes.tobytes())
