"""The tables of the equipment, checked against each other and the routings."""

from collections.abc import Mapping

from tsga.formats.cells.moments import Moments
from tsga.formats.findings import Findings
from tsga.formats.tables.plant.equipment.changeovers import read_changeovers
from tsga.formats.tables.plant.equipment.downtime import read_downtime
from tsga.formats.tables.plant.equipment.machines import check_unlisted, names_of, read_machines
from tsga.formats.tables.plant.equipment.shifts import calendar_names, check_unused, read_shifts
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.shop.model import NO_MACHINE
from tsga.shop.plant import Machine, Plant


def read_equipment(
    tables: Mapping[str, Table], routings: Routings, moments: Moments, findings: Findings
) -> Plant:
    used, families = _named_in(routings)
    calendars = calendar_names(tables["shifts"]) if "shifts" in tables else []
    shifts = read_shifts(tables["shifts"], calendars, moments) if calendars else ()
    known = KnownNames("calendar", filter(None, calendars))
    listed = read_machines(tables.get("machines"), used, routings.counts, known)
    machines = listed if any(its != Machine(its.name) for its in listed) else ()
    if machines and "machines" in tables:
        check_unlisted(machines, used, routings.table, findings)
    if shifts and not findings.errors:
        check_unused(tables["shifts"], calendars, machines)
    known = KnownNames("machine", [*names_of(listed), *used])
    closures = [tables[kind] for kind in ("downtime", "holidays") if kind in tables]
    downtime = tuple(row for table in closures for row in read_downtime(table, known, moments))
    changeovers = (
        read_changeovers(tables["changeovers"], known, KnownNames("family", families), moments.timescale)
        if "changeovers" in tables
        else ()
    )
    # A calendar whose rows are all at fault has been reported already.
    sound = {shift.calendar for shift in shifts}
    machines = tuple(
        its if sound.issuperset(its.calendars) else its._replace(calendars=()) for its in machines
    )
    return Plant(machines, shifts, downtime, changeovers, moments.timescale)


def _named_in(routings: Routings) -> tuple[list[str], list[str]]:
    """The machines or groups, and the families."""
    machines: dict[str, None] = {}
    families: dict[str, None] = {}
    for name, routes in routings.products.items():
        for step in (step for route in routes for step in route.operations):
            machines.update((machine, None) for machine, _ in step.options)
            families[step.family or routings.parts.get(name, name)] = None
    return [machine for machine in machines if machine and machine != NO_MACHINE], list(families)
