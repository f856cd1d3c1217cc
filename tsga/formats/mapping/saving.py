"""What was understood of an input, written as a mapping. Each doubt is a comment."""

import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from textwrap import wrap
from typing import Any

from tsga.errors import InputError
from tsga.formats.cells.names import trimmed
from tsga.formats.findings import Findings
from tsga.formats.reading import Request, read_source
from tsga.formats.sorting import Sorter, title_of
from tsga.formats.tables.headers import FIELDS
from tsga.formats.tables.plant.sheets import table_named
from tsga.formats.tables.table import Table
from tsga.formats.tables.unused_columns import plays_no_part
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
    if not findings.sorter.all:
        raise findings.refusal("has no tables, so it needs no mapping")
    notes = [f"Refused: {problem}" for problem in problems[:20]] + [
        f"Left out: {its}" for its in findings.left_out
    ]
    text = _text(findings, notes, request)
    # A header that is named outright can settle a doubt the other way.
    if shop and _read_with(text, source, request) != shop:
        return _text(findings, notes, request, with_columns=False)
    return text


def _read_with(text: str, source: Path, request: Request) -> Shop | None:
    with suppress(InputError):
        return read_source(source, Findings(""), replace(request, mapping=tomllib.loads(text), columns=None))
    return None


def _text(findings: Findings, notes: list[str], request: Request, with_columns: bool = True) -> str:
    sorter: Sorter = findings.sorter
    lines = _comment(f"How tsga reads {Path(findings.source).name}. Edit it, and give it as --mapping.")
    lines += [line for note in notes for line in ["#", *_comment(note.removeprefix(findings.source))]]
    lines += ["", f"ignore = {_toml(sorter.rules.get('ignore', []))}  # whole tables"]
    plan = (
        sorter.rules.get("plan", {}) | {"unit": request.settings.get("unit")}
        if request.settings.get("unit")
        else sorter.rules.get("plan")
    )
    if plan:
        lines += ["", "[plan]", *(f"{name} = {_toml(str(value))}" for name, value in plan.items())]
    for kind in FIELDS:
        lines += _section(kind, sorter, findings.tables.get(kind, []), with_columns)
    return "\n".join([*lines, ""])


def _section(kind: str, sorter: Sorter, tables: list[Table], with_columns: bool) -> Iterator[str]:
    grid = sorter.sources.get(kind) or next(
        (its for its in sorter.all if table_named(its.title) == kind), None
    )
    if (
        grid is None
        or not any(grid is its for its in sorter.all)
        or any(its.grid is not tables[0].grid and kind == "routings" for its in tables)
    ):
        return
    rules, fields = dict(sorter.rules.get(kind, {})), sorter.fields[kind]
    table = next((its for its in reversed(tables) if its.grid.title == grid.title), None)
    header = (
        table.grid.rows[table.top] if table else grid.rows[fields.best_row(grid.rows)[0]] if grid.rows else []
    )
    header = list(map(trimmed, header))
    found = table.columns if table else {name: its[0] for name, its in fields.candidates(header).items()}
    if title_of(grid):
        rules = {"sheet": title_of(grid)} | rules
    columns = {
        name: header[found[name]]
        for name in fields.names
        if name in found and header[found[name] : found[name] + 1] > [""]
    }
    others = [column for column, cell in enumerate(header) if cell and column not in found.values()]
    is_own_layout = (
        table is not None and table.grid.rows[table.top] in [*grid.rows[: table.top + 1]]
    ) or "join" in rules
    if table and not is_own_layout and kind == "changeovers":
        columns, others = {}, []
    rules["columns"] = (columns if with_columns else {}) | rules.get("columns", {})
    if table and (harmless := [header[c] for c in others if plays_no_part(table, c) and with_columns]):
        rules["ignore"] = list(
            dict.fromkeys(
                [*rules.get("ignore", ()), *(its for its in harmless if its not in columns.values())]
            )
        )
    yield from ["", f"[{kind}]", *(f"{key} = {_toml(value)}" for key, value in rules.items() if value)]
    if unused := [header[c] for c in others if header[c] not in rules.get("ignore", ())]:
        spare = [name for name in fields.names if name not in rules["columns"]]
        yield from _comment(f"Other headers: {_toml(unused)}. Other fields: {', '.join(spare)}.")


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
