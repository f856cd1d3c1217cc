"""`tsga template`: write a workbook to fill in."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import out as console
from tsga.cli.console import plain
from tsga.cli.convert import check_free
from tsga.errors import InputError


def template(
    file: Annotated[Path, typer.Argument(metavar="FILE.xlsx", help="The new workbook.")],
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a workbook to fill in with your own plant.

    It has a sheet for each table, a note on each header, and a few orders that can be planned as they are.
    """
    from tsga.formats.containers.files import write_bytes
    from tsga.formats.plant_writing.template import template_sheets
    from tsga.formats.plant_writing.workbook import workbook_bytes

    if file.suffix.lower() != ".xlsx":
        raise InputError(f"{file}: the name must end in .xlsx. `tsga convert` can then make CSV files of it.")
    check_free(file, overwrite)
    write_bytes(file, workbook_bytes(template_sheets()))
    console.print(plain(f"Wrote {file}. Replace its example rows with your own; each header has a note."))
    console.print(plain(f"Then plan it with: tsga solve {shlex.quote(str(file))}"))
