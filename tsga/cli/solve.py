"""`tsga solve`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.flag_groups import with_flag_groups
from tsga.cli.reading import FileFlags, PlanFlags, account_line, read_explained, request_of
from tsga.cli.replanning import AsPlannedOption, ChangeCostOption, FreezeOption, FromOption, ProgressOption
from tsga.cli.running import (
    OUTPUT,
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


def _search_option(metavar: str, text: str) -> object:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Search")


@with_flag_groups
def solve(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="The shop: a workbook, a table, a folder of tables or a benchmark file."
        ),
    ],
    *,
    time_limit: Annotated[
        float | None,
        _search_option("SECONDS", "Wall time for the whole command, start-up and reports included."),
    ] = None,
    iterations: Annotated[
        int | None, _search_option("N", "Steps of each trajectory. Ends early only at a proved optimum.")
    ] = None,
    seed: Annotated[
        int | None,
        _search_option("N", "One seed, trajectory count and iteration count give one schedule. Default: 0."),
    ] = None,
    preset: Annotated[
        str | None, _search_option("fast|paper", "The tuned search (the default), or the published method.")
    ] = None,
    config: Annotated[
        Path | None, _search_option("FILE.toml", "Settings that apply after the preset and before the flags.")
    ] = None,
    trajectories: Annotated[
        int | None,
        _search_option(
            "N",
            "A trajectory is one search, which steps from schedule to schedule. N of them run side by side "
            "and share their best. Default: to suit the cores; paper: one a job.",
        ),
    ] = None,
    routes: Annotated[
        str | None,
        _search_option(
            "WHICH", "free (the default), shortest, or each job's route label in job order, as in 1,1,2."
        ),
    ] = None,
    plan: PlanFlags,
    start_from: FromOption = None,
    progress: ProgressOption = None,
    as_planned: AsPlannedOption = False,
    freeze: FreezeOption = None,
    change_cost: ChangeCostOption = None,
    workers: WorkersOption = None,
    executor: ExecutorOption = None,
    address: AddressOption = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="The run folder. Default: tsga-runs/NAME-TIMESTAMP.", rich_help_panel=OUTPUT
        ),
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace a run that is in --out.", rich_help_panel=OUTPUT)
    ] = False,
    as_json: JsonOption = False,
    quiet: QuietOption = False,
    reading: FileFlags,
) -> None:
    """Plan a shop, and write the schedule with its reports to a run folder.

    With no limit given, it stops at a proved optimum, on a long stall or at 60 s. Ctrl-C keeps the best.

    Example: tsga solve orders.xlsx --time-limit 30 --out monday

    Later: tsga solve orders.xlsx --from monday --now "2027-01-05 10:00" --as-planned
    """

    def work(watcher: Watcher) -> "Result":
        from tsga.driver.starting import start_run
        from tsga.runs.earlier import settled
        from tsga.runs.folder import Destination
        from tsga.search.settings import resolve_settings

        settings = resolve_settings(
            preset,
            config,
            time_limit=time_limit,
            iterations=iterations,
            seed=seed,
            trajectories=trajectories,
            routes=routes,
            workers=workers,
            executor=executor,
            address=address,
        )
        shop, findings = read_explained(file, request_of(reading, plan, progress))
        watcher.tell(account_line(file, findings))
        is_named = "objective" in findings.facts.get("settings", ()) or shop.plant.objective != "makespan"
        if not is_named and any(job.due is not None for job in shop.jobs):
            watcher.tell("The makespan ignores due dates. To meet them, add --objective tardiness.")
        shop = settled(shop, start_from, as_planned=as_planned, freeze=freeze, change_cost=change_cost)
        return start_run(shop, settings, Destination(out, overwrite), watcher)

    run_command(work, as_json=as_json, quiet=quiet)
