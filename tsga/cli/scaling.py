"""What scripts/scaling runs: the scaling figures, on any shop."""

from pathlib import Path
from typing import Annotated

import typer

import tsga
from tsga.bench.scaling import costs, memory, replay, speedup, trajectories
from tsga.bench.tables import Table, markdown
from tsga.cli.main import main

Count = Annotated[int, typer.Option(min=1)]
Seconds = Annotated[float, typer.Option(min=0.1)]
Counts = Annotated[list[int] | None, typer.Option(min=1, help="Repeat the flag for each.")]

app = typer.Typer(
    help="Measure how a run scales. Each part prints Markdown. Use a quiet machine.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


@app.command("speedup")
def print_speedup(
    file: Path, iterations: Count = speedup.ITERATIONS, repeats: Count = speedup.REPEATS
) -> None:
    """Two workers against one on the same work, start-up aside."""
    _print(speedup.speedup(tsga.read(file), iterations, repeats))


@app.command("costs")
def print_costs(files: list[Path], seconds: Seconds = costs.SECONDS) -> None:
    """The driver's and an actor's CPU time for each task, and the bytes that a task moves."""
    _print(costs.costs([tsga.read(file) for file in files], seconds))


@app.command("replay")
def print_replay(
    file: Path,
    cores: Counts = None,
    iterations: Annotated[int, typer.Option(min=1, help="How many to record.")] = replay.ITERATIONS,
    seconds: Annotated[float, typer.Option(min=1, help="How many to simulate.")] = replay.SECONDS,
    latency_ms: Annotated[float, typer.Option(min=0, help="Of one message, one way.")] = 1000
    * replay.LATENCY,
) -> None:
    """Estimate the efficiency at 16, 128 and 1,024 cores from recorded task times."""
    _print(replay.replay(tsga.read(file), cores or replay.CORES, iterations, seconds, latency_ms / 1000))


@app.command("trajectories")
def print_trajectories(
    files: list[Path], count: Counts = None, iterations: Count = trajectories.ITERATIONS, seeds: Count = 3
) -> None:
    """The makespan at equal iterations with 2, 8 and 32 trajectories."""
    shops = [tsga.read(file) for file in files]
    _print(trajectories.trajectories(shops, seeds, count or trajectories.COUNTS, iterations))


@app.command("memory")
def print_memory(
    file: Path,
    seconds: Seconds = memory.SECONDS,
    effort: Annotated[float, typer.Option(help="Below 1, tasks are shorter and more.")] = 1,
) -> None:
    """The driver's memory over a run ten times the default 60 s."""
    _print(memory.memory(file, seconds, effort))


def _print(table: Table) -> None:
    print(markdown([table]), end="")


if __name__ == "__main__":
    main(app, "scripts/scaling")
