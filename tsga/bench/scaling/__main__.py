"""Measure how a run scales. Each part prints Markdown. Use a quiet machine."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import tsga
from tsga.bench.scaling import costs, memory, replay, speedup, trajectories

Count = Annotated[int, typer.Option(min=1)]
Seconds = Annotated[float, typer.Option(min=0.1)]
Counts = Annotated[list[int] | None, typer.Option(min=1, help="Repeat the flag for each.")]

app = typer.Typer(help=__doc__, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


@app.command("speedup")
def print_speedup(file: Path, iterations: Count = 30, repeats: Count = 3) -> None:
    """Two workers against one on the same work, start-up aside."""
    print(speedup.speedup(tsga.read(file), iterations, repeats))


@app.command("costs")
def print_costs(files: list[Path], seconds: Seconds = 10) -> None:
    """The driver's and an actor's CPU time for each task, and the bytes that a task moves."""
    print(costs.costs([tsga.read(file) for file in files], seconds))


@app.command("replay")
def print_replay(
    file: Path,
    cores: Counts = None,
    iterations: Annotated[int, typer.Option(min=1, help="How many to record.")] = 30,
    seconds: Annotated[float, typer.Option(min=1, help="How many to simulate.")] = 60,
    latency_ms: Annotated[float, typer.Option(min=0, help="Of one message, one way.")] = 1,
) -> None:
    """Estimate the efficiency at 16, 128 and 1,024 cores from recorded task times."""
    print(replay.replay(tsga.read(file), cores or [16, 128, 1024], iterations, seconds, latency_ms / 1000))


@app.command("trajectories")
def print_trajectories(
    files: list[Path], count: Counts = None, iterations: Count = 20, seeds: Count = 3
) -> None:
    """The makespan at equal iterations with 2, 8 and 32 trajectories."""
    print(
        trajectories.trajectories([tsga.read(file) for file in files], count or [2, 8, 32], iterations, seeds)
    )


@app.command("memory")
def print_memory(
    file: Path,
    seconds: Seconds = 600,
    effort: Annotated[float, typer.Option(help="Below 1, tasks are shorter and more.")] = 1,
) -> None:
    """The driver's memory over a run ten times the default 60 s."""
    print(memory.memory(file, seconds, effort))


if __name__ == "__main__":
    try:
        app(prog_name="scripts/scaling")
    except (tsga.InputError, tsga.RunError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, tsga.InputError) else 3)
