"""Which machines each row of downtime closes: those that it names, those on its list, or all."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from tsga.formats.cells.moments import is_blank
from tsga.formats.cells.names import folded
from tsga.formats.findings import column_flag, quoted
from tsga.formats.tables.plant.known_names import KnownNames, machine_scopes
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary import bare, words_in
from tsga.shop.plant import Machine


class Scopes:
    def __init__(self, known: KnownNames, machines: Iterable[Machine]) -> None:
        """A list of holidays may bear the name of the calendar that it closes."""
        self._known, self._on_list = known, defaultdict[str, list[str]](list)
        self._are_lists_named = False
        for machine in machines:
            for calendar in machine.calendars:
                self._on_list[folded(calendar)].append(machine.name)

    def take_lists(self, machines: Table, closures: Sequence[Table]) -> None:
        self._are_lists_named = True
        lists = KnownNames("list", (name for table in closures for name in table.names("list") if name))
        # If no downtime names a list, it would close every machine.
        is_unscoped = not lists.names and any("machine" not in table.columns for table in closures)
        note = machines.findings.error if is_unscoped else machines.findings.leave_out
        rows = zip(machines.names("holidays"), machine_scopes(machines, self._known), strict=True)
        for row, (cell, scopes) in enumerate(rows):
            for name in [] if is_blank(cell) else lists.split(cell):
                if lists.find(name):
                    self._on_list[folded(name)] += filter(None, scopes)
                else:
                    cause = f"no holiday is on the list {quoted(name)}. Give the holidays a `list` column."
                    note(machines.locate(row, machines.columns["holidays"])[0], cause)

    def of(self, table: Table) -> Sequence[Sequence[str | None]]:
        """By row. None stands for all."""
        scopes, lists = machine_scopes(table, self._known), list(map(folded, table.names("list")))
        if not ({"machine", "list"} & table.columns.keys() or "machine" in table.fields.given):
            self._check_other_columns(table)
        are_calendars = "list" in table.columns and bare(table.roles()["list"]) in words_in(
            "shifts", "calendar"
        )
        if self._are_lists_named or are_calendars or not self._on_list.keys().isdisjoint(lists):
            strays = [row for row, name in enumerate(lists) if name and scopes[row] == [None]]
            if strays and self._on_list.keys().isdisjoint(lists):
                table.leave_out(strays, table.columns["list"], "is not used: no machine names this list")
            rows = zip(lists, scopes, strict=True)
            return [self._on_list.get(name, ()) if name and its == [None] else its for name, its in rows]
        if len(set(lists) - {""}) > 1 and [None] in scopes:
            cause = "holds several lists, and no machine names one. Give the machines a `holidays` column."
            table.error(0, table.columns["list"], cause)
        return scopes

    def _check_other_columns(self, table: Table) -> None:
        times = {table.columns.get("from"), table.columns.get("to")}
        for column, header in enumerate(table.header):
            if column not in times and any(map(self._known.find, set(table.cells(column)))):
                flag = column_flag(table.fields.flag("machine"), header)
                cause = f"column {table.heading(column)} names machines, and all would be closed. Add {flag}."
                table.findings.error(table.header_place, cause)
