import json
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support.stored_runs import shop_of, store_run
from tests.support.tsga_main import run_main
from tests.support.weekend import (
    B_FIRST,
    FRIDAY,
    HOUR,
    TIMES,
    booked,
    order,
    step,
    weekend_plant,
    weekend_replan,
)
from tsga.shop.schedule import Schedule
from tsga.shop.timescale import Timescale

FORMAT_1 = Path(__file__).parents[1] / "runs" / "stored" / "format-1"


@pytest.fixture
def plan(tmp_path):
    return store_run(tmp_path / "plan", weekend_plant(), booked(weekend_plant())).path


def other_run(plan, shop, times):
    return store_run(plan.with_name("other"), shop, booked(shop, times)).path


def lines(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_what_if_we_work_on_saturday(plan):
    times = TIMES | {"B": [(5, 26), (28, 31)], "C": [(31, 33)]}
    status, out, err = run_main("compare", plan, other_run(plan, weekend_plant(days=6), times))
    assert (status, err) == (0, "")
    assert lines(out)[:4] == [
        "Tardiness: from 5 d 16 h to 1 d 16 h",
        "Late orders: still 2",
        "",
        "Orders: 2 earlier",
    ]
    assert "B earlier Mon 2027-01-11 15:00 Sat 2027-01-09 15:00 Fri 2027-01-08 15 h" in lines(out)
    assert lines(out)[-1] == "Steps: no change"


def test_late_orders_that_are_finished_are_told_apart(plan):
    out = run_main("compare", plan, other_run(plan, weekend_replan(now=80), TIMES))[1]
    assert lines(out)[1] == "Late orders: still 2, 1 of them finished"


def test_when_can_i_promise_this_order(plan):
    a, b, _ = weekend_plant().jobs
    shop = replace(weekend_plant(), jobs=(a, b, order("D", "Disc", 1, 16, step("bake", "Oven", 1))))
    other = other_run(plan, shop, B_FIRST | {"D": [(0, 1)]})
    found = json.loads(run_main("compare", plan, other, "--json")[1])
    figures = ("objective", "unit", "value_before", "value", "late_before", "late", "changed")
    assert [found[key] for key in figures] == ["tardiness", "hours", 136, 58, 2, 1, 2]
    assert [
        (its["job"], its["change"], its["completion_before"], its["completion_at"]) for its in found["orders"]
    ] == [
        ("A", "became late", 4, "2027-01-11T10:00:00"),
        ("B", "became on time", 79, "2027-01-08T18:00:00"),
        ("D", "added", None, "2027-01-08T09:00:00"),
        ("C", "removed", 81, None),
    ]
    printed = lines(run_main("compare", plan, other)[1])
    assert "D added Fri 2027-01-08 09:00 Fri 2027-01-08" in printed
    assert "B cut Saw Fri 2027-01-08 13:00 Saw Fri 2027-01-08 08:00 reordered" in printed


def test_another_start_is_no_change_and_another_objective_is_named(plan):
    shop, day = weekend_plant(), 24 * HOUR
    plant = replace(
        shop.plant, timescale=Timescale(FRIDAY - timedelta(days=1), "hours"), objective="late-jobs"
    )
    jobs = tuple(job._replace(release=day, due=job.due + day) for job in shop.jobs)
    later = (its._replace(start=its.start + day, end=its.end + day) for its in booked(shop).bookings)
    other = store_run(plan.with_name("other"), replace(shop, jobs=jobs, plant=plant), Schedule(tuple(later)))
    _, out, err = run_main("compare", plan, other.path)
    assert lines(out)[0] == "Weight of late orders: still 2"
    assert {"Orders: no change", "Steps: no change"} <= set(lines(out))
    assert "was planned for tardiness. Both runs are judged by late-jobs" in err


def test_undated_runs_in_different_units(tmp_path):
    def run(unit, duration):
        shop = shop_of({"J": {"1": [("M", duration)]}})
        shop = replace(shop, plant=replace(shop.plant, timescale=Timescale(unit=unit)))
        return store_run(tmp_path / unit, shop).path

    out = run_main("compare", run("hours", 2), run("minutes", 90))[1]
    assert lines(out)[0] == "Makespan: from 120 minutes to 90 minutes"


def test_long_lists_are_cut_unless_all_is_asked_for(tmp_path):
    jobs = {f"J{number}": {"1": [("M", 1)]} for number in range(14)}
    first = store_run(tmp_path / "first", shop_of(jobs)).path
    second = store_run(tmp_path / "second", shop_of(dict(reversed(jobs.items())))).path
    assert run_main("compare", first, second)[1].count("and 4 more; --all lists them.") == 2
    assert run_main("compare", first, second, "--all")[1].count("reordered") == 1 + 14


def test_a_run_of_format_1(tmp_path):
    other = store_run(tmp_path / "other", shop_of({"J1": {"1": [("M", 5)]}})).path
    found = json.loads(run_main("compare", FORMAT_1, other, "--json")[1])
    assert (found["objective"], found["value_before"], found["value"]) == ("makespan", 32, 5)
    assert [its["change"] for its in found["orders"]] == ["removed"] * 5 + ["earlier"]


def test_runs_that_cannot_be_compared(plan):
    status, _, err = run_main("compare", FORMAT_1, plan)
    assert (status, f"{plan} is in dates and {FORMAT_1} is not" in err) == (2, True)
    assert "not a run folder" in run_main("compare", plan, plan.parent)[2]
    overlapping = other_run(plan, weekend_plant(), TIMES | {"A": [(2, 6)]})
    assert "is not feasible" in run_main("compare", overlapping, plan)[2]
