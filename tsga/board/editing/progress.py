"""The progress table: which of its rows are pins, and which are news since the plan."""

from collections.abc import Callable, Iterable

from tsga.board.data.tables import Row, Tables, moment_in, moment_text, records_in, with_records, with_setting
from tsga.board.editing.edits import StepReport
from tsga.board.editing.rows import check_columns
from tsga.errors import InputError
from tsga.formats.cells.names import folded
from tsga.shop.model import Shop

StepName = tuple[str, str]

_SAYS_MORE_THAN_A_START = ("end", "done", "pieces", "left", "scrap")


def name_of(job: str, operation: str) -> StepName:
    return folded(job), folded(operation)


def step_in(row: Row) -> StepName:
    return name_of(row.get("job", ""), row.get("operation", ""))


def has_ended(row: Row) -> bool:
    return "end" in row or folded(row.get("done", "no")) != "no"


def is_start_alone(row: Row) -> bool:
    """A pin, or a step that is running."""
    return "start" in row and row.keys().isdisjoint(_SAYS_MORE_THAN_A_START)


def history_test(planned: Tables) -> Callable[[Row], bool]:
    """For whether a row is of work that had ended when the plan was made from these tables."""
    ended = {frozenset(row.items()) for row in records_in(planned, "progress") if has_ended(row)}
    return lambda row: frozenset(row.items()) in ended


def with_reports(tables: Tables, planned: Tables, steps: Iterable[StepReport]) -> Tables:
    is_history, added, named = history_test(planned), list[Row](), set[StepName]()
    for step in steps:
        check_columns("progress", step.rows)
        named.add(name_of(step.job, step.operation))
        added += [row | {"job": step.job, "operation": step.operation} for row in step.rows]
    kept = [row for row in records_in(tables, "progress") if step_in(row) not in named or is_history(row)]
    return with_records(tables, "progress", [*kept, *added])


def at_morning(tables: Tables, planned: Tables, shop: Shop, text: str, planned_now: int) -> Tables:
    """Yesterday's word on unfinished steps goes, and so do pins whose time has come. The plan knows both."""
    timescale = shop.plant.timescale
    now = moment_in(text, timescale, "now")
    if now < planned_now:
        raise InputError(
            f"The plan was made for {timescale.moment_text(planned_now)}, and now cannot be before that. "
            "Undo, or go back to an earlier plan."
        )
    pins = {
        name_of(row.job, row.operation): row
        for row in shop.situation.progress
        if row.is_pin(shop.situation.now)
    }
    known = {frozenset(row.items()) for row in records_in(planned, "progress")}

    def stays(row: Row) -> bool:
        if is_start_alone(row) and (pin := pins.get(step_in(row))):
            return pin.is_pin(now)
        return has_ended(row) or now == planned_now or frozenset(row.items()) not in known

    tables = with_records(tables, "progress", filter(stays, records_in(tables, "progress")))
    return with_setting(tables, "now", moment_text(now, timescale))
