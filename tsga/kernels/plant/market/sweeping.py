"""A sweep: every job buys afresh, and then the prices move."""

from typing import Any

import numpy as np

from tsga.kernels.compiled import as_index, as_int, inner, kernel
from tsga.kernels.plant.market.buying import buy, last_beat
from tsga.kernels.plant.market.tables import CELLS_A_LOT, Grid, Haggling, Market
from tsga.kernels.plant.plan import Prices
from tsga.kernels.plant.tables import Plant


@inner
def _add_offer(grid: Grid, market: Market, offer: Any, first: int, sign: float) -> None:
    for cell in range(as_int(first), min(last_beat(grid), as_int(first + offer.cells))):
        market.lots[offer.pool, cell // CELLS_A_LOT].load += sign * offer.time / offer.cells


@inner
def _add_load(plant: Plant, grid: Grid, market: Market, job: int, sign: float) -> None:
    route = plant.routes[market.buyers[job].route]
    for step in range(route.first_step, route.end_step):
        booking = market.bookings[step]
        _add_offer(grid, market, market.offers[booking.offer], booking.cell, sign)
        if booking.cell < last_beat(grid):
            for claim in market.claims[step]:
                _add_offer(grid, market, claim, grid.cell_at[claim.pool, booking.beat], sign)


@inner
def _excess(lot: Any) -> float:
    return lot.load / lot.usable - 1


@inner
def _ask(market: Market, stiffness: float, least: float) -> None:
    for pool in range(len(market.lots)):
        paid, paid_by = 0.0, market.paid_by[pool]
        for number in range(market.lots.shape[1]):
            lot = market.lots[pool, number]
            asked = least + max(0.0, lot.price + stiffness * _excess(lot))
            for cell in range(CELLS_A_LOT):
                paid += asked
                paid_by[as_index(number * CELLS_A_LOT + cell + 1)] = paid


@kernel
def sweep(
    plant: Plant, grid: Grid, market: Market, prices: Prices, haggling: Haggling, order: np.ndarray
) -> None:
    for first in range(0, len(order), haggling.batch):
        jobs = order[first : first + haggling.batch]
        for job in jobs:
            _add_load(plant, grid, market, job, -1.0)
        _ask(market, haggling.stiffness, prices.work)
        for job in jobs:
            buy(plant, grid, market, prices, job, haggling)
            _add_load(plant, grid, market, job, 1.0)
    for pool in range(len(market.lots)):
        for lot in market.lots[pool]:
            lot.price = max(0.0, lot.price + haggling.learning * haggling.stiffness * min(1.0, _excess(lot)))
