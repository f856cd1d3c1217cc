"""How a run's result is printed."""

from collections import Counter

from rich.text import Text

from tsga.cli.console import new_table, out, plain, print_json, print_uncut
from tsga.cli.left_out import print_left_out
from tsga.report.lateness.orders import Order
from tsga.report.left_out import HEADLINE, proof_scope
from tsga.report.plan.differences import STEP_CHANGES, Differences
from tsga.report.plan.plan import Plan
from tsga.report.review import review_of
from tsga.report.summary import OBJECTIVES, optimal_text, stopped_text, tally_of, verdict_on
from tsga.result import Result, source_of
from tsga.shop.model import Shop
from tsga.shop.situation import Situation

ROUTES_SHOWN = 10
LATE_SHOWN = 20
REASONS_SHOWN = 3
FINISHED_SHOWN = 5
LEFT_OUT_SHOWN = 8
LATE_HEADERS = ("Due", "Complete", "Late by")
JSON_KEYS = (
    *("objective", "value", "value_bound", "makespan", "lower_bound", "unit", "gap", "status", "changed"),
    *("routes", "stop_reason", "iterations", "elapsed", "left_out"),
)


def print_as_json(result: Result) -> None:
    values = {key: getattr(result, key) for key in JSON_KEYS}
    print_json(values | {"routes_held": source_of(result).routes_held, "folder": str(result.folder)})


def print_as_text(result: Result) -> None:
    shop, schedule, _ = source_of(result)
    chosen = [(job.name, result.routes[job.name]) for job in shop.jobs if len(job.routes) > 1]
    _print_short(("Job", "Route"), chosen, ROUTES_SHOWN)

    lines = _values(result)
    if shop.situation != Situation() or shop.is_staffed or any(job.due is not None for job in shop.jobs):
        plan, orders, _, differences = review_of(shop, schedule)
        _print_late_orders(plan, orders)
        lines |= _orders(plan)
        if result.changed is not None and differences:
            lines |= _changes(differences, shop)
    stopped = stopped_text(result.stop_reason, result.left_out)
    iterations = _counted(result.iterations, "iteration")
    lines["Stopped"] = f"{stopped}, after {iterations} and {result.elapsed:.1f} s"
    lines["Run folder"] = str(result.folder)
    width = max(12, *map(len, lines))
    for number, (label, text) in enumerate(lines.items()):
        out.print(plain(f"{label:<{width}} {text}", "" if number else "bold"))
    print_left_out(HEADLINE, result.left_out, LEFT_OUT_SHOWN, "report.html")


def value_text(shop: Shop, ticks: int) -> str:
    """Of the shop's objective."""
    timescale = shop.plant.timescale
    return timescale.text(ticks) if shop.plant.objective == "late-jobs" else timescale.span_text(ticks)


def _values(result: Result) -> dict[str, str]:
    shop, _, routes_held = source_of(result)
    timescale, held = shop.plant.timescale, " for the held routes" if routes_held else ""
    value, bound, makespan = (
        round(number * timescale.per_unit) for number in (result.value, result.value_bound, result.makespan)
    )
    verdict = verdict_on(shop.plant, result.value, result.value_bound, routes_held)
    explained = "" if result.objective == "makespan" else f": {verdict.meaning}"
    lines = {verdict.objective: f"{value_text(shop, value)} (verified){explained}"}
    if verdict.gap is not None:
        lines["Lower bound"] = value_text(shop, bound) + held
    if result.status == "optimal":
        lines["Status"] = optimal_text(routes_held, result.left_out)
    else:
        lines["Status"] = f"feasible{proof_scope(result.left_out)}, {verdict.room}{held}"
    lines.setdefault("Makespan", timescale.span_text(makespan))
    if timescale.start is not None:
        lines["All complete"] = timescale.moment_text(makespan)
    return lines


def _print_late_orders(plan: Plan, orders: list[Order]) -> None:
    """Those that will be late, why the worst are, and then those that were."""
    scale, late = plan.timescale, [order for order in orders if order.late_by]

    def row(order: Order) -> tuple[str, ...]:
        assert order.job.due is not None
        times = scale.due_text(order.job.due), scale.moment_text(order.completion)
        return order.job.name, *times, scale.span_text(order.late_by)

    to_come = [order for order in late if not order.finished]
    _print_short(("Late order", *LATE_HEADERS), list(map(row, to_come)), LATE_SHOWN)
    for job, *_, why in to_come[:REASONS_SHOWN]:
        assert why is not None
        text = Text.assemble(plain(f"{job.name}: ", "bold"), plain(f"{why.text} {why.remedy or ''}".rstrip()))
        out.print(text, end="\n\n")
    _print_short(("Finished late", *LATE_HEADERS), list(map(row, late[len(to_come) :])), FINISHED_SHOWN)


def _orders(plan: Plan) -> dict[str, str]:
    promised, late, finished, finished_late = tally_of(plan)
    lines = {}
    if promised:
        orders = _counted(promised, "open order" if finished else "order")
        lines["Late"] = f"{f'{late:,}' if late else 'none'} of {orders} with a due date"
    if finished:
        of_them = f", {f'{finished_late:,}' if finished_late else 'none'} late" if plan.has_due_dates else ""
        lines["Finished"] = _counted(finished, "order") + of_them
    for worst in plan.hold_ups[:1]:
        lines["Held back by"] = f"{worst.name}: {worst.text(plan.timescale)}"
    return lines


def _changes(differences: Differences, shop: Shop) -> dict[str, str]:
    steps = Counter(STEP_CHANGES[step.kind] for step in differences.steps)
    orders = Counter(order.kind for order in differences.orders)
    changed = f"{_counted(steps.total(), 'step')} ({_tally(steps)}); see changes.csv" if steps else "no step"
    name, _ = OBJECTIVES[shop.plant.objective]
    lines = {
        "Earlier plan": f"{name.lower()} {value_text(shop, differences.value_before)}",
        "Changed": changed,
    }
    return lines | ({"Orders": _tally(orders)} if orders else {})


def _tally(counts: Counter[str]) -> str:
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items())


def _print_short(headers: tuple[str, ...], rows: list, most: int) -> None:
    if not rows:
        return
    table = new_table(*headers)
    for row in rows[:most]:
        table.add_row(*map(plain, row))
    print_uncut(table)
    out.print(f"and {len(rows) - most:,} more in report.html\n" if len(rows) > most else "")


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
