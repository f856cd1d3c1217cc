"""What a layout makes of a table, before machines and times are read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from tsga.formats.tables.table import Table

RouteKey = tuple[str, str]  # a job and one of its routes
Step = tuple[str, list[int]]  # its name, and its entries


@dataclass
class Draft:
    """An entry offers one machine for one step. The lists by entry say what it holds, and where."""

    table: Table
    jobs: list[str]  # by row
    routes: dict[RouteKey, list[Step]] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    machines: list[str] = field(default_factory=list)
    machine_columns: list[int] = field(default_factory=list)
    times: list[str] = field(default_factory=list)
    time_columns: list[int] = field(default_factory=list)
    time_table: Table | None = None  # if the times stand in a table of their own, row for row
    roles: dict[str, list[int]] = field(default_factory=dict)  # the columns that are no field's

    def add(self, row: int, machine: str, machine_column: int, time: str, time_column: int) -> int:
        """A new entry."""
        self.rows.append(row)
        self.machines.append(machine)
        self.machine_columns.append(machine_column)
        self.times.append(time)
        self.time_columns.append(time_column)
        return len(self.rows) - 1

    def machine_place(self, entry: int) -> str:
        return self.table.locate(self.rows[entry], self.machine_columns[entry])[0]

    def offer(self, entries: Sequence[list[int]]) -> None:
        """Steps that list their rows get the entries of those rows instead."""
        for steps in self.routes.values():
            for _, rows in steps:
                for row in (row for row in rows if not entries[row]):
                    self.table.error(
                        row, self.table.columns.get("job", 0), "no machine has a time for this step"
                    )
                rows[:] = [entry for row in rows for entry in entries[row]]
