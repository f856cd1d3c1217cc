"""`tsga bench`."""

import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.console import err, out, plain
from tsga.errors import RunError

if TYPE_CHECKING:
    from tsga.bench.plan import Plan
    from tsga.bench.results import Results, Row
    from tsga.bench.tables import Table

SeedsOption = Annotated[int, typer.Option(metavar="N", help="Run seeds 1 to N.")]
PeerSeedsOption = Annotated[
    int | None, typer.Option(metavar="N", help="Another number of seeds for CP-SAT. Default: --seeds.")
]
FolderOption = Annotated[
    Path, typer.Option("--out", metavar="DIR", help="The folder for results.parquet and the Markdown tables.")
]
RedoOption = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME", help="Drop this solver's saved runs of this benchmark, and make them again."
    ),
]
BaselineOption = Annotated[
    str | None,
    typer.Option(
        metavar="COLUMN", help="Compare with this column of the reference: another solver's values."
    ),
]
SavedOnlyOption = Annotated[
    bool, typer.Option("--saved-only", help="Run nothing: make the tables from the runs that are in --out.")
]


def bench(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="The shops: files, or plants' folders.")
    ],
    solver: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="tsga, cpsat, paper (that preset) or shortest (each job held to its shortest route). "
            "Repeat it for each. Default: tsga and cpsat.",
        ),
    ] = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each run.")] = 30,
    seeds: SeedsOption = 3,
    cpsat_seeds: PeerSeedsOption = None,
    reference: Annotated[
        Path | None,
        typer.Option(metavar="FILE.csv", help="Best known values, in the columns file and best_known."),
    ] = None,
    baseline: BaselineOption = None,
    objective: Annotated[
        str | None, typer.Option(metavar="NAME", help="What to minimise. Default: each shop's own objective.")
    ] = None,
    folder: FolderOption = Path("tsga-bench"),
    redo: RedoOption = None,
    saved_only: SavedOnlyOption = False,
) -> None:
    """Compare solvers on shops: one run at a time, each in a fresh process, each schedule verified.

    Runs that are already in --out are kept, so a benchmark can be continued or given more seeds.

    Example: tsga bench shops/*.csv --time-limit 30 --seeds 3
    """
    from tsga.bench.instances import read_instances
    from tsga.bench.plan import Plan, forget
    from tsga.bench.summary import summarise

    solvers = list(dict.fromkeys(solver or ["tsga", "cpsat"]))
    peer_seeds = seeds if cpsat_seeds is None else cpsat_seeds
    instances = read_instances(files, reference, baseline, objective)
    plan = Plan(instances, solvers, time_limit, seeds, peer_seeds, baseline or "")
    with benchmarking(folder) as results:
        forget([plan], results, redo or [])
        run_and_show(plan, results, summarise, "summary.md", saved_only)
        raise_failures([plan], results)


@contextmanager
def benchmarking(folder: Path) -> Iterator["Results"]:
    from tsga.bench.results import open_results

    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with open_results(folder) as results:
            yield results
    except KeyboardInterrupt:
        say(f"Finished runs are saved in {folder}. To continue, give the same command without --redo.")
        raise
    finally:
        signal.signal(signal.SIGTERM, before)


def run_and_show(
    plan: "Plan",
    results: "Results",
    tabulate: Callable[["Plan", Sequence["Row"]], list["Table"]],
    name: str,
    saved_only: bool,
) -> None:
    from tsga.bench.plan import run_missing
    from tsga.bench.tables import markdown

    for _ in () if saved_only else run_missing(plan, results, say):
        results.write(name, markdown(tabulate(plan, plan.rows(results))).encode())
    show(tabulate(plan, plan.rows(results)), results, name)


def show(tables: list["Table"], results: "Results", name: str) -> None:
    from rich import box
    from rich.measure import Measurement
    from rich.table import Table

    from tsga.bench.tables import markdown

    results.write(name, markdown(tables).encode())
    for table in tables:
        grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for column, heading in enumerate(table.header):
            grid.add_column(plain(heading), justify="right" if column else "left")
        for row in table.rows:
            grid.add_row(*(plain(cell, "bold red" if cell == "LOSS" else "") for cell in row))
        # At its full width, even in a narrow terminal: a figure that is cut short is a wrong figure.
        grid.width = Measurement.get(out, out.options.update_width(10_000), grid).maximum
        out.print(plain(f"\n{table.title}", "bold"))
        out.print(grid)
        if table.note:
            out.print(plain(table.note, "dim"))
    say(f"\nSaved as {results.folder / name}")


def raise_failures(plans: Sequence["Plan"], results: "Results") -> None:
    failed = {row.key for plan in plans for row in plan.rows(results) if row.status == "failed"}
    if failed:
        raise RunError(
            f"{len(failed)} of the runs failed: see the error column of {results.path}. "
            "The same command tries them again."
        )


def say(text: str) -> None:
    err.print(plain(text))
