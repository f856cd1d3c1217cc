"""Which machine works which hours."""

from collections.abc import Collection, Iterator, Mapping

from tsga.formats.cells.moments import Moments, is_date
from tsga.formats.tables.plant.equipment.machines import names_of
from tsga.formats.tables.plant.equipment.shifts import EVERY_MACHINE, calendar_names, read_shifts
from tsga.formats.tables.plant.known_names import KnownNames, means_all
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of
from tsga.shop.ordering import members_by_group
from tsga.shop.plant import Machine, Shift


def drop_false_hours(table: Table) -> None:
    """On a machine's row, `Start` may as well be the day that it was bought."""
    cells = cells_of(table, "from") + cells_of(table, "to")
    if not {"from", "to"} <= table.columns.keys() or any(map(is_date, set(cells))):
        for field in ("days", "from", "to"):
            table.columns.pop(field, None)


class Hours:
    def __init__(self, tables: Mapping[str, Table], moments: Moments) -> None:
        self.calendars = calendar_names(tables["shifts"]) if "shifts" in tables else []
        self._named = [(tables["shifts"], self.calendars)] if self.calendars else []
        if "machines" in tables and "from" in tables["machines"].columns:
            self._named.append((tables["machines"], tables["machines"].names("machine")))
        shifts = (shift for table, names in self._named for shift in read_shifts(table, names, moments))
        self.shifts: tuple[Shift, ...] = tuple(dict.fromkeys(shifts))

    def given_to(self, listed: Collection[Machine], used: Collection[str]) -> tuple[Machine, ...]:
        """The machines, with the calendars that name them. A machine that only those name is added."""
        known, groups = KnownNames("machine", [*names_of(listed), *used]), members_by_group(listed)
        machines = {machine.name: machine for machine in listed}
        for calendar, scope in self._scopes(known):
            for name in groups.get(scope, [scope]):
                machine = machines.get(name, Machine(name))
                machines[name] = machine._replace(
                    calendars=tuple(dict.fromkeys((*machine.calendars, calendar)))
                )
        return tuple(machines.values())

    def _scopes(self, known: KnownNames) -> Iterator[tuple[str, str]]:
        """Calendars, and the machines or groups that they are named after."""
        opened = {shift.calendar for shift in self.shifts}
        for table, calendars in self._named:
            is_for_all = table.columns.keys().isdisjoint({"calendar", "machine"})
            for calendar, row in (
                {EVERY_MACHINE: 0} if is_for_all else _first_rows(table, calendars)
            ).items():
                names = known.names if means_all(calendar, known) else known.split(calendar)
                found = [known.require(name, table, row, "machine") for name in names]
                if calendar in opened:
                    yield from ((calendar, name) for name in found if name)
                elif table.fields.kind == "shifts" and "days" in table.columns and not table.findings.errors:
                    table.error(row, table.columns["days"], "these rows never open their machine")


def _first_rows(table: Table, calendars: list[str]) -> dict[str, int]:
    """Of the calendars that are named after machines."""
    rows: dict[str, int] = {}
    for row, machine in enumerate(table.names("machine")):
        if machine:
            rows.setdefault(calendars[row], row)
    return rows
