"""The jobs to be made: one for each row of the `orders` table, or else one for each product."""

from collections.abc import Collection
from fractions import Fraction
from typing import Any

from tsga.formats import limits
from tsga.formats.cells.moments import Moments
from tsga.formats.cells.names import folded
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.tables.headers import ORDER_FIELDS
from tsga.formats.tables.plant.bystanders import is_bystander, is_mass
from tsga.formats.tables.plant.columns import require_filled
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.plant.order_terms import OrderColumn, terms_in
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.shop.model import Job
from tsga.shop.ordering import Groups, ordered_routes


def read_jobs(
    table: Table | None,
    routings: Routings,
    groups: Groups,
    moments: Moments,
    findings: Findings,
    lenient: bool,
) -> tuple[Job, ...]:
    """`lenient`: the source may be plain routings, with columns or sheets that were not made for tsga."""
    products = routings.products
    made, rows = _ordered(table, products, lenient) if table else ({name: name for name in products}, {})
    steps = {name: sum(len(route.operations) for route in routes) for name, routes in products.items()}
    limits.check(findings.source, sum(steps[name] for name in made.values()), limits.OPERATIONS, "operations")
    terms: dict[str, dict[str, Any]] = {job: {} for job in made}
    for column in _columns(table, rows, routings, made):
        if not (is_mass(column) or (lenient and is_bystander(column, moments))):
            for job, value in terms_in(column, rows or made, moments).items():
                terms.get(job, {})[column.field] = value
            if column.field == "quantity" and any(its.get("quantity", 1) != 1 for its in terms.values()):
                _warn_if_no_piece_times(column, routings)
    jobs = []
    for job, name in made.items():
        routes = ordered_routes(products[name], terms[job].get("quantity", Fraction(1)), groups)
        product = routings.parts.get(name, name)
        terms[job]["after"] = tuple(other for other in terms[job].get("after", ()) if other in made)
        jobs.append(Job(job, routes, None if product == job else product, **terms[job]))
    return tuple(jobs)


def _ordered(table: Table, products: Collection[str], lenient: bool) -> tuple[dict[str, str], dict[str, int]]:
    """Each job's name in the routings, unless that is at fault, and each job's row."""
    key = "job" if "job" in table.columns else "product"
    require_filled(table, key)
    known, jobs, typed = KnownNames("product", products), table.names(key), table.names("product")
    # Where the routings are written out for each order, a product's name only describes it.
    if not any(map(known.find, typed)) and any(map(known.find, jobs)):
        typed = [""] * len(jobs)
    made: dict[str, str] = {}
    rows: dict[str, int] = {}
    first_rows: dict[str, int] = {}
    for row, (job, product) in enumerate(zip(jobs, typed, strict=True)):
        if job and (first := first_rows.setdefault(folded(job), row)) != row:
            earlier = f"{table.grid.row_word} {table.numbers[first]}"
            cause = f"{quoted(job)} is on {earlier} too. Each order needs a name of its own, in a job column."
            table.error(row, table.columns[key], cause)
        elif job and lenient and not (product or known.find(job) or known.slip_for(job)):
            table.warn([row], table.columns[key], f"{quoted(job)} has no routing, and is not made")
        elif job:
            found = known.require(product or job, table, row, "product" if product else key)
            job = found if found and not product else job
            rows[job] = row
            made |= {job: found} if found else {}
    if (
        not any(typed)
        and (left := [name for name in products if name not in made])
        and len(made) == len(rows)
    ):
        table.findings.warn(table.grid.place, f"not among the orders, and so not made: {listed(left, 6)}")
    return made, rows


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
                table.findings.warn(
                    routings.table.grid.place, f"column {header} is not used: the orders have it"
                )
        elif routings.table and by_product:
            its_rows = {job: by_product[name] for job, name in made.items() if name in by_product}
            columns.append(OrderColumn(routings.table, field, its_rows))
    return columns


def _warn_if_no_piece_times(column: OrderColumn, routings: Routings) -> None:
    table = routings.table
    if table is None or "per_piece" in table.columns or "duration" not in table.columns:
        return
    quantity, duration = (
        column.table.header[column.table.columns["quantity"]],
        table.header[table.columns["duration"]],
    )
    table.findings.warn(
        column.table.grid.place,
        f"durations are not multiplied by column {quoted(quantity)}. If {quoted(duration)} is the time "
        f"for one piece, head it 'per_piece', or add --column {quoted(f'per_piece={duration}')}.",
    )
