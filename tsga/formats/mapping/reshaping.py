"""A grid as one table's part of a mapping makes it."""

from collections.abc import Iterator
from typing import Any

from tsga.formats.cells.durations import with_unit
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid, cell_text
from tsga.formats.findings import Findings, and_more, listed, quoted
from tsga.formats.mapping.export import Export
from tsga.formats.mapping.joining import Joining
from tsga.formats.mapping.loading import ROW, Rules, fixed_headers, many, reshapes
from tsga.formats.mapping.nesting import unnest
from tsga.formats.mapping.part import Part, is_like, key_of
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.stray_rows import is_row_of_totals, is_row_of_units

_OF_ROWS = ("skip", "only", "leave_out")
_BY_HEADER = (*_OF_ROWS, "values", "units", "units_among_times")


def reshaped(
    grid: Grid, rules: Rules, fields: Fields, export: Export, findings: Findings
) -> tuple[Grid, Fields]:
    """And its fields, with their headers."""
    if not reshapes(rules):
        return grid, fields.with_headers(fixed_headers(rules))
    joins, headers, columns = many(rules.get("join", [])), list(headers_in(rules)), rules.get("columns", {})
    part = Part(grid, headers + [header for join in joins for header in join["on"]])
    _settle_strays(part, findings)
    _fill_down(part, rules)
    if ROW in headers:
        part.append(ROW, [str(number) if any(row) else "" for number, row in enumerate(part.rows, 1)])
    _choose_rows(part, rules, findings)
    if "nesting" in rules:
        unnest(part, rules["nesting"], findings)
    for join in joins:
        if source := export.named(join["sheet"]):
            other = Part(source, headers + [header for its in join["on"].values() for header in many(its)])
            _settle_strays(other, findings)
            _choose_rows(other, rules, findings)
            Joining(part, other, join, fields.with_headers(_present(other, columns)), findings).apply()
    _require_headers(part, rules, findings)
    _replace_values(part, rules, findings)
    _give_units(part, rules)
    lists = {field: its for field, its in columns.items() if isinstance(its, list)}
    given = columns | {field: _gathered(part, its) for field, its in lists.items()}
    given = {field: header for field, header in given.items() if header is not None}
    _ignore(part, rules, part.find(given.values()))
    return part.grid(), fields.with_headers(given)


def headers_in(rules: Rules) -> Iterator[str]:
    yield from (header for headers in rules.get("columns", {}).values() for header in many(headers))
    yield from (header for key in (*_BY_HEADER, "fill_down") for header in rules.get(key, ()))


def _present(part: Part, columns: Rules) -> dict[str, str]:
    return {field: part.header[found[0]] for field, its in columns.items() if (found := part.find(its))}


def _require_headers(part: Part, rules: Rules, findings: Findings) -> None:
    """Where `sheet` is a list, only those that the mapping insists on."""
    named = (
        []
        if isinstance(rules.get("sheet"), list)
        else [its for key in _BY_HEADER for its in rules.get(key, ())]
    )
    if absent := [many(its)[0] for its in (*named, *rules.get("require", ())) if not part.find(its)]:
        raise findings.refusal(
            f"no column is headed {listed(absent)}, as the mapping says", part.source.place
        )


def _by_column(part: Part, rules: Rules, key: str) -> dict[int, Any]:
    return {column: rule for header, rule in rules.get(key, {}).items() for column in part.find(header)}


def _settle_strays(part: Part, findings: Findings) -> None:
    """Units and totals, which would otherwise be joined and nested like data."""
    strays = {index for index, row in enumerate(part.rows) if is_row_of_totals(row)}
    for index in sorted(strays):
        findings.warn(part.row_place(index), "is a total, and is not used")
    if part.rows and is_row_of_units(part.rows[0]):
        strays.add(0)
        _add_units(part, {column: cell for column, cell in enumerate(part.rows[0]) if unit_named(cell)})
    part.drop(strays)


def _fill_down(part: Part, rules: Rules) -> None:
    columns = part.find(rules.get("fill_down", []))
    for above, row in zip(part.rows, part.rows[1:] if columns else (), strict=False):
        if not trimmed(row[columns[0]]) and any(row):
            for column in columns:
                row[column] = row[column] or above[column]


def _choose_rows(part: Part, rules: Rules, findings: Findings) -> None:
    for column, cells in _by_column(part, rules, "skip").items():
        part.drop(part.rows_with(column, many(cells)))
    for column, cells in _by_column(part, rules, "only").items():
        part.drop(set(range(len(part.rows))) - part.rows_with(column, many(cells)))
    for column, cells in _by_column(part, rules, "leave_out").items():
        if rows := part.rows_with(column, many(cells)):
            cause = f"is {quoted(part.rows[min(rows)][column])}, so the row is not used"
            findings.leave_out(part.place(min(rows), column) + and_more(len(rows)), cause)
            part.drop(rows)


def _replace_values(part: Part, rules: Rules, findings: Findings) -> None:
    for column, values in _by_column(part, rules, "values").items():
        meant = {key_of(old): cell_text(new) for old, new in values.items()}
        are_codes = all(map(str.isdigit, meant))  # one that is not listed would pass for an amount
        for index, row in enumerate(part.rows):
            if (key := key_of(row[column])) in meant and any(row):
                row[column] = meant[key]
            elif are_codes and key.isdigit():
                findings.error(part.place(index, column), f"the mapping's values lack {quoted(row[column])}")


def _give_units(part: Part, rules: Rules) -> None:
    units, mixed = (_by_column(part, rules, key) for key in ("units", "units_among_times"))
    if any(":" in cell for column in mixed for cell in part.cells(column)):
        units |= mixed
    _add_units(part, units)


def _add_units(part: Part, units: dict[int, str]) -> None:
    for column, unit in units.items():
        for row in part.rows:
            row[column] = with_unit(row[column], str(unit_named(unit)))


def _gathered(part: Part, headers: list[str]) -> str | None:
    """Into the first of these columns that is there, from the first that each row fills. Gives its header."""
    first, *others = part.find(headers) or [-1]
    for column in others:
        for row in part.rows:
            row[first] = row[first] or row[column]
        part.clear(column)
    return part.header[first] if first >= 0 else None


def _ignore(part: Part, rules: Rules, used: list[int]) -> None:
    """A column that chose the rows has done its work."""
    spent = {column for key in _OF_ROWS for column in _by_column(part, rules, key)}
    usual = _by_column(part, rules, "ignore_if")
    for column, header in enumerate(part.header):
        if column in used or not header:
            continue
        if column in usual and len(part.rows_with(column, ["", *many(usual[column])])) < len(part.rows):
            cells = ", ".join(map(str, many(usual[column]))) or "blank"
            part.header[column] = f"{trimmed(header)}, other than {cells}"
        elif column in usual or column in spent or is_like(header, rules.get("ignore", ())):
            part.clear(column)
