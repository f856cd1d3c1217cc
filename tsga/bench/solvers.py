"""The solvers, and one verified run of each."""

import hashlib
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import tsga
from tsga.bench.instances import Instance
from tsga.bench.process import run_measured
from tsga.bench.results import Key, Row
from tsga.errors import InputError, RunError
from tsga.exact.workers import usable_workers
from tsga.formats.schedules.schedule_file import read_schedule
from tsga.runs.reader import open_run
from tsga.runtime.cores import local_cores
from tsga.shop.objectives import score_of
from tsga.shop.verifier import violations

PEER = "cpsat"
PEER_WORKERS = (2, 8)
FLAGS = {"tsga": [], "paper": ["--preset", "paper"], "shortest": ["--routes", "shortest"]}
SOLVERS = (*FLAGS, PEER)
PYTHON = (sys.executable, "-P")  # -P: a folder called tsga in the working folder is not the package
SOLVE = (*PYTHON, "-m", "tsga", "solve", "--json", "--quiet")
HANG_SECONDS = 300.0


def check_solvers(solvers: Sequence[str]) -> None:
    for solver in solvers:
        if solver not in SOLVERS:
            raise InputError(f"--solver {solver}: choose among {', '.join(SOLVERS)}")


@cache
def solver_version(solver: str) -> str:
    """tsga's has a digest of its source, which changes between releases while it is being tuned."""
    if solver == PEER:
        return version("ortools")
    root = Path(tsga.__file__).parent
    sources = sorted(path for path in root.rglob("*.py") if root / "bench" not in path.parents)
    return f"{tsga.__version__}+{hashlib.sha256(b''.join(map(Path.read_bytes, sources))).hexdigest()[:8]}"


def warm_up() -> None:
    """Fill the kernels' cache, which users fill once for each installation, outside the timed runs."""
    measured = run_measured([*PYTHON, "-m", "tsga", "compile"], 4 * HANG_SECONDS)
    if measured.status != 0:
        raise RunError(f"tsga compile failed: {measured.failure()}")


def run_solver(instance: Instance, key: Key) -> Row:
    if key.solver != PEER:
        return _run_once(instance, key)
    tries: list[Row] = []
    for workers in dict.fromkeys(map(usable_workers, PEER_WORKERS)):
        tries.append(_run_once(instance, key, workers))
        if tries[-1].status == "optimal":
            break
    return best_of(tries)


def best_of(tries: Sequence[Row]) -> Row:
    """A try that failed is kept on record in the other's `error`."""
    ranks = ["optimal", "feasible", "none", "failed"]
    best = min(tries, key=lambda row: (ranks.index(row.status), row.value or 0))
    errors = [f"with {row.workers} workers: {row.error}" for row in tries if row.error]
    return replace(best, error="\n".join(errors) or None)


def _run_once(instance: Instance, key: Key, workers: int | None = None) -> Row:
    with TemporaryDirectory(prefix="tsga-bench-") as scratch:
        folder = Path(scratch, "run")
        command: list[object]
        if key.solver == PEER:
            arguments = [instance.path, folder, key.time_limit, key.seed, workers]
            arguments += filter(None, [instance.objective])
            command = [*PYTHON, "-m", "tsga.bench.cpsat", *arguments]
        else:
            flags = ["--time-limit", key.time_limit, "--seed", key.seed, *FLAGS[key.solver]]
            flags += ["--objective", instance.objective] if instance.objective else []
            command = [*SOLVE, instance.path, "--out", folder, *flags]
        measured = run_measured(command, 2 * key.time_limit + HANG_SECONDS)
        row = Row(
            *key,
            status="failed",
            objective=instance.shop.plant.objective,
            seconds=measured.seconds,
            peak_bytes=measured.peak_bytes,
            workers=workers,
            cores=local_cores(),
            version=solver_version(key.solver),
        )
        if measured.status != 0:
            return replace(row, error=measured.failure())
        try:
            row = verified(row, instance, json.loads(measured.output), folder)
            return row if key.solver == PEER else _with_kernel_time(row, folder)
        except ValueError as error:  # unreadable output, schedule or log
            return replace(row, status="failed", value=None, error=str(error))


def verified(row: Row, instance: Instance, answer: dict, folder: Path) -> Row:
    """No value counts unless the schedule on disk is feasible and has it."""
    if answer["status"] != "none":
        schedule = read_schedule(folder / "schedule.csv", instance.shop)
        faults, number = violations(instance.shop, schedule), instance.shop.plant.timescale.number
        if not faults and (value := number(score_of(instance.shop, schedule).value)) != answer["value"]:
            faults.append(f"its {row.objective} is {value}, not {answer['value']}")
        if faults:
            return replace(row, status="failed", error="\n".join(["the schedule is wrong:", *faults[:5]]))
    row = replace(row, value=answer["value"], makespan=answer["makespan"])
    if answer.get("routes_held"):  # its bound and its proof say nothing of the other routes
        return replace(row, status="feasible")
    return replace(row, **{name: answer[name] for name in ("status", "value_bound", "lower_bound")})


def _with_kernel_time(row: Row, folder: Path) -> Row:
    run = open_run(folder)
    return replace(
        row,
        workers=run.record["workers"],
        search_seconds=run.record["search_seconds"],
        kernel_seconds=sum(run.evaluations(["seconds"])["seconds"].to_pylist(), 0.0),
    )
