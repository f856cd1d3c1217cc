"""Puts results that arrive in any order into the one order that the seed decides.

An iteration is committed once every trajectory has finished it. Only commits steer the run.
"""

from collections import defaultdict
from itertools import count
from typing import NamedTuple

from tsga.runtime.executor import Accepted, State
from tsga.search.messages import Evaluation, Solution, Step
from tsga.search.peers import MAX_LAG


class Finding(NamedTuple):
    """A GA task's result and its place in the search."""

    iteration: int
    trajectory: int
    candidate: int
    move: str
    evaluation: Evaluation
    node: str
    elapsed: float

    @classmethod
    def given(cls, solution: Solution, elapsed: float, iteration: int = 0) -> "Finding":
        """A solution that no task found, such as the opening one."""
        return cls(iteration, -1, -1, "opening", Evaluation(solution, 0, 0.0, True), "", elapsed)

    @property
    def solution(self) -> Solution:
        return self.evaluation.solution

    @property
    def place(self) -> tuple[int, int, int]:
        return self.iteration, self.trajectory, self.candidate

    def rank(self) -> tuple[int, ...]:
        """The least is the best. Ties go by place, never by who came first."""
        return *self.solution.rank, *self.place


class TakenStep(NamedTuple):
    iteration: int
    trajectory: int
    step: Step
    elapsed: float


class Entries(NamedTuple):
    """What goes in the logs, in order of place."""

    findings: list[Finding]
    steps: list[TakenStep]

    def including(self, finding: Finding) -> "Entries":
        others = [other for other in self.findings if other.place != finding.place]
        return self._replace(findings=sorted([*others, finding], key=lambda each: each.place))


class Position(NamedTuple):
    """All that the search needs to go on from a commit."""

    iteration: int
    origin: int  # the iteration after which the trajectories were started; 0 unless the search has changed
    opening: Solution
    best: Finding
    states: list[State]  # by trajectory; empty at the origin
    elites: dict[int, list[Solution]]  # by iteration, for the last few

    @classmethod
    def starting_from(cls, opening: Finding) -> "Position":
        return cls(opening.iteration, opening.iteration, opening.solution, opening, [], {})


class Ledger:
    def __init__(self, position: Position, trajectories: int) -> None:
        self.position = position
        self._trajectories = trajectories
        self._findings: defaultdict[int, list[Finding]] = defaultdict(list)
        self._steps: defaultdict[int, dict[int, tuple[Accepted, float]]] = defaultdict(dict)

    def add_finding(self, finding: Finding) -> None:
        self._findings[finding.iteration].append(finding)

    def add_step(self, iteration: int, trajectory: int, accepted: Accepted, elapsed: float) -> None:
        self._steps[iteration][trajectory] = accepted, elapsed

    def elite(self, iteration: int, trajectory: int) -> Solution | None:
        """The trajectory's elite after that iteration, or None if it has not got there yet."""
        if iteration <= self.position.iteration:
            return self.position.elites[iteration][trajectory]
        entry = self._steps[iteration].get(trajectory)
        return None if entry is None else entry[0].elite

    def commit(self) -> Entries | None:
        """Move the position on by one iteration, if every trajectory has finished it."""
        before, iteration = self.position, self.position.iteration + 1
        if len(self._steps[iteration]) < self._trajectories:
            return None
        entries = self._entries([iteration])
        accepted = [entry[0] for _, entry in sorted(self._steps.pop(iteration).items())]
        elites = {at: kept for at, kept in before.elites.items() if at > iteration - MAX_LAG}
        self.position = before._replace(
            iteration=iteration,
            best=min(before.best, *self._findings.pop(iteration), key=Finding.rank),
            states=[each.state for each in accepted],
            elites={**elites, iteration: [each.elite for each in accepted]},
        )
        return entries

    def settled_best(self) -> Finding:
        """Of the results that have none still to come before them. Any order of arrival gives it in turn."""
        iteration = self.position.iteration + 1
        awaited = next(trajectory for trajectory in count() if trajectory not in self._steps[iteration])
        settled = [finding for finding in self._findings[iteration] if finding.trajectory < awaited]
        return min([self.position.best, *settled], key=Finding.rank)

    def uncommitted(self) -> Entries:
        return self._entries(sorted({*self._findings, *self._steps}))

    def _entries(self, iterations: list[int]) -> Entries:
        findings = [finding for iteration in iterations for finding in self._findings[iteration]]
        steps = [
            TakenStep(iteration, trajectory, accepted.step, elapsed)
            for iteration in iterations
            for trajectory, (accepted, elapsed) in sorted(self._steps[iteration].items())
        ]
        return Entries(sorted(findings, key=lambda finding: finding.place), steps)
