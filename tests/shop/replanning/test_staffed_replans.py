"""Planning again with operators, tools, ovens and transfers."""

import csv
import warnings
from dataclasses import replace
from random import Random

import openpyxl
import pytest

import tsga
from tests.support.plants import HOUR
from tests.support.solving import QUICK
from tests.support.staffed import solutions_of, staffed_plant
from tests.support.staffed_oracle import staffed_optimum
from tsga import ShopBuilder, Step
from tsga.formats.writing import write
from tsga.report.review import review_of
from tsga.result import source_of
from tsga.search.encoding import flatten, to_schedule
from tsga.shop.bounds import quick_bound, value_bound
from tsga.shop.objectives import score_of
from tsga.shop.plant import Downtime
from tsga.shop.replanning import carried_on, replanned, with_gaps_filled, with_way_given
from tsga.shop.situation import Progress, Situation
from tsga.shop.verifier import violations


def schedules_of(shop, iterations=2):
    arrays = flatten(shop)
    found = solutions_of(arrays, iterations, 0.005)
    return [(to_schedule(shop, arrays, its), its.score) for its in sorted(found, key=lambda its: its.rank)]


def under_way(seed):
    shop = staffed_plant(seed, jobs=4 + seed % 6, steps=2 + seed % 3)
    first = schedules_of(shop)[0][0]
    now = sorted(booking.start for booking in first.bookings)[len(first.bookings) // 3] + HOUR
    return replace(shop, situation=Situation(now)), first


@pytest.mark.parametrize("as_planned", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_with_nothing_changed_all_can_stay_frozen(seed, as_planned):
    shop, first = under_way(seed)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        frozen = replanned(shop, first, as_planned=as_planned, freeze=10_000 * HOUR)
    assert set(schedules_of(frozen, 0)[0][0].bookings) == set(first.bookings)
    free = replanned(shop, first, as_planned=as_planned)
    mended = score_of(free, carried_on(free))
    assert mended.changed == 0 and mended.value <= score_of(shop, first).value


@pytest.mark.filterwarnings("ignore::tsga.InputWarning")
@pytest.mark.parametrize("seed", [*range(60), 343, 459])
def test_after_any_mishap_every_plan_verifies_and_knows_its_score(seed):
    (shop, first), chance = under_way(seed), Random(seed)
    now, names = shop.situation.now, ["Setter", "Hand 1", "Jig", "Pallet 1", "Oven", *shop.machines]
    away = [
        Downtime(name, now - chance.randint(0, 3) * HOUR, now + chance.randint(1, 20) * HOUR)
        for name in chance.sample(names, 2)
    ]
    running = [its for its in first.bookings if its.start < now < its.end][:1]
    news = chance.choice([{"left": 3 * HOUR}, {"end": now, "pieces": 0}, {"end": now, "scrap": 1}])
    rows = tuple(Progress(*its[:3], None, its.start, None)._replace(**news) for its in running)
    shop = replace(
        shop,
        plant=replace(shop.plant, downtime=(*shop.plant.downtime, *away)),
        situation=Situation(now, rows),
    )
    shop = replanned(
        shop, first, as_planned=True, freeze=chance.choice([0, 4, 30]) * HOUR, change_cost=seed % 2 * HOUR
    )

    for mend in filter(None, (carried_on(shop), with_gaps_filled(shop), with_way_given(shop))):
        assert violations(shop, mend) == []
    found = schedules_of(shop)
    for schedule, score in found:
        assert violations(shop, schedule) == []
        assert score_of(shop, schedule) == score
    assert value_bound(shop, quick_bound(shop)) <= min(score.value for _, score in found)
    for order in review_of(shop, found[0][0]).orders:
        assert sum(order.spent.by_cause.values()) == order.completion - order.spent.since


@pytest.mark.parametrize("seed", range(10))
def test_after_an_absence_the_replan_reaches_the_oracles_optimum(seed):
    shop = staffed_plant(seed, even_changeovers=True, jobs=4, machines=2)
    first = schedules_of(shop)[0][0]
    now = min(booking.start for booking in first.bookings) + 2 * HOUR
    leaves = max(now, *(booking.end for booking in first.bookings if booking.start <= now))
    away = [Downtime(name, leaves, leaves + 9 * HOUR) for name in ("Setter", "Jig")]
    plant = replace(shop.plant, downtime=(*shop.plant.downtime, *away))
    shop = replanned(replace(shop, plant=plant, situation=Situation(now)), first, as_planned=True)
    best = min(solutions_of(flatten(shop), 8, 0.5), key=lambda solution: solution.rank)
    assert best.value == staffed_optimum(shop, max(100, best.makespan // HOUR + 24))


def two_setters(now=0):
    """A is on the lathe until 4 and B on the mill until 2, when C follows it. All are wholly attended."""
    builder = ShopBuilder(start="2027-01-04", now=now, unit="hours", objective="tardiness")
    builder.add_operator("Setter", count=2).add_tool("Jig")
    builder.add_route("A", [Step("Lathe", 4, operator="Setter")]).add_route(
        "B", [Step("Mill", 2, operator="Setter")]
    )
    builder.add_route("C", [Step("Mill", 2, operator="Setter", tool="Jig")])
    return builder.add_order("A", due=4).add_order("B", due=2).add_order("C", due=4)


def solved(builder, **arguments):
    result = tsga.solve(builder.build(), config=QUICK, iterations=4, **arguments)
    return result, {row["job"]: row for row in result.schedule.to_pylist()}


def test_when_someone_is_off_sick_another_takes_over_and_that_is_a_change(tmp_path):
    first, before = solved(two_setters())
    sick = two_setters(now=1).add_downtime(2, 48, machine=before["C"]["operator"])
    result, after = solved(sick, start_from=first, out=tmp_path / "run")

    assert (after["C"]["operator"], after["C"]["start"], result.value) == (before["A"]["operator"], 4, 2)
    with (tmp_path / "run" / "changes.csv").open(encoding="utf-8-sig") as file:
        (change,) = csv.DictReader(file)
    assert (change["job"], change["change"]) == ("C", "operator")
    assert (change["operator_before"], change["operator"]) == (
        before["C"]["operator"],
        after["C"]["operator"],
    )
    assert source_of(tsga.resume(tmp_path / "run", iterations=6)).schedule == source_of(result).schedule


def test_a_frozen_step_whose_tool_is_away_is_freed_and_waits_for_it():
    first, _ = solved(two_setters())
    with pytest.warns(tsga.InputWarning, match="job C .*cannot be done with .* Jig until"):
        _, after = solved(two_setters(now=1).add_downtime(1, 9, machine="Jig"), start_from=first, freeze=8)
    assert after["C"]["start"] == 9


def test_progress_may_name_the_operator_and_a_stranger_is_refused():
    _, rows = solved(two_setters(now=1).add_progress("A", 1, 0, operator="Setter 2").add_progress("B", 1, 0))
    assert [rows[job]["operator"] for job in "ABC"] == ["Setter 2", "Setter 1", "Setter 1"]
    with pytest.raises(tsga.InputError, match=r"row 1: job A .*Setter 3"):
        solved(two_setters(now=1).add_progress("A", 1, 0, operator="Setter 3"))


def test_pins_that_need_one_operator_at_once_are_refused():
    builder = (
        two_setters(now=1)
        .add_progress("A", 1, 3, operator="Setter 1")
        .add_progress("B", 1, 4, operator="Setter 1")
    )
    with pytest.raises(tsga.InputError, match=r"job B .*Setter 1 is busy until"):
        solved(builder)


def test_a_load_in_the_oven_ends_together_and_takes_no_more():
    def plant(now, orders):
        builder = ShopBuilder(now=now, objective="flow-time").add_machine("Oven", batch=3)
        for name, hours in orders.items():
            builder.add_route(name, [Step("Oven", hours, family="steel")]).add_order(name)
        return builder

    first, before = solved(plant(0, {"A": 5, "B": 4}))
    assert before["A"]["end"] == before["B"]["end"] == 5
    _, after = solved(plant(1, {"A": 5, "B": 4, "C": 1}), start_from=first)
    assert [(after[job]["start"], after[job]["end"]) for job in "ABC"] == [(0, 5), (0, 5), (5, 6)]
    late = plant(2, {"A": 5, "B": 4}).add_progress("B", 1, 1)
    _, after = solved(late, start_from=first, as_planned=True)
    assert [(after[job]["start"], after[job]["end"]) for job in "AB"] == [(1, 6), (1, 6)]


def test_an_operator_typed_on_the_workbook_is_read_back(tmp_path):
    _, before = solved(two_setters(), out=tmp_path / "run")
    book = openpyxl.load_workbook(tmp_path / "run" / "schedule.xlsx")
    header, *rows = book["Schedule"].rows
    cells = dict(
        zip((cell.value for cell in header), next(row for row in rows if row[0].value == "C"), strict=True)
    )
    cells["operator"].value, cells["actual_start"].value = before["A"]["operator"], "2027-01-04 07:00"
    book.save(tmp_path / "floor.xlsx")
    _, after = solved(two_setters(now=1), start_from=tmp_path / "floor.xlsx", as_planned=True)
    assert (after["C"]["operator"], after["C"]["start"]) == (before["A"]["operator"], 7)


@pytest.mark.filterwarnings("error")
def test_a_table_of_progress_names_the_operator_in_any_case(tmp_path):
    write(two_setters(now=1).build(), tmp_path / "plant")
    (tmp_path / "plant" / "progress.csv").write_text(
        "job,operation,start,operator\nA,1,2027-01-04 00:00,setter 2\n"
    )
    result = tsga.solve(tsga.read(tmp_path / "plant"), config=QUICK, iterations=1)
    assert result.schedule["operator"][0].as_py() == "Setter 2"
