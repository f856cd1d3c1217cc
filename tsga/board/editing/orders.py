"""The rows of a new order."""

from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from itertools import count
from math import ceil

from tsga.board.data.tables import Tables, records_in, with_added
from tsga.board.editing.edits import Enquiry
from tsga.errors import InputError
from tsga.formats.cells.names import folded
from tsga.formats.plant_writing.sheet import amount_cell
from tsga.shop.checks.names import unknown
from tsga.shop.model import Job, Shop


def products_in(tables: Tables) -> list[str]:
    names = (row.get("product") or row.get("job") for row in records_in(tables, "routings"))
    return list(dict.fromkeys(filter(None, names)))


class NewOrder:
    """`tables` have it, and `notes` say what was taken over from other orders."""

    def __init__(self, tables: Tables, shop: Shop, enquiry: Enquiry, due: str = "", weight: str = "") -> None:
        self.tables, self.notes = tables, list[str]()
        self._jobs = {job.name: job for job in shop.jobs}
        taken, products = set(map(folded, self._jobs)), {folded(name): name for name in products_in(tables)}
        free = (name for number in count(1) if folded(name := f"New order {number}") not in taken)
        self.name = enquiry.job or next(free)
        if folded(self.name) in taken:
            raise InputError(f"There is an order {self.name} already.")
        if folded(enquiry.product) not in products:
            raise InputError(unknown("product", enquiry.product, products.values()))
        if "orders" not in tables:
            self.tables = with_added(tables, "orders", ({"job": name} for name in self._jobs))
        product, quantity = products[folded(enquiry.product)], _quantity(enquiry.quantity)
        alike = [job for job in shop.jobs if folded(job.product or job.name) == folded(product)]
        model = min(alike, key=lambda job: abs(job.quantity - quantity), default=None)
        self._add(self.name, product, quantity, model, {"due": due, "weight": weight})

    def _add(
        self, name: str, product: str, quantity: Fraction, model: Job | None, terms: dict[str, str]
    ) -> None:
        parts = self._parts_like(model, name, quantity) if model and "bom" not in self.tables else []
        row = {
            "job": name,
            "product": product,
            "quantity": f"{amount_cell(quantity):f}",
            "after": "; ".join(parts),
        }
        if model and "job" in self.tables["routings"].columns:
            self._copy_steps(model, name, product, quantity)
            row["product"] *= "product" in self.tables["orders"].columns
        self.tables = with_added(self.tables, "orders", [row | terms])

    def _parts_like(self, model: Job, name: str, quantity: Fraction) -> list[str]:
        parts = [part for its in model.after if (part := self._jobs[its]).product != model.product]
        if parts:
            self.notes.append(f"Its parts are made first, as those of {model.name} are.")
        names = [f"{name} part {number}" for number in range(1, len(parts) + 1)]
        for part, its_name in zip(parts, names, strict=True):
            pieces = Fraction(ceil(part.quantity * quantity / model.quantity))
            self._add(its_name, part.product or part.name, pieces, part, {})
        return names

    def _copy_steps(self, model: Job, name: str, product: str, quantity: Fraction) -> None:
        """Where each order has its own routings, a time that is not by the piece is for its quantity."""
        rows = [dict(row) for row in records_in(self.tables, "routings") if row.get("job") == model.name]
        share = quantity / model.quantity
        is_scaled = share != 1 and not any("per_piece" in row for row in rows)
        for row in rows:
            row |= {"job": name, "product": product}
            if is_scaled and "duration" in row:
                number, _, unit = row["duration"].partition(" ")
                row["duration"] = f"{round(amount_cell(_quantity(number, 0) * share), 2):f} {unit}".strip()
        scaling = f", with their times scaled from {amount_cell(model.quantity):f} pieces" * is_scaled
        self.notes.append(f"{name} has the steps of {model.name}{scaling}.")
        self.tables = with_added(self.tables, "routings", rows)


def _quantity(text: str, least: float = 1e-6) -> Fraction:
    with suppress(InvalidOperation):
        if least <= (number := Decimal(text)) < 10**12:
            return Fraction(round(number, 6))
    raise InputError(f"{text!r} is not a number above 0, such as 40 or 2.5.")
