"""Which column names the jobs, where the headers leave a doubt that the cells can settle."""

from collections.abc import Sequence

from tsga.formats.findings import listed, quoted
from tsga.formats.tables.labels import filled_down
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.doubts import Hint, doubt
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of, unqualified


def settle_job_column(table: Table) -> None:
    """With no job column, each product is a job, or else each routing."""
    columns = table.columns
    if {"job", "product"} <= columns.keys() and columns["product"] < columns["job"]:
        # Of two names for the same jobs, the first is the label.
        jobs, products = (column_down(table, columns[field]) for field in ("job", "product"))
        pairs = set(zip(jobs, products, strict=True))
        if len(set(jobs)) == len(set(products)) == len(pairs) and not table.is_named_outright("job"):
            del columns["job"]
    for other in ("product", "route"):
        if "job" not in columns and other in columns:
            columns["job"] = columns.pop(other)


def settle_job_column_of_steps(table: Table) -> None:
    """In a table with a row for each step, or for each of its machines."""
    columns = table.columns
    if "job" in columns and not table.is_named_outright("job"):
        if not field_of(header := table.header[columns["job"]]) and not field_of(unqualified(header)):
            _doubt_last_resort(table)
        elif "product" in columns:
            _doubt_order(table)
    settle_job_column(table)
    if "job" not in columns:
        found = f"The columns found are {listed(filter(None, table.header))}."
        raise table.findings.refusal(f"there is no job column. {found}", table.header_place)


def column_down(table: Table, column: int, jobs: Sequence[str] | None = None) -> list[str]:
    """A column's cells for comparing, with the blanks filled from above."""
    return filled_down(table.folded_in(column), jobs or [""] * len(table.rows))


def step_labels(table: Table) -> list[str]:
    column = table.columns.get("sequence", table.columns.get("operation"))
    return [] if column is None else column_down(table, column)


def count_steps(values: Sequence[str]) -> bool:
    return all(value.isdigit() and len(value) < 4 for value in set(values))


def _doubt_last_resort(table: Table) -> None:
    """`ID` may number the rows, and beside a product `Material` may be steel."""
    columns = table.columns
    values = column_down(table, columns["job"])
    if "product" in columns:
        labels = step_labels(table) or table.cells(columns.get("machine", columns["job"]))
        steps = list(zip(column_down(table, columns["product"]), labels, strict=True))
        tells_apart = len(set(zip(values, steps, strict=True))) > len(set(steps))
        if not tells_apart or len(set(values)) == len(values):
            del columns["job"]
    elif 1 < len(values) == len(set(values)):
        column = columns.pop("job")
        if "route" not in columns:
            cause = f"there is no job column: {table.heading(column)} differs in every row."
            hint = Hint({"job": table.header[column]}, "if each row is a job", _has_one_start)
            raise doubt(table, table.header_place, cause, hint)


def _has_one_start(draft: Draft) -> bool:
    """Jobs of one step each would not be numbered 10, 20 and 30."""
    labels = set(step_labels(draft.table))
    return len(labels) < 2 or not all(map(is_step_number, labels))


def _doubt_order(table: Table) -> None:
    """Beside a part, `Order` may be the order of its steps."""
    orders, parts = (column_down(table, table.columns[field]) for field in ("job", "product"))
    pairs = set(zip(orders, parts, strict=True))
    steps = set(zip(orders, parts, step_labels(table) or range(len(orders)), strict=True))
    if count_steps(orders) and len(set(parts)) < len(pairs) == len(steps):
        header = table.header[table.columns["job"]]
        cause = f"{quoted(header)} could name jobs, or number each part's steps."
        raise doubt(table, table.header_place, cause, Hint({"job": header}), Hint({"sequence": header}))
