"""A task that anneals one zone of a large plant's draft."""

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.annealing import Annealing, anneal
from tsga.kernels.plant.leanings import Leanings
from tsga.kernels.plant.plan import Prices, Snapshot, new_plan, new_snapshot
from tsga.kernels.plant.tables import GREATEST
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.drafts import routes_of
from tsga.search.fast.plant.large.rushing import Rush
from tsga.search.fast.plant.large.zone_plant import ZonePlant, zone_plant
from tsga.search.fast.plant.large.zones import OVERDUE_PRICE, zone_of
from tsga.search.fast.plant.mutations import reweighted
from tsga.search.fast.plant.solutions import appraised, load, solution_of
from tsga.search.fast.plant.styles import move_mix, style_of
from tsga.search.fast.plant.walking import search_prices
from tsga.search.messages import Candidate, Evaluation, Patch, Stint
from tsga.search.streams import kernel_state

WORK_PRICE = 0.8
PIN_PRICE = 1000 * OVERDUE_PRICE  # a draft that breaks a pin is of no use, so even a border gives way
TOLL_SHARE = 0.3  # of the relaxation's price; the walk meets the rest as lateness
ANY_STEP, SURVEY_GAP, TOWARDS_DUE = 0.1, 200.0, 0.75  # see `Leanings`
JITTER_HEAT, JITTER = 0.15, 0.5  # above that heat, the logarithms of the jobs' weights get this spread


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
    load(plant, plan, draft, prices)
    zone = zone_of(arrays, plan, prices, stint)
    steps = len(zone.before) + len(zone.nodes) + len(zone.after)
    zone.machines["toll"] = tolls_between(stint, len(zone.before), steps - len(zone.after), steps)

    options, moves = np.zeros(0, np.int32), 0
    if len(zone.nodes):
        part = zone_plant(plant, plan, zone)
        walked, moves = _walked(arrays, part, prices, stint, effort, stream)
        options = part.origins[walked.options[walked.options > 0]].astype(np.int32)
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
    if arrays.plant.objective != GREATEST:
        leanings = leanings._replace(towards_due=TOWARDS_DUE)
    heats = stint.first_heat * unit * style.gentleness, stint.last_heat * unit * style.gentleness
    return Annealing(effort, *heats, 0, NEVER, move_mix(part.plant, style), leanings, False)


def _walked(
    arrays: PlantArrays,
    part: ZonePlant,
    prices: Prices,
    stint: Stint,
    effort: int,
    stream: np.random.Generator,
) -> tuple[Snapshot, int]:
    """And the number of moves tried."""
    plant, annealing = part.plant, _annealing(arrays, part, stint, effort)
    if stint.rushes:
        rush = Rush(plant, arrays.soonest[part.jobs], prices, stream)
        judging = prices._replace(change=search_prices(arrays, 0, surcharge=0.0).change)  # the user's alone
        return rush.best_from(part.start, annealing, judging), rush.moves
    if annealing.last_heat > JITTER_HEAT * arrays.mean_time:
        plant = reweighted(plant, stream.lognormal(0, JITTER, len(plant.jobs)))
    plan, spare = new_plan(plant, kernel_state(stream)), new_snapshot(plant, *part.start)
    return part.start, anneal(plant, plan, part.start, spare, prices._replace(notable=1.0), annealing)
