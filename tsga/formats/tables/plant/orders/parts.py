"""The bill of materials: the components that are made for each order, before it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from tsga.formats import limits
from tsga.formats.cells.names import Spellings
from tsga.formats.findings import quoted
from tsga.formats.tables.plant.known_names import KnownNames
from tsga.formats.tables.table import Table
from tsga.formats.tables.values import amounts
from tsga.shop.model import Job


class _Part(NamedTuple):
    name: str
    quantity: Fraction  # in one of the product
    row: int


class _Size(NamedTuple):
    """Of all that is made for one product."""

    levels: int = 0
    parts: int = 0
    operations: int = 0


class Bill:
    def __init__(self, table: Table, routed: Mapping[str, int], others: Collection[str]) -> None:
        """`routed` has each routing's count of operations. `others` are products of jobs with their own."""
        self._table, self._routed = table, routed
        known = KnownNames("product", [*routed, *others])
        self._parts = _parts_by_product(table, known)
        self.components = {part.name for parts in self._parts.values() for part in parts}
        if self._parts.keys().isdisjoint(known.names):
            table.findings.error(table.grid.place, "none of its products has a routing, so it cannot be read")
        self._order = self._components_first()
        for name in self._order:  # What has no routing and holds nothing that has is bought.
            parts = self._parts.get(name, ())
            self._parts[name] = [part for part in parts if part.name in known.names or self._parts[part.name]]

    def exploded(self, jobs: list[Job], ordered: Mapping[str, str]) -> list[Job]:
        """The jobs, still without routes, each after its parts. `ordered` has every order's product."""
        have_orders = set(ordered.values())
        self._check_size([ordered[job.name] for job in jobs], have_orders)
        unlinked: dict[str, tuple[int, str]] = {}

        def with_parts(job: Job, product: str, quantity: Fraction, made: list[Job]) -> Iterator[str]:
            for name, each, row in self._parts.get(product, ()):
                if name in have_orders:
                    if not any(ordered[other] == name for other in job.after):
                        unlinked.setdefault(name, (row, job.name))
                elif name in self._routed:
                    part = Job(f"{job.name} / {name}", (), name, quantity * each, job.release)
                    made.append(part._replace(after=tuple(with_parts(part, name, part.quantity, made))))
                    yield part.name
                else:
                    yield from with_parts(job, name, quantity * each, made)

        exploded: list[Job] = []
        for job in jobs:
            parts: list[Job] = []
            after = (*job.after, *with_parts(job, ordered[job.name], job.quantity, parts))
            exploded += [*_merged(parts), job._replace(after=tuple(dict.fromkeys(after)))]
        for name, (row, waiting) in unlinked.items():
            cause = (
                f"{quoted(name)} has orders of its own, and {quoted(waiting)} waits for none of them. "
                "Name each one's `parent` in the orders, or remove them."
            )
            self._table.leave_out([row], self._table.columns["component"], cause)
        return exploded

    def _components_first(self) -> list[str]:
        graph = {name: [part.name for part in parts] for name, parts in self._parts.items()}
        try:
            return list(TopologicalSorter(graph).static_order())
        except CycleError as error:
            table, cycle = self._table, error.args[1][::-1]
            row = next(part.row for part in self._parts[cycle[0]] if part.name == cycle[1])
            cause = f"products hold each other in a cycle: {' holds '.join(cycle[:12])}"
            raise table.findings.refusal(cause, table.locate(row, table.columns["component"])[0]) from None

    def _check_size(self, products: list[str], have_orders: set[str]) -> None:
        """Counts what the bill comes to, without writing it out."""
        source, sizes = f"{self._table.findings.source}, {self._table.grid.place}", dict[str, _Size]()
        for name in self._order:
            below = {
                part.name: sizes[part.name] for part in self._parts[name] if part.name not in have_orders
            }
            sizes[name] = _Size(
                max((size.levels + 1 for size in below.values()), default=0),
                sum(size.parts + 1 for size in below.values()),
                sum(size.operations + self._routed.get(part, 0) for part, size in below.items()),
            )
            limits.check(
                source, sizes[name].levels, limits.BOM_LEVELS, f"levels of parts below {quoted(name)}"
            )
        _, parts, operations = map(
            sum, zip(_Size(), *(sizes.get(name, _Size()) for name in products), strict=True)
        )
        limits.check(source, parts, limits.BOM_PARTS, "parts to be made for the orders")
        limits.check(source, operations, limits.OPERATIONS, "operations on parts")


def _parts_by_product(table: Table, routed: KnownNames) -> dict[str, list[_Part]]:
    for field in ("product", "component"):
        table.prefer(field, routed.names)
    rows, spellings = range(len(table.rows)), Spellings()
    quantities, bases = amounts(table, "quantity", rows), amounts(table, "base_quantity", rows)
    parts: defaultdict[str, dict[str, _Part]] = defaultdict(dict)
    product, base = "", Fraction(1)
    for row, typed in enumerate(zip(table.names("product"), table.names("component"), strict=True)):
        named, name = (routed.find(its) or spellings.first(its) for its in typed)
        for field, its in (("product", named), ("component", name)):
            if its not in routed.names and (meant := routed.but_for_a_mark(its)):
                table.error(
                    row, table.columns[field], f"{quoted(its)} has no routing; did you mean {quoted(meant)}?"
                )
        if named:
            product, base = named, bases.get(row) or Fraction(1)
        if name and not product:
            table.error(row, table.columns["product"], "is blank")
        elif name and (quantity := quantities.get(row, Fraction(1)) / base):
            if name not in routed.names and (meant := routed.slip_for(name)):
                table.warn(
                    [row], table.columns["component"], f"is taken for a bought part, not for {quoted(meant)}"
                )
            if twin := parts[product].get(name):
                table.warn([row], table.columns["component"], f"is added to {table.row_list([twin.row])}")
            parts[product][name] = _Part(name, quantity + (twin.quantity if twin else 0), row)
    return {name: list(its.values()) for name, its in parts.items()}


def _merged(parts: list[Job]) -> list[Job]:
    """A part that comes in through two unrouted assemblies is made once."""
    merged: dict[str, Job] = {}
    for part in parts:
        twin = merged.get(part.name)
        merged[part.name] = part._replace(
            quantity=part.quantity + (twin.quantity if twin else 0), after=tuple(dict.fromkeys(part.after))
        )
    return list(merged.values())
