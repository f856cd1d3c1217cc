"""Instances x seeds x solvers, run one at a time."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from tsga.bench.instances import Instance
from tsga.bench.results import Key, Results, Row
from tsga.bench.solvers import PEER, check_solvers, run_solver, solver_version, warm_up
from tsga.bench.tables import number
from tsga.errors import InputError, InputWarning

MAX_SEEDS = 10_000
MAX_SECONDS = 1e9


@dataclass(frozen=True)
class Plan:
    instances: Sequence[Instance]
    solvers: Sequence[str]
    time_limit: float
    seeds: int
    peer_seeds: int
    baseline: str = ""  # the name of the instances' baseline

    def __post_init__(self) -> None:
        check_solvers(self.solvers)
        if not 0 < self.time_limit <= MAX_SECONDS:
            raise InputError(
                f"--time-limit must be above 0 and at most {MAX_SECONDS:g}, not {self.time_limit:g}"
            )
        for flag, count in (("--seeds", self.seeds), ("--cpsat-seeds", self.peer_seeds)):
            if not 1 <= count <= MAX_SEEDS:
                raise InputError(f"{flag} must be from 1 to {MAX_SEEDS}, not {count}")

    def runs(self) -> Iterator[tuple[Instance, Key]]:
        """Seed by seed from 1, so that a benchmark cut short still covers every instance."""
        for seed in range(1, max(self.seeds, self.peer_seeds) + 1):
            for instance in self.instances:
                for solver in self.solvers:
                    if seed <= (self.peer_seeds if solver == PEER else self.seeds):
                        yield instance, Key(instance.name, instance.input_hash, solver, seed, self.time_limit)

    def rows(self, results: Results) -> list[Row]:
        """Those of its runs that have been made."""
        return [results.rows[key] for _, key in self.runs() if key in results.rows]


def forget(plans: Sequence[Plan], results: Results, solvers: Sequence[str]) -> None:
    """Drop these solvers' saved runs of the plans, so that they are made again."""
    for solver in solvers:
        if not any(solver in plan.solvers for plan in plans):
            raise InputError(f"--redo {solver}: that solver is not in this benchmark")
    if solvers:
        results.forget([key for plan in plans for _, key in plan.runs() if key.solver in solvers])


def run_missing(plan: Plan, results: Results, say: Callable[[str], None]) -> Iterator[Row]:
    """Make and save each run that is not in the results yet, or that failed."""
    kept = {row.key: row for row in plan.rows(results) if row.status != "failed"}
    missing = [(instance, key) for instance, key in plan.runs() if key not in kept]
    for solver in sorted({row.solver for row in kept.values() if row.version != solver_version(row.solver)}):
        message = f"some saved runs of {solver} are from another version; --redo {solver} makes them again"
        warnings.warn(message, InputWarning, stacklevel=2)
    say(f"{len(missing)} to run, {len(kept)} already in {results.path}")
    if any(key.solver != PEER for _, key in missing):
        say("Loading or compiling the kernels")
        warm_up()
    for count, (instance, key) in enumerate(missing, 1):
        say(f"[{count}/{len(missing)}] {key.instance}, {key.solver}, seed {key.seed}")
        row = run_solver(instance, key)
        results.add(row)
        say(f"    {_outcome(row)}")
        yield row


def _outcome(row: Row) -> str:
    if row.status == "failed":
        return f"failed: {row.error}"
    found = "no schedule" if row.value is None else f"{number(row.value)}, {row.status}"
    note = f" (failed {row.error})" if row.error else ""
    return f"{found}, {row.seconds:.1f} s, {row.peak_bytes / 1e6:.0f} MB{note}"
