"""`tsga compare`."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import print_json


def compare(
    first: Annotated[Path, typer.Argument(metavar="RUN", help="The run folder to compare with.")],
    second: Annotated[Path, typer.Argument(metavar="RUN", help="The run folder with the change.")],
    in_full: Annotated[bool, typer.Option("--all", help="List every order and step that differs.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print all of it as one JSON object.")] = False,
) -> None:
    """Show what differs between two runs: the value, the orders' completions, and the steps that moved.

    For a what-if or a new order, edit the input, solve it with --from the first run, and compare the two.

    Example: tsga compare plan saturday
    """
    from tsga.cli.compare_output import print_differences, print_partial_runs
    from tsga.report.changes import changes_json
    from tsga.report.comparison import compare_runs
    from tsga.runs.reader import open_run

    before, after = open_run(first), open_run(second)
    differences, plant = compare_runs(before, after), after.shop.plant
    if as_json:
        scale = {"objective": plant.objective, "unit": plant.timescale.unit}
        left_out = {"left_out_before": before.record["left_out"], "left_out": after.record["left_out"]}
        print_json(scale | changes_json(differences, plant.timescale) | left_out)
    else:
        print_differences(differences, after.shop, in_full)
        print_partial_runs([before, after])
