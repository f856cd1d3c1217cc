"""Two tables as one, by a key."""

from collections import defaultdict
from collections.abc import Sequence

from tsga.formats import limits
from tsga.formats.cells.names import folded, trimmed
from tsga.formats.containers.grid import Gathered, Origin
from tsga.formats.findings import Findings, and_more, listed, quoted
from tsga.formats.mapping.loading import Rules, many
from tsga.formats.mapping.part import Part, key_of
from tsga.formats.tables.headers import ORDER_FIELDS, Fields
from tsga.formats.vocabulary.meanings import field_of

_Key = tuple[str, ...]

# By table: a joined table that has one of these may have several rows for a key.
_LINES = {"routings": {"machine", "operation", "sequence"}, "orders": {"product"}, "bom": {"component"}}
_OF_HOURS = {"days", "from"}


class Joining:
    def __init__(self, base: Part, other: Part, rules: Rules, fields: Fields, findings: Findings) -> None:
        self._base, self._other, self._rules, self._findings = base, other, rules, findings
        self._own, self._theirs = zip(*(self._columns(*pair) for pair in rules["on"].items()), strict=True)
        self._kept = [column for column in range(len(other.header)) if column not in self._theirs]
        self._brought = fields.candidates([other.header[column] for column in self._kept]).keys()
        self._has_lines = bool(self._brought & _LINES.get(fields.kind or "routings", _OF_HOURS))
        self._matches: defaultdict[_Key, list[int]] = defaultdict(list)
        for index, key in enumerate(_keys(other.rows, self._theirs)):
            self._matches[key] += [index] * any(key)
        # A row goes with its match, but a step cannot do without a machine.
        skipped = (
            set()
            if "machine" in self._brought
            else set(_keys(other.dropped, self._theirs)) - {*self._matches}
        )
        base.drop({index for index, key in enumerate(_keys(base.rows, self._own)) if key in skipped})
        self._keys = _keys(base.rows, self._own)

    def apply(self) -> None:
        """Gives each row its match's cells, and repeats the row for a further match."""
        base, other, kept, source = self._base, self._other, self._kept, self._findings.source
        size = sum(len(self._matches.get(key, ())) or 1 for key in self._keys)
        limits.check(source, size, limits.ROWS, f"rows when {other.source.place} is joined")
        limits.check(source, size * (len(base.header) + len(kept)), limits.CELLS, "cells when joined")
        self._check_keys()
        self._note_strays()
        defaults = {folded(header): str(cell) for header, cell in self._rules.get("otherwise", {}).items()}
        otherwise = [defaults.get(folded(other.header[column]), "") for column in kept]
        rows, numbers = [], list[int]()
        for row, number, key in zip(base.rows, base.numbers, self._keys, strict=True):
            for at in self._matches.get(key, ()):
                rows.append(row + [other.rows[at][column] for column in kept])
                numbers.append(Gathered(number, Origin(len(row), other.source, other.numbers[at], kept)))
            if not self._matches.get(key):
                rows.append(row + (otherwise if any(key) else [""] * len(kept)))
                numbers.append(number)
        base.header += list(map(self._heading, kept))
        base.rows, base.numbers = rows, numbers

    def _columns(self, own: str, theirs: str | list[str]) -> tuple[int, int]:
        """Either way round."""
        base, other = self._base, self._other
        for ours, its in ((base.find(own), other.find(theirs)), (base.find(theirs), other.find(own))):
            if ours and its:
                return ours[0], its[0]
        lacking, header = (other, many(theirs)[0]) if base.find(own) else (base, own)
        cause = f"no column is headed {quoted(header)}, as the join says"
        raise self._findings.refusal(cause, lacking.source.place)

    def _check_keys(self) -> None:
        base, other, first_rows = self._base, self._other, dict[_Key, int]()
        # Steps of one name may share a list of machines, but not those machines' times.
        is_by_step = "machine" in self._brought and len(self._brought) > 1
        for index, (row, key) in enumerate(zip(base.rows, self._keys, strict=True)):
            found, first = self._matches.get(key, []), first_rows.setdefault(key, index)
            if not found and any(key) and "otherwise" not in self._rules and sum(map(bool, row)) > 1:
                cause = f"matches nothing in {other.source.place}"
            elif found[1:] and (self._rules.get("once") or not self._has_lines):
                cause = f"matches more than one row: {' and '.join(map(other.row_place, found[:2]))}"
            elif found[1:] and is_by_step and first != index:
                cause = f"is also on {base.row_place(first)}, and {other.source.place} has it twice"
            else:
                continue
            typed = listed(row[column] for column in self._own)
            self._findings.error(base.place(index, self._own[0]), f"{typed} {cause}", base.numbers[index])
        self._findings.raise_errors()

    def _note_strays(self) -> None:
        """Lines that belong to nothing. A list to look things up in may hold more than is wanted."""
        base, other = self._base, self._other
        skipped = _keys([row for row in base.dropped if len(row) > max(self._own)], self._own)
        strays = sorted(
            at for key in self._matches.keys() - {*self._keys, *skipped} for at in self._matches[key]
        )
        if strays and self._has_lines:
            typed = listed(other.rows[strays[0]][column] for column in self._theirs)
            place = other.place(strays[0], self._theirs[0]) + and_more(len(strays))
            self._findings.leave_out(place, f"{typed} matches nothing in {base.source.place}")

    def _heading(self, column: int) -> str:
        """With its table's name if it would pass for another: a quantity of machines is no order's."""
        header = self._other.header[column]
        is_taken = self._base.find(header) or (
            "machine" in self._brought and field_of(header) in ORDER_FIELDS
        )
        return f"{self._other.source.title}: {trimmed(header)}" if is_taken else header


def _keys(rows: list[list[str]], columns: Sequence[int]) -> list[_Key]:
    return list(zip(*([key_of(row[column]) for row in rows] for column in columns), strict=True))
