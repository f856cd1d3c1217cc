"""Makes one trajectory add an attempt at a proof to its candidates now and then."""

from collections.abc import Sequence

import numpy as np

from tsga.search.exact.policy import FIRST_EFFORT, ProofPolicy
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.messages import EXACT, Candidate, Evaluation, Solution, Step
from tsga.search.trajectory import Trajectory


class ProvingTrajectory:
    """An attempt that finds no better value leaves the search's path as it would have been."""

    def __init__(self, searching: Trajectory, bound: int, at_once: bool) -> None:
        self._searching = searching
        self._at_once = at_once
        arrays = searching.arrays
        has_crews = isinstance(arrays, PlantArrays) and arrays.staffing is not None
        self._policy = ProofPolicy(arrays.schedule_size, self.elite.value, bound, has_crews=has_crews)

    @property
    def elite(self) -> Solution:
        return self._searching.elite

    @property
    def _is_early(self) -> bool:
        """The attempt in the first iteration is an extra one, which leaves the others' efforts and waits."""
        return self._at_once and not self._searching.iteration

    def propose(self, peer_elites: Sequence[Solution]) -> list[Candidate]:
        candidates = self._searching.propose(peer_elites)
        if not (self._is_early or self._policy.is_due):
            return candidates
        trajectory, iteration, number = candidates[-1][:3]
        attempt = Candidate(trajectory, iteration, number + 1, EXACT, self.elite.routes, (self.elite,))
        effort = FIRST_EFFORT if self._is_early else self._policy.effort
        return self._searching.propose_too(attempt._replace(effort=effort, bound=self._policy.bound))

    def accept(self, evaluations: Sequence[Evaluation]) -> Step:
        if self._is_early or self._policy.is_due:
            attempt = evaluations[-1]
            if self._is_early:
                self._policy.bound = attempt.bound
            else:
                self._policy.note_attempt(attempt.solution.value, attempt.bound)
            if attempt.solution.value == self.elite.value:
                evaluations = evaluations[:-1]
        step = self._searching.accept(evaluations)
        self._policy.note_iteration(self.elite.value)
        return step

    def state(self) -> dict[str, np.ndarray]:
        return self._searching.state() | {"proofs": self._policy.stored}

    def restore(self, state: dict[str, np.ndarray]) -> None:
        self._searching.restore(state)
        if "proofs" in state:  # a run may have been stored without them
            self._policy = ProofPolicy.from_stored(state["proofs"])
