"""The jobs to be made: one for each row of the `orders` table, or else one for each product."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from tsga.formats import limits
from tsga.formats.cells.moments import Moments
from tsga.formats.findings import Findings, column_flag, quoted
from tsga.formats.tables.headers import ORDER_FIELDS
from tsga.formats.tables.plant.orders.lines import Lines, order_lines
from tsga.formats.tables.plant.orders.parts import Bill
from tsga.formats.tables.plant.orders.terms import OrderColumn, is_bystander, is_mass, terms_in
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.shop.model import Job
from tsga.shop.ordering import Groups, Ordering


def read_jobs(
    tables: Mapping[str, Table],
    routings: Routings,
    groups: Groups,
    moments: Moments,
    findings: Findings,
    lenient: bool,
) -> tuple[Job, ...]:
    """`lenient`: the source may be plain routings, with columns or sheets that were not made for tsga."""
    table, products = tables.get("orders"), routings.products
    sizes = {name: sum(len(route.operations) for route in its) for name, its in products.items() if its}
    bill = Bill(tables["bom"], sizes, routings.parts.values()) if "bom" in tables else None
    lines = order_lines(table, products, lenient) if table else _each_product(routings, bill)
    made = {job: name for job, name in lines.made.items() if name in sizes}
    limits.check(findings.source, sum(sizes[name] for name in made.values()), limits.OPERATIONS, "operations")
    terms = _terms(table, lines, routings, moments, lenient)
    ordered = lines.closed | {job: routings.parts.get(name, name) for job, name in lines.made.items()}
    jobs = [Job(job, (), ordered[job], **terms[job]) for job in made if terms[job].get("quantity", 1) > 0]
    jobs = bill.exploded(jobs, ordered) if bill else jobs
    names = Counter(job.name for job in jobs)
    for name in (name for name, count in names.items() if count > 1):
        findings.error("", f"two jobs come to be called {quoted(name)}. Rename one of the orders.")
    if not (jobs or findings.errors):
        findings.error("", "every order is finished or cancelled, so there is nothing to plan")
    ordering = Ordering(groups)
    routes_of = cache(lambda name, quantity: ordering.routes(products[name], quantity))
    return tuple(
        job._replace(
            routes=routes_of(made.get(job.name, job.product), job.quantity),
            product=None if job.product == job.name else job.product,
            after=tuple(other for other in job.after if other in names),
        )
        for job in jobs
    )


def _each_product(routings: Routings, bill: Bill | None) -> Lines:
    """But for those that are only there to go into others."""
    are_orders = routings.order_rows or routings.parts
    made = {name: name for name in routings.products if are_orders or not bill or name not in bill.components}
    return Lines(made, {}, {name: [name] for name in made}, {})


def _terms(
    table: Table | None, lines: Lines, routings: Routings, moments: Moments, lenient: bool
) -> dict[str, dict[str, Any]]:
    """By job, the fields of a `Job`."""
    terms: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for column in _columns(table, lines.rows, routings, lines.made):
        if not (is_mass(column) or (lenient and is_bystander(column, moments))):
            for job, value in terms_in(column, lines.aliases, moments).items():
                terms[job][column.field] = value
            if column.field == "quantity" and any(its.get("quantity", 1) != 1 for its in terms.values()):
                _doubt_quantities(column, routings)
    if table is None:
        return terms

    def of_exports(field: str) -> Iterable[tuple[str, Any]]:
        column = OrderColumn(table, field, lines.rows)
        return terms_in(column, lines.aliases, moments).items() if field in table.columns else ()

    for job, weight in of_exports("priority"):
        terms[job].setdefault("weight", weight)
    for job, pieces in of_exports("pieces"):
        terms[job]["quantity"] = terms[job].get("quantity", 1) - pieces
    children = defaultdict(list)
    for job, parents in of_exports("parent"):
        for parent in parents:
            children[parent].append(job)
    for parent, its in children.items():
        terms[parent]["after"] = tuple(dict.fromkeys((*terms[parent].get("after", ()), *its)))
    return terms


def _columns(
    table: Table | None, rows: dict[str, int], routings: Routings, made: dict[str, str]
) -> list[OrderColumn]:
    """A column of the orders overrules that of the routings."""
    columns = []
    for field in ORDER_FIELDS:
        by_product = routings.order_rows.get(field)
        if table and field in table.columns:
            columns.append(OrderColumn(table, field, rows))
            if routings.table and by_product:
                header = quoted(routings.table.header[routings.table.columns[field]])
                table.findings.leave_out(
                    routings.table.grid.place, f"column {header} is not used: the orders have it"
                )
        elif routings.table and by_product:
            its_rows = {job: by_product[name] for job, name in made.items() if name in by_product}
            columns.append(OrderColumn(routings.table, field, its_rows))
    return columns


def _doubt_quantities(column: OrderColumn, routings: Routings) -> None:
    table = routings.table
    if table is None or table.columns.keys() & {"per_piece", "space"} or "duration" in table.fields.given:
        return
    if duration := table.roles().get("duration"):
        note = table.findings.warn if table.is_named_outright("duration") else table.findings.leave_out
        note(
            column.table.grid.place,
            f"durations are not multiplied by column {quoted(column.table.roles()['quantity'])}. "
            f"If {quoted(duration)} is the time for one piece, head it 'per_piece', or add "
            f"{column_flag('per_piece', duration)}.",
        )
