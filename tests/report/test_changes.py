import csv
import io
from dataclasses import replace

import pytest

from tests.support.disturbances import disturbed_plant
from tests.support.plants import random_schedule
from tests.support.stored_runs import scheduled_in_rounds, shop_of, store_run
from tests.support.weekend import B_FIRST, HOUR, booked, order, step, weekend_replan
from tsga.report.changes import changes_csv
from tsga.report.files import write_reports
from tsga.report.plan.differences import since_earlier_schedule
from tsga.report.plan.plan import Plan
from tsga.shop.objectives import score_of
from tsga.shop.situation import Situation


def test_a_replan_lists_its_changed_steps_with_dates(tmp_path):
    run = store_run(tmp_path / "run", weekend_replan(), booked(weekend_replan(), B_FIRST))
    write_reports(run)
    assert (run.path / "changes.csv").read_text().splitlines()[:2] == [
        "job,operation,change,route_before,route,machine_before,machine,start_before,end_before,start,end,"
        "start_before_at,end_before_at,start_at,end_at",
        "B,cut,order,1,1,Saw,Saw,5,74,0,5,"
        "2027-01-08T13:00:00,2027-01-11T10:00:00,2027-01-08T08:00:00,2027-01-08T13:00:00",
    ]


def test_a_first_plan_has_no_changes_file(tmp_path):
    write_reports(store_run(tmp_path / "run"))
    assert not (tmp_path / "run" / "changes.csv").exists()


def test_orders_that_cross_their_due_date_come_go_or_shift():
    a, b, _ = weekend_replan().jobs
    shop = replace(weekend_replan(), jobs=(a, b, order("D", "Disc", 1, 16, step("bake", "Oven", 1))))
    found = since_earlier_schedule(Plan(shop, booked(shop, B_FIRST | {"D": [(0, 1)]})))
    assert [(change.job, change.kind, change.shift / HOUR) for change in found.orders] == [
        ("A", "became late", 70),
        ("B", "became on time", -69),
        ("D", "added", 0),
        ("C", "removed", 0),
    ]
    assert found[:4] == (63 * HOUR, 58 * HOUR, 1, 1)  # C has gone, and its due date with it


def test_a_step_of_a_route_that_was_left_has_no_new_place():
    routes = {"new": [("N", 1)], "old": [("M", 2)]}
    earlier = scheduled_in_rounds(shop_of({"=J": {"old": routes["old"]}}))
    shop = replace(shop_of({"=J": routes}), situation=Situation(earlier=earlier.bookings))
    written = changes_csv(since_earlier_schedule(Plan(shop, scheduled_in_rounds(shop))), shop.plant.timescale)
    assert written.decode().splitlines()[1:] == ["'=J,10,route,old,new,M,,0,2,,"]


@pytest.mark.parametrize("seed", range(20))
def test_the_file_has_a_row_for_each_step_that_the_score_counts(seed):
    shop = disturbed_plant(seed, jobs=6)
    schedule = random_schedule(shop, seed + 1)
    written = changes_csv(since_earlier_schedule(Plan(shop, schedule)), shop.plant.timescale)
    assert len(list(csv.DictReader(io.StringIO(written.decode())))) == score_of(shop, schedule).changed
