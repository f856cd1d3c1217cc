"""What is declared of a table and of each of its columns."""

from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple


class Kind(Enum):
    """What a cell holds, and in which unit."""

    NAME = "A name"
    NAMES = "Names, separated by `;`"
    TEXT = "Text"
    FLAG = "`yes` or `no`"
    AMOUNT = "A number"
    SPAN = "A time, in the plan's unit unless its header or cell names one"
    BEGINNING = "A moment. A date alone is that day's beginning"
    END = "A moment. A date alone is that day's end"
    CLOCK = "A time of day"
    DAYS = "Days of the week, or dates"


class Need(Enum):
    OPTIONAL = 0
    VITAL = 1  # it may be absent, but not beside a column that is not understood and could be it
    REQUIRED = 2


class Column(NamedTuple):
    name: str
    kind: Kind
    help: str
    blank: str = ""  # what a blank means, in words
    lands: tuple[type, str] | None = None  # the model's record and field, if it goes there as it is
    need: Need = Need.OPTIONAL
    or_else: tuple[str, ...] = ()  # columns that meet its need too
    in_template: bool = True  # the others are for exports: tsga reads them, and writes what they come to
    is_head_count: bool = False  # of like machines, operators or tools
    only_with: tuple[str, str] | None = None  # a table and its column. Without them its header means nothing

    @property
    def note(self) -> str:
        """For its header in a workbook."""
        hint = (
            ""
            if self.kind in (Kind.NAME, Kind.TEXT, Kind.AMOUNT)
            else f" {self.kind.value.replace('`', '')}."
        )
        return self.help + hint + (f" Blank: {self.blank}." if self.blank else "")


class Declared:
    """A table."""

    def __init__(self, name: str, help: str, *columns: Column) -> None:
        self.name, self.help = name, help
        self.columns = {column.name: column for column in columns}


def landing_in(columns: Mapping[str, Column], record: type) -> dict[str, Column]:
    """By the record's field."""
    return {its.lands[1]: its for its in columns.values() if its.lands and its.lands[0] is record}


def of_exports(*columns: Column) -> tuple[Column, ...]:
    return tuple(column._replace(in_template=False) for column in columns)
