"""What `solve` and `resume` share: options, the start of the clock, and how a run's end is printed."""

import shlex
import signal
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.console import err, out, plain, print_json
from tsga.driver.status import Status

if TYPE_CHECKING:
    from tsga.result import Result

WHERE = "Where it runs"
OUTPUT = "Output"
WorkersOption = Annotated[
    int | None,
    typer.Option(
        metavar="N",
        help="The most tasks to run at once. Changes the speed, never the search. Default: every core.",
        rich_help_panel=WHERE,
    ),
]
ExecutorOption = Annotated[
    str | None,
    typer.Option(
        metavar="ray|serial", help="Run on Ray (the default), or all in this process.", rich_help_panel=WHERE
    ),
]
AddressOption = Annotated[
    str | None,
    typer.Option(
        metavar="HOST:PORT",
        help="A running Ray cluster. Default: RAY_ADDRESS, else a private Ray on this machine.",
        rich_help_panel=WHERE,
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", help="Print the result as one JSON object.", rich_help_panel=OUTPUT)
]
QuietOption = Annotated[bool, typer.Option("--quiet", "-q", help="Show no progress.", rich_help_panel=OUTPUT)]

ROUTES_SHOWN = 20
STOPPED = {
    "optimal": "at a proved optimum",
    "iterations": "at the iteration limit",
    "stall": "on a long stall",
    "time_limit": "at the time limit",
    "interrupted": "by an interruption",
    "failed": "by a failure",
}


def run_command(work: Callable[[Status], "Result"], *, as_json: bool, quiet: bool) -> None:
    # So far the process has only been importing, so its CPU time is its age. Its creation time is not:
    # a script that ends in `exec tsga` may have spent minutes installing.
    status = Status(began=time.monotonic() - min(1.0, time.process_time()))
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    from tsga.cli.progress import showing_progress
    from tsga.result import Failed, Interrupted

    try:
        with showing_progress(status, quiet=quiet):
            result = work(status)
    except (Interrupted, Failed) as stop:
        if stop.result is not None:
            _print_result(stop.result, status, as_json)
        if status.folder is not None:
            err.print(plain(f"To continue: tsga resume {shlex.quote(str(status.folder))}"))
        raise
    finally:
        signal.signal(signal.SIGTERM, before)
    _print_result(result, status, as_json)


def _print_result(result: "Result", status: Status, as_json: bool) -> None:
    if as_json:
        keys = ("makespan", "lower_bound", "gap", "status", "routes", "stop_reason", "iterations", "elapsed")
        values = {key: getattr(result, key) for key in keys}
        print_json(values | {"routes_held": status.routes_held, "folder": str(result.folder)})
        return
    routes = [f"{job}: {route}" for job, route in result.routes.items()]
    if len(routes) > ROUTES_SHOWN:
        routes[ROUTES_SHOWN:] = [f"and {len(routes) - ROUTES_SHOWN} more in run.json"]
    held = " for the held routes" if status.routes_held else ""
    verdict = (
        "optimal" if result.status == "optimal" else f"feasible, could be at most {result.gap:.1%} shorter"
    )
    iterations = f"{result.iterations} iteration{'' if result.iterations == 1 else 's'}"
    stopped = STOPPED.get(result.stop_reason, result.stop_reason)
    for label, text, style in (
        ("Routes", ", ".join(routes), ""),
        ("Makespan", f"{_number(result.makespan)} (verified)", "bold"),
        ("Lower bound", f"{_number(result.lower_bound)}{held}", ""),
        ("Status", f"{verdict}{held}", ""),
        ("Stopped", f"{stopped}, after {iterations} and {result.elapsed:.1f} s", ""),
        ("Run folder", result.folder, ""),
    ):
        out.print(plain(f"{label:<12} {text}", style))


def _number(value: float) -> str:
    return f"{value:.6f}".rstrip("0").rstrip(".")
