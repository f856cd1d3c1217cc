"""The `changeovers` table."""

from functools import cache
from itertools import product

from tsga.formats.cells.names import folded
from tsga.formats.findings import column_flag, listed, quoted
from tsga.formats.tables.plant.known_names import KnownNames, machine_scopes, means_all
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import require_filled
from tsga.shop.plant import ANY_FAMILY, FIRST, Changeover
from tsga.shop.timescale import Timescale

_FIRST_WORDS = {FIRST, "first", "(start)", "start", "(none)", "(initial)", "initial"}


def read_changeovers(
    table: Table, machines: KnownNames, families: KnownNames, timescale: Timescale, routings: Table | None
) -> tuple[Changeover, ...]:
    require_filled(table)
    befores, afters = _families(table, "from", families), _families(table, "to", families)
    durations = table.durations("duration", timescale)
    changeovers: dict[tuple[str | None, str, str], tuple[int, int]] = {}
    for index, (scopes, ticks) in enumerate(zip(machine_scopes(table, machines), durations, strict=True)):
        if FIRST in afters[index]:
            table.error(index, table.columns["to"], f"a changeover can lead from {FIRST}, but not to it")
        elif ticks is not None and ticks >= 0:
            for key in product(scopes, befores[index], afters[index]):
                first_ticks, first = changeovers.setdefault(key, (ticks, index))
                if first_ticks != ticks:
                    earlier = f"{table.grid.row_word} {table.numbers[first]}"
                    table.leave_out(
                        [index], table.columns["duration"], f"is not used: {earlier} has the same pair"
                    )
    _check_families(table, families, befores, afters)
    if routings and "family" not in routings.columns:
        _check_unread_families(
            routings, {name for names in befores + afters for name in names} - {*families.names}
        )
    return tuple(Changeover(*key, ticks) for key, (ticks, _) in changeovers.items())


def _families(table: Table, field: str, families: KnownNames) -> list[list[str]]:
    def family(name: str) -> str:
        if means_all(name, families):
            return ANY_FAMILY
        return families.find(name) or (FIRST if folded(name) in _FIRST_WORDS else name)

    names_in = cache(lambda cell: [family(name) for name in families.split(cell)])
    return [names_in(cell) for cell in table.names(field)]


def _check_families(table: Table, families: KnownNames, *columns: list[list[str]]) -> None:
    """A table may cover more than is made just now, so only a likely slip is an error."""
    places: dict[str, tuple[int, int]] = {}
    for field, column in zip(("from", "to"), columns, strict=True):
        for index, names in enumerate(column):
            for name in names:
                places.setdefault(name, (index, table.columns[field]))
    unused = []
    for name, place in places.items():
        if name in families.names or name in (ANY_FAMILY, FIRST):
            continue
        if meant := families.slip_for(name):
            table.error(*place, f"there is no family {quoted(name)}; did you mean {quoted(meant)}?")
        else:
            unused.append(name)
    if unused:
        index, at = places[unused[0]]
        cause = f"no step is of the family {listed(unused, 6)}. The steps have {listed(families.names, 6)}."
        has_effect = any(
            all(families.find(name) or name in (ANY_FAMILY, FIRST) for name in a + b)
            for a, b in zip(*columns, strict=True)
        )
        (table.warn if has_effect else table.leave_out)([index], at, cause)


def _check_unread_families(routings: Table, unknown: set[str]) -> None:
    names = set(map(folded, unknown - {ANY_FAMILY, FIRST}))
    for column in (column for column in routings.unused if "family" not in routings.fields.given):
        if 2 * len(names.intersection(routings.folded_in(column))) > len(names):
            flag = column_flag("family", routings.header[column])
            cause = f"column {routings.heading(column)} holds the changeovers' families. Add {flag}."
            routings.findings.error(routings.header_place, cause)
