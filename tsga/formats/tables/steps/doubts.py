"""A refusal that `--column` may settle, with the readings that it could stand for."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from tsga.errors import InputError
from tsga.formats.findings import column_flag
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.table import Table


class Hint(NamedTuple):
    columns: Mapping[str, str]  # headers by field
    when: str = ""
    suits: Callable[[Draft], bool] = lambda draft: True  # beyond the checks of every reading

    def __str__(self) -> str:
        return " ".join([*(column_flag(*pair) for pair in self.columns.items()), self.when]).strip()


class Doubt(InputError):
    """Its own message offers no hint. `Layout.read` adds those that it has tried."""

    hints: tuple[Hint, ...] = ()


def doubt(table: Table, place: str, cause: str, *hints: Hint) -> Doubt:
    error = Doubt(*table.findings.refusal(cause, place).problems)
    error.hints = hints
    return error
