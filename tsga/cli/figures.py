"""What scripts/benchmark runs: the figures of docs/benchmarks.md, in named parts."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.bench.instances import read_instances
from tsga.bench.parts import COMPARISONS, MEASUREMENTS, PARTS, default_parts, instances_in, measured
from tsga.bench.plan import Plan, forget
from tsga.bench.summary import overhead, summarise
from tsga.bench.tables import markdown
from tsga.cli import bench
from tsga.cli.main import main
from tsga.errors import InputError

HELP = f"""Measure the published figures. Use a quiet machine: all of them take hours.

DIR [PART]... measures the parts, by default all, and saves each one's tables as PART.md. DIR holds a folder
for each set of instances, and may hold reference.csv. The parts that compare solvers share their runs, and
continue where they were stopped: {", ".join(COMPARISONS)}.

PART FILE... prints one measurement of your own shops as Markdown: {", ".join(MEASUREMENTS)}.
"""

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


def _option(name: str, text: str, least: float = 1) -> typer.models.OptionInfo:
    parts = ", ".join(part for part, measurement in MEASUREMENTS.items() if name in measurement.options)
    return typer.Option(min=least, help=f"{text} For {parts}.", rich_help_panel="Measurements")


@app.command(help=HELP, no_args_is_help=True, context_settings={"help_option_names": ["-h", "--help"]})
def figures(
    words: Annotated[list[str], typer.Argument(metavar="DIR [PART]... | PART FILE...")],
    seeds: bench.SeedsOption = 3,
    cpsat_seeds: bench.PeerSeedsOption = None,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For a quick trial. Default: 30, and 60 for large."),
    ] = None,
    baseline: bench.BaselineOption = None,
    folder: bench.FolderOption = Path("tsga-bench"),
    redo: bench.RedoOption = None,
    saved_only: bench.SavedOnlyOption = False,
    iterations: Annotated[int | None, _option("iterations", "How many to run.")] = None,
    repeats: Annotated[int | None, _option("repeats", "How many runs to take the median of.")] = None,
    seconds: Annotated[float | None, _option("seconds", "How many to run or simulate.", 0.1)] = None,
    cores: Annotated[list[int] | None, _option("cores", "Cores to simulate; repeat it for each.")] = None,
    latency_ms: Annotated[float | None, _option("latency", "Of one message, one way.", 0)] = None,
    count: Annotated[list[int] | None, _option("counts", "Trajectories; repeat it for each.")] = None,
    effort: Annotated[float | None, _option("effort", "Below 1, tasks are shorter and more.", 0)] = None,
) -> None:
    options: dict[str, object] = {
        "seeds": seeds,
        "iterations": iterations,
        "repeats": repeats,
        "seconds": seconds,
        "cores": cores or None,
        "latency": latency_ms and latency_ms / 1000,
        "counts": count or None,
        "effort": effort,
    }
    first, *rest = words
    if first in MEASUREMENTS and not set(rest) & set(PARTS):
        if MEASUREMENTS[first].files and not rest:
            raise InputError(f"{first} needs a shop: {first} FILE")
        print(markdown([measured(first, read_instances(list(map(Path, rest))), options)]), end="")
        return

    root = Path(first)
    parts = rest or default_parts(root)
    if unknown := [part for part in parts if part not in PARTS]:
        raise InputError(f"there is no part {unknown[0]!r}; choose among {', '.join(PARTS)}")
    plans = {
        part: Plan(
            [instance for name in comparison.folders for instance in instances_in(root, name, baseline)],
            comparison.solvers,
            comparison.seconds if time_limit is None else time_limit,
            seeds,
            seeds if cpsat_seeds is None else cpsat_seeds,
            baseline or "",
        )
        for part, comparison in COMPARISONS.items()
        if part in parts
    }
    instances = {
        part: read_instances([root / file for file in measurement.files])
        for part, measurement in MEASUREMENTS.items()
        if part in parts and not saved_only
    }
    with bench.benchmarking(folder) as results:
        forget(list(plans.values()), results, redo or [])
        for part in parts:
            bench.say(f"Part: {part}")
            if part in plans:
                tabulate = overhead if part == "overhead" else summarise
                bench.run_and_show(plans[part], results, tabulate, f"{part}.md", saved_only)
            elif part in instances:
                bench.show([measured(part, instances[part], options)], results, f"{part}.md")
        bench.raise_failures(list(plans.values()), results)


if __name__ == "__main__":
    main(app, "scripts/benchmark")
