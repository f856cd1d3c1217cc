"""Two tables as one, by a key."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from typing import NamedTuple

from tsga.formats import limits
from tsga.formats.cells.names import folded, trimmed
from tsga.formats.containers.grid import Gathered, Grid, Origin
from tsga.formats.findings import Findings, and_more, listed
from tsga.formats.mapping.part import Part, key_of
from tsga.formats.tables.headers import ORDER_FIELDS, Fields
from tsga.formats.vocabulary import bare, words_for
from tsga.formats.vocabulary.meanings import field_of, is_harmless

Keys = list[tuple[int, int]]  # columns of the table, and of the one that is joined to it

# By table: a joined table that has one of these may have several rows for a key.
_LINES = {"routings": {"machine", "operation", "sequence"}, "orders": {"product"}, "bom": {"component"}}
_OF_KEYS = {"job", "product", "route", "sequence", "operation"}
_MOST_GRIDS = 30  # among which a join is looked for


class Join(NamedTuple):
    base: Grid
    other: Grid
    on: dict[str, str]  # by their headers


def join(
    base: Part,
    other: Part,
    keys: Keys,
    fields: Fields,
    findings: Findings,
    once: bool,
    otherwise: Mapping[str, object],
) -> None:
    """Gives each row its match's cells, or `otherwise`, and repeats the row for a further match."""
    own, theirs = zip(*keys, strict=True)
    kept = [column for column in range(len(other.header)) if column not in theirs]
    brought = fields.candidates([other.header[column] for column in kept]).keys()
    has_lines = bool(brought & _LINES.get(fields.kind or "routings", {"days", "from"}))
    matches: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    for index, key in enumerate(_keys(other.rows, theirs)):
        matches[key] += [index] * any(key)
    keys_by_row = _keys(base.rows, own)
    size = sum(len(matches.get(key, "1")) for key in keys_by_row)
    limits.check(findings.source, size, limits.ROWS, f"rows when {other.source.place} is joined")
    limits.check(findings.source, size * (len(base.header) + len(kept)), limits.CELLS, "cells when joined")

    defaults = {folded(header): str(cell) for header, cell in otherwise.items()}
    unmatched, left = [defaults.get(folded(other.header[column]), "") for column in kept], len(base.header)
    rows, numbers, seen = [], list[int](), dict[tuple[str, ...], int]()
    for index, (row, number, key) in enumerate(zip(base.rows, base.numbers, keys_by_row, strict=True)):
        found, cause = matches.get(key, []), None
        if not found and any(key) and not otherwise and sum(map(bool, row)) > 1:
            cause = f"matches nothing in {other.source.place}"
        elif found[1:] and (once or not has_lines):
            cause = f"matches more than one row: {_places(other, found[:2])}"
        elif (
            found[1:]
            and seen.setdefault(key, index) != index
            and "machine" in brought
            and brought - {"machine"}
        ):
            cause = f"is also on {_places(base, [seen[key]])}, and {other.source.place} has it twice"
        if cause:
            findings.error(
                base.place(index, own[0]), f"{listed(row[column] for column in own)} {cause}", number
            )
        for at in found:
            rows.append(row + [other.rows[at][column] for column in kept])
            numbers.append(Gathered(number, Origin(left, other.source, other.numbers[at], kept)))
        if not found:
            rows.append(row + (unmatched if any(key) else [""] * len(kept)))
            numbers.append(number)
    findings.raise_errors()
    known = {*keys_by_row, *_keys([row for row in base.dropped if len(row) > max(own)], own)}
    if has_lines and (strays := sorted(at for key in matches.keys() - known for at in matches[key])):
        stray = listed(other.rows[strays[0]][column] for column in theirs)
        cause = f"{stray} matches nothing in {base.source.place}"
        findings.leave_out(other.place(strays[0], theirs[0]) + and_more(len(strays)), cause)
    base.header += [_heading(other, column, base, "machine" in brought) for column in kept]
    base.rows, base.numbers = rows, numbers


def evident_join(
    bases: Sequence[Grid], others: Sequence[Grid], fields: Fields, wanted: set[str]
) -> Join | None:
    """The one pair that has the `wanted` fields only together, and that shares a key."""
    grids = {id(grid): grid for grid in [*bases, *others][:_MOST_GRIDS] if grid.rows[1:] and not grid.hidden}
    parts = {at: Part(grid, top=fields.best_row(grid.rows)[0]) for at, grid in grids.items()}
    has = {at: _fields_in(part, fields) for at, part in parts.items()}
    found = []
    for one, two in permutations(parts, 2):
        # An order's lines may be orders enough, but for what stands in its head.
        lacking = (one,) if fields.kind else (one, two)
        completes = wanted <= has[one] | has[two] and not any(wanted <= has[at] for at in lacking)
        is_likely = any(grids[at] is base for base in bases for at in lacking)
        if completes and is_likely and _leads(has[one], has[two], fields):
            on = {parts[one].header[a]: parts[two].header[b] for a, b in _shared(parts[one], parts[two])}
            found += [Join(grids[one], grids[two], on)] * bool(on)
    return found[0] if len(found) == 1 else None


def _fields_in(part: Part, fields: Fields) -> set[str]:
    found = set(fields.candidates(part.header))
    has_times = found & {"duration", "per_piece"}
    return found | ({"owner"} if found & {"job", "product"} else set()) | ({"time"} if has_times else set())


def _leads(one: set[str], two: set[str], fields: Fields) -> bool:
    """The table of steps leads, since its rows are in their order."""
    ranks = [(bool(its & {"operation", "sequence"}), "machine" not in its) for its in (one, two)]
    return bool(fields.kind) or ranks[0] > ranks[1] or (ranks[0] == ranks[1] and "time" not in one)


def _shared(base: Part, other: Part) -> Iterator[tuple[int, int]]:
    """Columns of one header, or an ID and a column that names it, whose values are mostly shared."""
    same, named = [], []
    for a, one in enumerate(base.header):
        for b, two in enumerate(other.header):
            is_id = bare(one).endswith(("id", "no", "code", "key")) or bare(one) in words_for("behind")
            if bare(one) == bare(two) and (field_of(one) in _OF_KEYS or (is_id and not is_harmless(one))):
                same.append((a, b))
            elif field_of(two) in _OF_KEYS and (
                field_of(one) == field_of(two) or bare(one) in words_for("behind")
            ):
                named.append((a, b))
    overlaps = {pair: _overlap(base.cells(pair[0]), other.cells(pair[1])) for pair in same + named}
    same, named = ([pair for pair in pairs if overlaps[pair] >= 0.5] for pairs in (same, named))
    named = [(a, b) for a, b in named if all(a != c and b != d for c, d in same)]
    is_clear = len({a for a, _ in named}) == len({b for _, b in named}) == len(named)
    yield from same + named if is_clear else ()


def _overlap(cells: list[str], others: list[str]) -> float:
    ours, theirs = ({key_of(cell) for cell in set(its)} - {""} for its in (cells, others))
    return len(ours & theirs) / max(1, min(len(ours), len(theirs)))


def _keys(rows: list[list[str]], columns: Sequence[int]) -> list[tuple[str, ...]]:
    return list(zip(*([key_of(row[column]) for row in rows] for column in columns), strict=True))


def _places(part: Part, rows: list[int]) -> str:
    return " and ".join(part.source.row_place(part.numbers[row]) for row in rows)


def _heading(other: Part, column: int, base: Part, lists_machines: bool) -> str:
    """Under the table's name, if it would pass for another column. A quantity of machines is no order's."""
    header = other.header[column]
    is_taken = base.find(header) or (lists_machines and field_of(header) in ORDER_FIELDS)
    return f"{other.source.title}: {trimmed(header)}" if is_taken else header
