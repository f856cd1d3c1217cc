"""Rounds that force a few late jobs ahead and let the rest adapt. No one move gets a job past a weekend."""

from typing import Any

import numpy as np

from tsga.kernels.plant.annealing import Annealing, anneal
from tsga.kernels.plant.plan import Prices, Snapshot, new_plan, new_snapshot
from tsga.kernels.plant.tables import Plant
from tsga.search.fast.plant.mutations import reweighted
from tsga.search.fast.plant.solutions import job_heads, load
from tsga.search.streams import kernel_state

FORCING_WEIGHT, HOLDING_WEIGHT = 70.0, 6.0  # times a job's own
PROBE_SHARE, HOLD_SHARE = 0.05, 0.7  # of a round: one try at forcing, and where the holding ends
MOST_PROBES, MOST_JOBS = 4, 3
LEAST_GAIN = 0.3  # of a job's avoidable cost. With less it is not worth holding
GREED = 1.0, 2.5  # jobs are drawn by a power of that cost, from this range
ROUNDS = 1, 2  # a task has either
BOLDNESS: dict[str, Any] = {"least_caution": 0.05, "caution_range": 9.0, "any_step": 0.01, "survey_gap": 50.0}


class Rush:
    def __init__(
        self, plant: Plant, soonest: np.ndarray, prices: Prices, stream: np.random.Generator
    ) -> None:
        """`soonest` is by job: its completion if it were alone."""
        self.moves = 0
        self._plant, self._soonest, self._prices, self._stream = plant, soonest, prices, stream
        self._plan = new_plan(plant, kernel_state(stream))

    def best_from(self, start: Snapshot, annealing: Annealing, judging: Prices) -> Snapshot:
        """A round is taken back unless it gains at the `judging` prices."""
        rounds = int(self._stream.choice(ROUNDS))
        for _ in range(rounds):
            found = self._round(start, annealing._replace(effort=annealing.effort // rounds))
            start = min(start, found, key=lambda snapshot: self._cost(snapshot, judging))
        return start

    def avoidable_costs(self, snapshot: Snapshot) -> np.ndarray:
        """By job: the share of its charge that it would not bear alone."""
        load(self._plant, self._plan, snapshot, self._prices)
        lasts = self._plan.timings[job_heads(self._plant, self._plan)["job_previous"]]
        late = np.maximum(1, lasts["over"] - self._plant.jobs["due"] - self._prices.allowance)
        return np.clip((lasts["over"] - self._soonest) / late, 0, 1) * np.maximum(0, lasts["charge"])

    def _round(self, start: Snapshot, annealing: Annealing) -> Snapshot:
        found, held, probes = self._probed(start, _part_of(annealing, 0, PROBE_SHARE))
        self._walk(found, held, HOLDING_WEIGHT, _part_of(annealing, probes * PROBE_SHARE, HOLD_SHARE))
        self._walk(found, held, 1.0, _part_of(annealing, HOLD_SHARE, 1))
        return found

    def _probed(self, start: Snapshot, annealing: Annealing) -> tuple[Snapshot, np.ndarray, int]:
        """A copy of the start with some jobs forced ahead, if any gain; those jobs; and the tries made."""
        costs, probes = self.avoidable_costs(start), 0
        while probes < MOST_PROBES and costs.any():
            jobs, probes = self._drawn(costs), probes + 1
            forced = self._forced(start, jobs, annealing)
            gained = jobs[self.avoidable_costs(forced)[jobs] < (1 - LEAST_GAIN) * costs[jobs]]
            if len(gained):
                return forced, gained, probes
            costs[jobs] = 0
        return self._copy(start), np.zeros(0, int), probes

    def _drawn(self, costs: np.ndarray) -> np.ndarray:
        chances = (costs / costs.max()) ** self._stream.uniform(*GREED)
        count = min(np.count_nonzero(chances), self._stream.integers(MOST_JOBS) + 1)
        return self._stream.choice(len(costs), count, replace=False, p=chances / chances.sum())

    def _forced(self, start: Snapshot, jobs: np.ndarray, annealing: Annealing) -> Snapshot:
        """Only these jobs' steps begin moves, and they push all others aside."""
        bold, forced = annealing.leanings._replace(**BOLDNESS), self._copy(start)
        self._walk(forced, jobs, FORCING_WEIGHT, annealing._replace(leanings=bold), FORCING_WEIGHT / 2)
        return forced

    def _walk(
        self, start: Snapshot, jobs: np.ndarray, weight: float, annealing: Annealing, notable: float = 1.0
    ) -> None:
        factors = np.ones(len(self._plant.jobs))
        factors[jobs] = weight
        plant, prices = reweighted(self._plant, factors), self._prices._replace(notable=notable)
        self.moves += anneal(plant, self._plan, start, self._copy(start), prices, annealing)

    def _cost(self, snapshot: Snapshot, prices: Prices) -> float:
        load(self._plant, self._plan, snapshot, prices)
        return float(self._plan.timings["charge"].sum())

    def _copy(self, snapshot: Snapshot) -> Snapshot:
        return new_snapshot(self._plant, *snapshot)


def _part_of(annealing: Annealing, begin: float, end: float) -> Annealing:
    """Between these shares of its effort."""
    fall = annealing.last_heat / annealing.first_heat
    first, last = (annealing.first_heat * fall**share for share in (begin, end))
    return annealing._replace(
        effort=1 + int((end - begin) * annealing.effort), first_heat=first, last_heat=last
    )
