"""What scripts/benchmark runs: the figures of docs/benchmarks.md, in named parts."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Annotated

import typer

from tsga.bench.growth import growth, reading
from tsga.bench.instances import Instance, read_instances
from tsga.bench.plan import Plan, forget
from tsga.bench.scaling.costs import costs
from tsga.bench.scaling.memory import memory
from tsga.bench.scaling.replay import replay
from tsga.bench.scaling.speedup import speedup
from tsga.bench.scaling.trajectories import trajectories
from tsga.bench.summary import overhead, summarise
from tsga.bench.tables import Table
from tsga.cli import bench
from tsga.cli.main import main
from tsga.errors import InputError
from tsga.shop.model import Shop

# Part: its folders, its solvers, and the seconds of a run.
SOLVED = {
    "routes": (["routes"], ["tsga", "cpsat"], 30.0),
    "classic": (["classic"], ["tsga", "cpsat"], 30.0),
    "flexible": (["flexible"], ["tsga", "cpsat"], 30.0),
    "large": (["large"], ["tsga", "cpsat"], 60.0),
    "ablation": (["routes"], ["tsga", "paper", "shortest", "cpsat"], 30.0),
    "overhead": (["routes", "classic", "flexible"], ["tsga"], 30.0),
}
ROUTED, CLASSIC, LARGE = "routes/mix-20x20.csv", "classic/ta41.txt", "large/tai_100_100_1.txt"
# Part: its files, and its tables from those instances and the number of seeds.
MEASURED: dict[str, tuple[list[str], Callable[[list[Instance], int], list[Table]]]] = {
    "growth": ([], lambda given, seeds: growth()),
    "reading": ([], lambda given, seeds: reading()),
    "speedup": ([ROUTED], lambda given, seeds: [speedup(given[0].shop)]),
    "costs": ([ROUTED, LARGE], lambda given, seeds: [costs(_shops(given))]),
    "replay": ([ROUTED], lambda given, seeds: [replay(given[0].shop)]),
    "trajectories": ([ROUTED, CLASSIC], lambda given, seeds: [trajectories(_shops(given), seeds)]),
    "memory": ([ROUTED], lambda given, seeds: [memory(given[0].path)]),
}
PARTS = [*SOLVED, *MEASURED]

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command(context_settings={"help_option_names": ["-h", "--help"]})
def figures(
    root: Annotated[
        Path,
        typer.Argument(
            metavar="DIR", help="Holds routes/, classic/, flexible/ and large/, and may hold reference.csv."
        ),
    ],
    parts: Annotated[
        list[str] | None, typer.Argument(metavar="[PART]...", help=f"{', '.join(PARTS)}. Default: all.")
    ] = None,
    seeds: bench.SeedsOption = 3,
    cpsat_seeds: bench.PeerSeedsOption = None,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For a quick trial. Default: 30, and 60 for large."),
    ] = None,
    folder: bench.FolderOption = Path("tsga-bench"),
    redo: bench.RedoOption = None,
) -> None:
    """Measure the published figures, and save each part's tables as PART.md. All of them take hours.

    The parts that compare solvers share their runs, and continue where they were stopped.
    """
    parts = parts or PARTS
    if unknown := [part for part in parts if part not in PARTS]:
        raise InputError(f"there is no part {unknown[0]!r}; choose among {', '.join(PARTS)}")
    plans = {
        part: Plan(
            [instance for name in folders for instance in _instances(root, name)],
            solvers,
            seconds if time_limit is None else time_limit,
            seeds,
            seeds if cpsat_seeds is None else cpsat_seeds,
        )
        for part, (folders, solvers, seconds) in SOLVED.items()
        if part in parts
    }
    instances = {
        part: read_instances([root / file for file in files])
        for part, (files, _) in MEASURED.items()
        if part in parts
    }
    with bench.benchmarking(folder) as results:
        forget(list(plans.values()), results, redo or [])
        for part in parts:
            bench.say(f"Part: {part}")
            if part in MEASURED:
                _, measure = MEASURED[part]
                bench.show(measure(instances[part], seeds), results, f"{part}.md")
            else:
                tabulate = overhead if part == "overhead" else summarise
                bench.run_and_show(plans[part], results, tabulate, f"{part}.md")
        bench.raise_failures(list(plans.values()), results)


def _shops(instances: list[Instance]) -> list[Shop]:
    return [instance.shop for instance in instances]


@cache
def _instances(root: Path, name: str) -> list[Instance]:
    files = sorted(path for path in (root / name).glob("[!.]*") if path.is_file() and path.suffix != ".md")
    if not files:
        raise InputError(f"{root / name}: no instances here; docs/benchmarks.md says where they come from")
    reference = root / "reference.csv"
    return read_instances(files, reference if reference.exists() else None)


if __name__ == "__main__":
    main(app, "scripts/benchmark")
