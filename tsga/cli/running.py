"""What `solve` and `resume` share: options, the start of the clock, and how a run's end is printed."""

import shlex
import signal
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.console import err, plain
from tsga.driver.watcher import Watcher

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
        metavar="ray|serial",
        help="Run every task on Ray, or on one core. Default: threads at first, then Ray if the run is long.",
        rich_help_panel=WHERE,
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


def run_command(work: Callable[[Watcher], "Result"], *, as_json: bool, quiet: bool) -> None:
    # So far the process has only been importing, so its CPU time is its age. Its creation time is not:
    # a script that ends in `exec tsga` may have spent minutes installing.
    watcher = Watcher(head_start=min(1.0, time.process_time()))
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    from tsga.cli.outcome import print_as_json, print_as_text
    from tsga.cli.progress import showing_progress
    from tsga.result import Failed, Interrupted

    print_result = print_as_json if as_json else print_as_text
    try:
        with showing_progress(watcher, quiet=quiet):
            result = work(watcher)
    except (Interrupted, Failed) as stop:
        if stop.result is not None:
            print_result(stop.result)
        if watcher.run and (folder := watcher.run.keeper.folder):
            err.print(plain(f"To continue: tsga resume {shlex.quote(str(folder))}"))
        raise
    finally:
        signal.signal(signal.SIGTERM, before)
    print_result(result)
