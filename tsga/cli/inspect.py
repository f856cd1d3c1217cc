"""`tsga inspect`: how a file was understood."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import print_json
from tsga.cli.reading import (
    ColumnOption,
    FormatOption,
    InstanceOption,
    NowOption,
    ObjectiveOption,
    SheetOption,
    StartOption,
    UnitOption,
    read_explained,
)


def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop: a file, or a plant's folder.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    format: FormatOption = None,
    sheet: SheetOption = None,
    instance: InstanceOption = None,
    column: ColumnOption = None,
    start: StartOption = None,
    now: NowOption = None,
    unit: UnitOption = None,
    objective: ObjectiveOption = None,
) -> None:
    """Show how a file was understood: its rows and columns, routes, orders, shifts and bottlenecks."""
    from tsga.cli.inspection.facts import facts_of
    from tsga.cli.inspection.printing import print_facts

    settings = {"start": start, "now": now, "unit": unit, "objective": objective}
    shop, findings = read_explained(file, format, sheet, instance, column, progress=None, **settings)
    facts = facts_of(shop, findings)
    if as_json:
        print_json(facts)
    else:
        print_facts(shop, facts, findings.facts["account"])
