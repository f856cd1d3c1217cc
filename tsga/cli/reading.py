"""The flags that say how to read a shop's file, shared by every command that takes one."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.errors import InputError
from tsga.shop.model import Shop

_PANEL = "Reading the file"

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
        help="The workbook's sheet, by name or by number from 1. Default: the one that holds the table.",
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
        help="The header of the job, route, operation, machine or duration column, such as "
        "'machine=Cost centre'. Repeat it for each.",
        rich_help_panel=_PANEL,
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


def read_shop(
    path: Path,
    format: str | None = None,
    sheet: str | None = None,
    instance: str | None = None,
    column: list[str] | None = None,
) -> Shop:
    from tsga.formats.reading import read

    return read(path, format=format, sheet=sheet, instance=instance, columns=column_mapping(column))
