"""Settle a shop for planning again, from an earlier run or schedule."""

import os
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from tsga.formats.cells.moments import parse_span
from tsga.formats.schedules.schedule_reading import read_earlier
from tsga.runs.reader import open_run
from tsga.shop.model import Shop
from tsga.shop.replanning import replanned
from tsga.shop.schedule import Schedule
from tsga.shop.timescale import SECONDS_IN, Timescale


class Earlier(NamedTuple):
    """A schedule on the timescale that it was made in."""

    schedule: Schedule
    timescale: Timescale


def settled(shop: Shop, start_from: Any = None, *, freeze: object = None, change_cost: object = None) -> Shop:
    """`start_from` is a run folder, a schedule's file or table, an `Earlier`, or None."""
    timescale = shop.plant.timescale
    of_objective = replace(timescale, unit=None) if shop.plant.objective == "late-jobs" else timescale
    return replanned(
        shop,
        None if start_from is None else _schedule_in(start_from, shop),
        freeze=0 if freeze is None else parse_span(freeze, timescale, "--freeze"),
        change_cost=0 if change_cost is None else parse_span(change_cost, of_objective, "--change-cost"),
    )


def converter(old: Timescale, new: Timescale) -> Callable[[int], int]:
    """Dates stay where they are. Where either unit is not known, the two are taken to be the same."""
    if old == new or old.unit is None or new.unit is None:
        return lambda ticks: ticks
    if old.start is not None and new.start is not None:
        return lambda ticks: new.ticks_at(old.date_at(ticks))
    scale = Fraction(SECONDS_IN[old.unit], SECONDS_IN[new.unit])
    return lambda ticks: round(ticks * scale)


def _schedule_in(source: Any, shop: Shop) -> Schedule:
    if isinstance(source, str | os.PathLike) and Path(source).is_dir():
        run = open_run(Path(source))
        source = Earlier(read_earlier(run.schedule_path, run.shop_as_stored), run.shop.plant.timescale)
    if not isinstance(source, Earlier):
        return read_earlier(source, shop)
    moved = converter(source.timescale, shop.plant.timescale)
    bookings = source.schedule.bookings
    return Schedule(tuple(each._replace(start=moved(each.start), end=moved(each.end)) for each in bookings))
