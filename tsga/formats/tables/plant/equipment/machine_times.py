"""What a machine's own row does to the steps on it: alternatives, an efficiency, a set-up and a clean-up."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from tsga.formats.cells.moments import Moments, is_blank
from tsga.formats.cells.names import trimmed
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.equipment.machines import names_of
from tsga.formats.tables.plant.known_names import KnownNames, machine_scopes
from tsga.formats.tables.routings import Routings
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import amounts, cells_of, values_in
from tsga.formats.vocabulary import bare, words_in
from tsga.shop.model import Operation, Option, Route
from tsga.shop.ordering import Ordering, members_by_group
from tsga.shop.plant import Machine

_FIELDS = {"alternatives", "efficiency", "setup", "cleanup"}
_GREATEST_SHARE = 5  # an efficiency above this is a percentage


class _Terms(NamedTuple):
    alternatives: tuple[str, ...] = ()
    efficiency: Fraction = Fraction(1)
    added: int = 0

    def timed(self, ticks: int) -> int:
        return round(ticks / self.efficiency) + self.added


def as_machines_do_them(
    routings: Routings, table: Table, machines: Collection[Machine], used: Collection[str], moments: Moments
) -> Routings:
    if table.columns.keys().isdisjoint(_FIELDS):
        return routings
    headers = set(map(bare, routings.table.header if routings.table else ()))
    if headers & words_in("headers", "odoo_times") and headers & words_in("headers", "odoo_orders"):
        for field in table.columns.keys() & _FIELDS - {"alternatives"} - table.fields.given.keys():
            table.warn([0], table.columns.pop(field), "is not used: Odoo's expected durations allow for it")
    groups, known = members_by_group(machines), KnownNames("machine", [*names_of(machines), *used])
    efficiencies, named = _efficiencies(table), table.names("alternatives")
    added = [values_in(table, field, moments) for field in ("setup", "cleanup")]
    listed, terms = {machine.name for machine in machines}, dict[str, _Terms]()
    for row, scopes in enumerate(machine_scopes(table, known)):
        others = [] if is_blank(named[row]) else known.split(named[row])
        found = filter(None, (known.require(name, table, row, "alternatives") for name in others))
        its = _Terms(
            tuple(member for name in found for member in groups.get(name, [name])),
            efficiencies.get(row, Fraction(1)),
            sum(max(0, times.get(row, 0)) for times in added),
        )
        for scope in filter(None, scopes if its != _Terms() else ()):
            for name in [scope] if scope in listed else groups.get(scope, [scope]):
                first = terms.setdefault(name, its)
                terms[name] = first._replace(alternatives=first.alternatives + its.alternatives)
    ordering = Ordering(groups)
    products = {
        name: tuple(
            Route(route.name, tuple(_step_on(step, terms) for step in route.operations))
            for route in ordering.routes(routes, Fraction(0))
        )
        for name, routes in routings.products.items()
    }
    return replace(routings, products=products)


def _step_on(step: Operation, terms: dict[str, _Terms]) -> Operation:
    operators = step.operators or [None] * len(step.options)
    rows = {(option.machine, operators[row]): row for row, option in enumerate(step.options)}
    for (machine, operator), row in list(rows.items()):
        for other in terms.get(machine, _Terms()).alternatives:
            rows.setdefault((other, operator), row)
    its_terms = [terms.get(machine, _Terms()) for machine, _ in rows]
    options = tuple(
        Option(machine, its.timed(step.options[row].ticks))
        for ((machine, _), row), its in zip(rows.items(), its_terms, strict=True)
    )
    step = step.with_rows(list(rows.values()), options)
    rates = (rate / its.efficiency for rate, its in zip(step.per_piece, its_terms, strict=False))
    return step._replace(
        per_piece=tuple(rate.numerator if rate.denominator == 1 else rate for rate in rates),
        attended=tuple(
            None if ticks is None else its.timed(ticks)
            for ticks, its in zip(step.attended, its_terms, strict=False)
        ),
    )


def _efficiencies(table: Table) -> dict[int, Fraction]:
    if (column := table.columns.get("efficiency")) is None:
        return {}
    marked = {row for row, cell in enumerate(cells_of(table, "efficiency")) if trimmed(cell).endswith("%")}
    for row in marked:
        table.rows[row][column] = trimmed(table.rows[row][column])[:-1]
    numbers = amounts(table, "efficiency", range(len(table.rows)))
    in_percent = any(number > _GREATEST_SHARE for row, number in numbers.items() if row not in marked)
    shares = {row: number / (100 if in_percent or row in marked else 1) for row, number in numbers.items()}
    for row in (row for row, share in shares.items() if share * 100 <= _GREATEST_SHARE):
        table.error(
            row,
            column,
            f"{quoted(table.rows[row][column])} would be {float(shares[row]):.1%}. Write it as 80%.",
        )
    return {row: share for row, share in shares.items() if share}
