"""`checkpoint.npz`: a JSON header and plain arrays, with no pickles.

The header's top level is the same for every version of the search. What is under "search", and every
other array, is the search's own and is read only by the same version.
"""

import json
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tsga.runs.atomic import latest, replacing
from tsga.runs.record import damaged
from tsga.runs.saving.log import Mark
from tsga.runtime.ledger import Entries, Finding, Position
from tsga.search import SEARCH_VERSION
from tsga.search.messages import Evaluation, Solution
from tsga.shop.timescale import Timescale

Arrays = dict[str, np.ndarray]


class Checkpoint(NamedTuple):
    input_hash: str
    iteration: int = 0
    lower_bound: int = 0  # of the makespan
    value_bound: int = 0
    tasks: int = 0
    task_seconds: float = 0.0
    evaluations: Mark = Mark()
    steps: Mark = Mark()
    position: Position | None = None  # None before the search, or if another version of it wrote this
    leader: Finding | None = None  # the best of all, committed or not

    def counting(self, entries: Entries) -> "Checkpoint":
        seconds = sum(finding.evaluation.seconds for finding in entries.findings)
        return self._replace(
            tasks=self.tasks + len(entries.findings), task_seconds=self.task_seconds + seconds
        )

    def committing(self, position: Position, entries: Entries) -> "Checkpoint":
        """What a task proved counts from its commit and not from its arrival, so that timing has no say."""
        proved = max((finding.evaluation.bound for finding in entries.findings), default=0)
        return (
            self.counting(entries).raised(0, proved)._replace(iteration=position.iteration, position=position)
        )

    def raised(self, lower_bound: int, value_bound: int) -> "Checkpoint":
        return self._replace(
            lower_bound=max(self.lower_bound, lower_bound), value_bound=max(self.value_bound, value_bound)
        )

    def figures(self, objective: str, timescale: Timescale) -> dict[str, Any]:
        """For run.json."""
        lower_bound = self.value_bound if objective == "makespan" else self.lower_bound
        return {
            "lower_bound": timescale.number(lower_bound),
            "value_bound": timescale.number(self.value_bound),
            "iterations": self.iteration,
            "tasks": self.tasks,
            "task_seconds": round(self.task_seconds, 6),
        }


def write_checkpoint(path: Path, checkpoint: Checkpoint) -> None:
    header = checkpoint._asdict()
    position, leader = header.pop("position"), header.pop("leader")
    groups = {"opening": position.opening.stored, "best": position.best.solution.stored}
    groups["leader"] = leader.solution.stored
    groups |= {f"state-{index}": state for index, state in enumerate(position.states)}
    for iteration, elites in position.elites.items():
        groups |= {f"elite-{iteration}-{index}": elite.stored for index, elite in enumerate(elites)}
    header["search_version"] = SEARCH_VERSION
    header["search"] = {
        "origin": position.origin,
        "trajectories": len(position.states),
        "elites": list(position.elites),
        "best": _describe(position.best),
        "leader": _describe(leader),
    }
    arrays = {f"{group}/{name}": array for group, named in groups.items() for name, array in named.items()}
    arrays["header"] = np.frombuffer(json.dumps(header).encode(), np.uint8)
    with replacing(path) as file:
        np.savez(file, **arrays)


def read_checkpoint(path: Path) -> Checkpoint:
    try:
        with latest(path).open("rb") as file, np.lib.npyio.NpzFile(file, allow_pickle=False) as stored:
            header = json.loads(stored["header"].tobytes())
            version, search = header.pop("search_version"), header.pop("search")
            marks = {name: Mark(*header[name]) for name in ("evaluations", "steps")}
            header.setdefault("value_bound", header["lower_bound"])  # format 1 knew only the makespan
            checkpoint = Checkpoint(**header | marks)
            if version != SEARCH_VERSION:
                return checkpoint
            groups: dict[str, Arrays] = {}
            for key in stored.files:
                group, _, name = key.partition("/")
                groups.setdefault(group, {})[name] = stored[key]
        position = _position(checkpoint.iteration, search, groups)
        return checkpoint._replace(position=position, leader=_finding(search["leader"], groups["leader"]))
    except FileNotFoundError as error:
        raise damaged(path, "the file is missing") from error
    except (OSError, EOFError, KeyError, TypeError, ValueError, RuntimeError, zipfile.BadZipFile) as error:
        raise damaged(path, error) from error


def _position(iteration: int, search: dict[str, Any], groups: dict[str, Arrays]) -> Position:
    indices = range(search["trajectories"])
    return Position(
        iteration=iteration,
        origin=search["origin"],
        opening=Solution.from_stored(groups["opening"]),
        best=_finding(search["best"], groups["best"]),
        states=[groups[f"state-{index}"] for index in indices],
        elites={
            at: [Solution.from_stored(groups[f"elite-{at}-{index}"]) for index in indices]
            for at in search["elites"]
        },
    )


def _describe(finding: Finding) -> dict[str, Any]:
    evaluation = finding.evaluation
    effort = [int(evaluation.work), evaluation.seconds, bool(evaluation.complete)]
    return finding._asdict() | {"evaluation": effort}


def _finding(description: dict[str, Any], solution: Arrays) -> Finding:
    evaluation = Evaluation(Solution.from_stored(solution), *description["evaluation"])
    return Finding(**description)._replace(evaluation=evaluation)
