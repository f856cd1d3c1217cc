"""The flags that say how to read a shop's file, shared by every command that takes one."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tsga.errors import InputError
from tsga.shop.model import Shop

if TYPE_CHECKING:
    from tsga.formats.findings import Findings

_PANEL = "Reading the file"
_PLAN_PANEL = "The plan (these win over the file's plan table)"

FormatOption = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="NAME",
        help="csv, tsv, xlsx, json, parquet, orlib, taillard or fjs. Default: told from the content.",
        rich_help_panel=_PANEL,
    ),
]
SheetOption = Annotated[
    str | None,
    typer.Option(
        "--sheet",
        metavar="NAME",
        help="The workbook's sheet of routings, by name or by number from 1. Default: told by content.",
        rich_help_panel=_PANEL,
    ),
]
InstanceOption = Annotated[
    str | None,
    typer.Option(
        "--instance",
        metavar="N",
        help="Which instance of a file that holds several, by number from 1 or by name.",
        rich_help_panel=_PANEL,
    ),
]
ColumnOption = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="FIELD=HEADER",
        help="The header of a column of the routings, such as 'machine=Cost centre'. 'sequence=' says that "
        "there is no such column. Repeat it for each.",
        rich_help_panel=_PANEL,
    ),
]
StartOption = Annotated[
    str | None,
    typer.Option(
        "--start",
        metavar="DATE",
        help="When the plan starts, such as '2027-01-04 06:00'. Default: times are numbers from 0.",
        rich_help_panel=_PLAN_PANEL,
    ),
]
NowOption = Annotated[
    str | None,
    typer.Option(
        "--now",
        metavar="MOMENT",
        help="Nothing new starts before this date and time, or this number.",
        rich_help_panel=_PLAN_PANEL,
    ),
]
UnitOption = Annotated[
    str | None,
    typer.Option(
        "--unit",
        metavar="NAME",
        help="Of durations that name none, and of results: seconds, minutes, hours or days.",
        rich_help_panel=_PLAN_PANEL,
    ),
]
ObjectiveOption = Annotated[
    str | None,
    typer.Option(
        "--objective",
        metavar="NAME",
        help="makespan, tardiness, late-jobs, max-tardiness or flow-time. Default: makespan.",
        rich_help_panel=_PLAN_PANEL,
    ),
]


def column_mapping(column: list[str] | None) -> dict[str, str]:
    mapping: dict[str, str] = {}
    for pair in column or []:
        field, equals, header = pair.partition("=")
        if not equals:
            raise InputError(f"--column {pair}: write FIELD=HEADER, such as 'machine=Cost centre'")
        if mapping.setdefault(field, header) != header:
            raise InputError(f"--column names two headers for {field}: {mapping[field]!r} and {header!r}")
    return mapping


def read_explained(
    path: Path,
    format: str | None = None,
    sheet: str | None = None,
    instance: str | None = None,
    column: list[str] | None = None,
    *,
    progress: Path | None = None,
    **settings: str | None,
) -> tuple[Shop, "Findings"]:
    """The shop, and how its file was understood. The settings are `start`, `now`, `unit` and `objective`."""
    from tsga.formats.findings import Findings
    from tsga.formats.reading import Request, read_source

    request = Request(format, sheet, instance, column_mapping(column), {"progress": progress}, settings)
    findings = Findings(str(path))
    with findings.reading():
        return read_source(path, findings, request), findings


def read_shop(path: Path, *flags: Any, **settings: Any) -> Shop:
    return read_explained(path, *flags, **settings)[0]


def account_line(path: Path, findings: "Findings") -> str:
    """What became of a file's rows and columns."""
    from tsga.formats.account import roles_text

    columns = roles_text(findings.facts.get("columns", {}))
    return f"{path}: {findings.facts['account']}." + (f" Columns: {columns}." if columns else "")
