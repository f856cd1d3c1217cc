"""`tsga.solve` and `tsga.resume`."""

from dataclasses import replace
from datetime import date, timedelta
from os import PathLike
from pathlib import Path
from typing import Any

from tsga.driver.resuming import resume_run
from tsga.driver.starting import start_run
from tsga.driver.watcher import Watcher
from tsga.errors import InputError
from tsga.formats.findings import Findings
from tsga.formats.tables.plant.overriding import with_settings
from tsga.formats.tables.plant.settings import read_settings
from tsga.result import Result, source_of
from tsga.runs.earlier import settled
from tsga.runs.folder import Destination
from tsga.search.settings import resolve_settings
from tsga.shop.model import Shop
from tsga.shop.replanning import Earlier


def solve(
    shop: Shop,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    preset: str | None = None,
    config: str | PathLike[str] | None = None,
    trajectories: int | None = None,
    routes: str | None = None,
    workers: int | None = None,
    executor: str | None = None,
    address: str | None = None,
    out: str | PathLike[str] | None = None,
    overwrite: bool = False,
    objective: str | None = None,
    start_from: Any = None,
    now: float | str | date | None = None,
    as_planned: bool = False,
    freeze: float | str | timedelta | None = None,
    change_cost: float | str | timedelta | None = None,
) -> Result:
    """Search for the best schedule. The preset applies first, then `config`, then the other arguments.

    Args:
        shop: From `tsga.read` or `tsga.ShopBuilder`.
        time_limit: Seconds of wall time from this call, Ray's start and stop included.
        iterations: Of each trajectory. With neither limit, "fast" stops at a proved optimum, on a long
            stall or at 60 s.
        seed: One seed, trajectory count and iteration count give one schedule.
        preset: "fast", the default, or "paper".
        config: A TOML file of settings.
        trajectories: How many tabu searches run side by side. The default suits the cores.
        routes: "free", the default; "shortest"; or each job's route label in job order, as in "1,1,2".
            The bound and the status are then for the held routes.
        workers: The most tasks to run at once. It changes the speed, never the search.
        executor: "ray", the default, or "serial" to stay in this process.
        address: Of a running Ray cluster. The default is RAY_ADDRESS, else a Ray on this machine.
        out: The run folder. Without it nothing is written.
        overwrite: Replace a run that is in `out`.
        objective: makespan, tardiness, late-jobs, max-tardiness or flow-time. The default is the shop's.
        start_from: An earlier schedule: a `Result`, a run folder, a schedule's file, or a data frame.
        now: Nothing new starts before it: a date and time, or a number from the plan's start. The default is
            the shop's, or the earlier plan's if that is later.
        as_planned: Steps that have no row of progress went as the earlier schedule said.
        freeze: Keep what the earlier schedule starts within this time of now.
        change_cost: How much of the objective to charge for each changed step.

    Raises:
        InputError: A setting or the folder cannot be used.
        RunError: The search failed. Its `result` holds the best so far, or None.
        KeyboardInterrupt: On Ctrl-C or SIGTERM. Once the run has begun, it has `result` too.
    """
    watcher = Watcher()
    if not isinstance(shop, Shop):
        raise InputError(f"solve takes a Shop, not a {type(shop).__name__}. Get one from tsga.read.")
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
    if objective is not None or now is not None:
        shop = _overridden(shop, objective=objective, now=now)
    if isinstance(start_from, Result):
        earlier = source_of(start_from)
        start_from = Earlier.of(earlier.shop, earlier.schedule, shop.plant.timescale)
    shop = settled(shop, start_from, as_planned=as_planned, freeze=freeze, change_cost=change_cost)
    destination = None if out is None else Destination(Path(out), overwrite)
    return start_run(shop, settings, destination, watcher)


def resume(
    folder: str | PathLike[str],
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    workers: int | None = None,
    executor: str | None = None,
    address: str | None = None,
) -> Result:
    """Continue the run in a folder to the schedule and log that it would have reached undisturbed.

    The folder's schedule is replaced only by a better one.

    A new limit replaces the old ones, and so extends a finished run: `time_limit` is seconds from this
    call, and `iterations` counts from the run's start. All else is as for `solve`.
    """
    return resume_run(
        Path(folder),
        Watcher(),
        time_limit=time_limit,
        iterations=iterations,
        workers=workers,
        executor=executor,
        address=address,
    )


def _overridden(shop: Shop, **plan: object) -> Shop:
    """As if these had been given to `read`."""
    findings = Findings(shop.name)
    with findings.reading():
        changed = with_settings(shop, read_settings(None, findings, None, **plan), findings)
        findings.raise_errors()
    return replace(changed, left_out=(*shop.left_out, *findings.left_out))
