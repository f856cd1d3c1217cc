"""A shop as the plant's tables."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from tsga.errors import InputError
from tsga.formats.cells.shift_days import shift_days_text
from tsga.formats.plant_writing.products import routing_rows
from tsga.formats.plant_writing.sheet import (
    Cell,
    Row,
    Sheet,
    amount_cell,
    moment_cell,
    row_of,
    sheet_of,
)
from tsga.shop.model import Shop
from tsga.shop.ordering import members_by_group
from tsga.shop.plant import UNLIMITED, Machine, Plant
from tsga.shop.situation import FREE, Situation, TimeOfDay
from tsga.shop.staffing.helpers import helper_names
from tsga.shop.timescale import Timescale


def plant_sheets(shop: Shop) -> dict[str, Sheet]:
    """By table, without those that would be empty."""
    plant, timescale = shop.plant, shop.plant.timescale
    if shop.situation.is_settled:
        raise InputError("tables cannot hold an earlier schedule, or the work that was settled from it")
    routings, by_product = _routing_rows(shop)
    orders = sheet_of(
        row_of("orders", job, timescale, job=job.name, product=job.product if by_product else None)
        for job in shop.jobs
    )
    sheets = {
        "orders": orders if len(orders.header) > 1 else sheet_of([]),
        "routings": sheet_of(routings),
        "machines": sheet_of(_machine_rows(shop), always=["calendar"] * bool(plant.shifts)),
        "operators": sheet_of(row_of("operators", row, timescale) for row in plant.operators),
        "tools": sheet_of(row_of("tools", row, timescale) for row in plant.tools),
        "shifts": sheet_of(_shift_rows(plant)),
        "downtime": sheet_of(
            (row_of("downtime", row, timescale) for row in plant.downtime), always=["machine"]
        ),
        "changeovers": sheet_of(
            (row_of("changeovers", row, timescale) for row in plant.changeovers), always=["machine"]
        ),
        "progress": sheet_of(_progress_rows(shop), always=["end"]),
        "plan": sheet_of(_setting_rows(shop)),
    }
    return {kind: sheet for kind, sheet in sheets.items() if sheet.rows}


def single_sheet(shop: Shop) -> Sheet:
    """The routings of each job, with its order's columns and the unit beside them."""
    plant, unit = shop.plant, shop.plant.timescale.unit
    if plant != Plant(timescale=Timescale(unit=unit)) or shop.situation != Situation():
        kinds = [kind for kind in plant_sheets(shop) if kind not in ("routings", "orders")]
        raise InputError(f"one table cannot hold a plant's {', '.join(kinds)}. Name a workbook or a folder")
    return sheet_of(
        {
            "job": job.name,
            "product": job.product,
            **row,
            "unit": unit,
            **row_of("routings", job, plant.timescale),
        }
        for job in shop.jobs
        for row in routing_rows(job, {}, plant.timescale)
    )


def _routing_rows(shop: Shop) -> tuple[list[Row], bool]:
    """By product if all orders of each are made alike, and else by job."""
    groups = members_by_group(shop.plant.machines)
    rows = [(job, routing_rows(job, groups, shop.plant.timescale)) for job in shop.jobs]
    products: dict[str, list[Row]] = {}
    alike = all(products.setdefault(job.product or job.name, its) == its for job, its in rows)
    if alike and any(job.product for job in shop.jobs):
        return [{"product": name, **row} for name, its in products.items() for row in its], True
    return [{"job": job.name, "product": job.product, **row} for job, its in rows for row in its], False


def _machine_rows(shop: Shop) -> Iterator[Row]:
    """With those that only downtime or changeovers still name, since their products were not ordered."""
    plant = shop.plant
    known = {*shop.machines, *(name for its in plant.machines for name in (its.name, *its.groups))}
    known.update(helper_names(plant))
    named = dict.fromkeys(
        [row.machine for row in plant.downtime] + [row.machine for row in plant.changeovers]
    )
    idle = [Machine(name) for name in named if name and name not in known]
    unlisted = map(Machine, shop.machines if plant.shifts and not plant.machines else ())
    for machine in (*plant.machines, *idle, *unlisted):
        yield row_of("machines", machine, plant.timescale, count=UNLIMITED if machine.unlimited else None)


def _shift_rows(plant: Plant) -> Iterator[Row]:
    days: dict[tuple[str, int, int], set[int | date]] = {}
    for calendar, day, opens, closes in plant.shifts:
        days.setdefault((calendar, opens, closes), set()).add(day)
    for (calendar, opens, closes), its_days in days.items():
        times = {"from": timedelta(seconds=opens), "to": timedelta(seconds=closes)}
        yield {"calendar": calendar, "days": shift_days_text(its_days), **times}


def _progress_rows(shop: Shop) -> Iterator[Row]:
    timescale = shop.plant.timescale

    def cell(at: int | TimeOfDay | None) -> Cell:
        """Midnight goes as text, since a bare date here would report a whole day."""
        if isinstance(at, TimeOfDay):
            return timedelta(seconds=at.seconds)
        moment = None if at is None else moment_cell(at, timescale)
        is_bare = moment is not None and timescale.start and not isinstance(moment, datetime)
        return f"{moment} 00:00" if is_bare else moment

    for row in shop.situation.progress:
        times = {"start": FREE if row.frees else cell(row.start), "end": cell(row.end)}
        pieces = {} if row.pieces_left is None else {"left": f"{amount_cell(row.pieces_left):f} pieces"}
        yield row_of("progress", row, timescale, **times, **pieces)


def _setting_rows(shop: Shop) -> Iterator[Row]:
    timescale, now, objective = shop.plant.timescale, shop.situation.now, shop.plant.objective
    settings = {
        "start": timescale.start,
        "now": moment_cell(now, timescale) if now else None,
        "unit": timescale.unit,
        "objective": None if objective == Plant().objective else objective,
    }
    return ({"setting": name, "value": value} for name, value in settings.items() if value is not None)
