"""Where commands print. Users' names are never read as markup, and cannot send codes to the terminal."""

import io
import json
import re
import sys
from typing import Any

from rich import box
from rich.console import Console
from rich.measure import Measurement
from rich.segment import Segments
from rich.table import Column, Table
from rich.text import Text

out = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
err = Console(markup=False, emoji=False, highlight=False, soft_wrap=True, stderr=True)

_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
UNLIMITED_WIDTH = 10_000


def escape_what_cannot_be_shown() -> None:
    """A name outside the console's code page must not end the command. Standard error does this already."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def plain(text: object, style: str = "") -> Text:
    """Text that is safe to print or to put in a table's cell."""
    return Text(_CONTROL_CODES.sub(lambda code: f"\\x{ord(code[0]):02x}", str(text)), style)


def new_table(*headers: str | Column) -> Table:
    return Table(*headers, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))


def print_uncut(table: Table) -> None:
    """Rich would cut figures short to fit a narrow terminal or a pipe."""
    roomy = out.options.update_width(UNLIMITED_WIDTH)
    width = Measurement.get(out, roomy, table).maximum
    out.print(Segments(out.render(table, roomy.update_width(width))), crop=False)


def print_json(value: Any) -> None:
    sys.stdout.write(json.dumps(value) + "\n")


def warn(message: object) -> None:
    err.print(Text.assemble(("warning: ", "yellow"), plain(message)))


def print_error(message: object) -> None:
    err.print(Text.assemble(("error: ", "bold red"), plain(message)))
