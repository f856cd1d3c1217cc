"""The `downtime` and `holidays` tables: when machines are closed, whatever the shifts say."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import time

from tsga.formats import limits
from tsga.formats.cells.moments import Moments, is_blank, is_date
from tsga.formats.cells.names import folded
from tsga.formats.findings import column_flag, quoted
from tsga.formats.tables.plant.known_names import KnownNames, machine_scopes
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, landed, moments_in
from tsga.shop.calendars import DAY_SECONDS
from tsga.shop.limits import MAX_DOWNTIME_ROWS
from tsga.shop.plant import Downtime, Machine

Lists = Mapping[str, Sequence[str]]  # the machines that each list of holidays closes, by its folded name


def members_of_lists(
    closures: Sequence[Table], table: Table | None, known: KnownNames, machines: Iterable[Machine]
) -> Lists:
    """A list may also bear the name of the calendar that it closes."""
    lists = KnownNames("list of holidays", (name for its in closures for name in its.names("list") if name))
    members: defaultdict[str, list[str]] = defaultdict(list)
    for machine in machines:
        for calendar in machine.calendars:
            members[folded(calendar)].append(machine.name)
    if table and "holidays" in table.columns:
        for row, (cell, scopes) in enumerate(
            zip(table.names("holidays"), machine_scopes(table, known), strict=True)
        ):
            for name in [] if is_blank(cell) else lists.split(cell):
                if lists.find(name):
                    members[folded(name)] += filter(None, scopes)
                else:
                    # If no downtime names a list, it would close every machine.
                    is_unscoped = not lists.names and any("machine" not in its.columns for its in closures)
                    cause = (
                        f"no holiday is on the list {quoted(name)}. Name each one's list in a `list` column."
                    )
                    place = table.locate(row, table.columns["holidays"])[0]
                    (table.findings.error if is_unscoped else table.findings.leave_out)(place, cause)
    return members


def read_downtime(table: Table, machines: KnownNames, lists: Lists, moments: Moments) -> list[Downtime]:
    """A holiday with no end lasts a day. A breakdown with none could last any time, and is refused."""
    limits.check(table.findings.source, len(table.rows), MAX_DOWNTIME_ROWS, "rows of downtime")
    by_the_day = table.fields.kind == "holidays" and moments.timescale.start is not None
    begins, ends = moments_in(table, "from", moments), moments_in(table, "to", moments, closing=True)
    rows = zip(_scopes(table, machines, lists), cells_of(table, "from"), cells_of(table, "to"), strict=True)
    further, downtime = landed(table, Downtime, moments, but=("machine", "begin", "end")), []
    for row, (scopes, begin_cell, end_cell) in enumerate(rows):
        if is_blank(begin_cell):
            table.error(row, table.columns["from"], "is blank")
        if row not in begins:
            continue
        begin, end = begins[row], ends.get(row)
        if end is not None and is_date(end_cell):
            end = moments.timescale.as_closing(end)
        # In a data frame, a bare date among times has become a midnight.
        if (is_blank(end_cell) and by_the_day) or (end_cell == begin_cell and _is_midnight(begin, moments)):
            end = begin + moments.timescale.ticks_in(DAY_SECONDS)
        elif is_blank(end_cell):
            table.error(row, table.columns.get("to", table.columns["from"]), "the downtime needs an end")
        if end is not None and end > begin:
            downtime += [Downtime(scope, begin, end, **further[row]) for scope in scopes]
        elif end is not None:
            cause = f"must be after the downtime begins, at {moments.timescale.moment_text(begin)}"
            table.error(row, table.columns["to"], cause)
    return downtime


def _scopes(table: Table, machines: KnownNames, lists: Lists) -> Sequence[Sequence[str | None]]:
    scopes, names = machine_scopes(table, machines), table.names("list")
    if table.columns.keys().isdisjoint({"machine", "list"}):
        for column in (
            c for c in range(len(table.header)) if c not in map(table.columns.get, ("from", "to"))
        ):
            if "machine" not in table.fields.given and any(map(machines.find, set(table.cells(column)))):
                flag = column_flag(table.fields.flag("machine"), table.header[column])
                cause = f"column {table.heading(column)} names machines, and all would be closed. Add {flag}."
                table.findings.error(table.header_place, cause)
    if any(folded(name) in lists for name in names):
        return [
            lists.get(folded(name), ()) if name and its == [None] else its
            for name, its in zip(names, scopes, strict=True)
        ]
    if len(set(map(folded, names)) - {""}) > 1 and [None] in scopes:
        cause = "holds several lists, and no machine names one. Give the machines a `holidays` column."
        table.error(0, table.columns["list"], cause)
    return scopes


def _is_midnight(ticks: int, moments: Moments) -> bool:
    return moments.timescale.start is not None and moments.timescale.date_at(ticks).time() == time()
