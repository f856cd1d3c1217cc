"""`tsga verify`: check any schedule against its shop."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import out, plain, print_json
from tsga.cli.reading import ColumnOption, FormatOption, InstanceOption, SheetOption, read_shop
from tsga.shop.ticks import to_number, to_text


def verify(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop, in any format that tsga reads.")],
    schedule: Annotated[
        Path,
        typer.Argument(
            metavar="SCHEDULE",
            help="A table of job, route, operation, machine, start and end, or a run folder.",
        ),
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    format: FormatOption = None,
    sheet: SheetOption = None,
    instance: InstanceOption = None,
    column: ColumnOption = None,
) -> None:
    """Check a schedule, also an edited one. Lists each violation, and then exits with 1."""
    from tsga.formats.schedules.schedule_file import read_schedule
    from tsga.shop.verifier import violations

    shop = read_shop(file, format, sheet, instance, column)
    plan = read_schedule(schedule / "schedule.csv" if schedule.is_dir() else schedule, shop)
    found = violations(shop, plan)
    if as_json:
        print_json({"feasible": not found, "makespan": to_number(plan.makespan), "violations": found})
    elif found:
        out.print(plain("\n".join(found)))
        out.print(f"Not feasible: {len(found):,} violation{'s' * (len(found) > 1)}", style="bold red")
    else:
        out.print(f"Feasible: makespan {to_text(plan.makespan)}", style="bold green")
    if found:
        raise typer.Exit(1)
