"""One job's cheapest route and times, by dynamic programming from its last step."""

import math
from typing import Any

from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.costs import job_charge
from tsga.kernels.plant.market.tables import Grid, Haggling, Market
from tsga.kernels.plant.plan import Prices
from tsga.kernels.plant.tables import Plant

ENDED = 0  # the row of `costs` for a job with no step left


@inner
def last_beat(grid: Grid) -> int:
    return grid.cell_at.shape[1] - 1


@inner
def _beats(grid: Grid, ticks: int) -> int:
    return min(last_beat(grid), (ticks + grid.beat // 2) // grid.beat)


@inner
def _row(plant: Plant, job: Any, route: Any, step: int) -> int:
    return 1 + step - as_int(plant.routes[job.first_route].first_step) if step < route.end_step else ENDED


@inner
def _price_endings(
    plant: Plant, grid: Grid, market: Market, prices: Prices, job: Any, low: int, high: int
) -> None:
    """A job answers for its own lateness, and in part for that of the jobs that wait for it."""
    costs = market.costs[ENDED]
    for beat in range(low, high + 1):
        costs[beat] = job_charge(job, prices, beat * grid.beat)
    for row in range(job.first_child, job.end_child):
        child = plant.jobs[plant.relatives[row]]
        share = 1 / math.sqrt(child.first_child - child.first_parent)
        outlook = market.outlooks[market.buyers[plant.relatives[row]].outlook]
        for beat in range(low, high + 1):
            costs[beat] += share * outlook[beat]


@inner
def _claimed(grid: Grid, market: Market, step: int, beat: int) -> float:
    cost = 0.0
    for claim in market.claims[step]:
        cell, paid_by = grid.cell_at[claim.pool, beat], market.paid_by[claim.pool]
        end = min(last_beat(grid), as_int(cell) + as_int(claim.cells))
        cost += claim.time / claim.cells * (paid_by[end] - paid_by[cell])
    return cost


@inner
def _price_step(
    grid: Grid, market: Market, step: int, wait: int, own: int, after: int, low: int, high: int
) -> None:
    costs, later, last = market.costs[own], market.costs[after], last_beat(grid)
    costs[low : high + 1] = math.inf
    beyond = min(last, high + 1)
    for beat in range(low, high + 1 if market.claims.shape[1] else low):
        market.claimed[beat] = _claimed(grid, market, step, beat)
    for offer in market.offers[market.first_offer[step] : market.first_offer[step + 1]]:
        cell_at, ends, paid_by = grid.cell_at[offer.pool], grid.ends[offer.pool], market.paid_by[offer.pool]
        least, per_cell, cells = math.inf, offer.time / offer.cells, as_int(offer.cells)
        for beat in range(high, low - 1, -1):
            cell = cell_at[as_index(beat)]
            end = as_index(min(last, cell + cells))
            over = as_index(max(beat, min(beyond, ends[end] + wait)))
            cost = per_cell * (paid_by[end] - paid_by[cell]) + later[over]
            least = min(least, cost + market.claimed[as_index(beat)])
            costs[as_index(beat)] = min(costs[as_index(beat)], least)


@inner
def _book_step(
    grid: Grid, market: Market, step: int, wait: int, own: int, after: int, ready: int, high: int
) -> int:
    """Take the first place that costs what was promised. Gives the beat at which the step is over."""
    last, promised = last_beat(grid), market.costs[own, ready] * (1 + 1e-9)
    for beat in range(ready, high + 1):
        for row in range(market.first_offer[step], market.first_offer[step + 1]):
            offer = market.offers[row]
            cell, paid_by = grid.cell_at[offer.pool, beat], market.paid_by[offer.pool]
            end = min(last, as_int(cell) + as_int(offer.cells))
            over = max(beat, min(last, high + 1, grid.ends[offer.pool, end] + wait))
            cost = offer.time / offer.cells * (paid_by[end] - paid_by[cell]) + market.costs[after, over]
            if cost + _claimed(grid, market, step, beat) <= promised:
                market.bookings[step].beat = beat
                market.bookings[step].cell, market.bookings[step].offer = cell, row
                return over
    return high


@inner
def _price_routes(
    plant: Plant,
    grid: Grid,
    market: Market,
    prices: Prices,
    job: Any,
    pad: int,
    low: int,
    ready: int,
    high: int,
) -> tuple[int, float]:
    """The cheapest route that ends by the beat `high`, and its cost."""
    _price_endings(plant, grid, market, prices, job, low, high)
    best, least = as_int(job.first_route), math.inf
    for number in range(job.first_route, job.end_route):
        route = plant.routes[number]
        for step in range(as_int(route.end_step) - 1, as_int(route.first_step) - 1, -1):
            own, after = _row(plant, job, route, step), _row(plant, job, route, step + 1)
            if high < last_beat(grid):
                market.costs[after, high + 1] = math.inf
            _price_step(grid, market, step, _beats(grid, plant.steps[step].wait + pad), own, after, low, high)
        cost = market.costs[_row(plant, job, route, as_int(route.first_step)), ready]
        if route.is_allowed and cost < least:
            best, least = as_int(number), cost
    return best, least


@routine
def buy(plant: Plant, grid: Grid, market: Market, prices: Prices, number: int, haggling: Haggling) -> None:
    job, buyer = plant.jobs[number], market.buyers[number]
    low = ready = _beats(grid, job.ready)
    for row in range(job.first_parent, job.first_child):
        ready = max(ready, market.buyers[plant.relatives[row]].completion)
    high = min(
        last_beat(grid),
        max(ready, buyer.completion, _beats(grid, job.due + prices.allowance)) + haggling.reach,
    )
    if job.first_parent < job.first_child:
        high = last_beat(grid)
    for _ in range(2):
        best, least = _price_routes(plant, grid, market, prices, job, haggling.pad, low, ready, high)
        if least < math.inf:
            break
        high = last_beat(grid)
    route, buyer.route = plant.routes[best], best
    if job.first_parent < job.first_child:
        costs = market.costs[_row(plant, job, route, as_int(route.first_step))]
        for beat in range(high + 1):
            market.outlooks[buyer.outlook, beat] = costs[max(low, beat)] - costs[low]
    for step in range(as_int(route.first_step), as_int(route.end_step)):
        own, after = _row(plant, job, route, step), _row(plant, job, route, step + 1)
        ready = _book_step(
            grid, market, step, _beats(grid, plant.steps[step].wait + haggling.pad), own, after, ready, high
        )
    buyer.completion = ready
