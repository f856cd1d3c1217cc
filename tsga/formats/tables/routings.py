"""The routings table, in whatever layout, as products and their routes."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from tsga.formats import limits
from tsga.formats.account import Account
from tsga.formats.findings import quoted
from tsga.formats.schema import landing_in
from tsga.formats.tables.headers import ROUTING_FIELDS
from tsga.formats.tables.labels import warn_of_slips
from tsga.formats.tables.steps.attendance import operators_by_entry, with_attendance
from tsga.formats.tables.steps.draft import Draft, RouteKey, Step
from tsga.formats.tables.steps.jobs import products_of
from tsga.formats.tables.steps.machine_lists import expand_lists
from tsga.formats.tables.steps.options import drop_false_options, settle_machines
from tsga.formats.tables.steps.order_columns import machine_counts, order_rows
from tsga.formats.tables.steps.status import drop_cancelled_machines, still_open
from tsga.formats.tables.steps.step_rules import Operations, with_rules
from tsga.formats.tables.steps.timing import Timing, read_times
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import closed_rows
from tsga.shop.checks.staffing import Fault
from tsga.shop.model import NO_MACHINE, Operation, Option, Route
from tsga.shop.timescale import Timescale

_RULES = {
    "needs",
    "operator",
    *(column.name for column in landing_in(ROUTING_FIELDS.declared, Operation).values()),
}


@dataclass(frozen=True)
class Routings:
    """An option may name a group, and its ticks leave out the time for each piece."""

    products: Mapping[str, tuple[Route, ...]]  # no routes if every step is finished or cancelled
    unit: str | None = None
    counts: Mapping[str, int] = field(default_factory=dict)  # of like machines, where above 1
    parts: Mapping[str, str] = field(default_factory=dict)  # by job, if the table names products too
    table: Table | None = None
    order_rows: Mapping[str, Mapping[str, int]] = field(default_factory=dict)  # by order field and product
    is_plain: bool = True  # nothing but routes of machines and durations
    steps: Mapping[RouteKey, list[Step]] = field(default_factory=dict)  # these two are the draft's
    rows: Sequence[int] = ()

    def place_of(self, fault: Fault) -> str | None:
        """The cell that is at fault, in the first of the step's rows that fills it."""
        keys = ((name or "", fault.route) for name in (fault.job.name, fault.job.product))
        steps = next((self.steps[key] for key in keys if key in self.steps), [])
        rows = [self.rows[entry] for name, entries in steps if name == fault.operation for entry in entries]
        if self.table is None or not rows or fault.field not in self.table.columns:
            return None
        column = self.table.columns[fault.field]
        cells = {row: self.table.rows[row][column].strip() for row in rows}
        row = max(rows, key=lambda row: (repr(cells[row]) in fault.cause, bool(cells[row])))
        return self.table.locate(row, column)[0]


def read_routings(draft: Draft, timescale: Timescale) -> Routings:
    """Times come in the plan's unit, or else in the table's own."""
    table, findings = draft.table, draft.table.findings
    limits.check(findings.source, sum(map(len, draft.routes.values())), limits.OPERATIONS, "operations")
    if not draft.rows:
        findings.raise_errors()
        raise findings.refusal("holds no operations", table.grid.place)
    expand_lists(draft)
    closed = closed_rows(table)
    drop_cancelled_machines(draft, closed)
    settle_machines(draft)
    timing = read_times(draft, timescale)
    operators = operators_by_entry(draft)
    dropped = drop_false_options(draft, timing, operators)
    steps = _operations(draft, timing)
    with_attendance(draft, steps, operators, timing)
    products: dict[str, list[Route]] = {}
    for (job, route), operations in with_rules(draft, steps, timing).items():
        products.setdefault(job, []).append(Route(route, operations))
    if findings.errors and not all(entries for steps in draft.routes.values() for _, entries in steps):
        # The plant's checks cannot judge a step that has no machine.
        findings.raise_errors()
    orders, counts = order_rows(draft, bool(timing.per_piece)), machine_counts(draft)
    rules = timing.per_piece or closed or table.columns.keys() & _RULES
    routings = Routings(
        {job: still_open(draft, job, its, closed) if closed else tuple(its) for job, its in products.items()},
        timing.timescale.unit,
        counts,
        products_of(table, draft.jobs),
        table,
        orders,
        is_plain=not (orders or counts or rules or NO_MACHINE in draft.machines),
        steps=draft.routes,
        rows=draft.rows,
    )
    _warn(draft, routings)
    roles = {role: ", ".join(table.header[c] for c in columns) for role, columns in draft.roles.items()}
    findings.facts |= {"columns": table.roles() | roles, "account": _account(draft, routings, dropped)}
    return routings


def _operations(draft: Draft, timing: Timing) -> Operations:
    option_of = list(map(Option, draft.machines, timing.fixed)).__getitem__
    routes = {
        key: tuple([Operation(name, tuple(map(option_of, entries))) for name, entries in steps])
        for key, steps in draft.routes.items()
    }
    for key, steps in draft.routes.items() if timing.per_piece else ():
        times = (tuple(timing.per_piece[entry] for entry in entries) for _, entries in steps)
        pairs = zip(routes[key], times, strict=True)
        routes[key] = tuple(step._replace(per_piece=its if any(its) else ()) for step, its in pairs)
    return routes


def _warn(draft: Draft, routings: Routings) -> None:
    table = draft.table
    table.warn_of_unused([column for columns in draft.roles.values() for column in columns])
    if "quantity" in routings.order_rows and table.columns.keys().isdisjoint(
        {"duration", "per_piece", "setup"}
    ):
        cause = f"durations are not multiplied by column {table.heading(table.columns['quantity'])}"
        table.findings.leave_out(
            "", f"{cause}. For times by the piece, give a row for each step, with a per_piece column."
        )
    warn_of_slips((m for m in dict.fromkeys(draft.machines) if m != NO_MACHINE), "machine", table.findings)
    for job, routes in routings.products.items():
        if len(routes) > 1:
            warn_of_slips((route.name for route in routes), "route", table.findings, f"job {quoted(job)}")


def _account(draft: Draft, routings: Routings, dropped: Mapping[int, str]) -> Account:
    table = draft.table
    kept: Iterable[int] = (row for entry, row in enumerate(draft.rows) if entry not in dropped)
    used = set(kept if dropped else draft.rows)
    causes = {draft.rows[entry]: cause for entry, cause in dropped.items() if draft.rows[entry] not in used}
    tables = [table, *filter(None, [draft.time_table])]
    return replace(
        Account.of_routes(route for routes in routings.products.values() for route in routes),
        rows=sum(len(one.grid.rows) - 1 for one in tables),
        used=len(used) * len(tables),
        skipped=dict(sum((one.skipped for one in tables), Counter(causes.values()))),
    )
