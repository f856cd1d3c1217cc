"""When a new order could be complete, and who would pay for sooner."""

import secrets
from dataclasses import dataclass
from datetime import timedelta

from tsga.board.data.tables import moment_text
from tsga.board.editing.orders import NewOrder
from tsga.board.errors import Conflict
from tsga.board.planning.planner import Planner
from tsga.formats.plant_writing.sheet import amount_cell
from tsga.search.limits import promised_limits
from tsga.shop.model import Shop
from tsga.shop.objectives import completions_of
from tsga.shop.schedule import Schedule

OFFERS_KEPT = 8
FIRST_WEIGHT = 10  # times the greatest, so that later searches leave it in front


@dataclass(frozen=True)
class Payer:
    job: str
    due: str | None
    planned: str
    complete: str
    later_by: str  # than both


@dataclass(frozen=True)
class Offer:
    """To take it, add the order with `due` and `weight`, and plan from `offer`."""

    offer: str
    complete: str
    due: str
    weight: str
    payers: list[Payer]


@dataclass(frozen=True)
class Promise:
    job: str
    notes: list[str]
    harmless: Offer
    first: Offer


@dataclass(frozen=True)
class _Before:
    """The plan that offers are set against. By job: its completion there, and the latest that harms none."""

    plan: int
    ends: dict[str, int]
    limits: dict[str, int]


class Promises:
    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self._offered: dict[str, tuple[int, Schedule]] = {}

    def answer(self, shop: Shop, order: NewOrder, plan: int) -> Promise:
        """For a settled shop that has the order."""
        harmless, first = self._planner.ask(shop, order.name)
        before = _Before(plan, completions_of(shop, Schedule(shop.situation.earlier)), promised_limits(shop))
        offers = [
            self._offer(shop, order.name, before, *its) for its in ((harmless, 1), (first, FIRST_WEIGHT))
        ]
        return Promise(order.name, order.notes, *offers)

    def schedule(self, offer: str, plan: int | None) -> Schedule:
        made_from, schedule = self._offered.get(offer, (None, None))
        if schedule is None or made_from != plan:
            raise Conflict("That date was worked out for another plan. Ask again.")
        return schedule

    def _offer(self, shop: Shop, order: str, before: _Before, schedule: Schedule, factor: int) -> Offer:
        key, timescale = secrets.token_hex(8), shop.plant.timescale
        self._offered = dict(list(self._offered.items())[1 - OFFERS_KEPT :]) | {key: (before.plan, schedule)}
        ends = completions_of(shop, schedule)
        delays = {name: ends[name] - limit for name, limit in before.limits.items()}
        payers = [
            Payer(
                job.name,
                None if job.due is None else timescale.due_text(job.due),
                timescale.moment_text(before.ends[job.name]),
                timescale.moment_text(ends[job.name]),
                timescale.span_text(delays[job.name]),
            )
            for job in sorted(shop.jobs, key=lambda job: -delays.get(job.name, 0))
            if delays.get(job.name, 0) > 0
        ]
        due = moment_text(ends[order], timescale)
        if timescale.start:
            due = str((timescale.date_at(ends[order]) - timedelta(seconds=1)).date())
        weight = amount_cell(factor * max(job.weight for job in shop.jobs))
        return Offer(key, timescale.moment_text(ends[order]), due, f"{weight:f}", payers)
