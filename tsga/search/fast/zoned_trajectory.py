"""The trajectory of a very large plain shop, in which many tasks improve one schedule at once.

In one iteration each task searches a zone of the schedule. In the next, their gains are grafted together,
and the whole is searched for what zones cannot try: other routes, and all the slack at a border.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from tsga.search.fast import scales
from tsga.search.fast.plain.grafting import graft
from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.messages import Evaluation, Solution
from tsga.search.streams import trajectory_stream
from tsga.search.trajectory import Neighbour

SWAY = 0.35  # of a zone's width. The borders move by up to this, so that no step stays on one


class ZonedTrajectory(FastTrajectory):
    """Its pool is the schedule, and then, until they are grafted, each zone's result."""

    def _neighbours(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> list[Neighbour]:
        if len(self.pool) > 1:
            joined = graft(self.arrays, self.elite, self.pool[1:], self._borders(self.elite, self.iteration))
            best = min(self.pool, key=lambda solution: solution.rank)
            return [("grafting", best.routes, (best,), (), joined)] * self.neighbours
        base = min([self.elite, *peer_elites], key=lambda solution: solution.rank)
        zones = itertools.pairwise(self._borders(base, self.iteration + 1))
        return [("zone", base.routes, (base,), zone, None) for zone in zones]

    def _survivors(self, evaluations: Sequence[Evaluation]) -> list[Solution]:
        found = [evaluation.solution for evaluation in evaluations]
        if len(self.pool) > 1:
            return [min(found, key=lambda solution: solution.rank)]
        return [*self._proposed[0].parents, *found]

    def _borders(self, base: Solution, iteration: int) -> tuple[int, ...]:
        steps, count = len(base.options), scales.zone_count(self.arrays)
        sway = trajectory_stream(self.seed, self.index, iteration).uniform(-SWAY, SWAY)
        return (0, *(int(steps * (border + sway) / count) for border in range(1, count)), steps)
