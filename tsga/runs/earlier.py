"""Settle a shop for planning again, from an earlier run or schedule."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from tsga.formats.cells.moments import parse_span
from tsga.formats.schedules.schedule_reading import read_earlier
from tsga.runs.reader import open_run
from tsga.search.exact.pins import schedule_holding_pins
from tsga.shop.collector import no_garbage_collection
from tsga.shop.model import Shop
from tsga.shop.replanning import Earlier, replanned
from tsga.shop.rescaling import Rescaling
from tsga.shop.timescale import UNDATED, Timescale


@no_garbage_collection()
def settled(
    shop: Shop,
    start_from: Any = None,
    *,
    as_planned: bool = False,
    freeze: object = None,
    change_cost: object = None,
) -> Shop:
    """`start_from` is a run folder, a schedule's file or table, an `Earlier`, or None."""
    return replanned(
        shop,
        None if start_from is None else _earlier_in(start_from, shop),
        as_planned=as_planned,
        freeze=0 if freeze is None else parse_span(freeze, shop.plant.timescale, "--freeze"),
        change_cost=0 if change_cost is None else _charge(change_cost, shop),
        solver=schedule_holding_pins,
    )


def converter(old: Timescale, new: Timescale) -> Callable[[int], int]:
    return Rescaling.between(old, new).moment


def _charge(change_cost: object, shop: Shop) -> int:
    timescale = shop.plant.timescale
    if shop.plant.objective != "late-jobs":
        return parse_span(change_cost, timescale, "--change-cost")
    return Rescaling.of_numbers(UNDATED, timescale).span(parse_span(change_cost, UNDATED, "--change-cost"))


def _earlier_in(source: Any, shop: Shop) -> Earlier:
    if isinstance(source, str | os.PathLike) and Path(source).is_dir():
        run = open_run(Path(source))
        schedule = read_earlier(run.schedule_path, run.shop_as_stored).schedule
        return Earlier.of(run.shop_as_stored, schedule, shop.plant.timescale)
    return source if isinstance(source, Earlier) else read_earlier(source, shop)
