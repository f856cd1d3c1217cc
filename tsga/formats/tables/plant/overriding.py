"""Flags and a progress table, applied to a shop that was read whole from its JSON."""

from collections.abc import Callable
from dataclasses import replace

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.shop_json import has_plant_data
from tsga.formats.tables.plant.progress import progress_table, with_progress
from tsga.formats.tables.plant.settings import Settings
from tsga.formats.tables.plant.timing import moments_of
from tsga.shop.checks import problems
from tsga.shop.model import Shop
from tsga.shop.situation import Situation
from tsga.shop.timescale import Timescale


def with_settings(shop: Shop, settings: Settings, findings: Findings, progress: Grid | None = None) -> Shop:
    """As in tables, dates stay where they are when the start or the unit changes."""
    findings.raise_errors()
    tables = [progress_table(progress, findings)] if progress else []
    before = shop.plant.timescale
    moments = moments_of(settings, tables, before, findings)
    if before.start and moments.timescale != before:
        shop = _moved(shop, _mover(before, moments.timescale), findings)
    objective = settings.objective or shop.plant.objective
    shop = replace(shop, plant=replace(shop.plant, timescale=moments.timescale, objective=objective))
    if (now := settings.now(moments, findings)) is not None:
        shop = replace(shop, situation=replace(shop.situation, now=now))
    for table in tables:
        shop = with_progress(shop, table, moments)
    for problem in problems(shop) if has_plant_data(shop) else ():
        findings.error("", problem)
    return shop


def _mover(before: Timescale, after: Timescale) -> Callable[[int], int]:
    return lambda ticks: after.ticks_at(before.date_at(ticks))


def _moved(shop: Shop, move: Callable[[int], int], findings: Findings) -> Shop:
    now, progress = shop.situation.now, shop.situation.progress
    if shop.situation != Situation(now, progress):
        raise findings.refusal("is the shop of a plan that was made again, so its start and unit are fixed")
    # A release or a now of 0 stands for the start, wherever that is.
    jobs = tuple(
        job._replace(
            release=job.release and move(job.release), due=None if job.due is None else move(job.due)
        )
        for job in shop.jobs
    )
    downtime = tuple(row._replace(begin=move(row.begin), end=move(row.end)) for row in shop.plant.downtime)
    progress = tuple(
        row._replace(start=move(row.start), end=None if row.end is None else move(row.end))
        for row in progress
    )
    situation = replace(shop.situation, now=now and move(now), progress=progress)
    return Shop(jobs, shop.name, replace(shop.plant, downtime=downtime), situation)
