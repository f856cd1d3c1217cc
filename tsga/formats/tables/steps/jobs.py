"""Which columns tell the jobs apart, and the job of each row."""

from collections.abc import Collection, Sequence

from tsga.formats.cells.names import folded
from tsga.formats.findings import listed, quoted
from tsga.formats.tables.headers import field_of
from tsga.formats.tables.labels import job_names, spelled_names
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.table import Table


def jobs_of_steps(table: Table) -> list[str]:
    """In a table with a row for each step, or for each of its machines."""
    columns = table.columns
    if "job" in columns and "job" not in table.fields.given and not field_of(table.header[columns["job"]]):
        _doubt_last_resort(table)
    _settle_job_column(table)
    if "job" not in columns:
        found = f"The columns found are {listed(filter(None, table.header))}."
        raise table.findings.refusal(f"there is no job column. {found}", table.header_place)
    jobs = job_names(table)
    return _by_part(table, jobs, [c for c in _part_columns(table, jobs) if not _labels_steps(table, jobs, c)])


def jobs_of_routes(table: Table, taken: Collection[int]) -> list[str]:
    """In a table with a row for each route. Without a header for them, its first column names the jobs."""
    _settle_job_column(table)
    if "job" not in table.columns:
        if 0 in taken or 0 in table.columns.values() or table.is_blank(0):
            return [f"J{number}" for number in range(1, len(table.rows) + 1)]
        table.columns["job"] = 0
    jobs = job_names(table)
    return _by_part(table, jobs, _part_columns(table, jobs))


def _settle_job_column(table: Table) -> None:
    """With no job column, each product is a job, or else each routing."""
    columns = table.columns
    if "job" in columns and "product" in columns and columns["product"] < columns["job"]:
        # Of two names for the same jobs, the first is the label.
        pairs = set(
            zip(_filled_down(table, columns["job"]), _filled_down(table, columns["product"]), strict=True)
        )
        if len(dict(pairs)) == len({part for _, part in pairs}) == len(pairs) and not table.is_named_outright(
            "job"
        ):
            del columns["job"]
    if "job" not in columns:
        for other in ("product", "route"):
            if other in columns:
                columns["job"] = columns.pop(other)
                break


def _doubt_last_resort(table: Table) -> None:
    """`ID` may number the rows, and beside a product `Material` may be steel."""
    columns = table.columns
    values = _filled_down(table, columns["job"])
    if "product" in columns:
        labels = _step_labels(table) or table.cells(columns.get("machine", columns["job"]))
        steps = list(zip(_filled_down(table, columns["product"]), labels, strict=True))
        tells_apart = len(set(zip(values, steps, strict=True))) > len(set(steps))
        if not tells_apart or len(set(values)) == len(values):
            del columns["job"]
    elif 1 < len(values) == len(set(values)):
        column = columns.pop("job")
        if "route" not in columns:
            cause = (
                f"there is no job column: {table.heading(column)} differs in every row. "
                f"If each row is a job, add --column {quoted(f'job={table.header[column]}')}."
            )
            raise table.findings.refusal(cause, table.header_place)


def _part_columns(table: Table, jobs: list[str]) -> list[int]:
    """The other columns of jobs or products that vary within a job."""
    found = [column for name in ("product", "job") for column in table.candidates.get(name, ())]
    known = [c for c in found if field_of(table.header[c]) or c == table.columns.get("product")]
    return [column for column in known if column != table.columns.get("job") and _varies(table, column, jobs)]


def _varies(table: Table, column: int, jobs: Sequence[str]) -> bool:
    return len(set(zip(jobs, _filled_down(table, column, jobs), strict=True))) > len(set(jobs))


def _labels_steps(table: Table, jobs: Sequence[str], column: int) -> bool:
    """`Item` or `Order` may only count a job's steps. Then it is their sequence, if they have no other."""
    values, labels = _filled_down(table, column, jobs), _step_labels(table)
    steps = set(zip(jobs, values, labels or range(len(jobs)), strict=True))
    if not len(set(jobs)) < len(steps) == len({(job, value) for job, value, _ in steps}):
        return False
    if len(steps) > len({(job, label) for job, _, label in steps}):
        return False
    numbered = bool(labels) and all(map(is_step_number, set(labels)))
    if numbered or not all(value.isdigit() and len(value) < 4 for value in set(values)):
        return numbered
    if table.columns.get("product") == column:
        del table.columns["product"]
    table.columns.setdefault("sequence", column)
    return True


def _by_part(table: Table, jobs: list[str], columns: list[int]) -> list[str]:
    """A job that holds several parts is a job for each."""
    for column in columns:
        if _varies(table, column, jobs):
            parts = spelled_names(table, column)
            jobs = [
                f"{job} / {part}" if part else job for job, part in zip(jobs, _down(parts, jobs), strict=True)
            ]
            table.columns["product"] = column
    return jobs


def products_of(table: Table, jobs: Sequence[str]) -> dict[str, str]:
    """By job, where a column beside the job's names one product for it."""
    if "product" not in table.columns:
        return {}
    named = [
        (job, name) for job, name in dict.fromkeys(zip(jobs, table.names("product"), strict=True)) if name
    ]
    if len({(job, folded(name)) for job, name in named}) > len(dict(named)):
        del table.columns["product"]
        return {}
    return dict(reversed(named))


def _step_labels(table: Table) -> list[str]:
    column = table.columns.get("sequence", table.columns.get("operation"))
    return [] if column is None else _filled_down(table, column)


def _filled_down(table: Table, column: int, jobs: Sequence[str] | None = None) -> list[str]:
    return _down(table.folded_in(column), jobs or [""] * len(table.rows))


def _down(names: list[str], jobs: Sequence[str]) -> list[str]:
    """A blank repeats the name above it in its job, or else the job's first."""
    if all(names):
        return names
    latest = {job: name for job, name in zip(reversed(jobs), reversed(names), strict=True) if name}
    filled = []
    for job, name in zip(jobs, names, strict=True):
        latest[job] = name or latest.get(job, "")
        filled.append(latest[job])
    return filled
