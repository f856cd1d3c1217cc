"""The `machines` table, and the counts of like machines that the routings may give."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from tsga.formats.cells.moments import Moments, is_blank
from tsga.formats.cells.names import Spellings, trimmed
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, items_of, landed, require_filled, values_in
from tsga.formats.vocabulary import bare, words_for
from tsga.shop.ordering import like_machines
from tsga.shop.plant import Machine


class _Entry(NamedTuple):
    machine: Machine
    size: int | None = None
    row: int = 0


def read_machines(
    table: Table | None,
    used: Collection[str],
    counts: Mapping[str, int],
    calendars: KnownNames,
    moments: Moments,
) -> tuple[Machine, ...]:
    """Spelt as in `used`, the routings' machines and groups, to which `counts` belong."""
    spellings = Spellings([*used, *(table.names("group") if table else ())])
    for name in used:
        spellings.first(name)
    entries = _entries(table, spellings, calendars, moments) if table else {}
    for name, count in counts.items():
        entry = entries.get(name, _Entry(Machine(name)))
        if table and entry.size not in (None, count):
            table.error(entry.row, table.columns["count"], f"is {entry.size}, and the routings say {count}")
        entries[name] = entry._replace(size=count)
    machines: dict[str, Machine] = {}
    for entry in entries.values():
        for member in like_machines(entry.machine, entry.size or 1):
            name = spellings.first(member.name)
            own = entries[name].machine if name in entries else member
            machines[name] = _joined(own._replace(name=name), member)
    if table:
        _check_groups(table, entries, machines.values())
    return tuple(machines.values())


def _entries(
    table: Table, spellings: Spellings, calendars: KnownNames, moments: Moments
) -> dict[str, _Entry]:
    """A row may list several machines, and a machine may have several rows, one for each of its groups."""
    require_filled(table)
    unlimited = {row for row, cell in enumerate(cells_of(table, "count")) if is_unlimited(cell)}
    counts = values_in(
        table, "count", moments, [row for row in range(len(table.rows)) if row not in unlimited]
    )
    counts |= dict.fromkeys(unlimited, 1)
    entries: dict[str, _Entry] = {}
    further = landed(table, Machine, moments, but=("name", "groups", "calendars"))
    rows = zip(*map(table.names, ("machine", "group", "calendar")), strict=True)
    members = [(row, name, cells) for row, cells in enumerate(rows) for name in items_of(cells[0])]
    for row, name, (_, groups, typed) in members:
        if further[row].get("batch") == 0:
            del further[row]["batch"]
        machine = Machine(
            spellings.first(name),
            tuple(spellings.first(group) for group in items_of(groups) if not is_blank(group)),
            calendars_in(typed, table, row, calendars),
            row in unlimited,
            **further[row],
        )
        first = entries.get(machine.name, _Entry(machine, counts.get(row), row))
        for field, values in (
            ("calendar", {first.machine.calendars or None, machine.calendars or None}),
            ("count", {first.size, counts.get(row)}),
            ("batch", {first.machine.batch, machine.batch}),
        ):
            if len(values - {None}) > 1:
                earlier = f"{table.grid.row_word} {table.numbers[first.row]}"
                table.error(row, table.columns[field], f"{quoted(name)} has another {field} on {earlier}")
        size = first.size or counts.get(row)
        entries[machine.name] = _Entry(_joined(first.machine, machine), size, first.row)
    return entries


def calendars_in(cell: str, table: Table, row: int, known: KnownNames) -> tuple[str, ...]:
    named = [] if is_blank(cell) and not known.find(cell) else known.split(cell)
    return tuple(filter(None, (known.require(name, table, row, "calendar") for name in named)))


def _joined(machine: Machine, other: Machine) -> Machine:
    groups = tuple(dict.fromkeys(machine.groups + other.groups))
    return machine._replace(
        groups=groups,
        calendars=machine.calendars or other.calendars,
        unlimited=machine.unlimited or other.unlimited,
        batch=machine.batch or other.batch,
    )


def is_unlimited(cell: str) -> bool:
    return trimmed(cell) == "∞" or bare(cell) in words_for("unlimited")


def _check_groups(table: Table, entries: Mapping[str, _Entry], machines: Collection[Machine]) -> None:
    groups = {group for machine in machines for group in machine.groups}
    for name, its_groups, *_ in machines:
        if name in groups and name not in its_groups and name in entries:
            cause = (
                f"{quoted(name)} is a group too. Give its members the calendar, or put it in its own group."
            )
            table.error(entries[name].row, table.columns["machine"], cause)


def names_of(machines: Iterable[Machine]) -> list[str]:
    """Of the machines and of their groups."""
    return list(dict.fromkeys(name for machine in machines for name in (machine.name, *machine.groups)))


def check_unlisted(
    machines: Collection[Machine], used: Collection[str], routings: Table | None, findings: Findings
) -> None:
    """A machine that the table lacks is always open, so a slip in its name would quietly add a machine."""
    known = KnownNames("machine", names_of(machines))
    unlisted = [name for name in used if name not in known.names]
    has_hours = any(machine.calendars for machine in machines)
    meant = {name: known.slip_for(name) or (known.near(name) if has_hours else None) for name in unlisted}
    # If the table lists all the others, it is meant to be complete.
    note = findings.error if has_hours or all(meant.values()) else findings.warn
    for name in filter(meant.get, unlisted):
        note(
            _first_place(name, routings),
            f"{quoted(name)} is not among the machines; "
            f"did you mean {quoted(meant[name] or '')}? If not, add it.",
        )
    if has_hours and (others := [name for name in unlisted if not meant[name]]):
        cause = f"not among the machines, and so always open: {listed(others)}"
        # Hours that reach no step at all have not been read.
        note = findings.error if len(unlisted) == len(used) else findings.warn
        note(_first_place(others[0], routings), cause)


def _first_place(machine: str, routings: Table | None) -> str:
    if routings is None or "machine" not in routings.columns:
        return ""
    column = routings.columns["machine"]
    rows = (row for row, cell in enumerate(routings.cells(column)) if machine in cell)
    return next((routings.locate(row, column)[0] for row in rows), "")
