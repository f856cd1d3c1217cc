"""The job of each row. A job that holds several parts is a job for each."""

from collections.abc import Collection, Sequence

from tsga.formats.cells.names import folded
from tsga.formats.tables.labels import filled_down, job_names, spelled_names
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.tables.steps.job_column import (
    column_down,
    count_steps,
    settle_job_column,
    settle_job_column_of_steps,
    step_labels,
)
from tsga.formats.tables.table import Table
from tsga.formats.vocabulary.meanings import field_of


def jobs_of_steps(table: Table) -> list[str]:
    """In a table with a row for each step, or for each of its machines."""
    settle_job_column_of_steps(table)
    jobs = job_names(table)
    return _by_part(table, jobs, [c for c in _part_columns(table, jobs) if not _labels_steps(table, jobs, c)])


def jobs_of_routes(table: Table, taken: Collection[int]) -> list[str]:
    """In a table with a row for each route. Without a header for them, its first column names the jobs."""
    settle_job_column(table)
    if "job" not in table.columns:
        first = next(column for column in range(len(table.header)) if not table.is_blank(column))
        if first in taken or first in table.columns.values():
            return [f"J{number}" for number in range(1, len(table.rows) + 1)]
        table.columns["job"] = first
    jobs = job_names(table)
    return _by_part(table, jobs, _part_columns(table, jobs))


def products_of(table: Table, jobs: Sequence[str]) -> dict[str, str]:
    """By job, where a column beside the job's names one product for it."""
    if "product" not in table.columns:
        return {}
    named = [pair for pair in dict.fromkeys(zip(jobs, table.names("product"), strict=True)) if pair[1]]
    if len({(job, folded(name)) for job, name in named}) > len(dict(named)):
        del table.columns["product"]
        return {}
    return dict(reversed(named))


def _part_columns(table: Table, jobs: list[str]) -> list[int]:
    """The other columns of jobs, products or components that vary within a job."""
    columns = table.columns
    spare = [c for c in range(len(table.header)) if c not in columns.values() or c == columns.get("product")]
    kinds = {"job", "product", "component"} - {
        name for name, header in table.fields.given.items() if not header
    }
    if "product" not in kinds:
        return []
    found = [c for c in spare if field_of(table.header[c]) in kinds or c == columns.get("product")]
    return [column for column in found if _varies(table, column, jobs)]


def _varies(table: Table, column: int, jobs: Sequence[str]) -> bool:
    return len(set(zip(jobs, column_down(table, column, jobs), strict=True))) > len(set(jobs))


def _labels_steps(table: Table, jobs: Sequence[str], column: int) -> bool:
    """A column with a new value for each step may count the steps, or say what each of them uses."""
    values, labels = column_down(table, column, jobs), step_labels(table)
    steps = set(zip(jobs, values, labels or range(len(jobs)), strict=True))
    if not len({step[:2] for step in steps}) == len({step[::2] for step in steps}) == len(steps):
        return False
    if labels and all(map(is_step_number, set(labels))):
        return True
    if not count_steps(values) or "product" in table.fields.given:
        return field_of(table.header[column]) == "component" and "product" not in table.fields.given
    if table.columns.get("product") == column:
        del table.columns["product"]
    table.columns.setdefault("sequence", column)
    return True


def _by_part(table: Table, jobs: list[str], columns: list[int]) -> list[str]:
    for column in columns:
        if _varies(table, column, jobs):
            parts = filled_down(spelled_names(table, column), jobs)
            jobs = [f"{job} / {part}" if part else job for job, part in zip(jobs, parts, strict=True)]
            table.columns["product"] = column
    return jobs
