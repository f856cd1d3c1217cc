"""The job that each row of the orders stands for. An order with several lines is a job for each."""

from collections import Counter, defaultdict
from collections.abc import Collection
from typing import NamedTuple

from tsga.formats.cells.names import folded
from tsga.formats.findings import listed, quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import cells_of, closed_rows, require_filled


class Lines(NamedTuple):
    made: dict[str, str]  # by open job, its name in the routings, unless that is at fault
    rows: dict[str, int]  # by job that is open or at fault
    aliases: dict[str, list[str]]  # by order and by job, the jobs
    closed: dict[str, str]  # by job, its product


def order_lines(table: Table, products: Collection[str], lenient: bool) -> Lines:
    table.prefer("product", products)
    table.continue_records("job", "product", "line", "quantity", "pieces")
    key = "job" if "job" in table.columns else "product"
    require_filled(table, key)
    known, orders, typed = KnownNames("product", products), table.names(key), table.names("product")
    # Where the routings are written out for each order, a product's name only describes it.
    if not any(map(known.find, typed)) and any(map(known.find, orders)):
        typed = [""] * len(orders)
    lines, closed = Lines({}, {}, {}, {}), closed_rows(table)
    for row, job in _job_names(table, key, orders, typed).items():
        product = typed[row]
        if row in closed:
            lines.closed[job] = known.find(product or job) or product
        elif lenient and not (product or known.find(job) or known.slip_for(job)):
            table.leave_out([row], table.columns[key], f"{quoted(job)} has no routing, and is not made")
            continue
        else:
            found = known.require(product or job, table, row, "product" if product else key)
            job = found if found and not product else job
            lines.rows[job] = row
            lines.made.update({job: found} if found else {})
        for name in {job, orders[row] if product else job}:
            lines.aliases.setdefault(name, []).append(job)
    left = [name for name in products if name not in lines.made and name not in lines.closed]
    if left and not any(typed) and len(lines.made) == len(lines.rows):
        table.findings.warn(table.grid.place, f"not among the orders, and so not made: {listed(left, 6)}")
    return lines


def _job_names(table: Table, key: str, orders: list[str], products: list[str]) -> dict[int, str]:
    """By row. A line is named after its number, or else its product, or else its place among like ones."""
    labels = [line or (key == "job") * name for line, name in zip(table.names("line"), products, strict=True)]
    lots = list(zip(cells_of(table, "quantity"), cells_of(table, "due"), strict=True))
    sizes = Counter(map(folded, orders))
    alike: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for row in (row for row, order in enumerate(orders) if order):
        alike[folded(orders[row]), folded(labels[row])].append(row)
    names = {}
    for rows in alike.values():
        first_rows: dict[tuple[str, str], int] = {}
        for number, row in enumerate(rows, 1):
            # Only another quantity or date shows that a row is no slip.
            first = first_rows.setdefault(lots[row], row) if products[row] and any(lots[row]) else rows[0]
            if first != row:
                earlier = f"{table.grid.row_word} {table.numbers[first]}"
                cause = (
                    f"{quoted(orders[row])} is on {earlier} too. Give each its own name, or a line number."
                )
                table.error(row, table.columns[key], cause)
            else:
                names[row] = [
                    orders[row],
                    labels[row] * (sizes[folded(orders[row])] > len(rows)),
                    str(number),
                ]
        if sum(row in names for row in rows) == 1:
            names[rows[0]].pop()
    return {row: " / ".join(filter(None, names[row])) for row in sorted(names)}
