"""The published trajectory: neighbours by mutation and crossover, and makespans as tabu."""

from collections.abc import Sequence

import numpy as np

from tsga.search.encoding import Arrays
from tsga.search.messages import Solution
from tsga.search.route_vectors import cross_routes, draw_routes, mutate_routes
from tsga.search.settings import Settings
from tsga.search.streams import trajectory_stream
from tsga.search.trajectory import Neighbour, Trajectory


class PaperTrajectory(Trajectory):
    def __init__(self, arrays: Arrays, settings: Settings, index: int, opening: Solution) -> None:
        super().__init__(arrays, settings.seed, index, settings.paper.tenure, opening)
        self.settings = settings.paper
        self.trajectories = settings.trajectories or 1

    def _neighbours(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> list[Neighbour]:
        counts = self.arrays.route_counts
        if self.iteration == 0:
            routes = self._start(self.index)
            other = self.index + stream.integers(1, max(2, self.trajectories), size=2)
            mates = [self._start(int(index) % self.trajectories) for index in other]
        else:
            routes = self.current.routes
            mates = [elite.routes for elite in peer_elites] or [routes]
        neighbours: list[Neighbour] = [
            ("mutation", mutate_routes(stream, routes, counts, self.settings.gene_mutation_rate), ())
            for _ in range(self.settings.mutation_neighbours)
        ]
        neighbours += [
            ("crossover", cross_routes(stream, routes, mates[turn % len(mates)]), ())
            for turn in range(self.settings.crossover_neighbours)
        ]
        return neighbours

    def _start(self, index: int) -> np.ndarray:
        """Any trajectory's first vector follows from the seed, so it need not be asked for."""
        return draw_routes(trajectory_stream(self.seed, index, 0), self.arrays.route_counts)

    def _tabu_key(self, solution: Solution) -> int:
        return solution.makespan
