"""A tabu trajectory: it proposes candidates, accepts their evaluations, and takes a step."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from tsga.search.encoding import Arrays
from tsga.search.messages import Candidate, Evaluation, Solution, Step, Stint
from tsga.search.streams import trajectory_stream
from tsga.search.tabu_list import TabuList
from tsga.shop.objectives import Score

Parents = tuple[Solution, ...]
# A candidate's fields, from its move on.
Neighbour = (
    tuple[str, np.ndarray, Parents]
    | tuple[str, np.ndarray, Parents, tuple[int, ...], np.ndarray | None]
    | tuple[str, np.ndarray, Parents, tuple[int, ...], np.ndarray | None, Stint | None, tuple[float, ...]]
)


class Trajectory(ABC):
    """The tabu step that both presets share. They differ in their neighbours and in what is tabu."""

    def __init__(self, arrays: Arrays, seed: int, index: int, tenure: int, opening: Solution) -> None:
        self.arrays = arrays
        self.seed = seed
        self.index = index
        self.tenure = tenure
        self.tabu_list = TabuList(tenure)
        self.iteration = 0
        self.current = opening
        self.best_makespan: int | None = None
        self.best_score: Score | None = None
        self._proposed: list[Candidate] = []

    @property
    def elite(self) -> Solution:
        """What the other trajectories may read of this one."""
        return self.current

    def propose(self, peer_elites: Sequence[Solution]) -> list[Candidate]:
        """The next iteration's candidates. Asking again gives the same ones."""
        iteration = self.iteration + 1
        neighbours = self._neighbours(trajectory_stream(self.seed, self.index, iteration), peer_elites)
        self._proposed = [
            Candidate(self.index, iteration, number, *neighbour)
            for number, neighbour in enumerate(neighbours)
        ]
        return self._proposed

    def propose_too(self, candidate: Candidate) -> list[Candidate]:
        """Those just proposed, and one more that may be stepped to like them."""
        self._proposed = [*self._proposed, candidate]
        return self._proposed

    def accept(self, evaluations: Sequence[Evaluation]) -> Step:
        """Move to the best neighbour that is not tabu or beats the best so far. If none is, take the best."""
        solutions = [evaluation.solution for evaluation in evaluations]
        tabu = [self._tabu_key(solution) in self.tabu_list for solution in solutions]
        best_rank = self.best_score or (self.best_makespan,)
        record = [self.best_makespan is None or each.rank < best_rank for each in solutions]
        barred = [listed and not better for listed, better in zip(tabu, record, strict=True)]
        chosen = min(range(len(solutions)), key=lambda number: (barred[number], solutions[number].rank))

        self.iteration += 1
        self.current = solutions[chosen]
        if self.best_makespan is None or record[chosen]:
            self.best_makespan, self.best_score = self.current.makespan, self.current.score
        self.tabu_list.add(self._tabu_key(self.current))
        return Step(
            candidate=chosen,
            move=self._proposed[chosen].move,
            routes=self.current.routes,
            tabu=tabu[chosen],
            aspirated=tabu[chosen] and record[chosen],
            current=self.current.makespan,
            best=self.best_makespan,
            current_value=self.current.value,
            best_value=self.best_makespan if self.best_score is None else self.best_score.value,
        )

    def state(self) -> dict[str, np.ndarray]:
        """All that `restore` needs, taken between `accept` and `propose`."""
        return {
            "iteration": np.asarray(self.iteration),
            "best_makespan": np.asarray(-1 if self.best_makespan is None else self.best_makespan),
            "best_score": np.array(self.best_score or (), str),
            "tabu_list": np.array(list(self.tabu_list), np.int64),
            **{f"current_{name}": value for name, value in self.current.stored.items()},
        }

    def restore(self, state: dict[str, np.ndarray]) -> None:
        self.iteration = int(state["iteration"])
        self.best_makespan = None if state["best_makespan"] < 0 else int(state["best_makespan"])
        best_score = [int(part) for part in state.get("best_score", ())]
        self.best_score = Score(*best_score) if best_score else None
        self.tabu_list = TabuList(self.tenure, state["tabu_list"].tolist())
        self.current = Solution.from_stored(state, "current_")

    @abstractmethod
    def _neighbours(
        self, stream: np.random.Generator, peer_elites: Sequence[Solution]
    ) -> list[Neighbour]: ...

    @abstractmethod
    def _tabu_key(self, solution: Solution) -> int: ...
