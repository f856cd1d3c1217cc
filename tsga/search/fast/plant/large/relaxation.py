"""Schedules by prices: orders bid for the pools' time, and a dispatcher follows the starts that they buy."""

import numpy as np

from tsga.kernels.plant.dispatching import OUTLOOK, Rule
from tsga.kernels.plant.market.sweeping import sweep
from tsga.kernels.plant.market.tables import BOOKING, BUYER, CELLS_A_LOT, LOT, OFFER, Grid, Haggling, Market
from tsga.kernels.plant.plan import Snapshot
from tsga.kernels.plant.tables import INDEX
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.cold_start import dispatched_by, least_times, slowest_options
from tsga.search.fast.plant.large.pools import grid_of
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.fast.plant.staffed.claims import claims_of, machine_shares
from tsga.search.fast.plant.walking import search_prices
from tsga.search.messages import Solution
from tsga.search.streams import kernel_state

BEAT_STEPS = 0.3
HORIZON = 1.25  # times a known schedule's length
BATCHES = 200  # in a sweep
BOLD_SWEEPS = 4  # after these the prices move ever less, so that they settle
REACH = 0.12  # of the horizon
TOLL_PERIODS, TOLL_SAMPLES = 12, 20


class Relaxation:
    def __init__(self, arrays: PlantArrays, known: Solution, tuning: Tuning) -> None:
        plant, unit = arrays.plant, arrays.mean_time
        self._arrays, self._tuning = arrays, tuning
        self._grid = grid = grid_of(plant, arrays.staffing, BEAT_STEPS * unit, int(HORIZON * known.makespan))
        self._market = _market(arrays, grid, tuning)
        self._prices = search_prices(arrays, known.value)._replace(work=tuning.work)
        batch, reach = 1 + len(plant.jobs) // BATCHES, 1 + int(REACH * grid.cell_at.shape[1])
        self._haggling = Haggling(tuning.stiffness, tuning.learning, batch, reach, int(tuning.pad * unit))
        self._depths, self._sweeps = _depths(arrays), 0
        self._slowest = slowest_options(least_times(arrays), tuning.tolerance)

    def sweep(self, stream: np.random.Generator) -> None:
        order = np.argsort(self._depths + stream.random(len(self._depths)))
        self._sweeps += 1
        haggling = self._haggling._replace(
            learning=self._tuning.learning * min(1, BOLD_SWEEPS / self._sweeps)
        )
        sweep(self._arrays.plant, self._grid, self._market, self._prices, haggling, order)

    def dispatched(self, stream: np.random.Generator) -> Snapshot:
        plant, tuning, bookings = self._arrays.plant, self._tuning, self._market.bookings
        outlooks = np.zeros(len(plant.steps), OUTLOOK)
        outlooks["slowest"] = self._slowest
        outlooks["latest"] = self._grid.begins[
            self._market.offers["pool"][bookings["offer"]], bookings["cell"]
        ]
        routes = self._market.buyers["route"].astype(np.int64) - plant.jobs["first_route"]
        rule = Rule(1.0, -np.inf, tuning.changeover, tuning.idling, tuning.time, 0.0)
        return dispatched_by(self._arrays, routes, outlooks, rule, kernel_state(stream))

    def tolls(self, starts: np.ndarray) -> np.ndarray:
        """By machine, and by equal share of these starts: the mean price of its time then."""
        grid, prices = self._grid, self._market.lots["price"]
        samples = np.quantile(
            starts, (np.arange(TOLL_PERIODS * TOLL_SAMPLES) + 0.5) / (TOLL_PERIODS * TOLL_SAMPLES)
        )
        cells = grid.cell_at[:, np.minimum(samples.astype(np.int64) // grid.beat, grid.cell_at.shape[1] - 1)]
        asked = np.take_along_axis(prices, np.minimum(cells // CELLS_A_LOT, prices.shape[1] - 1), axis=1)
        machines = len(self._arrays.plant.machines)
        return asked.reshape(len(prices), TOLL_PERIODS, -1).mean(axis=2)[grid.pools[:machines]]


def _market(arrays: PlantArrays, grid: Grid, tuning: Tuning) -> Market:
    plant, (pools, beats) = arrays.plant, grid.cell_at.shape
    offers, first_offer = _offers(arrays, grid, tuning)
    lots = np.zeros(grid.capacities.shape, LOT)
    lots["usable"] = np.maximum(tuning.usable * grid.capacities, 0.01 * grid.beat)
    buyers = np.zeros(len(plant.jobs), BUYER)
    buyers["route"] = plant.jobs["first_route"]
    has_parents = plant.jobs["first_child"] > plant.jobs["first_parent"]
    buyers["outlook"][has_parents] = np.arange(np.count_nonzero(has_parents))
    # Until a job has bought, its steps lie beyond the grid, where they load nothing.
    bookings = np.zeros(len(plant.steps), BOOKING)
    bookings["cell"] = beats - 1
    steps = (
        plant.routes["end_step"][plant.jobs["end_route"] - 1] - plant.routes["first_step"][buyers["route"]]
    )
    costs, outlooks = np.zeros((1 + steps.max(), beats)), np.zeros((np.count_nonzero(has_parents), beats))
    claims = claims_of(plant, arrays.staffing, grid)
    return Market(
        offers,
        first_offer,
        claims,
        np.zeros(beats),
        lots,
        np.zeros((pools, beats)),
        buyers,
        bookings,
        costs,
        outlooks,
    )


def _offers(arrays: PlantArrays, grid: Grid, tuning: Tuning) -> tuple[np.ndarray, np.ndarray]:
    """One for each pool that can do a step, between its fastest and its mean time there."""
    plant, pools = arrays.plant, len(grid.capacities)
    options = plant.options
    keys = options["step"].astype(np.int64) * pools + grid.pools[options["machine"]]
    by_key = np.argsort(keys, kind="stable")
    keys = keys[by_key]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    times = (options["time"] + tuning.changeovers * _mean_changeovers(arrays)[options["machine"]])[by_key]
    means = np.add.reduceat(times, firsts) / np.diff(firsts, append=len(keys))
    offers = np.zeros(len(firsts), OFFER)
    offers["time"] = 0.75 * np.minimum.reduceat(times, firsts) + 0.25 * means
    offers["pool"], offers["cells"] = keys[firsts] % pools, np.maximum(1, np.rint(offers["time"] / grid.beat))
    offers["time"] *= np.minimum.reduceat(machine_shares(plant, arrays.staffing)[by_key], firsts)
    return offers, np.searchsorted(keys[firsts] // pools, np.arange(len(plant.steps) + 1)).astype(INDEX)


def _mean_changeovers(arrays: PlantArrays) -> np.ndarray:
    """By machine."""
    matrices = arrays.plant.machines[["matrix", "first_changeover", "kinds"]].tolist()
    means = {
        (matrix, first, kinds): arrays.plant.changeovers[first : first + kinds**2].mean() if matrix else 0.0
        for matrix, first, kinds in set(matrices)
    }
    return np.array([means[each] for each in matrices])


def _depths(arrays: PlantArrays) -> np.ndarray:
    """By job: the length of the longest chain of jobs before it."""
    jobs, relatives = arrays.plant.jobs, arrays.plant.relatives
    depths, order = np.zeros(len(jobs)), arrays.job_order
    for number in order[jobs["first_child"][order] > jobs["first_parent"][order]]:
        depths[number] = (
            1 + depths[relatives[jobs["first_parent"][number] : jobs["first_child"][number]]].max()
        )
    return depths
