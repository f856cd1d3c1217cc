"""The flags for planning again, shared by `solve` and `verify`."""

from pathlib import Path
from typing import Annotated

import typer

_PANEL = "Planning again"

FromOption = Annotated[
    Path | None,
    typer.Option(
        "--from",
        metavar="RUN|FILE",
        help="An earlier run folder or schedule. Its now, its history and its pins stay, and the rest "
        "changes only where that gains.",
        rich_help_panel=_PANEL,
    ),
]
ProgressOption = Annotated[
    Path | None,
    typer.Option(
        "--progress",
        metavar="FILE",
        help="What is done, running or pinned: a progress table, or a filled-in schedule.xlsx.",
        rich_help_panel=_PANEL,
    ),
]
AsPlannedOption = Annotated[
    bool,
    typer.Option(
        "--as-planned",
        help="Steps with no row of progress went as the earlier schedule said, so only exceptions are typed.",
        rich_help_panel=_PANEL,
    ),
]
FreezeOption = Annotated[
    str | None,
    typer.Option(
        "--freeze",
        metavar="DURATION",
        help="Keep what the earlier schedule starts within this time of now, such as 4h.",
        rich_help_panel=_PANEL,
    ),
]
ChangeCostOption = Annotated[
    str | None,
    typer.Option(
        "--change-cost",
        metavar="X",
        help="Charge this much of the objective for each changed step. Default: changes only break ties.",
        rich_help_panel=_PANEL,
    ),
]
