from dataclasses import replace
from functools import cache
from itertools import count
from types import SimpleNamespace

import numpy as np
import pytest

import tsga
from tests.support.solving import essence, rows_of
from tsga.search import evaluation, polishing
from tsga.search.encoding import flatten, to_schedule
from tsga.search.evaluation import evaluate
from tsga.search.fast.plant.large import cooling, pricing, tasks
from tsga.search.fast.plant.large.climb import climbers
from tsga.search.fast.plant.large.pricing import SWEEPS, priced
from tsga.search.fast.plant.large.trajectory import LEAST_SURCHARGE, RUSHING_SURCHARGE
from tsga.search.fast.plant.large.tuning import Tuning, first_tuning
from tsga.search.fast.trajectory import FastTrajectory
from tsga.search.messages import Evaluation, Patch
from tsga.search.opening import opening_solutions
from tsga.search.presets import new_trajectory
from tsga.search.settings import FastSettings, Settings
from tsga.search.streams import task_stream
from tsga.shop.generator.works import generate_plant
from tsga.shop.replanning import replanned
from tsga.shop.situation import Progress, Situation

BRIEF = Settings(fast=FastSettings(effort=0.1))
MANY = Settings(fast=FastSettings(effort=0.1, neighbours=12))
IDLE = Settings(fast=FastSettings(effort=1e-9))


@cache
def plant():
    return generate_plant(600, seed=1)


@cache
def arrays_and_opening():
    arrays = flatten(plant())
    return arrays, next(opening_solutions(arrays, BRIEF))


def iterate(trajectory, iterations, settings=BRIEF):
    for _ in range(iterations):
        evaluations = [evaluate(trajectory.arrays, settings, each) for each in trajectory.propose([])]
        trajectory.accept(evaluations)
    return evaluations


def started(settings=BRIEF):
    arrays, opening = arrays_and_opening()
    return new_trajectory(arrays, settings, 0, opening)


@pytest.fixture
def config(tmp_path):
    (path := tmp_path / "brief.toml").write_text("[fast]\neffort = 0.02")
    return path


def test_cold_starts_then_zones_give_one_result_in_threads_serially_and_resumed(config, tmp_path):
    arguments = {"config": config, "trajectories": 1}
    tsga.solve(plant(), iterations=6, out=tmp_path / "whole", time_limit=35, **arguments)
    tsga.solve(plant(), iterations=1, out=tmp_path / "parts", executor="serial", **arguments)
    for iterations in (4, 6):
        tsga.resume(tmp_path / "parts", iterations=iterations)

    moves = [row["move"] for row in rows_of(tmp_path / "whole", "evaluations")]
    assert moves == ["pricing"] * 5 + ["dispatching"] + ["zone"] * 6
    # A part's polished schedule is kept if it is the better one, so only the search is compared.
    parts, whole = (
        essence(tmp_path / name) | {"schedule": None, "makespan": None} for name in ("parts", "whole")
    )
    assert parts == whole


def test_prices_beat_the_tuned_dispatcher():
    settings = Settings(fast=FastSettings(neighbours=6))
    *priced, dispatched = (each.solution.value for each in iterate(started(settings), 1, settings))
    assert min(priced) < dispatched < arrays_and_opening()[1].value


def test_a_cold_start_is_judged_after_a_brief_annealing():
    arrays, opening = arrays_and_opening()
    candidate = started().propose([])[0]
    raw = priced(arrays, opening, Tuning(*candidate.tuning), task_stream(BRIEF.seed, candidate))
    found = evaluate(arrays, BRIEF, candidate)
    assert found.patch.cost == found.solution.value < raw.solution.value
    assert np.array_equal(found.tolls, raw.tolls)


@pytest.mark.parametrize(("seconds", "sweeps"), [(20, range(2, SWEEPS)), (48, [SWEEPS])])
def test_a_cold_start_that_meets_the_limit_gives_what_it_has_and_steers_nothing(seconds, sweeps, monkeypatch):
    arrays, opening = arrays_and_opening()
    clock = SimpleNamespace(monotonic=count().__next__)  # a second passes at each look
    for module in (evaluation, pricing, tasks):
        monkeypatch.setattr(module, "time", clock)
    found = evaluate(arrays, BRIEF, started().propose([])[0], seconds)
    assert not found.complete
    assert found.work in sweeps
    assert found.solution.value < opening.value


def test_the_gains_of_zones_add_up():
    trajectory = started()
    iterate(trajectory, 3)
    before = trajectory.elite.value
    gains = [before - each.patch.cost for each in iterate(trajectory, 1)]
    joined = iterate(trajectory, 1, IDLE)[0].solution.value
    assert min(gains) > 0
    assert before - joined > max(gains) + min(gains) / 2


def test_a_run_keeps_the_gains_of_all_zones_of_its_last_iteration(config, tmp_path, monkeypatch):
    config.write_text("[fast]\neffort = 0.3")
    monkeypatch.setattr(polishing, "MOST_OPERATIONS", 0)
    result = tsga.solve(plant(), iterations=4, out=tmp_path, config=config, trajectories=1, executor="serial")
    values = [row["value"] for row in rows_of(tmp_path, "evaluations")]
    before, zones = min(values[:-2]), values[-2:]
    gains = [before - value for value in zones]
    assert min(gains) > 0
    assert before - result.value > max(gains) + min(gains) / 2


@pytest.mark.parametrize(("share", "annealed"), [(0.9, 2), (0.99, 5)])
def test_annealing_begins_anew_only_from_a_far_better_start(share, annealed):
    arrays, opening = arrays_and_opening()
    trajectory = new_trajectory(arrays, MANY, 0, opening)
    for iteration in range(6):
        patch = Patch(opening.options, opening.value * (share if iteration == 3 else 1))
        trajectory.accept([Evaluation(opening, 0, patch=patch) for _ in trajectory.propose([])])
    assert trajectory.annealed == annealed


def test_the_later_a_dispatched_plan_the_stiffer_the_first_prices():
    arrays, _ = arrays_and_opening()
    step_late = arrays.mean_time * arrays.plant.jobs["weight"].sum()
    stiffness = [first_tuning(arrays, steps * step_late).stiffness for steps in (0.1, 1, 3.6, 6, 100, 1000)]
    assert stiffness[0] == stiffness[1] < stiffness[2] < stiffness[3] < stiffness[4] == stiffness[5]
    assert stiffness[2] == pytest.approx(Tuning().stiffness)


def test_many_tasks_anneal_at_once_and_the_spare_ones_climb_on():
    assert [climbers(age, 16) for age in range(7)] == [16, 10, 10, 10, 10, 0, 0]
    arrays, opening = arrays_and_opening()
    trajectory = new_trajectory(arrays, MANY, 0, opening)
    iterate(trajectory, 1)
    start = trajectory.elite.value
    assert [bool(each.stint) for each in trajectory.propose([])] == [True] * 6 + [False] * 6
    iterate(trajectory, 2)
    assert len(trajectory.draft) >= arrays.schedule_size / 2 and trajectory.elite.value <= start


def test_a_state_stored_without_prices_goes_on_with_cold_starts():
    arrays, opening = arrays_and_opening()
    earlier = FastTrajectory(arrays, BRIEF, 0, opening)
    iterate(earlier, 4)
    trajectory = started()
    trajectory.restore(earlier.state())

    assert [(each.iteration, each.move) for each in trajectory.propose([])] == [(5, "pricing")] * 2
    iterate(trajectory, 4)
    assert trajectory.elite.value < earlier.elite.value


def test_the_price_on_changes_falls_while_the_value_stalls():
    trajectory, surcharges = started(), []
    iterate(trajectory, 3)
    for _ in range(24):
        surcharges.append(trajectory.surcharge)
        iterate(trajectory, 1, IDLE)
    assert surcharges == sorted(surcharges, reverse=True)
    assert (surcharges[0], surcharges[-1]) == (1, LEAST_SURCHARGE)


def test_a_pin_does_not_cost_a_plant_its_priced_start():
    arrays, opening = arrays_and_opening()
    booking = to_schedule(plant(), arrays, opening).bookings[0]
    situation = Situation(progress=(Progress(*booking[:5], None),))
    pinned = replanned(replace(plant(), situation=situation), None)
    assert pinned.situation.pinned

    held = flatten(pinned)
    trajectory = new_trajectory(held, BRIEF, 0, held.carried_on)
    iterate(trajectory, 6)
    assert trajectory.elite.value < opening.value / 2 < held.carried_on.value


def test_the_price_on_changes_rises_once_many_steps_have_changed():
    arrays, opening = arrays_and_opening()
    replan = arrays._replace(plant=arrays.plant._replace(earlier_steps=100))
    surcharges = []
    for changed in (10, 90):
        found = opening._replace(score=opening.score._replace(changed=changed))
        trajectory = new_trajectory(replan, BRIEF, 0, found)
        for _ in range(4):
            patch = Patch(found.options, 0.0)
            trajectory.accept([Evaluation(found, 0, patch=patch) for _ in trajectory.propose([])])
        surcharges.append(trajectory.propose([])[0].stint.surcharge)
    assert surcharges[0] < RUSHING_SURCHARGE < surcharges[1]


def test_a_mended_schedule_is_annealed_although_a_cold_start_is_better(monkeypatch):
    # One rush and three zones, so that a cycle ends within the first eight iterations.
    monkeypatch.setattr(cooling, "REPLAN_RUSHES", 1)
    three = replace(BRIEF, fast=replace(BRIEF.fast, neighbours=3))
    arrays, opening = arrays_and_opening()
    replan = arrays._replace(plant=arrays.plant._replace(earlier_steps=100), schedule_size=3000)
    score = opening.score._replace(cost=1, value=1, changed=90)
    cold = opening._replace(options=opening.options[::-1], score=score)
    trajectory, is_mended = new_trajectory(replan, three, 0, opening), []
    for _ in range(18):
        evaluations = [
            Evaluation(cold, 0, patch=Patch(np.array_split(each.graft, stint.zones)[stint.zone], 0.0))
            if (stint := each.stint)
            else Evaluation(cold, 0, patch=Patch(cold.options, 1.0))
            for each in trajectory.propose([])
        ]
        trajectory.accept(evaluations)
        is_mended.append(np.array_equal(trajectory.draft, opening.options))
    assert all(is_mended[: cooling.FIRST_CYCLE]) and not is_mended[-1]
