"""`tsga inspect`: how a file was understood."""

from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.table import Table

from tsga.cli.console import out, plain, print_json
from tsga.cli.reading import ColumnOption, FormatOption, InstanceOption, SheetOption, read_explained
from tsga.shop.model import Shop
from tsga.shop.ticks import to_number

_SHOWN_JOBS = 10
_SHOWN_STEPS = 8
_SHOWN_MACHINES = 5
_BOUND_SECONDS = 3
_READING_FACTS = ("format", "layout", "sheet", "instance", "encoding", "separator", "columns", "unit")


def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop, in any format that tsga reads.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    format: FormatOption = None,
    sheet: SheetOption = None,
    instance: InstanceOption = None,
    column: ColumnOption = None,
) -> None:
    """Show how a file was understood: its size, routes, bottleneck machines and lower bound."""
    shop, findings = read_explained(file, format, sheet, instance, column)
    facts: dict[str, Any] = (
        {"name": shop.name} | {key: findings.facts.get(key) for key in _READING_FACTS} | _measure(shop)
    )
    if as_json:
        print_json(facts | {"warnings": findings.warnings})
        return
    _print_summary(shop, facts)
    _print_routes(shop)
    _print_loads(facts["machine_loads"])


def _measure(shop: Shop) -> dict[str, Any]:
    from tsga.shop.bounds.load_relaxation import load_bound
    from tsga.shop.bounds.quick import machine_loads, quick_bound

    loads = sorted(machine_loads(shop).items(), key=lambda item: item[1], reverse=True)
    return {
        "jobs": len(shop.jobs),
        "routes": sum(len(job.routes) for job in shop.jobs),
        "operations": shop.operation_count,
        "machines": len(shop.machines),
        "lower_bound": to_number(max(quick_bound(shop), load_bound(shop, _BOUND_SECONDS))),
        "machine_loads": [
            {"machine": machine, "least": to_number(load.least), "most": to_number(load.most)}
            for machine, load in loads
        ],
    }


def _print_summary(shop: Shop, facts: dict[str, Any]) -> None:
    how = [f"{key} {facts[key]!r}" for key in ("sheet", "separator") if facts[key]]
    how += [f"{key} {facts[key]}" for key in ("instance", "encoding", "layout") if facts[key]]
    routes = Counter(len(job.routes) for job in shop.jobs)
    flexible = sum(len(step.options) > 1 for step in shop.operations())
    lines = {
        "Shop": shop.name,
        "Read as": ", ".join([facts["format"], *how]),
        "Columns": ", ".join(f"{field} = {header!r}" for field, header in (facts["columns"] or {}).items()),
        "Jobs": f"{facts['jobs']:,}",
        "Routes": f"{facts['routes']:,}"
        + (f" ({min(routes)} to {max(routes)} a job)" if len(routes) > 1 else ""),
        "Operations": f"{facts['operations']:,}"
        + (f" ({flexible:,} with a choice of machine)" if flexible else ""),
        "Machines": f"{facts['machines']:,}",
        "Lower bound": f"{facts['lower_bound']} {facts['unit'] or ''}".strip(),
    }
    for title, value in lines.items():
        if value:
            out.print(plain(f"{title:<13}", "bold") + plain(value))


def _print_routes(shop: Shop) -> None:
    table = _table("Job", "Route", "Least time", "Machines and durations, in order")
    for job in shop.jobs[:_SHOWN_JOBS]:
        for route in job.routes:
            steps = [
                " or ".join(f"{machine} ({to_number(ticks)})" for machine, ticks in step.options)
                for step in route.operations[:_SHOWN_STEPS]
            ]
            if len(route.operations) > _SHOWN_STEPS:
                steps.append(f"{len(route.operations) - _SHOWN_STEPS:,} more")
            table.add_row(
                *map(plain, (job.name, route.name, to_number(route.least_ticks), " > ".join(steps)))
            )
    out.print()
    out.print(table, soft_wrap=False)
    if len(shop.jobs) > _SHOWN_JOBS:
        out.print(f"and {len(shop.jobs) - _SHOWN_JOBS:,} more jobs")


def _print_loads(loads: list[dict[str, Any]]) -> None:
    table = _table("Bottleneck machine", "Least work", "Most work")
    for load in loads[:_SHOWN_MACHINES]:
        table.add_row(*map(plain, load.values()))
    out.print()
    out.print(table, soft_wrap=False)
    out.print("Least work is what no choice of routes or machines avoids.", style="dim")


def _table(*headers: str) -> Table:
    table = Table(box=None, pad_edge=False)
    for header in headers:
        table.add_column(
            header, overflow="fold", justify="right" if header.endswith(("time", "work")) else "left"
        )
    return table
