"""The readers' messages, each with the cell that it is about."""

import re
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from tsga.board.data.advice import in_the_boards_terms
from tsga.board.data.tables import Tables
from tsga.errors import InputWarning
from tsga.formats.containers.grid import column_letters
from tsga.formats.findings import LISTED_WARNINGS, Findings

Severity = Literal["error", "left out", "warning"]

_PLACE = re.compile(
    r"sheet '(?P<table>[a-z]+)'(?:, cell (?P<letters>[A-Z]+)(?P<row>\d+)|, (?P<rows>rows? \d+))?"
)
_HEARD = threading.local()


@dataclass(frozen=True)
class Problem:
    severity: Severity
    text: str
    table: str | None = None
    row: int | None = None  # from 0
    column: str | None = None


def problems_in(findings: Findings, errors: Iterable[str], tables: Tables) -> list[Problem]:
    """For findings with no source. `tables` are those that the messages may point into."""
    left_out = findings.left_out
    warned = [text for text in map(_bare, findings.warnings) if text not in left_out][:LISTED_WARNINGS]
    texts: dict[Severity, Iterable[str]] = {"error": errors, "left out": left_out, "warning": warned}
    return [located(severity, text, tables) for severity, its in texts.items() for text in its]


def located(severity: Severity, message: str, tables: Tables) -> Problem:
    def on_the_board(place: re.Match[str]) -> str:
        rows = place["rows"] or (place["row"] and f"row {place['row']}")
        return ", ".join(filter(None, (place["table"], rows))) if place["table"] in tables else place[0]

    text, place = _PLACE.sub(on_the_board, in_the_boards_terms(_bare(message))), _PLACE.search(message)
    if place is None or place["table"] not in tables:
        return Problem(severity, text)
    number = int(place["row"] or (place["rows"] or "0").split()[-1])
    columns = {column_letters(at): name for at, name in enumerate(tables[place["table"]].columns)}
    return Problem(
        severity, text, place["table"], number - 1 if number else None, columns.get(place["letters"])
    )


def listen_for_warnings() -> None:
    """For the whole process, since `warnings.catch_warnings` cannot serve several threads."""
    warnings.simplefilter("always", InputWarning)
    warnings.simplefilter("always", RuntimeWarning)
    warnings.showwarning = lambda message, *_, **__: getattr(_HEARD, "texts", []).append(str(message))


@contextmanager
def heard_warnings() -> Iterator[list[str]]:
    """Those of this thread, once the process listens."""
    _HEARD.texts = list[str]()
    try:
        yield _HEARD.texts
    finally:
        del _HEARD.texts


def _bare(message: str) -> str:
    return message.lstrip(",: ")
