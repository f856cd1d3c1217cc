"""Morning after morning, through files, nothing that the planner has said is lost."""

from datetime import datetime, time, timedelta
from random import Random

import pytest

import tsga
from tests.support.mornings import planned, progress_csv, sheet_rows, steps_in, typed_on

MONDAY = datetime(2027, 1, 4)
WAYS = ("in the plant", "as --from", "as --progress")
HUBS = {
    "routings": "product,operation,machine,setup,per_piece\n"
    "Hub,10,Saw,10,1\nHub,20,Lathe,30,10\nHub,30,Mill,20,5",
    "orders": "job,product,quantity,due\nA,Hub,20,2027-01-04\nB,Hub,20,2027-01-08",
    "machines": "machine,count,calendar\nSaw,,days\nLathe,,days\nMill,,days",
    "shifts": "calendar,days,from,to\ndays,Mon-Fri,08:00,16:00",
    "plan": "setting,value\nstart,2027-01-04\nunit,minutes\nobjective,flow-time",
}


def at(day, hour, minute=0):
    return MONDAY + timedelta(days=day, hours=hour, minutes=minute)


def morning(way, tables, earlier, out, now, rows, **arguments):
    arguments = {"now": now, "as_planned": True} | arguments
    if way == "in the plant":
        return planned(tables | {"progress": progress_csv(rows)}, out, start_from=earlier, **arguments)
    floor = typed_on(earlier, rows)
    if way == "as --from":
        return planned(tables, out, start_from=floor, **arguments)
    return planned(tables, out, start_from=earlier, progress=floor, **arguments)


def times_of(run, job, operation):
    return [step[3:] for step in steps_in(run) if step[:2] == (job, str(operation))]


def past_of(run, now):
    return {(*step[:4], min(step[4], now)) for step in steps_in(run) if step[3] < now}


@pytest.fixture(scope="module")
def week(tmp_path_factory):
    """A is on the saw from 08:00, on the lathe from 08:30 to 12:20, and then on the mill. B follows it."""
    tables = HUBS | {"progress": "job,operation,start\nA,10,2027-01-04 08:00"}
    run = tmp_path_factory.mktemp("mornings") / "week"
    first = planned(tables, run.with_name("first"))[0]
    planned(HUBS, run, start_from=first.folder / "schedule.csv")
    assert times_of(run, "A", 20) == [(at(0, 8, 30), at(0, 12, 20))]
    return run


@pytest.mark.parametrize("way", WAYS)
def test_only_the_exception_is_typed_and_the_rest_follows_from_it(way, week, tmp_path):
    rows = [{"job": "A", "operation": 20, "end": time(13)}]
    _, warned = morning(way, HUBS, week, tmp_path / "run", at(0, 14), rows)
    assert not warned
    assert times_of(tmp_path / "run", "A", 20) == [(at(0, 8, 30), at(0, 13))]
    assert times_of(tmp_path / "run", "A", 30) == [(at(0, 13), at(0, 15))]
    assert times_of(tmp_path / "run", "B", 20) == [(at(0, 13), at(1, 8, 50))]


@pytest.mark.parametrize("way", WAYS)
def test_an_overdue_step_holds_up_what_follows_and_is_marked(way, week, tmp_path):
    rows = [{"job": "A", "operation": 20, "start": at(0, 8, 30)}]
    _, warned = morning(way, HUBS, week, tmp_path / "run", at(0, 14), rows)
    assert "overdue, and are taken to end now: job A operation 20 on Lathe" in warned
    assert [row["state"] for row in sheet_rows(tmp_path / "run")] == [
        "done",
        "overdue",
        None,
        "done",
        None,
        None,
    ]
    assert times_of(tmp_path / "run", "B", 20)[0][0] == at(0, 14)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("said", [{"left": "12 pieces"}, {"pieces": "40%"}, {"pieces": 8}, {"left": "2h"}])
def test_what_is_left_is_remembered_by_a_what_if_and_by_the_next_morning(way, said, week, tmp_path):
    morning(way, HUBS, week, tmp_path / "1", at(0, 13), [{"job": "A", "operation": 20, **said}])
    morning(way, HUBS, tmp_path / "1", tmp_path / "what-if", None, [], as_planned=False)
    morning(way, HUBS, tmp_path / "what-if", tmp_path / "2", at(1, 10), [])
    for run in ("1", "what-if", "2"):
        assert times_of(tmp_path / run, "A", 20) == [(at(0, 8, 30), at(0, 15))]
    assert [sheet_rows(tmp_path / run)[1]["state"] for run in ("what-if", "2")] == ["running", "done"]


@pytest.mark.parametrize("way", WAYS)
def test_scrap_is_made_again_from_the_first_step_and_only_once(way, week, tmp_path):
    morning(
        way, HUBS, week, tmp_path / "1", at(0, 13), [{"job": "A", "operation": 20, "done": "x", "scrap": 5}]
    )
    morning(way, HUBS, tmp_path / "1", tmp_path / "2", at(3, 10), [])
    morning(way, HUBS, tmp_path / "2", tmp_path / "3", at(4, 10), [])
    (_, sawn), (_, turned) = times_of(tmp_path / "1", "A", 10), times_of(tmp_path / "1", "A", 20)
    assert sawn[1] - sawn[0] == timedelta(minutes=10 + 5)
    assert at(0, 13) <= sawn[0] < sawn[1] <= turned[0] < turned[1] <= times_of(tmp_path / "1", "A", 30)[-1][0]
    assert steps_in(tmp_path / "3") == steps_in(tmp_path / "2")
    assert {row["state"] for row in sheet_rows(tmp_path / "2")} == {"done"}


@pytest.mark.parametrize("way", WAYS)
def test_a_step_that_broke_off_is_finished_later(way, week, tmp_path):
    rows = [{"job": "A", "operation": 20, "end": at(0, 11), "pieces": 15}]
    morning(way, HUBS, week, tmp_path / "1", at(0, 11, 30), rows)
    first, (begins, ends) = times_of(tmp_path / "1", "A", 20)
    assert (first, begins, ends) == ((at(0, 8, 30), at(0, 11)), at(0, 11, 30), at(0, 12, 50))
    morning(
        way, HUBS, tmp_path / "1", tmp_path / "2", at(0, 15), [{"job": "A", "operation": 20, "end": time(14)}]
    )
    assert times_of(tmp_path / "2", "A", 20) == [(at(0, 8, 30), at(0, 14))]


@pytest.mark.parametrize("way", WAYS[1:])
def test_a_pin_on_the_workbook_holds_until_it_is_cleared(way, week, tmp_path):
    pin = {"job": "B", "operation": 30, "start": at(3, 9)}
    morning(way, HUBS, week, tmp_path / "1", None, [pin])
    planned(HUBS, tmp_path / "2", start_from=tmp_path / "1", now=at(1, 9))
    morning(way, HUBS, tmp_path / "2", tmp_path / "3", at(1, 10), [])
    shown = sheet_rows(tmp_path / "3")[-1]
    assert (shown["start_at"], shown["actual_start"], shown["state"]) == (at(3, 9), at(3, 9), "pinned")
    morning(way, HUBS, tmp_path / "3", tmp_path / "4", None, [pin | {"start": None}])
    assert times_of(tmp_path / "4", "B", 30)[0][0] == at(1, 10)


def test_a_pin_in_the_input_outlasts_progress_and_goes_with_its_row(week, tmp_path):
    tables = HUBS | {
        "progress": "job,operation,start,end\nB,30,2027-01-07 09:00,\nA,10,2027-01-04 08:00,2027-01-04 08:05"
    }
    floor = typed_on(week, [{"job": "A", "operation": 10, "end": time(8, 40)}])
    planned(tables, tmp_path / "1", start_from=week, progress=floor, now=at(0, 9), as_planned=True)
    assert times_of(tmp_path / "1", "A", 10) == [(at(0, 8), at(0, 8, 40))]
    assert times_of(tmp_path / "1", "B", 30)[0][0] == at(3, 9)
    _, warned = planned(HUBS, tmp_path / "2", start_from=tmp_path / "1")
    assert "gone from the input, and hold no longer: job B operation 30" in warned
    assert times_of(tmp_path / "2", "B", 30)[0][0] < at(2, 0)


def test_rows_that_stay_in_the_plant_keep_their_day(week, tmp_path):
    rows = [{"job": "A", "operation": 20, "start": time(9), "end": time(13)}]
    morning(WAYS[0], HUBS, week, tmp_path / "1", at(0, 14), rows)
    morning(WAYS[0], HUBS, tmp_path / "1", tmp_path / "2", at(1, 14), rows)
    assert times_of(tmp_path / "2", "A", 20) == [(at(0, 9), at(0, 13))]


def test_now_goes_back_only_when_the_flag_asks(week, tmp_path):
    planned(HUBS, tmp_path / "1", start_from=week, now=at(0, 13))
    stale = HUBS | {"plan": HUBS["plan"] + "\nnow,2027-01-04 09:00"}
    planned(stale, tmp_path / "kept", start_from=tmp_path / "1")
    planned(HUBS, tmp_path / "back", start_from=tmp_path / "1", now=at(0, 9))
    assert [sheet_rows(tmp_path / run)[1]["state"] for run in ("kept", "back")] == ["done", "running"]
    assert [sheet_rows(tmp_path / run)[1]["as_of"] for run in ("kept", "back")] == [at(0, 13), at(0, 9)]


def test_a_step_that_has_not_begun_is_planned_again_and_the_others_are_not(week, tmp_path):
    morning(WAYS[0], HUBS, week, tmp_path / "1", at(0, 14), [{"job": "A", "operation": 20, "done": "no"}])
    assert [row["state"] for row in sheet_rows(tmp_path / "1")] == [
        "done",
        None,
        None,
        "done",
        "running",
        None,
    ]


def test_a_breakdown_holds_up_what_went_as_planned(week, tmp_path):
    tables = HUBS | {"downtime": "machine,from,to\nLathe,2027-01-04 10:00,2027-01-04 11:00"}
    morning(WAYS[0], tables, week, tmp_path / "1", at(0, 14), [])
    assert times_of(tmp_path / "1", "A", 20) == [(at(0, 8, 30), at(0, 13, 20))]
    assert "add --as-planned" in planned(tables, tmp_path / "2", start_from=week, now=at(0, 14))[1]


def test_a_replanned_run_resumes_and_verifies_from_its_own_shop(week, tmp_path):
    rows = [{"job": "A", "operation": 20, "end": at(0, 11), "pieces": 12, "scrap": 3}]
    result, _ = morning(WAYS[0], HUBS, week, tmp_path / "1", at(0, 12), rows)
    assert tsga.resume(tmp_path / "1", iterations=3).value <= result.value
    again = tsga.solve(tsga.read(tmp_path / "1" / "shop.json"), iterations=2, executor="serial")
    assert (again.value, len(again.schedule)) == (result.value, 8)


@pytest.mark.parametrize("seed", range(6))
def test_after_five_mornings_all_that_was_said_still_holds(seed, tmp_path):
    chance, unit = Random(seed), ("minutes", "hours", "days")[seed % 3]
    orders = [f"J{n},Hub,{chance.randint(10, 40)},2027-01-{chance.randint(5, 14):02}" for n in range(14)]
    tables = HUBS | {
        "orders": "\n".join(["job,product,quantity,due", *orders]),
        "machines": HUBS["machines"].replace("Lathe,,", "Lathe,2,"),
        "downtime": "machine,from,to",
        "plan": f"setting,value\nstart,2027-01-04\nunit,{unit}\nobjective,tardiness",
        "routings": HUBS["routings"].replace("setup,per_piece", "setup (min),per_piece (min)"),
    }
    run = planned(tables, tmp_path / "week")[0].folder
    pins, ends, history, breakdowns, standing_rows = {}, {}, set(), [], []
    for day in range(5):
        now, way, steps = at(day, 11), chance.choice(WAYS), steps_in(run)
        rows = []
        if running := [
            step
            for step in steps
            if step[3] < now - timedelta(hours=1) and step[4] >= now and step[2] != "Saw"
        ]:
            job, operation, machine, start, _ = overrun = chance.choice(running)
            if overrun[:2] not in ends:
                rows.append(
                    {
                        "job": job,
                        "operation": operation,
                        "machine": machine,
                        "start": start,
                        "left": "170 min",
                    }
                )
                ends[job, operation] = now + timedelta(minutes=170)
        # The saw is first on every route and never breaks, so its pins can always hold.
        if free := [step for step in steps if step[2] == "Saw" and step[3] > now and step[:2] not in pins]:
            job, operation = chance.choice(free)[:2]
            taken = {start.date() for start in pins.values()}
            pins[job, operation] = next(
                at(later, 14)
                for later in range(day + chance.randint(0, 3), 12)
                if later % 7 < 5 and at(later, 14).date() not in taken
            )
            rows.append({"job": job, "operation": operation, "start": pins[job, operation]})
        breakdowns.append((chance.choice(["Lathe 1", "Lathe 2", "Mill"]), at(day, 14), at(day, 15, 20)))
        tables["downtime"] += "\n" + ",".join(map(str, breakdowns[-1]))
        tables["orders"] += f"\nRush {day},Hub,5,{at(day + 1, 0).date()}"
        if way == "in the plant":
            standing_rows += [row for row in rows if "left" not in row]
            rows = standing_rows + [row for row in rows if "left" in row]
        today = tables | {"progress": progress_csv(standing_rows)}
        run = morning(way, today, run, tmp_path / f"day-{day}", now, rows)[0].folder
        if chance.random() < 0.5:
            today = today | {"shifts": HUBS["shifts"] + "\ndays,2027-01-09,08:00,12:00"}
            what_if = planned(today, tmp_path / f"what-if-{day}", start_from=run)[0].folder
            assert past_of(what_if, now) == past_of(run, now)
            if chance.random() < 0.5:
                run, tables["shifts"] = what_if, today["shifts"]

        steps = {step[:2]: step for step in steps_in(run)}
        assert history <= set(steps.values())
        history |= {step for step in steps.values() if step[4] < now}
        assert {key: steps[key][3] for key in pins} == pins
        assert {key: steps[key][4] for key in ends} == ends
        assert all(steps[f"Rush {earlier}", "10"][3] >= at(earlier, 11) for earlier in range(day + 1))
        for machine, begin, end in breakdowns:
            assert not [
                step
                for step in steps.values()
                if step[2] == machine and (begin <= step[3] < end or begin < step[4] <= end)
            ]
    assert len(history) > 20 and pins and ends
