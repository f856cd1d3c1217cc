"""`tsga resume`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.running import (
    AddressOption,
    ExecutorOption,
    JsonOption,
    QuietOption,
    WorkersOption,
    run_command,
)
from tsga.driver.watcher import Watcher

if TYPE_CHECKING:
    from tsga.result import Result

LIMITS = "A new limit, which replaces the old ones"


def resume(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The run folder.")],
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="Wall time for this command.", rich_help_panel=LIMITS),
    ] = None,
    iterations: Annotated[
        int | None,
        typer.Option(metavar="N", help="Iterations in all, from the run's start.", rich_help_panel=LIMITS),
    ] = None,
    workers: WorkersOption = None,
    executor: ExecutorOption = None,
    address: AddressOption = None,
    as_json: JsonOption = False,
    quiet: QuietOption = False,
) -> None:
    """Continue a run that was stopped, or extend one that finished.

    It reaches the schedule and the log of an undisturbed run, on any executor and with any number of workers.
    The folder's schedule is replaced only by a better one.
    """

    def work(watcher: Watcher) -> "Result":
        from tsga.driver.resuming import resume_run

        return resume_run(
            folder,
            watcher,
            time_limit=time_limit,
            iterations=iterations,
            workers=workers,
            executor=executor,
            address=address,
        )

    run_command(work, as_json=as_json, quiet=quiet)
