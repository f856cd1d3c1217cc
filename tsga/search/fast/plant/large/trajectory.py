"""The trajectory of a large plant: cold starts by prices, then one draft that all tasks anneal at once."""

from collections.abc import Sequence

import numpy as np

from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.climb import Climb, climbers
from tsga.search.fast.plant.large.cooling import FIRST_CYCLE, Cooling, Stage
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.large.tuning import first_tuning
from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.messages import Evaluation, Patch, Solution, Step, Stint
from tsga.search.settings import Settings
from tsga.search.trajectory import Neighbour

DISPATCHING_EVERY = 6  # cold starts
SWAY = 0.5  # of a zone's width. The borders move by up to this, so that no step stays on one
# When the value gains less than this share in so many iterations, the search's own price on changes falls.
STALL_SHARE, STALL_ITERATIONS = 0.01, 2
SURCHARGE_FALL, LEAST_SURCHARGE, MOST_SURCHARGE = 0.7, 0.15, 2.5
RUSHING_SURCHARGE = 0.45  # at first. The rest cannot adapt to a rushed order at the full price
MANY_CHANGES = 0.25  # of the earlier steps. With more, the price goes up
STRAY_CHANGES = 0.6  # an elite with more descends from a cold start, not from the earlier schedule


class LargePlantTrajectory(FastTrajectory):
    """The draft may be worse than the elite, as annealing needs. Each cycle begins from the elite again."""

    arrays: PlantArrays

    def __init__(self, arrays: PlantArrays, settings: Settings, index: int, opening: Solution) -> None:
        super().__init__(arrays, settings, index, opening)
        self._begin_afresh()

    def _begin_afresh(self) -> None:
        self.began = self.iteration  # its cold starts come after this one
        self.draft, self.annealed = self.elite.options, 0  # iterations since its cold start
        tolls = np.zeros((len(self.arrays.plant.machines), 1))
        self.climb = Climb(float(self.elite.rank[0]), tolls, first_tuning(self.arrays, self.elite.value))
        self.surcharge = RUSHING_SURCHARGE if self._stage.rushes else 1.0
        self.earlier_value = self.elite.value

    @property
    def _age(self) -> int:
        return self.iteration - self.began

    @property
    def _climbers(self) -> int:
        """A replan needs the prices, but seldom a start that is far from the earlier schedule."""
        if self.arrays.plant.earlier_steps:
            return self.neighbours * (self._age == 0)
        return climbers(self._age, self.neighbours)

    @property
    def _stage(self) -> Stage:
        return Cooling.of(self.arrays, self.neighbours).stage_at(self.annealed)

    @property
    def _draft_has_a_chance(self) -> bool:
        """A mended schedule may begin far behind a cold start, and yet end far ahead of it."""
        changed = self.elite.score.changed if self.elite.score else 0
        return self.annealed < FIRST_CYCLE and changed > STRAY_CHANGES * self.arrays.plant.earlier_steps

    def accept(self, evaluations: Sequence[Evaluation]) -> Step:
        cold_starts = self._climbers
        step = super().accept(evaluations)
        if cold_starts < self.neighbours:
            self._join_patches(evaluations)
        if cold_starts:
            self._take_cold_starts(evaluations)
        if self.iteration % STALL_ITERATIONS == 0:
            self._review_surcharge(self.current)
        return step

    def state(self) -> dict[str, np.ndarray]:
        figures = np.array([self.began, self.annealed, self.surcharge])
        own = {"draft": self.draft, "figures": figures, "earlier_value": np.array(str(self.earlier_value))}
        return super().state() | self.climb.stored | own

    def restore(self, state: dict[str, np.ndarray]) -> None:
        super().restore(state)
        if "climb" not in state:  # stored by a release that had no prices
            self._begin_afresh()
            return
        self.draft, self.climb = state["draft"], Climb.from_stored(state)
        began, annealed, self.surcharge = state["figures"].tolist()
        self.began, self.annealed, self.earlier_value = int(began), int(annealed), int(state["earlier_value"])

    def _review_surcharge(self, latest: Solution) -> None:
        if latest.score and latest.score.changed > MANY_CHANGES * self.arrays.plant.earlier_steps:
            self.surcharge = min(MOST_SURCHARGE, self.surcharge / SURCHARGE_FALL)
        elif self.elite.value >= (1 - STALL_SHARE) * self.earlier_value:
            self.surcharge = max(LEAST_SURCHARGE, SURCHARGE_FALL * self.surcharge)
        self.earlier_value = self.elite.value

    def _neighbours(self, stream: np.random.Generator, peer_elites: Sequence[Solution]) -> list[Neighbour]:
        self._migrants = peer_elites
        first = self._age * self.neighbours
        cold_starts = [self._cold_start(first + number, stream) for number in range(self._climbers)]
        return [*self._stints(self.neighbours - len(cold_starts), stream), *cold_starts]

    def _stints(self, count: int, stream: np.random.Generator) -> list[Neighbour]:
        if not count:
            return []
        stage, sway = self._stage, stream.uniform(-SWAY, SWAY)
        routes = routes_of(self.arrays, self.draft, self.elite.routes)
        heats, tolls = (stage.first_heat, stage.last_heat), self.climb.tolls
        stints = [
            Stint(number % stage.zones, stage.zones, sway, *heats, self.surcharge, tolls, stage.rushes)
            for number in range(count)
        ]
        return [("zone", routes, (self.elite,), (), self.draft, stint, ()) for stint in stints]

    def _cold_start(self, number: int, stream: np.random.Generator) -> Neighbour:
        if (number + 1) % DISPATCHING_EVERY == 0 and self.arrays.carried_on is None:
            return "dispatching", self.elite.routes, (self.elite,)
        best = self.climb.tuning
        tuning = best.varied(stream, (-1) ** number) if number or self.index else best
        return "pricing", self.elite.routes, (self.elite,), (), None, None, tuple(tuning)

    def _take_cold_starts(self, evaluations: Sequence[Evaluation]) -> None:
        start = self.climb.better_start(self._proposed, evaluations, self.annealed > 0)
        if start and not self.arrays.plant.earlier_steps:
            self.draft, self.annealed = start.options, 0

    def _join_patches(self, evaluations: Sequence[Evaluation]) -> None:
        best: dict[int, Patch] = {}
        for candidate, found in zip(self._proposed, evaluations, strict=False):
            if (stint := candidate.stint) and found.patch:
                best[stint.zone] = min(
                    best.get(stint.zone, found.patch), found.patch, key=lambda each: each.cost
                )
        self.annealed += 1
        from_elite = self._stage.from_elite and not self._draft_has_a_chance
        patches = [best[zone].options for zone in sorted(best)]
        self.draft = self.elite.options if from_elite else np.concatenate(patches)
