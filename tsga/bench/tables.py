"""A table of text, for the terminal or for Markdown."""

import re
from collections.abc import Iterable
from typing import NamedTuple


class Table(NamedTuple):
    """The first column holds names, and the rest figures."""

    title: str
    header: list[str]
    rows: list[list[str]]
    note: str = ""

    def without_empty_columns(self) -> "Table":
        used = [column for column in range(len(self.header)) if any(row[column] for row in self.rows)]
        header, *rows = ([row[column] for column in used] for row in [self.header, *self.rows])
        return self._replace(header=header, rows=rows)


def markdown(tables: Iterable[Table]) -> str:
    parts = []
    for table in tables:
        header, *rows = (f"| {' | '.join(map(_escaped, row))} |" for row in [table.header, *table.rows])
        rule = "|---|" + "---:|" * (len(table.header) - 1)
        parts += [f"### {_escaped(table.title)}", "\n".join([header, rule, *rows]), _escaped(table.note)]
    return "\n\n".join(filter(None, parts)) + "\n"


def number(value: float | None) -> str:
    """Five digits tell means apart; a whole part is never cut."""
    if value is None:
        return ""
    return f"{value:.0f}" if value >= 10_000 else f"{value:.5g}"


def _escaped(text: str) -> str:
    return re.sub(r"[\\|*_`<\[&]", r"\\\g<0>", " ".join(text.split()))
