"""A task that anneals one zone of a large plant's draft."""

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.annealing import Annealing, anneal
from tsga.kernels.plant.leanings import Leanings
from tsga.kernels.plant.loading import time_snapshot
from tsga.kernels.plant.plan import Plan, Prices, Snapshot, new_plan, new_snapshot
from tsga.kernels.plant.tables import Plant
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.detours import RUSH_WEIGHT, jittered, rushing
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.large.zone_plant import ZonePlant, zone_plant
from tsga.search.fast.plant.large.zones import OVERDUE_PRICE, zone_of
from tsga.search.fast.plant.solutions import appraised, solution_of
from tsga.search.fast.plant.styles import move_mix, style_of
from tsga.search.fast.plant.walking import search_prices
from tsga.search.messages import Candidate, Evaluation, Patch, Stint
from tsga.search.streams import kernel_state

WORK_PRICE = 0.8
PIN_PRICE = 1000 * OVERDUE_PRICE  # a draft that breaks a pin is of no use, so even a border gives way
TOLL_SHARE = 0.3  # of the relaxation's price; the walk meets the rest as lateness
ANY_STEP, SURVEY_GAP = 0.15, 200.0  # see `Leanings`
JITTER_HEAT = 0.15  # above it, the jobs' weights are jittered
RUSH_SHARE = 0.5  # of the effort


def annealed(
    arrays: PlantArrays, candidate: Candidate, stint: Stint, effort: int, stream: np.random.Generator
) -> Evaluation:
    """Its solution is the draft, with or without this task's patch."""
    assert candidate.graft is not None
    plant, (elite,) = arrays.plant, candidate.parents
    plan, draft = (
        new_plan(plant, kernel_state(stream)),
        new_snapshot(plant, candidate.routes, candidate.graft),
    )
    joined = solution_of(arrays, plan, draft)
    prices = stint_prices(arrays, min(elite.value, (joined or elite).value), stint)
    _load(plant, plan, draft, prices)
    zone = zone_of(arrays, plan, prices, stint)
    steps = len(zone.before) + len(zone.nodes) + len(zone.after)
    zone.machines["toll"] = tolls_between(stint, len(zone.before), steps - len(zone.after), steps)

    options, moves = np.zeros(0, np.int32), 0
    if len(zone.nodes):
        part = zone_plant(plant, plan, zone)
        is_rushing = stint.zones == 1 and (candidate.number % 2 == 1 or plant.earlier_steps > 0)
        moves = _walk(arrays, part, prices, _annealing(arrays, part, stint, effort), is_rushing, stream)
        options = part.origins[part.start.options[part.start.options > 0]].astype(np.int32)
    whole = np.r_[plan.nodes["option"][zone.before], options, plan.nodes["option"][zone.after]]
    patched, cost = appraised(
        arrays, plan, new_snapshot(plant, routes_of(arrays, whole, candidate.routes), whole)
    )
    best = min(filter(None, (patched, joined)), key=lambda solution: solution.rank, default=elite)
    return Evaluation(best, moves, patch=Patch(options, cost))


def stint_prices(arrays: PlantArrays, value: int, stint: Stint) -> Prices:
    style = style_of(arrays)
    aim = value - int(style.aim_depth * stint.first_heat * arrays.mean_time)
    prices = search_prices(arrays, aim, stint.surcharge)
    return prices._replace(work=WORK_PRICE * style.gentleness, pin=PIN_PRICE)


def tolls_between(stint: Stint, begin: int, end: int, steps: int) -> np.ndarray:
    """By machine, for these places in a draft of so many steps."""
    first, last = (min(place, steps - 1) * stint.tolls.shape[1] // steps for place in (begin, end))
    return TOLL_SHARE * stint.tolls[:, first : last + 1].mean(axis=1)


def _annealing(arrays: PlantArrays, part: ZonePlant, stint: Stint, effort: int) -> Annealing:
    unit, style = arrays.mean_time, style_of(arrays)
    leanings = Leanings(unit, ANY_STEP, style.make_way, survey_gap=SURVEY_GAP)
    heats = stint.first_heat * unit * style.gentleness, stint.last_heat * unit * style.gentleness
    return Annealing(effort, *heats, 0, NEVER, move_mix(part.plant, style), leanings, False)


def _walk(
    arrays: PlantArrays,
    part: ZonePlant,
    prices: Prices,
    annealing: Annealing,
    is_rushing: bool,
    stream: np.random.Generator,
) -> int:
    """The zone's start moves with it. Gives the number of moves tried."""
    plant, start, moves = part.plant, part.start, 0
    plan, spare = new_plan(plant, kernel_state(stream)), new_snapshot(plant, *start)
    if is_rushing:
        _load(plant, plan, start, prices)
        bold = annealing.leanings._replace(least_caution=0.05, caution_range=9.0)
        detour = annealing._replace(effort=1 + int(RUSH_SHARE * annealing.effort), leanings=bold)
        rushed = rushing(plant, plan, arrays.soonest[part.jobs], stream)
        moves += anneal(rushed, plan, start, spare, prices._replace(notable=RUSH_WEIGHT / 2), detour)
        annealing = annealing._replace(effort=max(1, annealing.effort - detour.effort))
    elif annealing.last_heat > JITTER_HEAT * arrays.mean_time:
        plant = jittered(plant, stream)
    return moves + anneal(plant, plan, start, spare, prices._replace(notable=1.0), annealing)


def _load(plant: Plant, plan: Plan, snapshot: Snapshot, prices: Prices) -> None:
    time_snapshot(plant, plan, snapshot, prices, np.zeros(len(snapshot.options), np.int64))
