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
from tsga.formats.reading import Request, read_source
from tsga.formats.sorting import Sorter
from tsga.formats.mapping.export import title_of
from tsga.formats.tables.headers import FIELDS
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
    notes = [
        f"Refused: {problem.removeprefix(findings.source).lstrip(',: ')}" for problem in problems[:20]
    ] + [f"Left out: {its}" for its in findings.left_out]
    # A header that is named outright can settle a doubt the other way, so some may have to go unsaid.
    texts = (
        _text(findings, notes, request, unsaid) for unsaid in ((), ("operation",), FIELDS["routings"].names)
    )
    for text in texts:
        if shop is None or _read_with(text, source, request) == shop:
            return text
    raise findings.refusal("cannot be described by a mapping that reads the same shop")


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
    # Where reading stopped early, titles still show which table is which.
    titled = (
        {} if "account" in findings.facts else {table_named(its.title): its for its in reversed(sorter.export.grids)}
    )
    for kind in FIELDS:
        grid = sorter.sources.get(kind) or titled.get(kind)
        if grid and grid.rows and any(grid is its for its in sorter.export.grids):
            lines += _section(
                kind, grid, sorter, findings.tables.get(kind), unsaid if kind == "routings" else ()
            )
    return "\n".join([*lines, ""])


def _section(
    kind: str, grid: Grid, sorter: Sorter, table: Table | None, unsaid: Collection[str]
) -> Iterator[str]:
    fields, rules = sorter.fields[kind], {"sheet": title_of(grid), **sorter.rules.get(kind, {})}
    if table and (kind != "changeovers" or as_pairs(grid) is grid):
        header, found = list(map(trimmed, table.grid.rows[table.top])), table.columns
    else:
        header = [] if table else list(map(trimmed, grid.rows[fields.best_row(grid.rows)[0]]))
        found = {name: columns[0] for name, columns in fields.candidates(header).items()}
    headers = {name: "".join(header[found[name] :][:1]) for name in fields.names if name in found}
    if field_of(headers.get("job", "")) == "product" and "product" not in headers:
        headers = {"product": headers.pop("job"), **headers}
    columns = {name: its for name, its in headers.items() if its and name not in unsaid} | rules.pop(
        "columns", {}
    )
    unused = [
        at for at, cell in enumerate(header) if cell and at in (table.unused if table else range(len(header)))
    ]
    unused = [at for at in unused if header[at] not in headers.values()]
    harmless = [header[at] for at in unused if table and plays_no_part(table, at) and not unsaid]
    rules["ignore"] = list(dict.fromkeys([*rules.get("ignore", ()), *harmless]))
    yield from ["", f"[{kind}]", *(f"{key} = {_toml(value)}" for key, value in rules.items() if value)]
    yield from (f"columns.{name} = {_toml(its)}" for name, its in columns.items())
    yield from (
        f'# columns.{name} = ""  # required' for name in fields.missing([*found, *columns]) if not table
    )
    if doubtful := [header[at] for at in unused if header[at] not in harmless]:
        spare = ", ".join(name for name in fields.names if name not in {*columns, *found})
        yield from _comment(
            f"Not understood: {_toml(doubtful)}. Add each to `ignore`, or make it one of {spare}."
        )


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
