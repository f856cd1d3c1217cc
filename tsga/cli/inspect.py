"""`tsga inspect`: how a file was understood."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import print_json
from tsga.cli.flag_groups import with_flag_groups
from tsga.cli.reading import FileFlags, PlanFlags, read_explained, request_of


@with_flag_groups
def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop: a file, or a plant's folder.")],
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    reading: FileFlags,
    plan: PlanFlags,
) -> None:
    """Show how a file was understood: its rows and columns, routes, orders, shifts and bottlenecks."""
    from tsga.cli.inspection.facts import facts_of
    from tsga.cli.inspection.printing import print_facts

    shop, findings = read_explained(file, request_of(reading, plan))
    facts = facts_of(shop, findings)
    if as_json:
        print_json(facts)
    else:
        print_facts(shop, facts, findings.facts["account"])
