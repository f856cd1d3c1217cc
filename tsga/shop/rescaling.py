"""Carry times from one timescale to another."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement, Progress
from tsga.shop.timescale import SECONDS_IN, Timescale

Timed = TypeVar("Timed", Booking, Placement)


@dataclass(frozen=True)
class Rescaling:
    factor: Fraction
    offset: int = 0
    grain: int = 1  # to which the results are rounded

    @classmethod
    def of_numbers(cls, old: Timescale, new: Timescale) -> "Rescaling":
        """Times keep their numbers."""
        return cls(Fraction(new.per_unit, old.per_unit))

    @classmethod
    def between(cls, old: Timescale, new: Timescale) -> "Rescaling":
        """Lengths and dates stay as they are. A unit that is not known is taken to be the other one."""
        factor = cls.of_numbers(old, new).factor
        if old.unit and new.unit:
            factor *= Fraction(SECONDS_IN[old.unit], SECONDS_IN[new.unit])
        if not (old.start and new.start):
            return cls(factor)
        # Millionths were only the nearest that a coarse plan could come to its seconds.
        return cls(factor, new.ticks_at(old.start), new.ticks_in(1) if old.is_coarse and old != new else 1)

    def span(self, ticks: int) -> int:
        if self.factor.denominator == self.grain == 1:
            return ticks * self.factor.numerator
        return round(ticks * self.factor / self.grain) * self.grain

    def moment(self, ticks: int) -> int:
        return self.offset + self.span(ticks)

    def timed(self, step: Timed) -> Timed:
        return step._replace(start=self.moment(step.start), end=self.moment(step.end))

    def row(self, row: Progress) -> Progress:
        moments = {name: getattr(row, name) for name in ("start", "end", "as_of")}
        moved: dict[str, Any] = {name: self.moment(at) for name, at in moments.items() if isinstance(at, int)}
        return row._replace(left=row.left and self.span(row.left), **moved)


def on_timescale(shop: Shop, timescale: Timescale) -> Shop:
    """Under another start or unit. Durations keep their numbers, and dates their places in the calendar."""
    before, plant, situation = shop.plant.timescale, shop.plant, shop.situation
    numbers = Rescaling.of_numbers(before, timescale)
    dates = Rescaling.between(before, timescale) if before.start else numbers
    return replace(
        shop,
        jobs=tuple(_job(job, numbers, dates.moment) for job in shop.jobs),
        plant=replace(
            plant,
            timescale=timescale,
            downtime=tuple(
                row._replace(begin=dates.moment(row.begin), end=dates.moment(row.end))
                for row in plant.downtime
            ),
            changeovers=tuple(row._replace(ticks=numbers.span(row.ticks)) for row in plant.changeovers),
        ),
        situation=replace(
            situation,
            now=situation.now and dates.moment(situation.now),
            progress=tuple(map(dates.row, situation.progress)),
            known=tuple(map(dates.row, situation.known)),
            done=tuple(map(dates.timed, situation.done)),
            running=tuple(map(dates.timed, situation.running)),
            pinned=tuple(map(dates.timed, situation.pinned)),
            earlier=tuple(map(dates.timed, situation.earlier)),
            change_cost=numbers.span(situation.change_cost),
        ),
    )


def _route(route: Route, rescaling: Rescaling) -> Route:
    def step(its: Operation) -> Operation:
        rates = (rate * rescaling.factor for rate in its.per_piece)
        return its._replace(
            options=tuple(Option(machine, rescaling.span(ticks)) for machine, ticks in its.options),
            wait=rescaling.span(its.wait),
            attended=tuple(ticks and rescaling.span(ticks) for ticks in its.attended),
            per_piece=tuple(rate if rate.denominator > 1 else rate.numerator for rate in rates),
        )

    return route if rescaling.factor == 1 else Route(route.name, tuple(map(step, route.operations)))


def _job(job: Job, numbers: Rescaling, moment: Callable[[int], int]) -> Job:
    """A release of 0, like a now of 0, stands for the start, wherever that is."""
    return job._replace(
        routes=tuple(_route(route, numbers) for route in job.routes),
        release=job.release and moment(job.release),
        due=None if job.due is None else moment(job.due),
    )
