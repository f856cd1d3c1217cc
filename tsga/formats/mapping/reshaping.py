"""A grid as one table's part of a mapping makes it."""

from collections.abc import Callable, Iterator

from tsga.formats.cells.durations import with_unit
from tsga.formats.cells.names import trimmed
from tsga.formats.cells.units import unit_named
from tsga.formats.containers.grid import Grid, cell_text
from tsga.formats.findings import Findings, and_more, listed, quoted
from tsga.formats.mapping.joining import join
from tsga.formats.mapping.loading import Rules, many
from tsga.formats.mapping.nesting import unnest
from tsga.formats.mapping.part import Part, is_like, key_of
from tsga.formats.tables.headers import Fields

ROW = "(row)"  # in place of a header: each row's number

_BY_HEADER = ("values", "skip", "only", "leave_out", "units", "units_among_times")


def reshaped(
    grid: Grid,
    rules: Rules,
    fields: Fields,
    sheet_named: Callable[[str | list[str]], Grid | None],
    findings: Findings,
) -> tuple[Grid, Fields]:
    """And its fields, with their headers. Where `sheet` is a list, any header may be absent."""
    joins, named = many(rules.get("join", [])), list(headers_in(rules))
    columns = rules.get("columns", {})
    if rules.keys() <= {"sheet", "columns"} and all(
        isinstance(its, str) and its != ROW for its in columns.values()
    ):
        return grid, fields.with_headers(columns)
    part = Part(grid, named + [header for its in joins for header in its["on"]])
    _fill_down(part, rules)
    if ROW in named:
        part.append(ROW, [str(number) if any(row) else "" for number, row in enumerate(part.rows, 1)])
    _choose_rows(part, rules, findings)
    if "nesting" in rules:
        unnest(part, rules["nesting"], findings)
    for its in joins:
        if other := sheet_named(its["sheet"]):
            joined = Part(
                other, named + [header for headers in its["on"].values() for header in many(headers)]
            )
            _choose_rows(joined, rules, findings)
            keys = _keys(part, joined, its, findings)
            join(
                part,
                joined,
                keys,
                fields.with_headers(_first(columns)),
                findings,
                its.get("once", False),
                its.get("otherwise", {}),
            )
    absent = [header for key in _BY_HEADER for header in rules.get(key, ()) if not part.find(header)]
    absent = [] if isinstance(rules.get("sheet"), list) else absent
    if absent := absent + [many(its)[0] for its in rules.get("require", ()) if not part.find(its)]:
        raise findings.refusal(f"no column is headed {listed(absent)}, as the mapping says", grid.place)
    _replace_values(part, rules, findings)
    _give_units(part, rules)
    given = {
        field: _header_of(part, its)
        for field, its in columns.items()
        if isinstance(its, str) or part.find(its)
    }
    _ignore(part, rules, part.find(given.values()))
    return part.grid(), fields.with_headers(given)


def headers_in(rules: Rules) -> Iterator[str]:
    yield from (header for headers in rules.get("columns", {}).values() for header in many(headers))
    yield from (header for key in (*_BY_HEADER, "fill_down") for header in rules.get(key, ()))


def _first(columns: Rules) -> dict[str, str]:
    return {field: many(headers)[0] for field, headers in columns.items() if headers}


def _fill_down(part: Part, rules: Rules) -> None:
    columns = part.find(rules.get("fill_down", []))
    for above, row in zip(part.rows, part.rows[1:] if columns else (), strict=False):
        if not trimmed(row[columns[0]]) and any(row):
            for column in columns:
                row[column] = row[column] or above[column]


def _choose_rows(part: Part, rules: Rules, findings: Findings) -> None:
    for key in ("skip", "only", "leave_out"):
        for header, cells in rules.get(key, {}).items():
            for column in part.find(header):
                marks = set(map(key_of, many(cells)))
                rows = [
                    row
                    for row, cell in enumerate(part.cells(column))
                    if (key_of(cell) in marks) != (key == "only")
                ]
                if key == "leave_out" and rows:
                    cause = f"is {quoted(part.rows[rows[0]][column])}, so the row is not used"
                    findings.leave_out(part.place(rows[0], column) + and_more(len(rows)), cause)
                part.drop(set(rows))


def _keys(part: Part, joined: Part, rules: Rules, findings: Findings) -> list[tuple[int, int]]:
    keys = []
    for own, theirs in rules["on"].items():
        ends = (part.find(own), joined.find(theirs))
        if not all(ends) and not all(ends := (part.find(theirs), joined.find(own))):
            lacking, header = (joined, many(theirs)[0]) if part.find(own) else (part, own)
            raise findings.refusal(
                f"no column is headed {quoted(header)}, as the join says", lacking.source.place
            )
        keys.append((ends[0][0], ends[1][0]))
    return keys


def _replace_values(part: Part, rules: Rules, findings: Findings) -> None:
    for header, values in rules.get("values", {}).items():
        meant = {key_of(old): cell_text(new) for old, new in values.items()}
        are_codes = all(map(str.isdigit, meant))  # one that is not listed would pass for an amount
        for column in part.find(header):
            for index, row in enumerate(part.rows):
                if are_codes and key_of(row[column]).isdigit() and key_of(row[column]) not in meant:
                    findings.error(
                        part.place(index, column), f"the mapping's values lack {quoted(row[column])}"
                    )
                row[column] = meant.get(key_of(row[column]), row[column]) if any(row) else ""


def _give_units(part: Part, rules: Rules) -> None:
    for key in ("units", "units_among_times"):
        for header, unit in rules.get(key, {}).items():
            for column in part.find(header):
                is_wanted = key == "units" or any(":" in cell for cell in part.cells(column))
                for row in part.rows if is_wanted else ():
                    row[column] = with_unit(row[column], str(unit_named(unit)))


def _header_of(part: Part, headers: str | list[str]) -> str:
    """Of several columns, each row takes the first that it fills."""
    if isinstance(headers, str):
        return headers
    first, *others = part.find(headers)
    for column in others:
        for row in part.rows:
            row[first] = row[first] or row[column]
        part.clear(column)
    return part.header[first]


def _ignore(part: Part, rules: Rules, used: list[int]) -> None:
    """A column that chose the rows has done its work."""
    spent = part.find([header for key in ("skip", "only", "leave_out") for header in rules.get(key, ())])
    usual = {
        c: many(cells) for header, cells in rules.get("ignore_if", {}).items() for c in part.find(header)
    }
    for column, header in enumerate(part.header):
        if column in used or not header:
            continue
        if column in usual and not set(map(key_of, part.cells(column))) <= {"", *map(key_of, usual[column])}:
            part.header[column] = (
                f"{trimmed(header)}, other than {', '.join(map(str, usual[column])) or 'blank'}"
            )
        elif column in usual or column in spent or is_like(header, rules.get("ignore", ())):
            part.clear(column)
