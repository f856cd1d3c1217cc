"""One shop from the routings and the plant's other tables."""

from collections.abc import Mapping
from dataclasses import replace

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.shop_json import has_plant_data
from tsga.formats.tables.headers import FIELDS, Fields
from tsga.formats.tables.plant.bystanders import may_be_bystanders, without_bystanders
from tsga.formats.tables.plant.equipment.hours import drop_false_hours
from tsga.formats.tables.plant.equipment.reading import read_equipment
from tsga.formats.tables.plant.equipment.shifts import take_weekday_columns
from tsga.formats.tables.plant.orders import read_jobs
from tsga.formats.tables.plant.orders.terms import settle_pieces
from tsga.formats.tables.plant.progress import progress_table, with_progress
from tsga.formats.tables.plant.settings import Settings
from tsga.formats.tables.plant.timing import moments_of
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.shop.checks import problems
from tsga.shop.checks.staffing import Fault
from tsga.shop.model import Job, Shop
from tsga.shop.ordering import members_by_group
from tsga.shop.plant import Plant
from tsga.shop.timescale import Timescale

PROGRESS_APART = "progress apart"  # in place of a kind of table: what --progress gives
_AFTER_ALL_ROWS = 10**9
# By table, what its headers alone leave open.
_SETTLING = {"orders": settle_pieces, "machines": drop_false_hours, "shifts": take_weekday_columns}


def read_plant(
    routings: Routings,
    grids: Mapping[str, Grid],
    fields: Mapping[str, Fields],
    settings: Settings,
    name: str,
    findings: Findings,
) -> Shop:
    """It is sound only if `findings` has no errors."""
    known = Timescale(unit=routings.unit)
    if routings.is_plain and not grids and not settings.entries:
        return Shop(
            tuple(Job(job, routes) for job, routes in routings.products.items()), name, Plant(timescale=known)
        )
    tables = _tables(grids, fields, findings)
    if lenient := may_be_bystanders(grids, settings):
        tables = without_bystanders(tables, routings.products)
    dated = list(filter(None, (routings.table, *tables.values())))
    moments = moments_of(settings, dated, known, findings)
    plant, routings = read_equipment(tables, routings, moments, findings)
    plant = replace(plant, objective=settings.objective or plant.objective)
    jobs = read_jobs(tables, routings, members_by_group(plant.machines), moments, findings, lenient)
    shop = settings.with_now(Shop(jobs, name, plant), moments, findings)
    for kind in (kind for kind in ("progress", PROGRESS_APART) if kind in tables):
        shop = with_progress(shop, tables[kind], moments, apart=kind == PROGRESS_APART)
    places: dict[str, str] = {}

    def by_row(fault: Fault) -> str:
        if (place := routings.place_of(fault)) is None:
            return str(fault)
        places[text := f"{place}: {fault.cause}"] = place
        return text

    for problem in problems(shop, by_row) if jobs and has_plant_data(shop) else ():
        place = places.get(problem, "")
        findings.error(place, problem.removeprefix(f"{place}: "), order=_AFTER_ALL_ROWS)
    return shop


def _tables(grids: Mapping[str, Grid], fields: Mapping[str, Fields], findings: Findings) -> dict[str, Table]:
    """Those that have rows."""
    tables = {}
    for kind in (kind for kind in (*fields, PROGRESS_APART) if kind in grids):
        if kind in ("progress", PROGRESS_APART):
            has_own_headers = kind == PROGRESS_APART and "progress" in grids
            helpers = (field for field in ("operator", "tool") if f"{field}s" in grids)
            its_fields = (FIELDS if has_own_headers else fields)["progress"].awake(helpers)
            table = progress_table(grids[kind], its_fields, findings)
        else:
            table = Table(grids[kind], fields[kind], findings)
            if settle := _SETTLING.get(kind):
                settle(table)
            table.warn_of_unused()
        if table.rows or kind == PROGRESS_APART:
            tables[kind] = table
        elif kind == "orders":
            findings.warn(table.grid.place, "there are no orders, so each product is made once")
    return tables
