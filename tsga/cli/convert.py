"""`tsga convert`: write a shop in another format."""

import os
from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import out as console
from tsga.cli.console import plain
from tsga.cli.reading import (
    ColumnOption,
    FormatOption,
    InstanceOption,
    NowOption,
    ObjectiveOption,
    SheetOption,
    StartOption,
    UnitOption,
    read_shop,
)
from tsga.errors import InputError


def convert(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop, in any format that tsga reads.")],
    out: Annotated[
        Path,
        typer.Argument(
            metavar="OUT",
            help="The new file: .csv, .tsv, .xlsx, .json, .parquet, .fjs, or .txt for OR-Library. "
            "A name with no ending makes a folder of CSV files, one for each table.",
        ),
    ],
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace OUT if it exists.")] = False,
    format: FormatOption = None,
    sheet: SheetOption = None,
    instance: InstanceOption = None,
    column: ColumnOption = None,
    start: StartOption = None,
    now: NowOption = None,
    unit: UnitOption = None,
    objective: ObjectiveOption = None,
) -> None:
    """Write a shop in the format that OUT's extension names.

    A workbook, a folder or JSON holds a whole plant. A format that cannot hold the shop refuses it.
    """
    from tsga.formats.writing import format_for, write

    format_for(out)
    check_free(out, overwrite)
    shop = read_shop(
        file, format, sheet, instance, column, start=start, now=now, unit=unit, objective=objective
    )
    write(shop, out)
    size = f"jobs {len(shop.jobs):,}, operations {shop.operation_count:,}, machines {len(shop.machines):,}"
    console.print(plain(f"Wrote {out}: {size}"))


def check_free(out: Path, overwrite: bool) -> None:
    is_empty_folder = out.is_dir() and not any(out.iterdir())
    if os.path.lexists(out) and not (overwrite or is_empty_folder):
        raise InputError(f"{out}: already exists. Add --overwrite to replace it.")
