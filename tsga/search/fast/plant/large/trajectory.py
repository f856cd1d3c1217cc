"""The trajectory of a large plant: cold starts by prices, then one draft that all tasks anneal at once."""

import math
from collections.abc import Sequence

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.cooling import stage_at
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.messages import Evaluation, Patch, Solution, Step, Stint
from tsga.search.settings import Settings
from tsga.search.trajectory import Neighbour

COLD_STARTS = 6  # at the least; they fill whole iterations
LEAST_COLD_ITERATIONS = 2  # so that the best tuning is varied in turn. The start tells for a long time
DISPATCHING_EVERY = 6  # cold starts
SWAY = 0.5  # of a zone's width. The borders move by up to this, so that no step stays on one
# When the value gains less than this share in so many iterations, the search's own price on changes falls.
STALL_SHARE, STALL_ITERATIONS = 0.01, 2
SURCHARGE_FALL, LEAST_SURCHARGE = 0.7, 0.15
MANY_CHANGES = 0.3  # of the earlier steps. With more, the price goes back up


class LargePlantTrajectory(FastTrajectory):
    """The draft may be worse than the elite, as annealing needs. Each cycle begins from the elite again."""

    arrays: PlantArrays

    def __init__(self, arrays: PlantArrays, settings: Settings, index: int, opening: Solution) -> None:
        super().__init__(arrays, settings, index, opening)
        self.began = 0  # the iteration after which its cold starts come
        self.draft = opening.options
        self.tuning, self.tuned_cost = Tuning(), math.inf
        self.tolls = np.zeros((len(arrays.plant.machines), 1))
        self.surcharge, self.earlier_value = 1.0, opening.value
        climbing = max(LEAST_COLD_ITERATIONS, math.ceil(COLD_STARTS / self.neighbours))
        # A replan needs the prices, but seldom a start that is far from the earlier schedule.
        self._cold_iterations = 1 if arrays.plant.earlier_steps else climbing

    @property
    def _age(self) -> int:
        return self.iteration - self.began

    def accept(self, evaluations: Sequence[Evaluation]) -> Step:
        is_cold = self._age < self._cold_iterations
        step = super().accept(evaluations)
        if is_cold:
            self._take_cold_starts(evaluations)
        else:
            self._join_patches(evaluations)
        if self.iteration % STALL_ITERATIONS == 0:
            self._review_surcharge(self.current)
        return step

    def state(self) -> dict[str, np.ndarray]:
        figures = np.array([self.began, self.tuned_cost, self.surcharge, *self.tuning])
        earlier_value = np.array(str(self.earlier_value))
        own = {"draft": self.draft, "tolls": self.tolls, "figures": figures, "earlier_value": earlier_value}
        return super().state() | own

    def restore(self, state: dict[str, np.ndarray]) -> None:
        super().restore(state)
        if "draft" not in state:  # stored by a release that had no prices
            self.began, self.draft, self.earlier_value = self.iteration, self.elite.options, self.elite.value
            return
        self.draft, self.tolls, self.earlier_value = (
            state["draft"],
            state["tolls"],
            int(state["earlier_value"]),
        )
        began, self.tuned_cost, self.surcharge, *tuning = state["figures"].tolist()
        self.began, self.tuning = int(began), Tuning(*tuning)

    def _review_surcharge(self, latest: Solution) -> None:
        if latest.score and latest.score.changed > MANY_CHANGES * self.arrays.plant.earlier_steps:
            self.surcharge = min(1.0, self.surcharge / SURCHARGE_FALL)
        elif self.elite.value >= (1 - STALL_SHARE) * self.earlier_value:
            self.surcharge = max(LEAST_SURCHARGE, SURCHARGE_FALL * self.surcharge)
        self.earlier_value = self.elite.value

    def _neighbours(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> list[Neighbour]:
        self._migrants = peer_elites
        if self._age < self._cold_iterations:
            first = self._age * self.neighbours
            return [self._cold_start(number, stream) for number in range(first, first + self.neighbours)]
        stage = stage_at(self._age - self._cold_iterations)
        zones, sway = stage.zones(len(self.draft), self.neighbours), stream.uniform(-SWAY, SWAY)
        routes = routes_of(self.arrays, self.draft, self.elite.routes)
        stints = [
            Stint(number % zones, zones, sway, *stage.heats, self.surcharge, self.tolls)
            for number in range(self.neighbours)
        ]
        return [("zone", routes, (self.elite,), (), self.draft, stint) for stint in stints]

    def _cold_start(self, number: int, stream: np.random.Generator) -> Neighbour:
        if (number + 1) % DISPATCHING_EVERY == 0 and self.arrays.carried_on is None:
            return "dispatching", self.elite.routes, (self.elite,)
        tuning = self.tuning.varied(stream, (-1) ** number) if number or self.index else self.tuning
        return "pricing", self.elite.routes, (self.elite,), (), None, tuple(tuning)

    def _take_cold_starts(self, evaluations: Sequence[Evaluation]) -> None:
        """A priced draft may break pins. It is still the better start if it gains more than that costs."""
        for candidate, found in zip(self._proposed, evaluations, strict=False):
            if found.patch is not None and found.tolls is not None and found.patch.cost < self.tuned_cost:
                assert not isinstance(candidate.remit, Stint)
                self.tuning, self.tuned_cost = Tuning(*candidate.remit), found.patch.cost
                self.draft, self.tolls = found.patch.options, found.tolls
        if self.elite.rank[0] <= self.tuned_cost or self.arrays.plant.earlier_steps:
            self.draft = self.elite.options

    def _join_patches(self, evaluations: Sequence[Evaluation]) -> None:
        best: dict[int, Patch] = {}
        for candidate, found in zip(self._proposed, evaluations, strict=False):
            if isinstance(stint := candidate.remit, Stint) and found.patch is not None:
                best[stint.zone] = min(
                    best.get(stint.zone, found.patch), found.patch, key=lambda each: each.cost
                )
        is_new_cycle = stage_at(self._age - self._cold_iterations).age == 0
        patches = [best[zone].options for zone in sorted(best)]
        self.draft = self.elite.options if is_new_cycle else np.concatenate(patches)
