"""`tsga inspect` for people: a summary, then the first orders and routes, and the bottlenecks."""

from collections.abc import Callable, Iterable, Sequence

from rich.table import Table

from tsga.cli.console import out, plain
from tsga.cli.inspection.summary import Facts, plant_lines, reading_lines, shop_lines
from tsga.cli.left_out import print_left_out
from tsga.formats.account import Account
from tsga.shop.model import Job, Route, Shop

_SHOWN_JOBS = 10
_SHOWN_STEPS = 8
_SHOWN_MACHINES = 5
_SHOWN_LEFT_OUT = 50
_NUMBERS = ("Quantity", "Weight", "Least time", "Least work", "Most work")


def print_facts(shop: Shop, facts: Facts, account: Account) -> None:
    lines = reading_lines(shop, facts, account) | shop_lines(shop, facts) | plant_lines(shop, facts)
    summary = Table.grid(padding=(0, 2))
    summary.add_column(style="bold", no_wrap=True)
    summary.add_column(overflow="fold")
    for title, text in lines.items():
        if text:
            summary.add_row(title, plain(text))
    out.print(summary, soft_wrap=False)
    jobs, length = shop.jobs[:_SHOWN_JOBS], shop.plant.timescale.text
    _print_orders(shop, jobs)
    routes = (
        (job.name, r.name, length(r.least_ticks), _steps_text(r, length)) for job in jobs for r in job.routes
    )
    _print_table(("Job", "Route", "Least time", "Machines and durations, in order"), routes)
    if len(shop.jobs) > _SHOWN_JOBS:
        out.print(f"and {len(shop.jobs) - _SHOWN_JOBS:,} more jobs")
    loads = (load.values() for load in facts["machine_loads"][:_SHOWN_MACHINES])
    _print_table(("Bottleneck machine", "Least work", "Most work"), loads)
    out.print("Least work is what no choice of routes or machines avoids.", style="dim")
    print_left_out("A plan would be made from part of the input.", shop.left_out, _SHOWN_LEFT_OUT, "--json")


def _print_orders(shop: Shop, jobs: Sequence[Job]) -> None:
    """Only the columns that say something."""
    timescale = shop.plant.timescale
    columns = {
        "Product": [job.product or "" for job in jobs],
        "Quantity": [f"{float(job.quantity):.10g}" for job in jobs],
        "Release": [timescale.release_text(job.release) if job.release > 0 else "" for job in jobs],
        "Due": ["" if job.due is None else timescale.due_text(job.due) for job in jobs],
        "Weight": [f"{float(job.weight):.10g}" for job in jobs],
        "After": ["; ".join(job.after) for job in jobs],
    }
    columns = {header: cells for header, cells in columns.items() if set(cells) - {"", "1"}}
    if columns:
        _print_table(("Order", *columns), zip((job.name for job in jobs), *columns.values(), strict=True))


def _steps_text(route: Route, length: Callable[[int], str]) -> str:
    texts = []
    for step in route.operations[:_SHOWN_STEPS]:
        notes = [f"wait {length(step.wait)}"] * bool(step.wait) + ["unbroken"] * step.unbroken
        if step.needs is not None:
            notes.append(
                f"needs {'; '.join(route.operations[place].name for place in step.needs) or 'nothing'}"
            )
        machines = " or ".join(f"{machine} ({length(ticks)})" for machine, ticks in step.options)
        named = any(other.needs is not None for other in route.operations)
        texts.append(f"{step.name}: " * named + machines + (f" [{', '.join(notes)}]" if notes else ""))
    if len(route.operations) > _SHOWN_STEPS:
        texts.append(f"{len(route.operations) - _SHOWN_STEPS:,} more")
    return " > ".join(texts)


def _print_table(headers: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    table = Table(box=None, pad_edge=False)
    for header in headers:
        table.add_column(header, overflow="fold", justify="right" if header in _NUMBERS else "left")
    for row in rows:
        table.add_row(*map(plain, row))
    out.print()
    out.print(table, soft_wrap=False)
