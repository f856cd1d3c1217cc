"""The errors for rows that are no alternatives. Each names a column, the rows, and what settles it."""

from tsga.formats.findings import and_more, column_flag, listed, quoted
from tsga.formats.tables.steps.draft import RouteKey
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of

Clashes = list[tuple[RouteKey, list[int]]]  # steps of several rows, with their routes


def refuse_named(table: Table, column: int, clashes: Clashes, ordering: int) -> None:
    (job, _), rows = clashes[0]
    header = table.header[column]
    if column == ordering:
        remedy = "Give each its own number, or one name if they are machines for one step."
    else:
        by_sequence = field_of(table.header[ordering]) == "sequence"
        flag = column_flag("sequence", "") if by_sequence else column_flag("operation", header)
        remedy = (
            f"To run each in turn, give each its own number or add {flag}. "
            f"If they are machines for one step, add {column_flag('alternative', header)}."
        )
    cause = (
        f"{table.row_list(rows)} of job {quoted(job)} share {table.heading(ordering)} "
        f"{quoted(table.rows[rows[0]][ordering])} but name different operations"
    )
    _error(table, column, clashes, cause, remedy)


def refuse_parted(table: Table, column: int, clashes: Clashes) -> None:
    (job, _), rows = clashes[0]
    header = table.header[column]
    in_turn = " ".join(
        column_flag(field, "") for field in ("sequence", "operation") if field in table.columns
    )
    remedy = (
        f"Add {column_flag('product', header)} if each is a job of its own, "
        f"{column_flag('route', header)} if they are alternative routes, "
        f"{column_flag('alternative', header)} if they are machines for one step, "
        f"or {in_turn} if every row is a step."
    )
    cause = f"{table.row_list(rows)} are one step of job {quoted(job)}, but this column tells them apart"
    _error(table, column, clashes, cause, remedy if header else "Head it product, route or alternative.")


def _error(table: Table, column: int, clashes: Clashes, cause: str, remedy: str) -> None:
    rows = clashes[0][1]
    place, order = table.locate(rows[0], column)
    values = listed(dict.fromkeys(table.rows[row][column] for row in rows), 4)
    table.findings.error(place + and_more(len(clashes)), f"{cause}: {values}. {remedy}", order)
