"""`tsga convert`: write a shop in another format."""

import os
from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.flag_groups import with_flag_groups
from tsga.cli.left_out import print_last_line
from tsga.cli.reading import FileFlags, PlanFlags, read_explained, request_of
from tsga.errors import InputError


@with_flag_groups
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
    *,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace OUT if it exists.")] = False,
    reading: FileFlags,
    plan: PlanFlags,
) -> None:
    """Write a shop in the format that OUT's extension names.

    A workbook, a folder or JSON holds a whole plant. A format that cannot hold the shop refuses it.
    """
    from tsga.formats.writing import format_for, write

    format_for(out)
    check_free(out, overwrite)
    shop, _ = read_explained(file, request_of(reading, plan))
    write(shop, out)
    size = f"jobs {len(shop.jobs):,}, operations {shop.operation_count:,}, machines {len(shop.machines):,}"
    print_last_line(f"Wrote {out}: {size}", shop.left_out)


def check_free(out: Path, overwrite: bool) -> None:
    is_empty_folder = out.is_dir() and not any(out.iterdir())
    if os.path.lexists(out) and not (overwrite or is_empty_folder):
        raise InputError(f"{out}: already exists. Add --overwrite to replace it.")
