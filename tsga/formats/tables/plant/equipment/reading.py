"""The tables of the equipment, checked against each other and the routings."""

from collections.abc import Mapping

from tsga.formats.cells.moments import Moments
from tsga.formats.findings import Findings
from tsga.formats.tables.plant.equipment.changeovers import read_changeovers
from tsga.formats.tables.plant.equipment.downtime import read_downtime
from tsga.formats.tables.plant.equipment.helpers import read_helpers
from tsga.formats.tables.plant.equipment.hours import Hours
from tsga.formats.tables.plant.equipment.machine_times import as_machines_do_them
from tsga.formats.tables.plant.equipment.machines import check_unlisted, names_of, read_machines
from tsga.formats.tables.plant.equipment.scopes import Scopes
from tsga.formats.tables.plant.equipment.shifts import check_unused
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.shop.model import NO_MACHINE
from tsga.shop.plant import Machine, Plant
from tsga.shop.staffing.helpers import helper_names


def read_equipment(
    tables: Mapping[str, Table], routings: Routings, moments: Moments, findings: Findings
) -> tuple[Plant, Routings]:
    """And the routings as these machines do them."""
    (used, families), table = _named_in(routings), tables.get("machines")
    if table:
        table.prefer("machine", used)
        table.continue_records("machine", "from", "to")
    hours = Hours(tables, moments)
    known = KnownNames("calendar", filter(None, hours.calendars))
    listed = hours.given_to(read_machines(table, used, routings.counts, known, moments), used)
    operators, tools = read_helpers(tables, routings, known, moments)
    machines, shifts = listed if any(its != Machine(its.name) for its in listed) else (), hours.shifts
    if machines and table:
        check_unlisted(machines, used, routings.table, findings)
    if hours.calendars and not findings.errors:
        in_use = [name for its in machines for name in its.calendars]
        in_use += [name for its in operators for name in its.calendars]
        check_unused(
            tables["shifts"], hours.calendars, in_use, bool(table and "calendar" in table.candidates)
        )
    if table:
        routings = as_machines_do_them(routings, table, listed, used, moments)
    known = KnownNames("machine", [*names_of(listed), *used])
    closures = [tables[kind] for kind in ("downtime", "holidays") if kind in tables]
    helpers = helper_names(Plant(operators=operators, tools=tools))
    scopes = Scopes(KnownNames("machine", [*known.names, *helpers]), listed)
    if table and "holidays" in table.candidates:
        scopes.take_lists(table, closures)
    downtime = tuple(row for its in closures for row in read_downtime(its, scopes, moments))
    changeovers = (
        read_changeovers(
            tables["changeovers"], known, KnownNames("family", families), moments.timescale, routings.table
        )
        if "changeovers" in tables
        else ()
    )
    # A calendar whose rows are all at fault has been reported already.
    if findings.errors:
        sound = {shift.calendar for shift in shifts}
        machines = tuple(its._replace(calendars=tuple(sound & {*its.calendars})) for its in machines)
        operators = tuple(its._replace(calendars=tuple(sound & {*its.calendars})) for its in operators)
    plant = Plant(
        machines, shifts, downtime, changeovers, moments.timescale, operators=operators, tools=tools
    )
    return plant, routings


def _named_in(routings: Routings) -> tuple[list[str], list[str]]:
    """The machines or groups, and the families."""
    machines: dict[str, None] = {}
    families: dict[str, None] = {}
    for name, routes in routings.products.items():
        for step in (step for route in routes for step in route.operations):
            machines.update((machine, None) for machine, _ in step.options)
            families[step.family or routings.parts.get(name, name)] = None
    return [machine for machine in machines if machine and machine != NO_MACHINE], list(families)
