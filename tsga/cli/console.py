"""Where commands print. Users' names are never read as markup, and cannot send codes to the terminal."""

import json
import re
import sys
from typing import Any

from rich.console import Console
from rich.text import Text

out = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
err = Console(markup=False, emoji=False, highlight=False, soft_wrap=True, stderr=True)

_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def plain(text: object, style: str = "") -> Text:
    """Text that is safe to print or to put in a table's cell."""
    return Text(_CONTROL_CODES.sub(lambda code: f"\\x{ord(code[0]):02x}", str(text)), style)


def print_json(value: Any) -> None:
    sys.stdout.write(json.dumps(value) + "\n")


def warn(message: object) -> None:
    err.print(Text.assemble(("warning: ", "yellow"), plain(message)))


def print_error(message: object) -> None:
    err.print(Text.assemble(("error: ", "bold red"), plain(message)))
