"""Flags and a progress table, applied to a shop that was read whole from its JSON."""

from dataclasses import replace

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.shop_json import has_plant_data
from tsga.formats.tables.headers import FIELDS
from tsga.formats.tables.plant.progress import progress_table, with_progress
from tsga.formats.tables.plant.settings import Settings
from tsga.formats.tables.plant.timing import moments_of
from tsga.shop.checks import problems
from tsga.shop.model import Shop
from tsga.shop.rescaling import on_timescale


def with_settings(shop: Shop, settings: Settings, findings: Findings, progress: Grid | None = None) -> Shop:
    """As in tables, dates stay where they are when the start or the unit changes."""
    findings.raise_errors()
    tables = (
        [progress_table(progress, FIELDS["progress"].awake(shop.plant.helper_fields), findings)]
        if progress
        else []
    )
    before = shop.plant.timescale
    moments = moments_of(settings, tables, before, findings)
    if moments.timescale != before:
        if before.start and shop.situation.is_settled:
            raise findings.refusal(
                "is the shop of a plan that was made again, so its start and unit are fixed"
            )
        shop = on_timescale(shop, moments.timescale)
    shop = replace(shop, plant=replace(shop.plant, objective=settings.objective or shop.plant.objective))
    shop = settings.with_now(shop, moments, findings)
    for table in tables:
        shop = with_progress(shop, table, moments, apart=True)
    for problem in problems(shop) if has_plant_data(shop) else ():
        findings.error("", problem)
    return shop
