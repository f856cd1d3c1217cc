"""What differs between two runs, for the terminal."""

from collections import Counter
from collections.abc import Sequence

from rich.text import Text

from tsga.cli.console import new_table, out, plain, print_uncut
from tsga.cli.outcome import value_text
from tsga.report.left_out import left_out_count
from tsga.report.plan.differences import STEP_CHANGES, Differences, OrderChange, StepChange
from tsga.report.summary import OBJECTIVES
from tsga.runs.reader import StoredRun
from tsga.shop.model import Shop
from tsga.shop.timescale import Timescale

ROWS_LISTED = 10
ORDER_HEADERS = ("Order", "Change", "Was complete", "Complete", "Due", "Late by")
STEP_HEADERS = ("Order", "Step", "Was on", "Was to start", "On", "Starts", "Change")
TONES = {"became late": "red", "became on time": "green", "added": "bold"}


def print_differences(differences: Differences, shop: Shop, in_full: bool) -> None:
    timescale, orders, steps = shop.plant.timescale, differences.orders, differences.steps
    name, _ = OBJECTIVES[shop.plant.objective]
    values = (value_text(shop, value) for value in (differences.value_before, differences.value_after))
    out.print(f"{name}: {_from_to(*values)}")
    if differences.late_before or differences.late_after:
        history = f", {differences.finished_late:,} of them finished" if differences.finished_late else ""
        out.print(f"Late orders: {_from_to(differences.late_before, differences.late_after)}{history}")

    # What is new, gone, or on the other side of its due date is never left out. It comes first.
    news = sum(order.kind not in ("later", "earlier") for order in orders)
    rows = [_order_row(order, timescale) for order in orders[: None if in_full else news + ROWS_LISTED]]
    _print_part("Orders", [order.kind for order in orders], ORDER_HEADERS, rows)

    rows = [_step_row(step, timescale) for step in steps[: None if in_full else ROWS_LISTED]]
    _print_part("Steps", [STEP_CHANGES[step.kind] for step in steps], STEP_HEADERS, rows)


def print_partial_runs(runs: Sequence[StoredRun]) -> None:
    lines = [
        f"{run.path}: {left_out_count(left_out)}; see its report.html."
        for run in runs
        if (left_out := run.record["left_out"])
    ]
    if lines:
        out.print(plain("\n".join(["", *lines]), "bold yellow"))


def _from_to(before: object, after: object) -> str:
    return f"still {after}" if before == after else f"from {before} to {after}"


def _order_row(order: OrderChange, timescale: Timescale) -> list[Text]:
    outcome = order.after or order.before
    assert outcome is not None
    completions = (
        timescale.moment_text(side.completion) if side else "" for side in (order.before, order.after)
    )
    cells = (
        *completions,
        "" if outcome.due is None else timescale.due_text(outcome.due),
        timescale.span_text(order.after.late_by) if order.after and order.after.late_by else "",
    )
    return [plain(order.job), plain(order.kind, TONES.get(order.kind, "")), *map(plain, cells)]


def _step_row(step: StepChange, timescale: Timescale) -> list[Text]:
    kind, before, route, after = step
    was = before.machine, timescale.moment_text(before.start)
    now = (after.machine, timescale.moment_text(after.start)) if after else (f"route {route}", "")
    return [plain(cell) for cell in (before.job, before.operation, *was, *now, STEP_CHANGES[kind])]


def _print_part(title: str, kinds: list[str], headers: Sequence[str], rows: list[list[Text]]) -> None:
    counts = ", ".join(f"{count:,} {kind}" for kind, count in Counter(kinds).items())
    out.print(Text.assemble("\n", (f"{title}: ", "bold"), counts or "no change"))
    if not rows:
        return
    used = [at for at in range(len(headers)) if any(row[at] for row in rows)]
    table = new_table(*(headers[at] for at in used))
    for row in rows:
        table.add_row(*(row[at] for at in used))
    print_uncut(table)
    if len(rows) < len(kinds):
        out.print(plain(f"and {len(kinds) - len(rows):,} more; --all lists them.", "dim"))
