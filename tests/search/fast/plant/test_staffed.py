"""The search of plants with operators, tools, ovens and transfers."""

from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.plants import HOUR, with_overtime_and_a_subcontractor
from tests.support.solving import QUICK, essence
from tests.support.staffed import solutions_of, staffed_plant
from tests.support.staffed_oracle import staffed_optimum
from tsga import ShopBuilder, Step
from tsga.search.encoding import flatten, to_schedule, to_solution
from tsga.search.fast.plant.large.pricing import priced
from tsga.search.fast.plant.large.tuning import Tuning
from tsga.search.fast.plant.staffed.lines import appraised_line
from tsga.search.fast.plant.staffed.stints import HOPELESS, annealed_line
from tsga.search.fast.plant.staffed.unstaffed import is_nearly_plain, unstaffed_start
from tsga.search.messages import Candidate, Stint
from tsga.search.opening import opening_solutions
from tsga.search.settings import Settings
from tsga.shop.bounds import quick_bound, value_bound
from tsga.shop.bounds.load_relaxation import load_bound
from tsga.shop.generator import generate, generate_plant
from tsga.shop.objectives import score_of
from tsga.shop.plant import OBJECTIVES, Downtime, Operator, Plant
from tsga.shop.replanning import carried_on, replanned
from tsga.shop.verifier import violations


@pytest.mark.parametrize("seed", range(60))
def test_every_solution_verifies_knows_its_score_and_is_no_worse_when_read_back(seed):
    shop = staffed_plant(seed, jobs=3 + seed % 9, steps=2 + seed % 4)
    shop = with_overtime_and_a_subcontractor(shop, seed) if seed % 4 == 0 else shop
    arrays = flatten(shop)
    for solution in solutions_of(arrays, 6, 0.003):
        schedule = to_schedule(shop, arrays, solution)
        assert violations(shop, schedule) == []
        assert score_of(shop, schedule) == solution.score
        assert to_solution(shop, arrays, schedule).rank <= solution.rank


@pytest.mark.parametrize("seed", range(15))
def test_the_oracles_optimum_is_reached_and_no_bound_passes_it(seed):
    shop = staffed_plant(seed, even_changeovers=True, jobs=3, machines=2)
    best = min(solutions_of(flatten(shop), 8, 0.5), key=lambda solution: solution.rank)
    assert best.value == staffed_optimum(shop, max(100, best.makespan // HOUR + 24))
    assert value_bound(shop, max(quick_bound(shop), load_bound(shop))) <= best.value


@pytest.mark.parametrize("seed", range(10))
def test_a_run_is_written_read_back_and_resumed_like_any_other(seed, tmp_path):
    shop = staffed_plant(seed, jobs=12, objective="flow-time")
    tsga.solve(shop, config=QUICK, iterations=4, out=tmp_path / "whole")
    tsga.solve(shop, config=QUICK, iterations=2, out=tmp_path / "parts")
    result = tsga.resume(tmp_path / "parts", iterations=4)

    assert result.schedule.column_names[-2:] == ["operator", "tool"]
    whole, parts = (
        essence(tmp_path / name) | {"schedule": None, "makespan": None} for name in ("whole", "parts")
    )
    assert parts == whole


def test_the_paper_preset_refuses():
    with pytest.raises(tsga.InputError, match="operators, tools, ovens"):
        tsga.solve(staffed_plant(1, jobs=12), preset="paper")


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_large_plant_is_priced_and_annealed_in_zones_and_windows(objective):
    shop = generate_plant(90, seed=1, staffed=True)
    shop = replace(shop, plant=replace(shop.plant, objective=objective))
    arrays = flatten(shop)
    found = solutions_of(arrays, 7, 0.05)
    for solution in found[::3]:
        schedule = to_schedule(shop, arrays, solution)
        assert violations(shop, schedule) == []
        assert score_of(shop, schedule) == solution.score
    assert min(solution.value for solution in found) < found[0].value


def test_prices_see_that_one_setter_cannot_serve_two_machines():
    builder = ShopBuilder(objective="tardiness").add_operator("Setter")
    for machine in ("Lathe", "Mill"):
        builder.add_route(machine, [Step(machine, 10, operator="Setter")])
    for number in range(40):
        builder.add_order(number, ("Lathe", "Mill")[number % 2], due=200, weight=1 + 9 * (number % 4 < 2))
    arrays, stream = flatten(builder.build()), np.random.default_rng(1)
    known = next(opening_solutions(arrays, Settings()))
    found = priced(arrays, known, Tuning(), stream).solution
    heavy = arrays.plant.jobs["weight"][arrays.jobs_of(found.options)] > 1
    assert heavy[:20].sum() >= 17  # all 20 are on time at best, and by the machines alone all 40 would be


def test_where_operators_are_never_short_the_first_line_is_the_plain_shops_best():
    plain = generate(6, 4, seed=3)
    jobs = tuple(
        job._replace(
            routes=tuple(route._replace(operations=attended(route.operations)) for route in job.routes)
        )
        for job in plain.jobs
    )
    arrays = flatten(replace(plain, jobs=jobs, plant=Plant(operators=(Operator("Hand", number=6),))))
    assert is_nearly_plain(arrays) and not is_nearly_plain(flatten(staffed_plant(1)))

    restart = Candidate(0, 1, 0, "restart", np.zeros(len(jobs), np.int32), ())
    start = unstaffed_start(arrays, restart, 10**7, np.random.default_rng(1))
    assert appraised_line(arrays, start)[0].value == proved_optimum(plain)


def attended(steps):
    return tuple(step._replace(operators=("Hand",) * len(step.options)) for step in steps)


def test_the_search_begins_no_worse_than_the_mend_that_gives_a_sick_operators_steps_to_others():
    plant = generate_plant(120, staffed=True, seed=2)
    arrays = flatten(plant)
    first = to_schedule(plant, arrays, next(opening_solutions(arrays, Settings())))
    day = plant.plant.timescale.ticks_in(86_400)
    for operator in sorted({booking.operator for booking in first.bookings} - {None})[:4]:
        sick = replace(plant.plant, downtime=(*plant.plant.downtime, Downtime(operator, 0, 2 * day)))
        shop = replanned(replace(plant, plant=sick), first)
        assert flatten(shop).carried_on.rank <= score_of(shop, carried_on(shop))


@cache
def with_a_sick_operator(freeze):
    """Large enough for prices and zones."""
    plant = generate_plant(120, staffed=True, seed=2)
    arrays, hour = flatten(plant), plant.plant.timescale.ticks_in(3600)
    first = to_schedule(plant, arrays, next(opening_solutions(arrays, Settings())))
    ((busiest, _),) = Counter(filter(None, (booking.operator for booking in first.bookings))).most_common(1)
    sick = replace(plant.plant, downtime=(*plant.plant.downtime, Downtime(busiest, 8 * hour, 80 * hour)))
    return replanned(replace(plant, plant=sick), first, freeze=freeze * hour)


@pytest.mark.filterwarnings("ignore::tsga.InputWarning")
def test_a_priced_start_holds_the_frozen_steps_and_beats_the_mend():
    shop = with_a_sick_operator(freeze=4)
    arrays = flatten(shop)
    found = priced(arrays, arrays.carried_on, Tuning(), np.random.default_rng(1)).solution
    assert len(shop.situation.pinned) > 10
    assert found.value < arrays.carried_on.value
    assert violations(shop, to_schedule(shop, arrays, found)) == []


def test_the_zones_of_a_replan_give_up_a_draft_that_is_far_behind_the_best():
    arrays = flatten(with_a_sick_operator(freeze=0))
    mend, stream = arrays.carried_on, np.random.default_rng(1)
    best = priced(arrays, mend, Tuning(), stream).solution
    assert mend.value > HOPELESS * best.value

    tolls = np.zeros((len(arrays.plant.machines), 1))
    patches = []
    for zone in range(2):
        stint = Stint(zone, 2, 0.0, 1e-6, 1e-6, 1.0, tolls)
        candidate = Candidate(0, 2, zone, "zone", mend.routes, (best,), graft=mend.options, stint=stint)
        patches.append(annealed_line(arrays, candidate, stint, 1, stream).patch.options)
    assert len(np.setdiff1d(np.concatenate(patches), best.options)) < len(best.options) / 100
