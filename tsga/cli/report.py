"""`tsga report`."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import out, plain, warn


def report(folder: Annotated[Path, typer.Argument(metavar="DIR", help="The run folder.")]) -> None:
    """Write a run's report.html and schedule.xlsx again, from its schedule.csv.

    Every run writes both as it ends. Use this after a run was killed, or after editing schedule.csv.
    """
    from tsga.report.rewriting import rewrite_reports
    from tsga.runs.atomic import latest
    from tsga.runs.folder import held_files

    for path in rewrite_reports(folder):
        out.print(plain(latest(path)))
    for hindrance in held_files(folder):
        warn(hindrance)
