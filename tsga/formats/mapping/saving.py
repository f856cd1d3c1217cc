"""What was understood of an input, written as a mapping. Each doubt is a comment."""

import json
import re
import tomllib
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from textwrap import wrap
from typing import Any

from tsga.errors import InputError
from tsga.formats.cells.names import trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.mapping.export import title_of
from tsga.formats.mapping.loading import Rules
from tsga.formats.reading import Request, read_source
from tsga.formats.sorting import Sorter
from tsga.formats.tables.headers import FIELDS, Fields
from tsga.formats.tables.plant.equipment.changeover_grid import as_pairs
from tsga.formats.tables.plant.sheets import table_named
from tsga.formats.tables.table import Table
from tsga.formats.tables.unused_columns import plays_no_part
from tsga.formats.vocabulary.meanings import field_of
from tsga.shop.model import Shop


def mapping_text(source: Path, request: Request) -> str:
    """Also of an input that is refused, as far as it was understood."""
    findings, request, problems = Findings(str(source)), replace(request, strict=False), list[str]()
    try:
        shop = read_source(source, findings, request)
    except InputError as error:
        if findings.sorter is None:
            raise
        shop, problems = None, list(error.problems)
    if not findings.sorter.export.grids:
        raise findings.refusal("has no tables, so it needs no mapping")
    notes = [f"Refused: {problem.removeprefix(findings.source).lstrip(',: ')}" for problem in problems[:20]]
    notes += [f"Left out: {entry}" for entry in findings.left_out]
    # A header that is named outright can settle a doubt the other way, so some may have to go unsaid.
    for unsaid in ((), ("duration",), ("operation",), ("duration", "operation"), FIELDS["routings"].names):
        text = _text(findings, notes, request, unsaid)
        again = _read_with(text, source, request) if shop else None
        if shop is None or (again and again == shop and len(again.left_out) >= len(shop.left_out)):
            return text
    raise findings.refusal("cannot be described by a mapping that reads the same shop")


def rules_text(rules: Rules) -> str:
    """As a file for `--mapping`."""
    lines = [f"{key} = {_toml(value)}" for key, value in rules.items() if not isinstance(value, dict)]
    for name, section in ((key, value) for key, value in rules.items() if isinstance(value, dict)):
        lines += ["", f"[{name}]", *(f"{key} = {_toml(value)}" for key, value in section.items())]
    return "\n".join([*lines, ""]).lstrip()


def _read_with(text: str, source: Path, request: Request) -> Shop | None:
    with suppress(InputError):
        return read_source(source, Findings(""), replace(request, mapping=tomllib.loads(text), columns=None))
    return None


def _text(findings: Findings, notes: list[str], request: Request, unsaid: Collection[str]) -> str:
    sorter: Sorter = findings.sorter
    lines = _comment(f"How tsga reads {Path(findings.source).name}. Edit it, and give it as --mapping.")
    lines += [line for note in notes for line in ["#", *_comment(note)]]
    lines += ["", f"ignore = {_toml(sorter.rules.get('ignore', []))}  # whole tables"]
    unit = request.settings.get("unit")
    if plan := sorter.rules.get("plan", {}) | ({"unit": unit} if unit else {}):
        lines += ["", "[plan]", *(f"{name} = {_toml(str(value))}" for name, value in plan.items())]
    grids, sources = sorter.export.grids, dict(sorter.sources)
    if "account" not in findings.facts:  # Reading stopped early, but titles still show which table is which.
        sources = {table_named(grid.title) or "": grid for grid in reversed(grids)} | sources
    for kind in FIELDS:
        if any(grid is sources.get(kind) and grid.rows for grid in grids):
            section = _Section(kind, sources[kind], sorter.fields[kind], findings.tables.get(kind))
            lines += ["", *section.lines(sorter.rules.get(kind, {}), unsaid if kind == "routings" else ())]
    return "\n".join([*lines, ""])


class _Section:
    def __init__(self, kind: str, grid: Grid, fields: Fields, table: Table | None) -> None:
        """With no table, the headers alone tell what would be understood."""
        self._kind, self._grid, self._fields = kind, grid, fields
        if table is None:
            header, harmless = grid.rows[fields.best_row(grid.rows)[0]], list[int]()
            found = {name: columns[0] for name, columns in fields.candidates(header).items()}
            unused = list(range(len(header)))
        elif kind == "changeovers" and as_pairs(grid) is not grid:
            header, found, unused, harmless = [], {}, [], []
        else:
            header, found, unused = table.grid.rows[table.top], table.columns, table.unused
            harmless = [column for column in unused if plays_no_part(table, column)]
        texts = {column: text for column, cell in enumerate(header) if (text := trimmed(cell))}
        self._missing = [] if table else fields.missing(found)
        self._headers = {name: texts[found[name]] for name in fields.names if found.get(name) in texts}
        if field_of(self._headers.get("job", "")) == "product" and "product" not in found:
            self._headers = {"product": self._headers.pop("job"), **self._headers}
        spare = {
            column: texts[column]
            for column in unused
            if texts.get(column) not in (None, *self._headers.values())
        }
        self._harmless = [text for column, text in spare.items() if column in harmless]
        self._doubtful = [text for column, text in spare.items() if column not in harmless]

    def lines(self, given: Rules, unsaid: Collection[str]) -> Iterator[str]:
        rules = {"sheet": title_of(self._grid), **given}
        columns = {name: header for name, header in self._headers.items() if name not in unsaid}
        columns |= rules.pop("columns", {})
        rules["ignore"] = list(dict.fromkeys([*rules.get("ignore", ()), *([] if unsaid else self._harmless)]))
        yield f"[{self._kind}]"
        yield from (f"{key} = {_toml(value)}" for key, value in rules.items() if value)
        yield from (f"columns.{name} = {_toml(header)}" for name, header in columns.items())
        yield from (f'# columns.{name} = ""  # required' for name in self._missing if name not in columns)
        if self._doubtful:
            spare = ", ".join(name for name in self._fields.names if name not in columns | self._headers)
            advice = f"Add each to `ignore`, or make it one of {spare}."
            yield from _comment(f"Not understood: {_toml(self._doubtful)}. {advice}")


def _comment(text: str) -> list[str]:
    lines = (re.sub(r"[\x00-\x1f\x7f]", " ", line) for line in text.splitlines())
    return [f"# {part}" for line in lines for part in wrap(line, 108)]


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        keys = {key: key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _toml(key) for key in value}
        return f"{{ {', '.join(f'{keys[key]} = {_toml(its)}' for key, its in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
