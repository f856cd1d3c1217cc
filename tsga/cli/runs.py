"""`tsga runs`."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.errors import InputError


def runs(
    folders: Annotated[
        list[Path] | None,
        typer.Argument(metavar="DIR", help="Run folders, or folders that hold them. Default: tsga-runs."),
    ] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV, with every setting.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON list, with every setting.")] = False,
) -> None:
    """Compare runs: the best, mean and spread of the objective by instance and settings.

    Runs that differ only in their seed share a row. A folder that cannot be read is named and left out.

    Example: tsga runs monday tuesday
    """
    if as_csv and as_json:
        raise InputError("Choose --csv or --json, not both.")
    from tsga.cli import runs_output
    from tsga.runs.comparing.comparison import compare
    from tsga.runs.comparing.summaries import load_runs
    from tsga.runs.folder import DEFAULT_PARENT

    if not folders and not DEFAULT_PARENT.exists():
        raise InputError(
            f"There is no {DEFAULT_PARENT} folder here. Name the run folders, or run `tsga solve`."
        )
    groups = compare(load_runs(folders or [DEFAULT_PARENT]))
    if as_json:
        runs_output.print_as_json(groups)
    elif as_csv:
        runs_output.print_as_csv(groups)
    else:
        runs_output.print_as_table(groups)
