import shutil
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import pytest

import tsga
from tests.support.shops import paper_shop
from tests.support.solving import QUICK, essence
from tests.support.weekend import weekend_plant
from tsga.formats.writing import write

MONDAY = datetime(2027, 1, 11, 8)


def solve(shop, **arguments):
    return tsga.solve(shop, config=QUICK, **{"iterations": 2} | arguments)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return solve(weekend_plant(), out=tmp_path_factory.mktemp("first"))


def dates(result):
    return result.schedule.select(["job", "operation", "start_at", "end_at"]).to_pylist()


@pytest.fixture(params=["result", "folder", "text", "file", "workbook", "table", "frame"])
def source(request, first):
    return {
        "result": first,
        "folder": first.folder,
        "text": str(first.folder),
        "file": first.folder / "schedule.csv",
        "workbook": first.folder / "schedule.xlsx",
        "table": first.schedule,
        "frame": first.schedule.to_pandas(),
    }[request.param]


def test_dates_hold_when_the_plans_start_has_moved(first, source, tmp_path):
    write(weekend_plant(), tmp_path / "plant.json")
    again = solve(tsga.read(tmp_path / "plant.json", start="2027-01-07 08:00"), start_from=source, now=MONDAY)
    assert (again.value, again.changed) == (first.value, 0)
    assert dates(again) == dates(first)


def test_numbers_are_scaled_when_the_unit_has_changed():
    def shop(unit, length):
        return tsga.ShopBuilder(unit=unit).add_route("a", [("saw", length), ("drill", length)]).build()

    again = solve(shop("minutes", 60), start_from=solve(shop("hours", 1)), now=90)
    assert again.schedule["start"].to_pylist() == [0, 60]  # both had begun


def test_the_objective_can_be_named_at_the_call():
    assert solve(weekend_plant(), objective="max-tardiness").value == 58  # A, if B goes first
    with pytest.raises(tsga.InputError, match="tardiness"):
        solve(weekend_plant(), objective="tardyness")


def test_a_freeze_may_be_a_timedelta(first):
    shop = weekend_plant()
    rushed = replace(shop, jobs=(shop.jobs[0]._replace(weight=100), *shop.jobs[1:]))
    assert solve(rushed, start_from=first).changed == 2
    assert solve(rushed, start_from=first, freeze=timedelta(minutes=30)).changed == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"start_from": "nowhere"}, "nowhere"),
        ({"start_from": Path(__file__).parent}, "not a run folder"),
        ({"start_from": 7}, "not int"),
        ({"freeze": 2}, "earlier schedule"),
        ({"change_cost": -1}, "change-cost"),
        ({"now": "soon"}, "soon"),
    ],
)
def test_bad_arguments_leave_no_folder(arguments, message, tmp_path):
    with pytest.raises(tsga.InputError, match=message):
        solve(weekend_plant(), out=tmp_path / "run", **arguments)
    assert not list(tmp_path.iterdir())


def test_a_folder_of_format_1_is_a_warm_start():
    again = solve(paper_shop(), start_from=Path(__file__).with_name("stored") / "format-1")
    assert (again.makespan, again.changed) == (32, 0)


def test_a_replan_resumes_without_the_earlier_run(tmp_path):
    solve(paper_shop(), routes="1,1,1,1,1,1", out=tmp_path / "earlier")
    for name, iterations in {"short": 1, "long": 3}.items():
        solve(
            paper_shop(), start_from=tmp_path / "earlier", now=4, iterations=iterations, out=tmp_path / name
        )
    shutil.rmtree(tmp_path / "earlier")
    assert tsga.resume(tmp_path / "short", iterations=3).changed is not None
    assert essence(tmp_path / "short") == essence(tmp_path / "long")
