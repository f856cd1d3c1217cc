"""How a run's result is printed."""

from collections import Counter

from tsga.cli.console import new_table, out, plain, print_json, print_uncut
from tsga.report.plan.differences import STEP_CHANGES, Differences, since_earlier_schedule
from tsga.report.plan.plan import Plan
from tsga.report.summary import OBJECTIVES, STOPPED
from tsga.result import Result, source_of
from tsga.shop.model import Shop
from tsga.shop.objectives import completions_of
from tsga.shop.schedule import Schedule

ROUTES_SHOWN = 10
LATE_SHOWN = 20
JSON_KEYS = (
    *("objective", "value", "value_bound", "makespan", "lower_bound", "unit", "gap", "status", "changed"),
    *("routes", "stop_reason", "iterations", "elapsed"),
)


def print_as_json(result: Result) -> None:
    values = {key: getattr(result, key) for key in JSON_KEYS}
    print_json(values | {"routes_held": source_of(result).routes_held, "folder": str(result.folder)})


def print_as_text(result: Result) -> None:
    shop, schedule, _ = source_of(result)
    chosen = [(job.name, result.routes[job.name]) for job in shop.jobs if len(job.routes) > 1]
    _print_short(("Job", "Route"), chosen, ROUTES_SHOWN)
    late = _late_orders(shop, schedule)
    _print_short(("Late order", "Due", "Complete", "Late by"), late, LATE_SHOWN)

    lines = _values(result)
    if promised := sum(job.due is not None for job in shop.jobs):
        lines["Late"] = f"{len(late) or 'none'} of {_counted(promised, 'order')} with a due date"
    if result.changed is not None and (differences := since_earlier_schedule(Plan(shop, schedule))):
        lines |= _changes(differences, shop)
    stopped = STOPPED.get(result.stop_reason, result.stop_reason)
    iterations = _counted(result.iterations, "iteration")
    lines["Stopped"] = f"{stopped}, after {iterations} and {result.elapsed:.1f} s"
    lines["Run folder"] = str(result.folder)
    width = max(12, *map(len, lines))
    for number, (label, text) in enumerate(lines.items()):
        out.print(plain(f"{label:<{width}} {text}", "" if number else "bold"))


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
    name, meaning = OBJECTIVES[result.objective]
    better, explained = ("shorter", "") if result.objective == "makespan" else ("less", f": {meaning}")
    room = f"could be at most {result.gap:.1%} {better}"
    verdict = "optimal" if result.status == "optimal" else f"feasible, {room}"
    lines = {
        name: f"{value_text(shop, value)} (verified){explained}",
        "Lower bound": value_text(shop, bound) + held,
        "Status": verdict + held,
    }
    lines.setdefault("Makespan", timescale.span_text(makespan))
    if timescale.start is not None:
        lines["All complete"] = timescale.moment_text(makespan)
    return lines


def _late_orders(shop: Shop, schedule: Schedule) -> list[tuple[str, ...]]:
    """The latest first."""
    dues = {job.name: job.due for job in shop.jobs if job.due is not None}
    if not dues:
        return []
    ends, timescale = completions_of(shop, schedule), shop.plant.timescale
    late = sorted(
        (job for job, due in dues.items() if ends[job] > due), key=lambda job: dues[job] - ends[job]
    )
    return [
        (
            job,
            timescale.due_text(dues[job]),
            timescale.moment_text(ends[job]),
            timescale.span_text(ends[job] - dues[job]),
        )
        for job in late
    ]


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
